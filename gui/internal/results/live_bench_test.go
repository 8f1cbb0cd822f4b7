package results_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
)

// knitted grows a basic cycle by random paths whose legality needs no search of states.
func knitted(b *testing.B, rng *rand.Rand, nodes int) *petri.Net {
	k, err := core.NewKnitting(b.Context(), resultstest.Parse(b, "pl p1 (1)\ntr t1 p1 -> p2\ntr t2 p2 -> p3\ntr t3 p3 -> p1"), core.Limits{})
	if err != nil {
		b.Fatal(err)
	}
	for all := slices.Collect(k.Net().Nodes()); len(all) < nodes; all = slices.Collect(k.Net().Nodes()) {
		from := all[rng.IntN(len(all))].ID
		if rng.IntN(4) == 0 {
			if next, _, err := k.Stretch(b.Context(), from); err == nil {
				k = next
			}
		} else if ends := evidentEnds(b.Context(), k, from); len(ends) > 0 {
			path, err := k.Path(b.Context(), core.KnitOptions{From: from, To: ends[rng.IntN(len(ends))], Length: 1 + rng.IntN(2)})
			if err != nil || path.Result == nil {
				b.Fatalf("a legal path was refused: %v", err)
			}
			k = path.Result
		}
	}
	return k.Net()
}

func evidentEnds(ctx context.Context, k *core.Knitting, from petri.ID) (legal []petri.ID) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	_ = k.Ends(ctx, from, func(ends map[petri.ID]core.Verdict) { // It ends by being cancelled.
		for id, verdict := range ends {
			if verdict == core.Yes && ctx.Err() == nil {
				legal = append(legal, id)
			}
		}
		stop()
	})
	slices.Sort(legal)
	return legal
}

// withPurePaths goes on knitting by the two steps that are legal anywhere, and so need no planning:
// lengthening a path, and a path beside a node that has one input and one output.
func withPurePaths(b *testing.B, rng *rand.Rand, net *petri.Net, nodes int) *petri.Net {
	net, err := net.Edit(func(b *petri.Builder) error {
		for all := slices.Collect(b.Net().Nodes()); len(all) < nodes && b.Err() == nil; all = slices.Collect(b.Net().Nodes()) {
			node := all[rng.IntN(len(all))]
			arcs := slices.Collect(b.Net().ArcsAt(node.ID))
			if arc := arcs[rng.IntN(len(arcs))]; len(arcs) == 2 && rng.IntN(2) == 0 {
				addTwin(b, node)
			} else if node.Kind == petri.Transition && arc.Source == node.ID {
				place, next := b.AddNode(petri.Node{Placed: true}), b.AddNode(petri.Node{Kind: petri.Transition, Placed: true})
				b.UpdateArc(arc.ID, func(a *petri.Arc) { a.Source = next })
				b.Connect(node.ID, place, 1)
				b.Connect(place, next, 1)
			}
		}
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return net
}

// addTwin adds a node that mirrors another, which changes the meaning and keeps the net good.
func addTwin(b *petri.Builder, node petri.Node) {
	id := b.AddNode(petri.Node{Kind: node.Kind, Tokens: node.Tokens, Placed: true})
	for _, arc := range slices.Collect(b.Net().ArcsAt(node.ID)) {
		if arc.Source == node.ID {
			b.Connect(id, arc.Target, arc.Weight)
		} else {
			b.Connect(arc.Source, id, arc.Weight)
		}
	}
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
	const nets, editsEach, planned, nodes = 7, 3, 60, 500
	rng := rand.New(rand.NewPCG(1, 1))
	var good []*petri.Net
	for range nets {
		good = append(good, withPurePaths(b, rng, knitted(b, rng, planned), nodes))
	}
	edits := map[string]func(*petri.Builder, *rand.Rand){
		"knitted": func(b *petri.Builder, rng *rand.Rand) {
			places := slices.Collect(b.Net().Places())
			addTwin(b, places[rng.IntN(len(places))])
		},
		"fault": withFault,
	}
	for _, name := range []string{"knitted", "fault"} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			decided, rng := 0, rand.New(rand.NewPCG(2, 2))
			for b.Loop() {
				for _, net := range slices.Repeat(good, editsEach) {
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
