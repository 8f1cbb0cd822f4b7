package rewrite

import (
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
)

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

// Fresh returns an id like the wanted one that none of the nets uses.
func Fresh(wanted string, nets ...*petri.Net) petri.ID {
	id := petri.ID(wanted)
	used := func(net *petri.Net) bool { return net.Has(id) || net.Info().ID == id }
	for n := 2; slices.ContainsFunc(nets, used); n++ {
		id = petri.ID(wanted + "_" + strconv.Itoa(n))
	}
	return id
}
