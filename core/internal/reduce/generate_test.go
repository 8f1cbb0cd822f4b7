package reduce

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

func lower(doc *petri.Net) *pt.Net {
	net, err := pt.Lower(doc)
	if err != nil {
		panic(err)
	}
	return net
}

// format writes a net as nettest.Parse reads it.
func format(net *pt.Net) string {
	var text strings.Builder
	for p, id := range net.Places {
		fmt.Fprintf(&text, "%s(%d/%d) ", id, net.Initial[p], net.Capacity[p])
	}
	write := func(arcs []pt.Arc, kind string) {
		for _, a := range arcs {
			fmt.Fprintf(&text, " %s%s%d", net.Places[a.Place], kind, a.Weight)
		}
	}
	for _, t := range net.Transitions {
		fmt.Fprintf(&text, "; %s:", t.ID)
		write(t.Pre, "*")
		write(t.Read, "?")
		write(t.Inhibit, "!")
		for _, p := range t.Reset {
			fmt.Fprintf(&text, " %s~", net.Places[p])
		}
		text.WriteString(" ->")
		write(t.Post, "*")
	}
	return strings.NewReplacer("/0)", ")", "*1 ", " ", "*1;", ";").Replace(text.String() + ";")
}

// randomNet returns a small net. Wholly random ones seldom come near a rule's
// conditions, so most are grown by the reverse of reductions, and then spoiled a little.
func randomNet(rng *rand.Rand) *pt.Net {
	special := rng.IntN(4) == 0
	if rng.IntN(3) == 0 {
		shape := nettest.Shape{Places: 6, Transitions: 6, Weights: rng.IntN(2) == 0, SpecialArcs: special, Capacities: special}
		return lower(nettest.Random(rng, shape))
	}
	if rng.IntN(5) == 0 {
		return synchronisedMachines(rng)
	}
	s := &sketch{rng: rng, tokens: []int64{1}, moves: []move{{weights{0: 1}, weights{0: 1}}}}
	workflow := rng.IntN(5) == 0
	if workflow {
		s.tokens, s.moves, s.ends = []int64{1, 0, 0}, []move{{weights{0: 1}, weights{2: 1}}, {weights{2: 1}, weights{1: 1}}}, 2
	}
	growths := []func(){
		s.stretchTransition, s.stretchTransition, s.stretchPlace, s.stretchPlace, s.copyTransition, s.copyPlace,
		s.addLoop, s.addShortcut, s.addSumPlace, s.splitPlace, s.addResource, s.scalePlace, s.refactorChoice, s.addRing,
	}
	for range 1 + rng.IntN(8) {
		growths[rng.IntN(len(growths))]()
	}
	for rng.IntN(2) == 0 {
		s.spoil()
	}
	net := s.net()
	if special {
		addSpecials(rng, net)
	}
	if workflow && rng.IntN(2) == 0 || rng.IntN(20) == 0 {
		s := search(net, net.Initial, 20)
		if last := s.markings[len(s.markings)-1]; slices.Max(last) > 0 {
			net.Final = last
		}
	}
	return net
}

// synchronisedMachines returns state machines that share transitions. Their invariants and traps give the state equation most to do.
func synchronisedMachines(rng *rand.Rand) *pt.Net {
	s, machines, states := &sketch{rng: rng}, 2+rng.IntN(3), 2+rng.IntN(2)
	for p := range machines * states {
		if s.newPlace(0); p%states == 0 {
			s.tokens[p] = 1 + rng.Int64N(6)/5
		}
	}
	for p := range s.tokens {
		for range 1 + rng.IntN(3)/2 {
			m := move{weights{p: 1}, weights{p - p%states + (p+1+rng.IntN(4)/3)%states: 1}}
			for range rng.IntN(3) {
				if q := s.somePlace(); q/states != p/states {
					m.pre[q]++
					m.post[q-q%states+(q+rng.IntN(2))%states]++
				}
			}
			s.moves = append(s.moves, m)
		}
	}
	return s.net()
}

type (
	weights map[int]int64
	move    struct{ pre, post weights }
)

// sketch is a net that is easy to grow.
type sketch struct {
	rng    *rand.Rand
	tokens []int64
	moves  []move
	ends   int // how many of the first places get no new arcs
}

func (s *sketch) somePlace() int  { return s.ends + s.rng.IntN(len(s.tokens)-s.ends) }
func (s *sketch) someMove() *move { return &s.moves[s.rng.IntN(len(s.moves))] }

func (s *sketch) newPlace(tokens int64) int {
	s.tokens = append(s.tokens, tokens)
	return len(s.tokens) - 1
}

func (s *sketch) stretchTransition() {
	m, p := s.someMove(), s.newPlace(0)
	next := move{weights{p: 1}, m.post}
	m.post = weights{p: 1}
	s.moves = append(s.moves, next)
}

func (s *sketch) stretchPlace() {
	p, q := s.somePlace(), s.newPlace(0)
	for _, m := range s.moves {
		m.pre[q], m.pre[p] = m.pre[p], 0
	}
	s.moves = append(s.moves, move{weights{p: 1}, weights{q: 1}})
}

func (s *sketch) copyTransition() {
	m, copied := s.someMove(), move{weights{}, weights{}}
	times := int64(1 + s.rng.IntN(4)/3)
	for p := range s.tokens {
		copied.pre[p], copied.post[p] = times*m.pre[p], times*m.post[p]
	}
	if p := s.somePlace(); s.rng.IntN(3) == 0 {
		copied.pre[p]++
		copied.post[p]++
	}
	s.moves = append(s.moves, copied)
}

