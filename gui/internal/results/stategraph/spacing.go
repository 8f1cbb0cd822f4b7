package stategraph

import (
	"context"
	"math"
)

const (
	relaxations = 100
	// stiffness is how much more an edge wants to be straight where it passes layers than at its ends.
	stiffness = 12.0
	// slope is the rise that an edge gets for each unit that it runs sideways.
	slope = 0.16
)

// spread finds the horizontal positions, by moving each layer in turn as near to its neighbours as its order allows.
func (ls layers) spread(ctx context.Context) error {
	for _, layer := range ls {
		for _, v := range layer {
			v.at.X = 0
		}
	}
	for round := range relaxations {
		if err := ctx.Err(); err != nil {
			return err
		}
		for i := range ls {
			if round%2 == 1 {
				i = len(ls) - 1 - i
			}
			settle(ls[i])
		}
	}
	return nil
}

// straighten puts the inner vertices of each long edge in line, wherever their neighbours in the layers leave room.
func (ls layers) straighten(chains [][]*vertex) {
	for range 2 {
		for _, chain := range chains {
			for inner := chain[1 : len(chain)-1]; len(inner) > 1; {
				least, most, sum, run := math.Inf(-1), math.Inf(1), 0.0, 0
				for _, v := range inner {
					left, right := ls.room(v)
					if run > 0 && max(least, left) > min(most, right) {
						break
					}
					least, most, sum, run = max(least, left), min(most, right), sum+v.at.X, run+1
				}
				for _, v := range inner[:run] {
					v.at.X = max(least, min(most, sum/float64(run)))
				}
				inner = inner[run:]
			}
		}
	}
}

// room returns how far a vertex can move each way.
func (ls layers) room(v *vertex) (least, most float64) {
	least, most = math.Inf(-1), math.Inf(1)
	layer := ls[v.layer]
	if v.order > 0 {
		least = layer[v.order-1].at.X + apart(layer[v.order-1], v)
	}
	if v.order+1 < len(layer) {
		most = layer[v.order+1].at.X - apart(v, layer[v.order+1])
	}
	return least, most
}

// apart is the least distance between the centres of two neighbours.
func apart(a, b *vertex) float64 { return a.half.X + b.half.X + (a.gap+b.gap)/2 }

// wish returns where a vertex's neighbours would have it, and how strongly.
func (v *vertex) wish() (x, weight float64) {
	for _, side := range [...][]*vertex{v.up, v.down} {
		for _, n := range side {
			pull := 1.0
			if v.gap != stateGap && n.gap != stateGap {
				pull = stiffness
			}
			x, weight = x+pull*n.at.X, weight+pull
		}
	}
	if weight == 0 {
		return v.at.X, 1
	}
	return x / weight, weight
}

// settle pools adjacent vertices that want to be closer than they may, which gives the least squared strain.
func settle(layer []*vertex) {
	type pool struct {
		first       int
		sum, weight float64
	}
	var pools []pool
	offsets := make([]float64, len(layer))
	for i, v := range layer {
		if i > 0 {
			offsets[i] = offsets[i-1] + apart(layer[i-1], v)
		}
		x, weight := v.wish()
		p := pool{i, (x - offsets[i]) * weight, weight}
		for ; len(pools) > 0; pools = pools[:len(pools)-1] {
			last := pools[len(pools)-1]
			if last.sum/last.weight <= p.sum/p.weight {
				break
			}
			p = pool{last.first, last.sum + p.sum, last.weight + p.weight}
		}
		pools = append(pools, p)
	}
	for i := len(layer) - 1; i >= 0; i-- {
		p := pools[len(pools)-1]
		if layer[i].at.X = p.sum/p.weight + offsets[i]; i == p.first {
			pools = pools[:len(pools)-1]
		}
	}
}

// stack finds the heights. Layers lie further apart where edges run far sideways. A wire is as tall as its layer.
func (ls layers) stack() {
	var top float64
	for _, layer := range ls {
		var half, run float64
		for _, v := range layer {
			half = max(half, v.half.Y)
			for _, n := range v.down {
				run = max(run, math.Abs(n.at.X-v.at.X))
			}
		}
		for _, v := range layer {
			if v.at.Y = top + half; v.isWire() {
				v.half.Y = half
			}
		}
		top += 2*half + max(leastRise, min(mostRise, slope*run+leastRise/2))
	}
}
