package petri

import (
	"errors"
	"fmt"
)

// NetKind says what a net's tokens are. The zero value is a place/transition net.
type NetKind uint8

// The kinds of net.
const (
	PT        NetKind = iota
	Symmetric         // coloured tokens, as in ISO symmetric nets
	Pres              // PRES+: tokens with a value and a time stamp
)

// String returns the name that the command line's JSON uses.
func (k NetKind) String() string {
	switch k {
	case PT:
		return "pt"
	case Symmetric:
		return "symmetric"
	case Pres:
		return "pres"
	}
	return "unknown"
}

// Title names the kind for people.
func (k NetKind) Title() string {
	switch k {
	case Symmetric:
		return "coloured"
	case Pres:
		return "PRES+"
	default:
		return "place/transition"
	}
}

// Kind returns the kind of the net.
func (n *Net) Kind() NetKind { return n.info.Kind }

// Require returns an error unless the net is of the given kind.
func (n *Net) Require(kind NetKind) error {
	if n.info.Kind == Symmetric && kind == PT {
		return errors.New("this needs a place/transition net, not a coloured one; unfold it first")
	}
	if n.info.Kind != kind {
		return fmt.Errorf("this needs a %s net, not a %s one", kind.Title(), n.info.Kind.Title())
	}
	return nil
}

// Port says whether a place of a PRES+ net faces the environment.
type Port uint8

// The ports.
const (
	NoPort Port = iota
	InPort
	OutPort
)

// Annotations holds what a node of a coloured or PRES+ net says beyond its shape.
// The texts are as the user typed them, right or not, so that half-typed ones can
// be saved; packages colour and core parse them. Such nets do not use counts, weights or special arcs.
type Annotations struct {
	Domain   string // a place's colour, or the type of its values
	Marking  string // a place's initial tokens
	Guard    string
	Function string // of a PRES+ transition
	Delay    string // of a PRES+ transition
	Port     Port
}
