package results

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// taggedColours is how many colours are listed beside a place, and mostBadges how many badges a node joins.
	taggedColours = 5
	mostBadges    = 5
)

// ShownOn has evidence about an unfolding lit on the coloured net that it comes from. A nil unfolding changes nothing.
func (v *Evidence) ShownOn(coloured *petri.Net, unfolding *core.Unfolding) *Evidence {
	if unfolding != nil {
		v.net, v.coloured, v.unfolding = unfolding.Net, coloured, unfolding
	}
	return v
}

// drawing returns the net on whose drawing the evidence goes.
func (v *Evidence) drawing() *petri.Net { return cmp.Or(v.coloured, v.net) }

func (v *Evidence) revision() uint64 { return v.drawing().Revision() }

// drawn returns a look of the evidence's net as the drawing can show it.
func (v *Evidence) drawn(look scene.Look) scene.Look {
	if v.coloured == nil {
		return look
	}
	folded := scene.Look{Focus: look.Focus, Marks: v.foldMarks(look.Marks)}
	if look.Marking == nil {
		return folded
	}
	folded.Marking, folded.Contents = petri.Marking{}, v.unfolding.Tokens(look.Marking, taggedColours)
	for id, count := range look.Marking {
		place := v.unfolding.Origin(id)
		if folded.Marking[place] += min(count, math.MaxInt64-folded.Marking[place]); place == id {
			delete(folded.Contents, id) // The dots say all about plain tokens.
		}
		if mark := folded.Marks[place]; mark.Badge == "empty" && count > 0 {
			mark.Badge = "partly empty" // The siphon has only some of the place's colours.
			folded.Marks[place] = mark
		}
	}
	return folded
}

// foldMarks gives each coloured node and arc the gravest mark among those that it unfolds to, and all their badges.
func (v *Evidence) foldMarks(marks map[petri.ID]scene.Mark) map[petri.ID]scene.Mark {
	folded, badges := map[petri.ID]scene.Mark{}, map[petri.ID][]string{}
	fold := func(id petri.ID, mark scene.Mark) {
		if mark.Badge != "" && !slices.Contains(badges[id], mark.Badge) && len(badges[id]) <= mostBadges {
			badges[id] = append(badges[id], mark.Badge)
		}
		if old, known := folded[id]; !known || mark.Count != "" || old.Count == "" && (old.Tone == scene.Plain || mark.Tone == scene.Bad) {
			folded[id] = mark
		}
	}
	for node := range v.net.Nodes() {
		if mark, marked := marks[node.ID]; marked {
			fold(v.unfolding.Origin(node.ID), mark)
		}
	}
	drawn := map[[2]petri.ID][]petri.ID{}
	for arc := range v.coloured.Arcs() {
		ends := [2]petri.ID{v.coloured.Resolve(arc.Source), v.coloured.Resolve(arc.Target)}
		drawn[ends] = append(drawn[ends], arc.ID)
	}
	for arc := range v.net.Arcs() {
		if mark, marked := marks[arc.ID]; marked {
			for _, id := range drawn[[2]petri.ID{v.unfolding.Origin(arc.Source), v.unfolding.Origin(arc.Target)}] {
				fold(id, mark)
			}
		}
	}
	for id, list := range badges {
		slices.SortFunc(list, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
		if len(list) > mostBadges {
			list = append(list[:mostBadges-1], "…")
		}
		mark := folded[id]
		mark.Badge = strings.Join(list, ",")
		folded[id] = mark
	}
	return folded
}
