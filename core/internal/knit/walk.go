package knit

import (
	"math/rand/v2"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/smatrix"
)

// walkRounds is the length of a walk, in firings for each transition.
const walkRounds = 12

// Stumble is a run that proves a net not live, or not bounded.
type Stumble struct {
	Run []int // transitions, by their index in the net
	End pt.Marking
	// Grows says that the run ends with more than the initial marking. Otherwise it ends in a deadlock.
	Grows bool
}

// Walk takes one short random run, and returns it if it goes wrong. Most spoilt nets give
// themselves away so, far sooner than to a search. The same net always takes the same run.
func Walk(g *smatrix.Graph) *Stumble {
	if !g.Monotone() {
		return nil
	}
	net, rng := g.Net, rand.NewPCG(1, 1)
	w := walk{Graph: g, marking: slices.Clone(net.Initial), listed: make([]bool, g.Len())}
	for t := g.Places(); t < g.Len(); t++ {
		w.list(t)
	}
	for run := make([]int, 0, walkRounds*len(net.Transitions)); len(run) < cap(run); {
		if len(w.hopeful) == 0 {
			return &Stumble{Run: run, End: w.marking}
		}
		i := int(rng.Uint64() % uint64(len(w.hopeful)))
		node := w.hopeful[i]
		t := node - g.Places()
		if !net.Enabled(w.marking, t) {
			w.hopeful[i], w.listed[node] = w.hopeful[len(w.hopeful)-1], false
			w.hopeful = w.hopeful[:len(w.hopeful)-1]
			continue
		}
		w.tally(node, -1)
		if net.Fire(w.marking, t) != nil {
			return nil
		}
		run = append(run, t)
		if w.tally(node, 1); w.below == 0 && w.above > 0 {
			return &Stumble{Run: run, End: w.marking, Grows: true}
		}
		for _, p := range g.Out[node] {
			w.list(g.Out[p]...)
		}
	}
	return nil
}

type walk struct {
	*smatrix.Graph
	marking pt.Marking
	hopeful []int // every enabled transition, among others
	listed  []bool
	// below and above count the places that have fewer and more tokens than at first.
	below, above int
}

func (w *walk) list(transitions ...int) {
	for _, t := range transitions {
		if !w.listed[t] {
			w.listed[t], w.hopeful = true, append(w.hopeful, t)
		}
	}
}

// tally adds the places beside a transition to the counts, or takes them out.
func (w *walk) tally(t, sign int) {
	count := func(p int) {
		if w.marking[p] < w.Tokens(p) {
			w.below += sign
		} else if w.marking[p] > w.Tokens(p) {
			w.above += sign
		}
	}
	for _, p := range w.In[t] {
		count(p)
	}
	for _, p := range w.Out[t] {
		if !slices.Contains(w.In[t], p) {
			count(p)
		}
	}
}
