package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// label names a node for people, adding the id that commands need where it differs.
func label(net *petri.Net, id petri.ID) string {
	if name := strings.Join(strings.Fields(net.Label(id)), " "); name != string(id) {
		return fmt.Sprintf("%s [%s]", name, id)
	}
	return string(id)
}

func labels(net *petri.Net, ids []petri.ID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = label(net, id)
	}
	return strings.Join(names, ", ")
}

func markingText(net *petri.Net, marking petri.Marking) string {
	var parts []string
	for p := range net.Places() {
		if count := marking[p.ID]; count != 0 {
			parts = append(parts, fmt.Sprintf("%s = %d", label(net, p.ID), count))
		}
	}
	if parts == nil {
		return "empty"
	}
	return strings.Join(parts, ", ")
}

// examined returns the net whose nodes an answer names.
func examined(net *petri.Net, unfolding *core.Unfolding) *petri.Net {
	if unfolding != nil {
		return unfolding.Net
	}
	return net
}

// listedForPeople is how many ids of one list are printed without --json.
const listedForPeople = 40

func invariantEquation(net *petri.Net, invariant core.Weighting) string {
	text := invariant.Format(func(id petri.ID) string { return label(net, id) })
	if sum := invariant.Sum(); sum != nil {
		return fmt.Sprint(text, " = ", sum)
	}
	return text
}

func presRunText(net *petri.Net, run core.PresRun) string {
	steps := make([]string, len(run.Firings))
	for i, f := range run.Firings {
		steps[i] = label(net, f.Transition) + " at " + f.At.String()
	}
	return cmp.Or(strings.Join(steps, ", "), "nothing fires")
}

func propertyNames(properties []core.Property) string {
	names := make([]string, len(properties))
	for i, p := range properties {
		names[i] = string(p)
	}
	return strings.Join(names, ", ")
}

// firstLabels is labels for at most so many of the nodes, and counts the rest.
func firstLabels(net *petri.Net, ids []petri.ID, most int) string {
	if len(ids) > most {
		return fmt.Sprintf("%s and %d more", labels(net, ids[:most]), len(ids)-most)
	}
	return labels(net, ids)
}

func printIgnoredFeatures(w io.Writer, features []string) {
	if len(features) > 0 {
		fmt.Fprintf(w, "Not taken into account: %s.\n", strings.Join(features, ", "))
	}
}
