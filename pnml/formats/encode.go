package formats

import (
	"fmt"
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/dot"
	"github.com/knitnet/knitnet/pnml/internal/lola"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/tina"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// EncodeOptions adjusts writing.
type EncodeOptions struct {
	// ComplementPlaces replaces each capacity by a place that holds the room
	// left, in the formats that would otherwise lose it: ISO, Tina and LoLA.
	ComplementPlaces bool
}

// Encode returns a net in the named format. The losses are sentences for the
// user: what the format cannot hold or, for PNML, what other tools will miss.
func Encode(net *petri.Net, format string) (data []byte, losses []string, err error) {
	return EncodeWith(net, format, EncodeOptions{})
}

// EncodeWith is Encode with options.
func EncodeWith(net *petri.Net, format string, opts EncodeOptions) (data []byte, losses []string, err error) {
	if format == PNML {
		return xmlnet.Write(net)
	}
	encode, known := exporters[format]
	if !known {
		return nil, nil, fmt.Errorf("nets cannot be written in the format %q", format)
	}
	if net.Kind() != petri.PT && format != ISO {
		return nil, nil, fmt.Errorf("the format %q holds only place/transition nets, and this is a %s net%s", format, net.Kind().Title(), unfoldAdvice(net))
	}
	e := newExport(net, opts)
	if data = encode(e); e.err != nil {
		return nil, nil, e.err
	}
	return data, e.losses(), nil
}

func unfoldAdvice(net *petri.Net) string {
	if net.Kind() == petri.Symmetric {
		return "; unfold it first"
	}
	return ""
}

var exporters = map[string]func(*export) []byte{
	ISO: (*export).iso, PIPE: (*export).pipe, Tina: (*export).tina, LoLA: (*export).lola, DOT: (*export).dot,
}

func (e *export) iso() (data []byte) {
	e.format = "Standard PNML"
	e.dropCapacities()
	e.lowerReads()
	e.repairIDs(xmlName, false)
	e.place()
	if e.has.Inhibitors+e.has.Resets > 0 {
		e.firing = append(e.firing, xmlnet.SpecialArcsWarning)
	}
	e.checkNames(xmlnet.PlainText)
	e.leaveOut(e.has.Notes > 0, "notes")
	e.leaveOutTheRest(false)
	if e.err == nil {
		data, e.err = xmlnet.WritePortable(e.net)
	}
	return data
}

// xmlName keeps to ASCII, since validators and tools disagree about the rest.
func xmlName(id string) string {
	name := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsMark(r):
			return -1
		case r > unicode.MaxASCII || !xmltree.IsNameRune(r):
			return '_'
		}
		return r
	}, norm.NFD.String(id))
	if name == id && xmltree.IsNameStart(rune(name[0])) {
		return id
	}
	name = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r == '_' }), "_")
	if name == "" || !xmltree.IsNameStart(rune(name[0])) {
		return "n" + name
	}
	return name
}

func (e *export) pipe() []byte {
	e.format = "PIPE"
	e.dropArcs(petri.Reset, e.has.Resets)
	e.lowerReads()
	e.repairIDs(source.Printable, true)
	e.place()
	if n := e.has.WeightedInhibitors; n > 0 {
		e.firing = append(e.firing, fmt.Sprintf("PIPE 5 takes every inhibitor arc to have weight 1, so there the net will fire differently: it has %s of a higher weight.", several(n, "inhibitor arc")))
	}
	if e.has.Largest > math.MaxInt32 {
		e.firing = append(e.firing, fmt.Sprintf("PIPE counts in 32 bits and cannot read %d.", e.has.Largest))
	}
	e.checkNames(xmlnet.PlainText)
	if e.err != nil {
		return nil
	}
	data, hasRates, err := xmlnet.WritePIPE(e.net)
	e.err = err
	e.leaveOutTheRest(hasRates, xmlnet.Rates, xmlnet.Priorities)
	return data
}

func (e *export) tina() []byte {
	e.format = "Tina's .net format"
	e.dropArcs(petri.Reset, e.has.Resets)
	e.dropCapacities()
	e.repairIDs(tina.OneLine, true)
	e.checkNames(tina.OneLine)
	e.leaveOut(e.has.Placed > 0, "the drawing")
	data, hasIntervals := tina.Write(e.net)
	e.leaveOutTheRest(hasIntervals, xmlnet.TimeIntervals)
	return data
}

func (e *export) lola() []byte {
	e.format = "LoLA"
	e.dropArcs(petri.Inhibitor, e.has.Inhibitors)
	e.dropArcs(petri.Reset, e.has.Resets)
	e.dropCapacities()
	e.lowerReads()
	e.repairIDs(lola.Identifier, false)
	if e.has.Largest > math.MaxUint32 {
		e.firing = append(e.firing, fmt.Sprintf("LoLA counts in 32 bits and cannot read %d.", e.has.Largest))
	}
	e.leaveOut(e.has.Named > 0, "names (ids stand in for them)")
	e.leaveOut(e.has.Placed > 0, "the drawing")
	e.leaveOut(e.has.Notes > 0, "notes")
	e.leaveOutTheRest(false)
	return lola.Write(e.net)
}

func (e *export) dot() []byte {
	e.repairIDs(source.Printable, false)
	e.form = []string{"A DOT file is a picture for Graphviz, and cannot be opened as a net again."}
	return dot.Write(e.net)
}
