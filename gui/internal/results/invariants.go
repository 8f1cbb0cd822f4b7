package results

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// mostTerms is how much of a weighted sum is written out.
	mostTerms = 12
	// mostLeftOut is how many of the nodes that no invariant covers are named.
	mostLeftOut = 3
)

// Keys and titles, by kind of node.
var (
	invariantKeys   = [2]string{"placeInvariants", "transitionInvariants"}
	invariantTitles = [2]string{"Place invariant", "Transition invariant"}
)

func (r *run) invariantRows() []Row {
	var rows []Row
	for kind, set := range r.invariants {
		row := Row{Key: invariantKeys[kind], Face: r.unanswered(invariantTitles[kind] + "s")}
		if set != nil {
			r.fillInvariantRow(&row, petri.NodeKind(kind), set)
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *run) fillInvariantRow(row *Row, kind petri.NodeKind, set *core.InvariantSet) {
	list := set.Invariants
	row.Face = Face{Title: row.Title, Word: humanize.Comma(int64(len(list))), Shape: Number, Reason: coverage(r.net, kind, set)}
	if !set.Complete {
		row.Word, row.Shape, row.Tone = "at least "+row.Word, Query, scene.Notable
		if len(list) == 0 {
			row.Word = string(core.Unknown)
		}
	}
	row.Items = Items{
		Len: len(list), light: func(v *Evidence, i int) { v.showInvariant(kind, list, i) },
		At: func(i int) (text, detail string) {
			if sum := list[i].Sum(); sum != nil {
				detail = "= " + sum.String()
			}
			return formatSum(r.net, list[i]), detail
		},
	}
	row.light = func(v *Evidence) {
		if len(list) > 0 {
			v.Text = ""
			v.showInvariant(kind, list, 0)
		}
	}
}

// coverage says which nodes the invariants leave out, or why the search stopped.
func coverage(net *petri.Net, kind petri.NodeKind, set *core.InvariantSet) string {
	var reason string
	switch {
	case !set.Complete:
		reason = editor.Sentence(set.Reason)
	case len(set.Invariants) == 0:
		reason = "There are none without negative weights."
	case len(set.Uncovered) == 0:
		reason = fmt.Sprintf("The minimal ones, which cover every %s.", kind)
	default:
		reason = "The minimal ones, which leave out " + editor.Labels(net, set.Uncovered, mostLeftOut) + "."
	}
	if len(set.Excluded) > 0 {
		reason += " A reset arc rules out " + editor.Labels(net, set.Excluded, mostLeftOut) + "."
	}
	return reason
}

// formatSum writes a weighted sum, cut short if it is long.
func formatSum(net *petri.Net, w core.Weighting) string {
	var terms []string
	for id, weight := range w.All() {
		if len(terms) == mostTerms {
			terms = append(terms, fmt.Sprintf("+ … (%s)", counted(w.Len(), "term")))
			break
		}
		sign, term := "+ ", editor.Label(net, id)
		factor, negative := strings.CutPrefix(weight.String(), "-")
		if factor != "1" {
			term = factor + "·" + term
		}
		if negative {
			sign = "− "
		}
		terms = append(terms, sign+term)
	}
	return strings.TrimPrefix(strings.Join(terms, " "), "+ ")
}

func (v *Evidence) showInvariant(kind petri.NodeKind, list []core.Weighting, i int) {
	v.Title, v.Tone = fmt.Sprintf("%s %s of %s", invariantTitles[kind], humanize.Comma(int64(i+1)), humanize.Comma(int64(len(list)))), scene.Plain
	if v.showWeights(list[i]); v.unfolding == nil {
		v.Invariant = &list[i]
	}
	if sum := formatSum(v.net, list[i]); kind == petri.Place {
		v.say(fmt.Sprintf("%s = %s in every reachable marking: no firing changes this weighted sum of tokens.", sum, list[i].Sum()))
	} else {
		v.say(sum + ": a run that fires each of these as often as its badge says ends in the marking where it began.")
	}
}

func (v *Evidence) showWeights(w core.Weighting) {
	nodes := make([]petri.ID, 0, w.Len())
	for id, weight := range w.All() {
		nodes = append(nodes, id)
		v.badge(id, "×"+weight.String())
	}
	v.lightSubnet(scene.Selected, nodes...)
}
