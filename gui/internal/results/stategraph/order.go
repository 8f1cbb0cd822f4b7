package stategraph

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	sweeps     = 8
	mostStarts = 60
	// startBudget is how many vertices are ordered, over all starts.
	startBudget = 20_000
)

// untangle keeps the order with the fewest crossings that sweeps come upon. A small graph gets several seeded starts.
func (ls layers) untangle(ctx context.Context) error {
	vertices := 0
	for _, layer := range ls {
		vertices += len(layer)
	}
	best, fewest, random := layers(nil), math.MaxInt, rand.New(rand.NewPCG(1, 1))
	for round := 0; round < sweeps*max(1, min(mostStarts, startBudget/vertices)) && fewest > 0; round++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if round > 0 && round%sweeps == 0 {
			ls.shuffle(random)
		}
		ls.sweep(round)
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

func (ls layers) shuffle(random *rand.Rand) {
	for _, layer := range ls {
		random.Shuffle(len(layer), func(i, k int) { layer[i], layer[k] = layer[k], layer[i] })
		renumber(layer)
	}
}

// sweep orders the layers by barycentres, downwards and upwards by turns, and then swaps neighbours.
func (ls layers) sweep(round int) {
	for i := range ls {
		if round%2 == 0 {
			sortByNeighbours(ls[i], func(v *vertex) []*vertex { return v.up })
		} else {
			sortByNeighbours(ls[len(ls)-1-i], func(v *vertex) []*vertex { return v.down })
		}
	}
	for _, layer := range ls {
		swapNeighbours(layer, round%4 >= 2)
	}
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
