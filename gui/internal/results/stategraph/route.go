package stategraph

import (
	"cmp"
	"math"
	"slices"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	portGap    = 11.0
	cornerSize = 14.0
	curveSteps = 6
)

// port is where one end of an edge meets a state.
type port struct {
	toward *vertex
	at     *scene.Point
}

// side is the top or the bottom of a state.
type side struct {
	state *vertex
	below bool
}

// route returns a path for each chain, from outline to outline.
func route(chains [][]*vertex) []scene.Path {
	ends, ports := make([][2]scene.Point, len(chains)), map[side][]port{}
	for i, chain := range chains {
		last := len(chain) - 1
		for k, pair := range [2][2]*vertex{{chain[0], chain[1]}, {chain[last], chain[last-1]}} {
			s := side{pair[0], pair[1].layer > pair[0].layer}
			ports[s] = append(ports[s], port{pair[1], &ends[i][k]})
		}
	}
	for s, list := range ports {
		s.share(list)
	}
	paths := make([]scene.Path, len(chains))
	for i, chain := range chains {
		paths[i] = rounded(corners(chain, ends[i][0], ends[i][1]))
	}
	return paths
}

// share spreads the edges along a side, each as near as may be to where it is heading.
func (s side) share(ports []port) {
	slices.SortStableFunc(ports, func(a, b port) int { return cmp.Compare(a.toward.at.X, b.toward.at.X) })
	v := s.state
	reach := v.half.X - cornerRadius*0.7
	gap, y := min(portGap, 2*reach/math.Max(1, float64(len(ports)-1))), v.at.Y-v.half.Y
	if s.below {
		y = v.at.Y + v.half.Y
	}
	least := -reach
	for i, p := range ports {
		wanted := (p.toward.at.X - v.at.X) / 3
		if i+1 < len(ports) && ports[i+1].toward == p.toward {
			wanted -= gap / 2
		}
		x := min(max(wanted, least), reach-gap*float64(len(ports)-1-i))
		*p.at, least = scene.Pt(v.at.X+x, y), x+gap
	}
}

// corners returns the straight way along a chain, which keeps clear of the states on the layers that it passes.
func corners(chain []*vertex, start, end scene.Point) scene.Path {
	from, to := chain[0], chain[len(chain)-1]
	if from.layer == to.layer {
		label := chain[1]
		reach := scene.Pt(math.Copysign(label.half.X+3, end.X-start.X), 0)
		return scene.Path{start, label.at.Sub(reach), label.at.Add(reach), end}
	}
	path, step := scene.Path{start}, float64(cmp.Compare(to.layer, from.layer))
	for _, v := range chain[1 : len(chain)-1] {
		if rise := scene.Pt(0, step*v.half.Y); len(chain) > 3 {
			path = append(path, v.at.Sub(rise), v.at.Add(rise))
		} else {
			path = append(path, v.at)
		}
	}
	return append(path, end)
}

// rounded replaces each corner with a short curve, and drops those that do not turn.
func rounded(corners scene.Path) scene.Path {
	path := scene.Path{corners[0]}
	for i := 1; i < len(corners)-1; i++ {
		before, at, after := corners[i-1], corners[i], corners[i+1]
		if scene.Unit(before, at).Sub(scene.Unit(at, after)).Len() < 0.01 {
			continue
		}
		toward := func(p scene.Point) scene.Point {
			return at.Add(scene.Unit(at, p).Scale(min(cornerSize, p.Sub(at).Len()/2)))
		}
		in, out := toward(before), toward(after)
		for k := range curveSteps + 1 {
			t := float64(k) / curveSteps
			path = append(path, scene.Lerp(scene.Lerp(in, at, t), scene.Lerp(at, out, t), t))
		}
	}
	return append(path, corners[len(corners)-1])
}
