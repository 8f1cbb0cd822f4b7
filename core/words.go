package core

import (
	"strings"
	"sync"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/knitnet/knitnet/core/petri"
)

// nodeNames names a net's nodes in sentences. A label that two nodes bear is followed by the id.
type nodeNames struct {
	net     *petri.Net
	bearers func() map[string]int
}

func newNodeNames(net *petri.Net) nodeNames {
	return nodeNames{net, sync.OnceValue(func() map[string]int {
		bearers := map[string]int{}
		for place := range net.Places() {
			bearers[place.Label()]++
		}
		for transition := range net.Transitions() {
			bearers[transition.Label()]++
		}
		return bearers
	})}
}

func (n nodeNames) all(ids []petri.ID) []string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = n.spell(n.net.Label(id), id, false)
	}
	return names
}

// spell puts a label on one line. The caller may know it to be ambiguous for a reason outside the net.
func (n nodeNames) spell(label string, id petri.ID, ambiguous bool) string {
	if label != string(id) && (ambiguous || n.bearers()[label] > 1) {
		label += " [" + string(id) + "]"
	}
	return strings.Join(strings.Fields(label), " ")
}

func countedNoun(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(n) + " " + noun
}

// namedInClause is the most nodes that one clause lists.
const namedInClause = 6

// listNodes lists nodes as in "a, b and c".
func listNodes(net *petri.Net, ids []petri.ID) string {
	names := newNodeNames(net).all(ids[:min(len(ids), namedInClause)])
	if len(ids) > namedInClause {
		names[namedInClause-1] = countedNoun(int64(len(ids)-namedInClause+1), "other")
	}
	return english.WordSeries(names, "and")
}
