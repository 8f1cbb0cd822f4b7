package stategraph

import (
	"cmp"
	"context"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// The layout follows Sugiyama, Tagawa and Toda (1981). States lie on the even layers, by their
// distance from the initial one. Each edge is a chain of vertices, one of which is its label.

const (
	stateGap  = 22.0
	labelGap  = 14.0
	wireGap   = 8.0
	leastRise = 15.0
	mostRise  = 400.0
)

// vertex is a state, a label, or a point where an edge passes a layer.
type vertex struct {
	layer    int
	half     scene.Point
	gap      float64
	at       scene.Point
	order    int
	up, down []*vertex
}

func (v *vertex) box() scene.Rect { return scene.Around(v.at, v.half) }

func (v *vertex) isWire() bool { return v.half.X == 0 }

type layers [][]*vertex

func (ls *layers) add(layer int, half scene.Point, gap float64) *vertex {
	for len(*ls) <= layer {
		*ls = append(*ls, nil)
	}
	v := &vertex{layer: layer, half: half, gap: gap, order: len((*ls)[layer])}
	(*ls)[layer] = append((*ls)[layer], v)
	return v
}

// arrange places the states and routes the edges.
func (p *Picture) arrange(ctx context.Context) error {
	var ls layers
	states := make([]*vertex, len(p.states))
	for i, depth := range p.depths() {
		states[i] = ls.add(2*depth, p.states[i].box.Max, stateGap)
	}
	chains, labels := make([][]*vertex, len(p.edges)), make([]*vertex, len(p.edges))
	for i, e := range p.edges {
		chains[i], labels[i] = ls.chain(states[e.from], states[e.to], e.label.Max)
	}
	if err := cmp.Or(ls.untangle(ctx), ls.spread(ctx)); err != nil {
		return err
	}
	ls.straighten(chains)
	ls.stack()
	for i, v := range states {
		p.states[i].box = v.box()
	}
	for i, path := range route(chains) {
		e := &p.edges[i]
		e.path, e.label = path, labels[i].box()
		e.bounds = scene.Spanning(path...).Union(e.label).Grow(5)
	}
	return nil
}

// depths returns each state's distance from the initial one.
func (p *Picture) depths() []int {
	next := make([][]int, len(p.states))
	for _, e := range p.edges {
		next[e.from] = append(next[e.from], e.to)
	}
	depths := make([]int, len(p.states))
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, to := range next[queue[0]] {
			if to != 0 && depths[to] == 0 {
				depths[to], queue = depths[queue[0]]+1, append(queue, to)
			}
		}
	}
	return depths
}

// chain adds the vertices of an edge. One between states of a layer dips below them.
func (ls *layers) chain(from, to *vertex, labelHalf scene.Point) (chain []*vertex, label *vertex) {
	chain = []*vertex{from}
	if step := cmp.Compare(to.layer, from.layer); step == 0 {
		label = ls.add(from.layer+1, labelHalf, labelGap)
		chain = append(chain, label)
	} else {
		for layer := from.layer + step; layer != to.layer; layer += step {
			if layer == (from.layer+to.layer)/2|1 {
				label = ls.add(layer, labelHalf, labelGap)
				chain = append(chain, label)
			} else {
				chain = append(chain, ls.add(layer, scene.Point{}, wireGap))
			}
		}
	}
	chain = append(chain, to)
	for i, b := range chain[1:] {
		a := chain[i]
		if a.layer > b.layer {
			a, b = b, a
		}
		a.down, b.up = append(a.down, b), append(b.up, a)
	}
	return chain, label
}
