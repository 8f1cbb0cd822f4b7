package edits

import (
	"regexp"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

var serialID = regexp.MustCompile(`^[pt]\d+$`)

// Extract returns the chosen nodes and notes, with the arcs between those nodes,
// as a net of their own. A reference comes out as a copy of what it stands for,
// and a subnet unfolded.
func Extract(net *petri.Net, ids []petri.ID) (*petri.Net, error) {
	net, err := net.Edit(func(b *petri.Builder) error {
		for i := 0; i < len(ids); i++ {
			if _, ok := b.Net().Page(ids[i]); ok {
				ids = append(slices.Clip(ids), Unfold(b, ids[i])...)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: net.Kind(), Declarations: net.Info().Declarations})
		for _, id := range ids {
			if shown, ok := net.Node(id); ok {
				n, _ := net.Node(net.Resolve(id))
				if namedInFunctions(net, n) {
					n.Name = n.Label()
				}
				n.ID, n.Pos, n.Page, n.Foreign, n.Origins = id, shown.Pos, "", "", nil
				b.AddNode(n)
			} else if note, ok := net.Note(id); ok {
				b.AddNote(petri.Note{ID: id, Text: note.Text, Pos: note.Pos})
			}
		}
		for _, id := range ids {
			for a := range net.ArcsAt(id) {
				if a.Source == id && b.Net().Has(a.Target) {
					a.Page, a.Foreign = "", ""
					b.AddArc(a)
				}
			}
		}
		return nil
	})
}

// Insert copies a flat net on to a page, shifted and with fresh ids, and returns those ids.
func Insert(b *petri.Builder, part *petri.Net, page petri.ID, by petri.Point) []petri.ID {
	var added []petri.ID
	fresh := map[petri.ID]petri.ID{}
	for n := range part.Nodes() {
		old := n.ID
		if namedInFunctions(part, n) {
			n.Name = n.Label()
		} else if n.Label() == string(old) {
			n.Name = nameFor(old)
		}
		n.ID, n.Page, n.Pos, n.Foreign, n.Origins = "", page, shifted(n.Pos, by), "", nil
		fresh[old] = b.AddNode(n)
		added = append(added, fresh[old])
	}
	for a := range part.Arcs() {
		shiftAll(a.Bends, by)
		a.ID, a.Page, a.Foreign, a.Source, a.Target = "", page, "", fresh[a.Source], fresh[a.Target]
		added = append(added, b.AddArc(a))
	}
	for note := range part.Notes() {
		added = append(added, b.AddNote(petri.Note{Page: page, Text: note.Text, Pos: shifted(note.Pos, by)}))
	}
	return added
}

// namedInFunctions reports whether a copy of the node must keep its label, or functions would come to mean another input.
func namedInFunctions(net *petri.Net, n petri.Node) bool {
	return net.Kind() == petri.Pres && n.Kind == petri.Place
}

// nameFor keeps an id that served as a name, unless it was only a serial number.
func nameFor(id petri.ID) string {
	if serialID.MatchString(string(id)) {
		return ""
	}
	return string(id)
}

// Centre returns the middle of a net's nodes and notes.
func Centre(net *petri.Net) petri.Point {
	bounds := scene.Nowhere()
	for n := range net.Nodes() {
		bounds = bounds.Union(scene.Spanning(n.Pos))
	}
	for note := range net.Notes() {
		bounds = bounds.Union(scene.Spanning(note.Pos))
	}
	if bounds.Empty() {
		return petri.Point{}
	}
	return bounds.Centre()
}