// addRing makes a transition take turns with copies of itself.
func (s *sketch) addRing() {
	t, first := s.rng.IntN(len(s.moves)), s.newPlace(1+s.rng.Int64N(4)/3)
	at := first
	for range 1 + s.rng.IntN(4)/3 {
		twin, next := move{maps.Clone(s.moves[t].pre), maps.Clone(s.moves[t].post)}, s.newPlace(s.rng.Int64N(6)/5)
		twin.pre[at], twin.post[next] = 1, 1
		s.moves, at = append(s.moves, twin), next
	}
	s.moves[t].pre[at], s.moves[t].post[first] = 1, 1
}

func (s *sketch) copyPlace() {
	p := s.somePlace()
	q := s.newPlace(s.tokens[p] + s.rng.Int64N(4)/3)
	for _, m := range s.moves {
		m.pre[q], m.post[q] = m.pre[p], m.post[p]
	}
}

func (s *sketch) addLoop() {
	p := s.somePlace()
	if s.rng.IntN(2) == 0 {
		s.moves = append(s.moves, move{weights{p: 1}, weights{p: 1}})
		return
	}
	q := s.newPlace(0)
	s.moves = append(s.moves, move{weights{p: 1}, weights{q: 1}}, move{weights{q: 1}, weights{p: 1}})
	if m := s.someMove(); s.rng.IntN(2) == 0 {
		m.pre[q], m.pre[p] = m.pre[p], m.pre[q]
	}
}

// addShortcut adds a transition that does what two others do in turn.
func (s *sketch) addShortcut() {
	a, b, both := s.someMove(), s.someMove(), move{weights{}, weights{}}
	for p := range s.tokens {
		passed := min(a.post[p], b.pre[p])
		both.pre[p], both.post[p] = a.pre[p]+b.pre[p]-passed, a.post[p]+b.post[p]-passed
	}
	s.moves = append(s.moves, both)
}

// addSumPlace adds a place that holds what two others do together.
func (s *sketch) addSumPlace() {
	a, b := s.somePlace(), s.somePlace()
	q := s.newPlace(s.tokens[a] + s.tokens[b])
	for _, m := range s.moves {
		pre, post := m.pre[a]+m.pre[b], m.post[a]+m.post[b]
		m.pre[q], m.post[q] = pre-min(pre, post), post-min(pre, post)
	}
}

// splitPlace gives a place a double with the same future, and one of its producers.
func (s *sketch) splitPlace() {
	p, q := s.somePlace(), s.newPlace(s.rng.Int64N(4)/3)
	for _, m := range s.moves {
		if m.pre[p] > 0 {
			twin := move{maps.Clone(m.pre), maps.Clone(m.post)}
			twin.pre[q], twin.pre[p] = m.pre[p], 0
			s.moves = append(s.moves, twin)
		}
	}
	m := s.someMove()
	m.post[q], m.post[p] = m.post[p], 0
}

func (s *sketch) addResource() {
	p := s.newPlace(s.rng.Int64N(3))
	for range 1 + s.rng.IntN(2) {
		s.someMove().pre[p]++
		s.someMove().post[p]++
	}
}

func (s *sketch) scalePlace() {
	p := s.somePlace()
	s.tokens[p] = 2*s.tokens[p] + s.rng.Int64N(2)
	for _, m := range s.moves {
		m.pre[p] *= 2
		m.post[p] *= 2
	}
}

// refactorChoice adds a second way out of a place.
func (s *sketch) refactorChoice() {
	s.moves = append(s.moves, move{weights{s.somePlace(): 1}, weights{s.somePlace(): 1}})
}

func (s *sketch) spoil() {
	m, p := s.someMove(), s.somePlace()
	switch side := []weights{m.pre, m.post}[s.rng.IntN(2)]; s.rng.IntN(5) {
	case 0:
		s.tokens[p] = s.rng.Int64N(3)
	case 1:
		s.tokens[p]++
	case 2:
		side[p]++
	case 3:
		m.pre[p]++
		m.post[p]++
	default:
		if arcs := side.arcs(); len(arcs) > 0 {
			side[arcs[s.rng.IntN(len(arcs))].Place]--
		}
	}
}

func (b weights) arcs() []pt.Arc {
	var arcs []pt.Arc
	for _, p := range slices.Sorted(maps.Keys(b)) {
		if b[p] > 0 {
			arcs = append(arcs, pt.Arc{Place: p, Weight: b[p]})
		}
	}
	return arcs
}

func (s *sketch) net() *pt.Net {
	net := &pt.Net{Initial: s.tokens, Capacity: make([]int64, len(s.tokens))}
	for p := range s.tokens {
		net.Places = append(net.Places, petri.ID(fmt.Sprint("p", p)))
	}
	for i, t := range s.rng.Perm(len(s.moves)) {
		net.Transitions = append(net.Transitions, pt.Transition{ID: petri.ID(fmt.Sprint("t", i)), Pre: s.moves[t].pre.arcs(), Post: s.moves[t].post.arcs()})
	}
	return net
}

func addSpecials(rng *rand.Rand, net *pt.Net) {
	for range 1 + rng.IntN(2) {
		t, p := &net.Transitions[rng.IntN(len(net.Transitions))], rng.IntN(len(net.Places))
		switch arc := []pt.Arc{{Place: p, Weight: 1 + rng.Int64N(2)}}; rng.IntN(4) {
		case 0:
			t.Read = arc
		case 1:
			t.Inhibit = arc
		case 2:
			t.Reset = []int{p}
		default:
			net.Capacity[p] = max(net.Initial[p], arc[0].Weight)
		}
	}
}
