package rewrite

import (
	"math"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
)

// Without removes the arcs of one kind, which changes how the net fires.
func Without(net *petri.Net, kind petri.ArcKind) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		for _, arc := range ofKind(net, kind) {
			b.Remove(arc.ID)
		}
		return nil
	})
}

// Renaming is one id that had to change.
type Renaming struct{ From, To petri.ID }

// Repaired copies a flat net with each id as repair spells it, kept unique, and
// returns the nodes whose id changed. A node without a name gets its old id for
// one. Foreign data is left behind, unless keepForeign is set.
func Repaired(net *petri.Net, repair func(string) string, keepForeign bool) (*petri.Net, []Renaming, error) {
	var renamings []Renaming
	foreign := func(data string) string {
		if keepForeign {
			return data
		}
		return ""
	}
	repaired, err := petri.Build(func(b *petri.Builder) error {
		ids := idRepair{old: net, made: b.Net(), repair: repair, changed: map[petri.ID]petri.ID{}, suffixes: map[string]int{}}
		for node := range net.Nodes() {
			if id := ids.of(node.ID); id != node.ID {
				renamings = append(renamings, Renaming{node.ID, id})
				node.ID, node.Name = id, node.Label()
			}
			node.Page, node.Foreign = "", foreign(node.Foreign)
			b.AddNode(node)
		}
		for arc := range net.Arcs() {
			arc.ID, arc.Source, arc.Target = ids.of(arc.ID), ids.of(arc.Source), ids.of(arc.Target)
			arc.Page, arc.Foreign = "", foreign(arc.Foreign)
			b.AddArc(arc)
		}
		for note := range net.Notes() {
			note.ID, note.Page, note.Foreign = ids.of(note.ID), "", foreign(note.Foreign)
			b.AddNote(note)
		}
		info := net.Info()
		if info.Foreign = foreign(info.Foreign); info.ID != "" {
			info.ID = Fresh(repair(string(info.ID)), b.Net())
		}
		b.SetInfo(info)
		return nil
	})
	return repaired, renamings, err
}

type idRepair struct {
	old, made *petri.Net
	repair    func(string) string
	changed   map[petri.ID]petri.ID
	suffixes  map[string]int
}

func (r *idRepair) of(id petri.ID) petri.ID {
	if changed, ok := r.changed[id]; ok {
		return changed
	}
	base := r.repair(string(id))
	if base == string(id) {
		return id
	}
	fresh := petri.ID(base)
	for r.old.Has(fresh) || r.made.Has(fresh) {
		r.suffixes[base]++
		fresh = petri.ID(base + "_" + strconv.Itoa(r.suffixes[base]+1))
	}
	r.changed[id] = fresh
	return fresh
}

// Placed gives every node a position, on a grid below the drawing if it had
// none, and moves the drawing clear of the left and top edges, where other editors end.
func Placed(net *petri.Net) (*petri.Net, error) {
	const margin, step = 30, 90
	corner, bottom, unplaced := petri.Point{X: margin, Y: margin}, 0.0, 0
	include := func(p petri.Point) {
		corner, bottom = petri.Point{X: min(corner.X, p.X), Y: min(corner.Y, p.Y)}, max(bottom, p.Y)
	}
	for node := range net.Nodes() {
		if node.Placed {
			include(node.Pos)
		} else {
			unplaced++
		}
	}
	for arc := range net.Arcs() {
		for _, bend := range arc.Bends {
			include(bend)
		}
	}
	shift := petri.Point{X: margin, Y: margin}.Sub(corner)
	columns, next := int(math.Ceil(math.Sqrt(float64(unplaced)))), 0
	return net.Edit(func(b *petri.Builder) error {
		for node := range net.Nodes() {
			b.UpdateNode(node.ID, func(n *petri.Node) {
				if !n.Placed {
					n.Pos, n.Placed = petri.Point{X: float64(step * (1 + next%columns)), Y: bottom + float64(step*(1+next/columns))}, true
					next++
				}
				n.Pos = n.Pos.Add(shift)
			})
		}
		for arc := range net.Arcs() {
			b.UpdateArc(arc.ID, func(a *petri.Arc) {
				for i := range a.Bends {
					a.Bends[i] = a.Bends[i].Add(shift)
				}
			})
		}
		for note := range net.Notes() {
			b.UpdateNote(note.ID, func(n *petri.Note) { n.Pos = n.Pos.Add(shift) })
		}
		return nil
	})
}
