package results_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
)

func verdicts(u *analyst) (shapes [3]results.Shape) {
	for i, property := range results.LiveProperties {
		shapes[i] = u.Results.Verdict(property).Shape
	}
	return shapes
}

func TestLiveVerdictsFollowTheMeaning(t *testing.T) {
	u := open(t, switches(1))
	good, stuck := [3]results.Shape{results.Tick, results.Tick, results.Tick}, [3]results.Shape{results.Cross, results.Tick, results.Cross}
	want := func(when string, shapes [3]results.Shape, idle bool) {
		t.Helper()
		if got := verdicts(u); got != shapes || u.Jobs.Idle() != idle {
			t.Errorf("%s: the verdicts are %v (idle %t), want %v (idle %t)", when, got, u.Jobs.Idle(), shapes, idle)
		}
	}
	u.Results.Sync()
	want("switched off", [3]results.Shape{}, true)
	u.Results.Live.Switch(true)
	u.Settle()
	want("switched on", good, true)
	u.Change(func(b *petri.Builder) { b.UpdateNode("on0", func(n *petri.Node) { n.Pos.X += 40 }) })
	want("after a move", good, true)
	u.Change(func(b *petri.Builder) { b.Remove("down0") })
	want("right after an edit", [3]results.Shape{}, false)
	u.Change(func(b *petri.Builder) { b.Connect("up0", "on0", 1) })
	u.Settle()
	want("after two edits", stuck, true)

	u.Results.Explain(core.Deadlock)
	if got := u.Look().Marking; got["on0"] != 2 {
		t.Errorf("a click on the verdict shows %v", got)
	}
	u.Settle()
	wantWords(t, u, map[string]string{"states": "2", "deadlock": "no"})
	wantSaid(t, u, "Deadlock-free: no")
	u.Undo()
	u.Undo()
	u.Results.Sync()
	want("after undoing", good, true)
}

// knitted grows a basic cycle by random legal paths.
func knitted(b *testing.B, rng *rand.Rand, nodes int) *petri.Net {
	k, err := core.NewKnitting(b.Context(), resultstest.Parse(b, "pl p1 (1)\ntr t1 p1 -> p2\ntr t2 p2 -> p3\ntr t3 p3 -> p1"), core.Limits{MaxStates: 2000})
	if err != nil {
		b.Fatal(err)
	}
	for size := k.Net().Size(); size.Places+size.Transitions < nodes; size = k.Net().Size() {
		all := slices.Collect(k.Net().Nodes())
		// An end that is near in the order of making is most often legal.
		from := rng.IntN(len(all))
		to := max(0, min(len(all)-1, from+rng.IntN(13)-6))
		if rng.IntN(4) == 0 {
			if next, _, err := k.Stretch(b.Context(), all[from].ID); err == nil {
				k = next
			}
		} else if all[from].Kind == all[to].Kind {
			if path, err := k.Path(b.Context(), core.KnitOptions{From: all[from].ID, To: all[to].ID, Length: 1 + rng.IntN(2)}); err == nil && path.Result != nil {
				k = path.Result
			}
		}
	}
	return k.Net()
}

// withFault adds a path from a transition to a place, which makes tokens, or the other way, which loses them.
func withFault(b *petri.Builder, rng *rand.Rand) {
	places, transitions := slices.Collect(b.Net().Places()), slices.Collect(b.Net().Transitions())
	from, to := places[rng.IntN(len(places))], transitions[rng.IntN(len(transitions))]
	if rng.IntN(2) == 0 {
		from, to = to, from
	}
	first, second := b.AddNode(petri.Node{Kind: to.Kind, Placed: true}), b.AddNode(petri.Node{Kind: from.Kind, Placed: true})
	b.Connect(from.ID, first, 1)
	b.Connect(first, second, 1)
	b.Connect(second, to.ID, 1)
}

// BenchmarkLiveVerdicts times an edit until all three verdicts are in the status line, on knitted nets of 500 nodes.
// A verdict that is unknown when the budget ends counts with that time, and lowers the share that is decided.
func BenchmarkLiveVerdicts(b *testing.B) {
	const nets, nodes = 15, 500
	rng := rand.New(rand.NewPCG(1, 1))
	var good []*petri.Net
	for range nets {
		good = append(good, knitted(b, rng, nodes))
	}
	edits := map[string]func(*petri.Builder, *rand.Rand){
		// A place that mirrors another changes the meaning, and keeps the net good.
		"knitted": func(b *petri.Builder, rng *rand.Rand) {
			places := slices.Collect(b.Net().Places())
			twin := places[rng.IntN(len(places))]
			id := b.AddNode(petri.Node{Tokens: twin.Tokens, Placed: true})
			for _, arc := range slices.Collect(b.Net().ArcsAt(twin.ID)) {
				if arc.Source == twin.ID {
					b.Connect(id, arc.Target, arc.Weight)
				} else {
					b.Connect(arc.Source, id, arc.Weight)
				}
			}
		},
		"fault": withFault,
	}
	for _, name := range []string{"knitted", "fault"} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			decided, rng := 0, rand.New(rand.NewPCG(2, 2))
			for b.Loop() {
				for _, net := range good {
					u := resultstest.New(b, net)
					u.Results.Live.Switch(true)
					start := time.Now()
					u.Change(func(b *petri.Builder) { edits[name](b, rng) })
					u.Until(func() bool {
						shapes := verdicts(u)
						return !slices.Contains(shapes[:], results.Pending)
					})
					times = append(times, time.Since(start))
					if shapes := verdicts(u); !slices.Contains(shapes[:], results.Query) {
						decided++
					}
					u.Settle()
				}
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(100*float64(decided)/float64(len(times)), "%decided")
		})
	}
}
