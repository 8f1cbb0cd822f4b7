package xmlnet

import (
	"fmt"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// A codec reads and writes the labels of a kind of net other than place/transition.
// Ids, names, pages, graphics, notes and foreign data are handled as for any net.
type codec struct {
	kind petri.NetKind
	// netType is the type that is written, and claims tells those that are read.
	netType string
	claims  func(netType string) bool
	// reader is called before any node is read. It takes the net's own labels.
	reader func(*reader) (kindReader, error)
	writer func(*writer) (kindWriter, error)
	// standard says that the net's meaning survives without our block.
	standard bool
}

// codecs is filled by each kind's file.
var codecs []*codec

// A kindReader takes a kind's labels out of elements; what it leaves is kept as foreign data.
// Elements are used again after each call, so it must clone the strings that it keeps.
type kindReader interface {
	node(e *element, node *petri.Node) error
	arc(e *element, arc *petri.Arc) error
	// finish is called once the net is whole and our block applied.
	finish() error
}

// A kindWriter adds a kind's labels to elements.
type kindWriter interface {
	node(e *etree.Element, node petri.Node)
	arc(e *etree.Element, arc petri.Arc)
	// labels returns the net's own labels, which follow the pages.
	labels() []*etree.Element
	// entries returns what goes into our block.
	entries() []*etree.Element
	warnings() []string
}

func codecOfType(netType string) *codec {
	for _, c := range codecs {
		if c.claims(netType) {
			return c
		}
	}
	return nil
}

func (r *reader) chooseCodec() (err error) {
	if c := codecOfType(r.net.Attr("type")); c != nil {
		r.net.TakeAttr("type")
		r.Info.Kind = c.kind
		r.SetInfo(r.Info)
		r.kind, err = c.reader(r)
	}
	return err
}

func (r *reader) finishKind() error {
	if r.kind == nil {
		return nil
	}
	return r.kind.finish()
}

// startKind refuses a net that would come out as its bare skeleton.
func (w *writer) startKind() (err error) {
	kind := w.original.Kind()
	if kind == petri.PT {
		return nil
	}
	if err := requirePlain(w.original); err != nil {
		return err
	}
	for _, c := range codecs {
		if c.kind == kind && (c.standard || !w.portable) {
			w.codec = c
			w.kind, err = c.writer(w)
			return err
		}
	}
	return fmt.Errorf("standard PNML cannot hold a %s net", kind.Title())
}

// requirePlain fails on the features of place/transition nets, for which the other kinds' files have no room.
func requirePlain(net *petri.Net) error {
	for place := range net.Places() {
		if place.Tokens != 0 || place.Capacity != 0 || place.Final != 0 {
			return fmt.Errorf("place %q has a count of tokens, which a %s net cannot have", place.Label(), net.Kind().Title())
		}
	}
	for arc := range net.Arcs() {
		if arc.Weight != 1 || arc.Kind != petri.Normal {
			return fmt.Errorf("the arc from %q to %q has a weight or a special kind, which a %s net cannot have",
				net.Label(arc.Source), net.Label(arc.Target), net.Kind().Title())
		}
	}
	return nil
}

// checkKind refuses a net whose type is not place/transition, and warns of an unknown one.
// A type that has a codec is gone by now.
func (r *reader) checkKind(net *element) error {
	kind, _ := net.TakeAttr("type")
	has := func(words ...string) bool {
		for _, word := range words {
			if strings.Contains(strings.ToLower(kind), word) {
				return true
			}
		}
		return false
	}
	switch {
	case has("highlevel", "hlnet", "/cpn", "/ifnet", "/cwn"):
		return r.File.Errorf(net.Offset, "net %q has the type %q: %s", net.Attr("id"), kind, highLevel)
	case has("yawl", "knitnet"):
		return r.File.Errorf(net.Offset, "net %q has the type %q, whose firing rule is not that of a place/transition net", net.Attr("id"), kind)
	case kind != "" && !has("ptnet", "pt-net", "p/t", "coremodel", "basicpnml", "epnml", "refnet", "petri", "vipschema", "grammar/empty", "tina/tpn"):
		r.Altered = true
		r.Notice(net.Offset, "the net type %q is unknown; it was read as a place/transition net", source.Excerpt(kind))
	}
	return nil
}

const highLevel = "this is a high-level (coloured) net, and of those only ISO symmetric nets can be read"
