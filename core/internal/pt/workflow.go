package pt

import "slices"

// Workflow returns the source and sink of a workflow net: one with a single
// place without inputs, another single one without outputs, and every node on a
// path from the first to the second. Only normal arcs count.
func (n *Net) Workflow() (source, sink int, ok bool) {
	consumers, producers := make([][]int, len(n.Places)), make([][]int, len(n.Places))
	for t := range n.Transitions {
		for _, a := range n.Transitions[t].Pre {
			consumers[a.Place] = append(consumers[a.Place], t)
		}
		for _, a := range n.Transitions[t].Post {
			producers[a.Place] = append(producers[a.Place], t)
		}
	}
	isEmpty := func(transitions []int) bool { return len(transitions) == 0 }
	source, sink = slices.IndexFunc(producers, isEmpty), slices.IndexFunc(consumers, isEmpty)
	// A second source could not be reached from the first, nor a second sink reach it.
	ok = source >= 0 && sink >= 0 && source != sink &&
		n.reachesAll(source, consumers, func(t *Transition) []Arc { return t.Post }) &&
		n.reachesAll(sink, producers, func(t *Transition) []Arc { return t.Pre })
	return source, sink, ok
}

func (n *Net) reachesAll(start int, next [][]int, onward func(*Transition) []Arc) bool {
	seenPlace, seenTransition := make([]bool, len(n.Places)), make([]bool, len(n.Transitions))
	seenPlace[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, t := range next[queue[0]] {
			if seenTransition[t] {
				continue
			}
			seenTransition[t] = true
			for _, a := range onward(&n.Transitions[t]) {
				if !seenPlace[a.Place] {
					seenPlace[a.Place] = true
					queue = append(queue, a.Place)
				}
			}
		}
	}
	return !slices.Contains(seenPlace, false) && !slices.Contains(seenTransition, false)
}
