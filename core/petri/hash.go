package petri

import (
	"crypto/sha256"
	"fmt"
	"slices"
)

// Hash fingerprints the net's meaning: node ids, markings, capacities and arcs.
// Names, drawing, order, pages and arc ids do not count. Saved traces and step
// logs hold it, so what goes into it can never change.
func (n *Net) Hash() string {
	lines := make([]string, 0, n.nodes.size+n.arcs.size)
	for e := range n.nodes.all() {
		if e.rare.ref == "" {
			lines = append(lines, fmt.Sprintf("%s %x %d %d %d\n", e.kind, string(e.id), e.tokens, e.rare.capacity, e.rare.final))
		}
	}
	resolve := n.resolver()
	for a := range n.Arcs() {
		lines = append(lines, fmt.Sprintf("%s %x %x %d\n", a.Kind, string(resolve(a.Source)), string(resolve(a.Target)), a.Weight))
	}
	slices.Sort(lines)
	sum := sha256.New()
	for _, line := range lines {
		sum.Write([]byte(line))
	}
	return fmt.Sprintf("sha256:%x", sum.Sum(nil))
}
