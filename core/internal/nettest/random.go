package nettest

import (
	"math/rand/v2"

	"github.com/knitnet/knitnet/core/petri"
)

// Shape says what Random may put in a net.
type Shape struct {
	Places, Transitions int // at most this many, and at least one of each
	Weights             bool
	SpecialArcs         bool // read, inhibitor and reset arcs
	Capacities          bool
}

// Random returns a small net of any behaviour: live or dead, bounded or not.
// Half are grown around a circuit, since few wholly random nets are live.
func Random(rng *rand.Rand, shape Shape) *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		g := generator{rng, shape, b, nil}
		for range 1 + rng.IntN(shape.Places) {
			g.addPlace()
		}
		circuit := rng.IntN(2) == 0
		transitions := 1 + rng.IntN(shape.Transitions)
		onCircuit := min(transitions, len(g.places))
		for i := range transitions {
			t := b.AddNode(petri.Node{Kind: petri.Transition})
			inputs, outputs := g.degrees()
			if circuit && i < onCircuit {
				b.Connect(g.places[i], t, 1)
				b.Connect(t, g.places[(i+1)%onCircuit], 1)
				inputs, outputs = inputs-1, outputs-1
			}
			g.addArcs(t, inputs, outputs)
		}
		return nil
	})
	if err != nil {
		panic(err)
	}
	return net
}

type generator struct {
	rng    *rand.Rand
	shape  Shape
	b      *petri.Builder
	places []petri.ID
}

func (g *generator) pick(values ...int) int { return values[g.rng.IntN(len(values))] }

func (g *generator) addPlace() {
	p := petri.Node{Tokens: int64(g.pick(0, 0, 0, 0, 1, 1, 1, 2))}
	if g.shape.Capacities && g.rng.IntN(5) == 0 {
		p.Capacity = max(1, p.Tokens+g.rng.Int64N(3))
	}
	g.places = append(g.places, g.b.AddNode(p))
}

func (g *generator) degrees() (inputs, outputs int) {
	inputs = g.pick(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3)
	if g.rng.IntN(3) > 0 {
		return inputs, inputs
	}
	return inputs, g.pick(0, 1, 1, 1, 2, 2, 3)
}

func (g *generator) weight() int64 {
	if !g.shape.Weights {
		return 1
	}
	return int64(g.pick(1, 1, 1, 1, 2, 2, 3))
}

func (g *generator) somePlaces(count int) []petri.ID {
	var chosen []petri.ID
	for _, i := range g.rng.Perm(len(g.places))[:max(0, min(count, len(g.places)))] {
		chosen = append(chosen, g.places[i])
	}
	return chosen
}

func (g *generator) addArcs(t petri.ID, inputs, outputs int) {
	add := func(source, target petri.ID) {
		if _, exists := g.b.Net().ArcBetween(source, target, petri.Normal); !exists {
			g.b.Connect(source, target, g.weight())
		}
	}
	for _, p := range g.somePlaces(inputs) {
		add(p, t)
	}
	for _, p := range g.somePlaces(outputs) {
		add(t, p)
	}
	for g.shape.SpecialArcs && g.rng.IntN(4) == 0 {
		a := petri.Arc{Source: g.somePlaces(1)[0], Target: t, Kind: petri.ArcKind(1 + g.rng.IntN(3)), Weight: 1}
		if a.Kind != petri.Reset {
			a.Weight = g.weight()
		}
		g.b.MergeArc(a)
	}
}
