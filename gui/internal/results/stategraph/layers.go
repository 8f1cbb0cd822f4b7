package stategraph

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// The layout follows Sugiyama, Tagawa and Toda (1981). States lie on the even layers, by their
// distance from the initial one. Each edge is a chain of vertices, one of which is its label.

const (
	sweeps    = 12
	stateGap  = 22.0
	labelGap  = 10.0
	wireGap   = 8.0
	leastRise = 15.0
	mostRise  = 120.0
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

// untangle orders the layers by barycentres, then swaps neighbours, and keeps the order with the fewest crossings.
func (ls layers) untangle(ctx context.Context) error {
	best, fewest := layers(nil), math.MaxInt
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := range ls {
			if sweep%2 == 0 {
				sortByNeighbours(ls[i], func(v *vertex) []*vertex { return v.up })
			} else {
				sortByNeighbours(ls[len(ls)-1-i], func(v *vertex) []*vertex { return v.down })
			}
		}
		for _, layer := range ls {
			swapNeighbours(layer, sweep%4 >= 2)
		}
		if crossings := ls.crossings(); crossings < fewest {
			best, fewest = make(layers, len(ls)), crossings
			for i, layer := range ls {
				best[i] = slices.Clone(layer)
			}
		}
	}
	for i, layer := range best {
		ls[i] = layer
		renumber(layer)
	}
	return nil
}

func renumber(layer []*vertex) {
	for i, v := range layer {
		v.order = i
	}
}

// sortByNeighbours moves the vertices that have neighbours on one side; the others keep their slots.
func sortByNeighbours(layer []*vertex, side func(*vertex) []*vertex) {
	var moving []*vertex
	for _, v := range layer {
		if neighbours := side(v); len(neighbours) > 0 {
			v.at.X, moving = 0, append(moving, v)
			for _, n := range neighbours {
				v.at.X += float64(n.order) / float64(len(neighbours))
			}
		}
	}
	slices.SortStableFunc(moving, func(a, b *vertex) int { return cmp.Compare(a.at.X, b.at.X) })
	for i, v := range layer {
		if len(side(v)) > 0 {
			layer[i], moving = moving[0], moving[1:]
		}
	}
	renumber(layer)
}

// swapNeighbours swaps where that removes crossings, or with onTies also where it only moves them on.
func swapNeighbours(layer []*vertex, onTies bool) {
	for i := 1; i < len(layer); i++ {
		a, b := layer[i-1], layer[i]
		now, swapped := inversions(a.up, b.up)+inversions(a.down, b.down), inversions(b.up, a.up)+inversions(b.down, a.down)
		if swapped < now || onTies && now > 0 && swapped == now {
			layer[i-1], layer[i], a.order, b.order = b, a, i, i-1
		}
	}
}

func inversions(left, right []*vertex) (count int) {
	for _, a := range left {
		for _, b := range right {
			if a.order > b.order {
				count++
			}
		}
	}
	return count
}

// crossings counts with a Fenwick tree of the lower ends seen so far.
func (ls layers) crossings() (count int) {
	for i := 1; i < len(ls); i++ {
		seen, tree := 0, make([]int, len(ls[i])+1)
		for _, v := range ls[i-1] {
			for _, n := range v.down {
				count += seen
				for k := n.order + 1; k > 0; k -= k & -k {
					count -= tree[k]
				}
			}
			for _, n := range v.down {
				seen++
				for k := n.order + 1; k < len(tree); k += k & -k {
					tree[k]++
				}
			}
		}
	}
	return count
}
