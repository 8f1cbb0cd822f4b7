package xmlnet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// The formats that Read tells apart.
const (
	formatPNML   = "pnml"
	formatPIPE   = "pipe"
	formatTAPAAL = "tapn"
)

type reader struct {
	*draft.Draft
	*outline
	net    *netOutline
	writer tool
	block  block
	zoom   float64
	sheets []*sheet
	kind   kindReader // nil for a place/transition net

	constants    map[string]string      // TAPAAL's
	sharedNodes  map[string]*sharedNode // TAPAAL's, by name
	subprocesses map[string]*sheet      // WoPeD's, by the id of the transition that they refine
	tokenClass   string                 // PIPE's
	references   []reference

	arcBuffer   [2]petri.Arc
	pointBuffer []petri.Point
	scratch     []byte
	shared      map[string]string
}

// Read reads the net with the given id, or else the first.
func Read(file *source.Text, netID string) (*draft.Result, error) {
	file.Passes = 2
	o, err := parseOutline(file)
	if err != nil {
		return nil, err
	}
	refs := o.refs()
	chosen, err := draft.Choose(refs, netID)
	if err != nil {
		return nil, err
	}
	r := &reader{outline: o, net: o.nets[chosen], writer: o.writerOf(o.nets[chosen]), shared: map[string]string{}}
	result, err := draft.Build(file, r.format(), func(d *draft.Draft) error {
		r.Draft = d
		return r.read()
	})
	if err != nil {
		return nil, err
	}
	if result.Net, err = r.block.reorder(result.Net); err != nil {
		return nil, err
	}
	if result.Nets = refs; r.writer == tapaal {
		result.Nets = refs[chosen : chosen+1] // Its components make one net.
	} else if len(refs) > 1 && netID == "" {
		result.Warnings = slices.Insert(result.Warnings, 0, fmt.Sprintf("The file holds %d nets (%s); the first was read.", len(refs), draft.List(refs)))
	}
	result.ReadOnly = r.block.newer
	result.Overwritable = result.Format == formatPNML && r.writer != renew && !r.Altered && !r.block.newer && !file.Packed && file.Warning == ""
	return result, nil
}

func (r *reader) format() string {
	switch r.writer {
	case pipe:
		return formatPIPE
	case tapaal:
		return formatTAPAAL
	default:
		return formatPNML
	}
}

func (r *reader) read() error {
	for _, step := range []func() error{
		r.readBlock, r.chooseZoom, r.chooseCodec, r.layOutSheets, r.readNodes, r.checkReferences, r.addPages, r.readArcs,
		r.readFinalMarking, r.applyBlock, r.finishKind, r.readNotes, r.keepTheRest,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// each parses the elements at the offsets again.
func (r *reader) each(offsets []int32, read func(*element) error) error {
	for _, offset := range offsets {
		if err := r.parser.Revisit(int(offset), read); err != nil {
			return err
		}
	}
	return nil
}

// takeID takes an attribute that holds an id. Only where ids are free text does padding count.
func (r *reader) takeID(e *element, name string) (id string, found bool) {
	if id, found = e.TakeAttr(name); r.writer == pipe || r.writer == knitnet {
		return id, found
	}
	return xmltree.Trim(id), found
}

// readFinalMarking reads ProM's and pm4py's <finalmarkings>, and leaves its first <marking> empty.
func (r *reader) readFinalMarking() error {
	markings := r.net.Unite("finalmarkings").All("marking")
	if len(markings) == 0 {
		return nil
	}
	if len(markings) > 1 {
		r.Ignore("final markings after the first")
	}
	for _, entry := range markings[0].All("place") {
		name, _ := r.takeID(entry, "idref")
		count, err := draft.Count(valueOf(entry), 0)
		if err != nil {
			return r.File.Errorf(entry.Offset, "the final marking of %q: %w", name, err)
		}
		if count == 0 {
			continue
		}
		place, ok := r.Net().Node(r.Net().Resolve(r.sheets[0].scope.find(name)))
		if !ok || place.Kind != petri.Place {
			return r.File.Errorf(entry.Offset, "the final marking names %q, which is not a place of this net", name)
		}
		if place.Final != 0 && place.Final != count {
			return r.File.Errorf(entry.Offset, "the final marking gives %q both %d and %d tokens", name, place.Final, count)
		}
		r.UpdateNode(place.ID, func(n *petri.Node) { n.Final = count })
	}
	markings[0].Take("place")
	return nil
}

// readNotes reads the <labels> of PIPE and TAPAAL.
func (r *reader) readNotes() error {
	for _, s := range r.sheets {
		for _, e := range s.notes {
			pos, ok := pointOf(e, "x", "y")
			if !ok {
				pos, _ = pointOf(e, "positionX", "positionY")
			}
			for _, name := range []string{"x", "y", "positionX", "positionY"} {
				e.TakeAttr(name)
			}
			text := strings.Clone(takeValue(e))
			r.AddNote(petri.Note{Page: s.page.ID, Text: text, Pos: pos, Foreign: r.keep(e)})
		}
	}
	return nil
}

// keepTheRest makes the net's Foreign string: the root, with what is left of this net as its first child.
func (r *reader) keepTheRest() error {
	net := r.net.element
	r.noteUnused(net)
	prune(net)
	r.root.Children = slices.Insert(r.root.Children, 0, &element{Name: "net", Attrs: net.Attrs, Children: net.Children})
	if prune(r.root); net.Empty() && len(r.root.Children) == 1 && len(r.root.Attrs) == 0 && (len(r.nets) == 1 || r.writer == tapaal) {
		return nil
	}
	kept := element{Name: keptTag, Attrs: r.root.Attrs, Children: r.root.Children}
	xml := kept.Append(nil)
	end := "</" + keptTag + ">"
	xml = xml[:len(xml)-len(end)]
	for _, other := range r.nets {
		if other == r.net || r.writer == tapaal && !other.inactive() {
			continue
		}
		r.Altered = r.Altered || other.module != nil
		err := r.parser.Revisit(other.Offset, func(e *element) error {
			xml = e.Append(xml)
			return nil
		})
		if err != nil {
			return err
		}
	}
	r.Info.Foreign = string(xml) + end
	return nil
}
