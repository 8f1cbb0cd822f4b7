package petri

import (
	"math"
)

// pageGap separates the drawings of pages that Flatten stacks.
const pageGap = 140

// Flatten returns the same net on one page, without reference nodes. The pages'
// drawings are stacked from top to bottom, and arcs that become parallel merge.
// It fails only if a merged weight overflows.
func (n *Net) Flatten() (*Net, error) {
	if n.pages.size <= 1 && !n.hasReferences() {
		return n, nil
	}
	shift, resolve := n.pageShifts(), n.resolver()
	return Build(func(b *Builder) error {
		b.net.issued = n.issued
		b.SetInfo(n.info)
		for first := range n.Pages() {
			b.AddPage(first)
			break
		}
		for node := range n.Nodes() {
			if node.Ref == "" {
				node.Pos, node.Page = node.Pos.Add(shift[node.Page]), ""
				b.AddNode(node)
			}
		}
		for note := range n.Notes() {
			note.Pos, note.Page = note.Pos.Add(shift[note.Page]), ""
			b.AddNote(note)
		}
		for a := range n.Arcs() {
			source, target := resolve(a.Source), resolve(a.Target)
			if source != a.Source || target != a.Target {
				a.Bends = nil
			}
			for i := range a.Bends {
				a.Bends[i] = a.Bends[i].Add(shift[a.Page])
			}
			a.Source, a.Target, a.Page = source, target, ""
			b.MergeArc(a)
		}
		return nil
	})
}

func (n *Net) pageShifts() map[ID]Point {
	type span struct{ top, bottom float64 }
	spans := map[ID]span{}
	for e := range n.nodes.all() {
		if e.rare.ref != "" || !e.placed {
			continue
		}
		page := n.pageID(e.page)
		s, ok := spans[page]
		if !ok {
			s = span{math.Inf(1), math.Inf(-1)}
		}
		spans[page] = span{min(s.top, e.pos.Y), max(s.bottom, e.pos.Y)}
	}
	shifts := map[ID]Point{}
	var next float64
	for p := range n.pages.all() {
		s, ok := spans[p.ID]
		if !ok {
			continue
		}
		if len(shifts) == 0 {
			next = s.top
		}
		shifts[p.ID] = Point{Y: next - s.top}
		next += s.bottom - s.top + pageGap
	}
	return shifts
}
