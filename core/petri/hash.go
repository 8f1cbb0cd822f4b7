package petri

import (
	"crypto/sha256"
	"fmt"
	"slices"
)

// Hash fingerprints the net's meaning: node ids, markings, capacities, arcs and annotations.
// Drawing, order, pages, arc ids and names do not count, but for those of PRES+ places.
// Saved traces and step logs hold it, so what goes into it can never change.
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
	if n.info.Kind != PT {
		lines = append(lines, n.annotationLines()...)
	}
	slices.Sort(lines)
	sum := sha256.New()
	for _, line := range lines {
		sum.Write([]byte(line))
	}
	return fmt.Sprintf("sha256:%x", sum.Sum(nil))
}

func (n *Net) annotationLines() []string {
	lines := []string{fmt.Sprintf("net %s %x\n", n.info.Kind, n.info.Declarations)}
	for node := range n.Nodes() {
		if a := node.Annotations; node.Ref == "" {
			lines = append(lines, fmt.Sprintf("texts %x %x %x %x %x %x %d\n", string(node.ID), a.Domain, a.Marking, a.Guard, a.Function, a.Delay, a.Port))
			if n.info.Kind == Pres && node.Kind == Place {
				lines = append(lines, fmt.Sprintf("name %x %x\n", string(node.ID), node.Label()))
			}
		}
	}
	for a := range n.Arcs() {
		lines = append(lines, fmt.Sprintf("inscription %x %x %x\n", string(n.Resolve(a.Source)), string(n.Resolve(a.Target)), a.Inscription))
	}
	return lines
}
