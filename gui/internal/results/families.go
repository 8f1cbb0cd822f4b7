package results

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	familiesKey   = "flowFamilies"
	familiesTitle = "Flows for all sizes"
)

// seekFamilies finds a coloured net's flows beside the rest of the run, as they need no unfolding.
func (s survey) seekFamilies(ctx context.Context) <-chan error {
	done := make(chan error, 1)
	if s.net.Kind() != petri.Symmetric {
		close(done)
		return done
	}
	go func() {
		done <- jobs.Catch(func() error {
			set, err := core.SymbolicFlows(ctx, s.net, core.SymbolicFlowOptions{Limits: core.Limits{Memory: structureMemory}})
			s.deliver(familiesKey, func(r *run) { r.families = set })
			return err
		})
	}()
	return done
}

// familyRow is about the coloured net itself, unless that is outside the symbolic methods.
func (r *run) familyRow(stale bool) Row {
	row, set := Row{Key: familiesKey, Face: r.unanswered(familiesTitle)}, r.families
	if set != nil {
		row.Face = Face{Title: familiesTitle, Word: fmt.Sprint(len(set.Families)), Shape: Number, Reason: set.Summary()}
		if set.Unfolded != nil {
			row.Word, row.Shape, row.unfolding = "does not apply", Dash, set.Unfolded.Unfolding
			row.Items = flowItems(set.Unfolded)
		} else {
			row.Items = familyItems(set.Families)
		}
		if !set.Complete && set.Unfolded == nil {
			row.Word, row.Shape, row.Tone = string(core.Unknown), Query, scene.Notable
		}
		row.light = func(v *Evidence) {
			if set.OutsideAt != "" {
				v.net, v.coloured, v.unfolding = v.drawing(), nil, nil
				v.mark(glow(scene.Notable), set.OutsideAt)
			} else if len(set.Families) > 0 {
				v.Text = ""
				v.showFamily(set.Families, 0)
			}
		}
	}
	row.Stale = stale
	return row
}

func familyItems(families []core.FlowFamily) Items {
	return Items{
		Len: len(families), light: func(v *Evidence, i int) { v.showFamily(families, i) },
		At: func(i int) (text, detail string) { return families[i].Formula, families[i].Condition },
	}
}

func flowItems(set *core.InvariantSet) Items {
	flows := set.Invariants
	if len(flows) == 0 {
		return Items{}
	}
	at := func(i int) (text, detail string) {
		return formatSum(set.Unfolding.Net, flows[i]), "= " + flows[i].Sum().String()
	}
	return Items{Title: "Flows of the unfolding", Len: len(flows), At: at, light: func(v *Evidence, i int) {
		sum, value := at(i)
		v.Title = fmt.Sprintf("Flow %d of %d", i+1, len(flows))
		v.showWeights(flows[i])
		v.say(sum, value, "in every reachable marking, at these sizes.")
	}}
}

// showFamily tags each place of a family, instead of with its tokens, with the colours that count there.
func (v *Evidence) showFamily(families []core.FlowFamily, i int) {
	family, tags := families[i], map[petri.ID]string{}
	for _, term := range family.Terms {
		text := termText(term)
		if before := tags[term.Place]; before != "" {
			text = before + " + " + text
		}
		tags[term.Place] = strings.ReplaceAll(text, "+ −", "− ")
	}
	v.Title, v.Tone, v.Look.Marking, v.Look.Contents = family.Formula, scene.Plain, petri.Marking{}, tags
	v.lightSubnet(scene.Selected, slices.Collect(maps.Keys(tags))...)
	v.say(fmt.Sprintf("Family %d of %d.", i+1, len(families)), strings.TrimSuffix("It holds in every reachable marking, "+family.Scope(), ", ")+".")
	v.say("A place's tag gives the colours that count there.")
}

func termText(term core.FlowTerm) string {
	if len(term.Colours) == 0 {
		return "×" + term.Weight
	}
	colours := "<" + strings.Join(term.Colours, ", ") + ">"
	switch {
	case term.Weight == "1" || term.Weight == "−1":
		return strings.TrimSuffix(term.Weight, "1") + colours
	case strings.Contains(term.Weight, " "):
		return "(" + term.Weight + ")·" + colours
	}
	return term.Weight + "·" + colours
}
