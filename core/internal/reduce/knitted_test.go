package reduce

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/rule"
)

const behaviour = rule.Bounded | rule.Live | rule.Deadlock

func families(names ...string) []*rule.Rule {
	return slices.DeleteFunc(slices.Clone(Catalog), func(r *rule.Rule) bool { return !slices.Contains(names, r.Family) })
}

// knit grows a net from a basic cycle by TT and PP paths between random ends, keeping
// each path after which exhaustive search finds the net live, bounded and reversible.
func knit(rng *rand.Rand, nodes int, freeChoice bool) *pt.Net {
	s := &sketch{rng: rng, tokens: []int64{1}, moves: []move{{weights{0: 1}, weights{0: 1}}}}
	s.stretchTransition()
	s.stretchTransition()
	for len(s.tokens)+len(s.moves) < nodes {
		next := &sketch{rng: rng, tokens: slices.Clone(s.tokens)}
		for _, m := range s.moves {
			next.moves = append(next.moves, move{maps.Clone(m.pre), maps.Clone(m.post)})
		}
		switch rng.IntN(5) {
		case 0:
			next.stretchTransition()
		case 1, 2:
			next.addPPPath()
		default:
			next.addTTPath()
		}
		const good = rule.Bounded | rule.Live | rule.Reversible
		if net := next.net(); (!freeChoice || extendedFreeChoice(net)) && judge(net, shallow).verdicts.Yes&good == good {
			s = next
		}
	}
	return s.net()
}

// addPPPath refuses ends that are concurrent (PP.3).
func (s *sketch) addPPPath() {
	m, net := move{weights{}, weights{}}, s.net()
	from, to := s.somePlace(), s.somePlace()
	if from != to && slices.ContainsFunc(search(net, net.Initial, shallow).markings, func(m pt.Marking) bool { return m[from] > 0 && m[to] > 0 }) {
		return
	}
	if m.pre[from], m.post[to] = 1, 1; s.rng.IntN(4) == 0 {
		m.pre[s.somePlace()], m.post[s.somePlace()] = 1, 1
	}
	s.moves = append(s.moves, m)
}

// addTTPath gives the new place a token only where the net would not be live without.
func (s *sketch) addTTPath() {
	q := s.newPlace(0)
	for range 1 + s.rng.IntN(4)/3 {
		s.someMove().post[q], s.someMove().pre[q] = 1, 1
	}
	if judge(s.net(), shallow).verdicts.No.Any(rule.Live) {
		s.tokens[q] = 1
	}
}

func extendedFreeChoice(net *pt.Net) bool {
	inputsBeside := map[int][]pt.Arc{}
	for _, t := range net.Transitions {
		for _, a := range t.Pre {
			if inputs, known := inputsBeside[a.Place]; known && !slices.Equal(inputs, t.Pre) {
				return false
			}
			inputsBeside[a.Place] = t.Pre
		}
	}
	return true
}

func TestKnittedNetsReduceToABasicCycle(t *testing.T) {
	// Exhaustive search accepts paths that no rule of knitting would, and those nets are harder.
	for freeChoice, percent := range map[bool]int{true: 99, false: 96} {
		nets := *seeds / 30
		var sixRules, withKnitting, all int
		for seed := range uint64(nets) {
			rng := rand.New(rand.NewPCG(seed, 2))
			net := knit(rng, 12+rng.IntN(20), freeChoice)
			count := func(total *int, rules []*rule.Rule) {
				if s := Net(context.Background(), net, behaviour, nil, rules).State; s.BasicCycle() && s.Size() == 2 {
					*total++
				}
			}
			count(&sixRules, families(murata))
			count(&withKnitting, families(murata, knitting))
			count(&all, Catalog)
		}
		t.Logf("of %d nets (free choice: %v): %d by the six rules, %d with reverse knitting, %d with all rules", nets, freeChoice, sixRules, withKnitting, all)
		if 100*min(withKnitting, all) < nets*percent || sixRules > nets*9/10 {
			t.Errorf("reverse knitting should take the share that reduces fully from well below to at least %d%%", percent)
		}
	}
}
