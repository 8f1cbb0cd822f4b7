package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// springs places a connected graph so that distances in the plane match those along
// links, a link being 1 long. It works on two levels: a spread of pivots settles first,
// by the stochastic descent of Zheng, Pawar and Goodman (2019); the other vertices then
// settle between the pivots and their own neighbours, as in Ortmann, Klimenta and Brandes (2016).
type springs struct {
	*graph
	pos    []point
	pivots []int
	hops   [][]int32 // from each pivot to each vertex
	home   []int     // the index of each vertex's nearest pivot
	random *rand.Rand
}

func settle(ctx context.Context, g *graph, seed uint64) ([]point, error) {
	s := &springs{graph: g, pos: make([]point, len(g.vertices)), random: rand.New(rand.NewPCG(seed, 3))}
	s.choosePivots(ctx)
	s.settlePivots(ctx)
	if len(s.pivots) < len(g.vertices) && ctx.Err() == nil {
		s.settleRest(ctx)
	}
	return s.pos, ctx.Err()
}

// choosePivots takes each time the vertex that is farthest from the pivots so far.
func (s *springs) choosePivots(ctx context.Context) {
	const allUpTo, fewest, most = 500, 56, 128
	count := len(s.vertices)
	if count > allUpTo {
		count = min(most, fewest+count/200)
	}
	s.home = make([]int, len(s.vertices))
	for next := 0; len(s.pivots) < count && ctx.Err() == nil; {
		hops := s.hopsFrom(next)
		s.pivots, s.hops = append(s.pivots, next), append(s.hops, hops)
		farthest := int32(0)
		for v, h := range hops {
			if h < s.hops[s.home[v]][v] {
				s.home[v] = len(s.pivots) - 1
			}
			if h = s.hops[s.home[v]][v]; h > farthest {
				next, farthest = v, h
			}
		}
	}
}

func (g *graph) hopsFrom(start int) []int32 {
	hops := slices.Repeat([]int32{none}, len(g.vertices))
	hops[start] = 0
	for queue := append(make([]int, 0, len(hops)), start); len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, i := range g.at[v] {
			if w := g.links[i].other(v); hops[w] == none {
				hops[w], queue = hops[v]+1, append(queue, w)
			}
		}
	}
	return hops
}

func (s *springs) jitter() point {
	return point{X: s.random.Float64() - 0.5, Y: s.random.Float64() - 0.5}
}

func (s *springs) settlePivots(ctx context.Context) {
	type pair struct{ u, v, hops int32 }
	var pairs []pair
	shortest, longest := math.Inf(1), 1.0
	for i, u := range s.pivots {
		s.pos[u] = s.jitter()
		for _, v := range s.pivots[:i] {
			pairs = append(pairs, pair{int32(u), int32(v), s.hops[i][v]})
			shortest, longest = min(shortest, float64(s.hops[i][v])), max(longest, float64(s.hops[i][v]))
		}
	}
	const rounds, lastStep = 40, 0.01
	step := longest * longest
	cooling := math.Pow(lastStep*shortest*shortest/step, 1.0/(rounds-1))
	for round := 0; round < rounds && ctx.Err() == nil; round, step = round+1, step*cooling {
		s.random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		for _, p := range pairs {
			want, apart := float64(p.hops), s.pos[p.u].Sub(s.pos[p.v])
			move := apart.Scale(min(1, step/(want*want)) * (1 - want/(apart.Len()+1e-9)) / 2)
			s.pos[p.u], s.pos[p.v] = s.pos[p.u].Sub(move), s.pos[p.v].Add(move)
		}
	}
}

// spring draws a vertex to a given distance from another.
type spring struct {
	to             int32
	length, weight float32
}

func (s *springs) settleRest(ctx context.Context) {
	share := make([]int32, len(s.pivots))
	for v, home := range s.home {
		share[home]++
		if pivot := s.pivots[home]; pivot != v {
			s.pos[v] = s.pos[pivot].Add(s.jitter())
		}
	}
	near := s.nearSprings()
	const rounds, roundsOnPivotsAlone = 16, 4
	var all []spring
	for round := range rounds {
		for v := range s.vertices {
			if v%1024 == 0 && ctx.Err() != nil {
				return
			}
			if all = all[:0]; round >= roundsOnPivotsAlone {
				all = append(all, near[v]...)
			} else if s.pivots[s.home[v]] == v {
				continue
			}
			for i, pivot := range s.pivots {
				// A pivot pulls for the vertices round it, of which few count when it is near.
				if h := s.hops[i][v]; h > 0 {
					length := float32(h)
					all = append(all, spring{int32(pivot), length, float32(min(share[i], h)) / (length * length)})
				}
			}
			s.relax(v, all)
		}
	}
}

// relax moves a vertex to the weighted mean of where its springs would have it.
func (s *springs) relax(v int, springs []spring) {
	var sum point
	total := 0.0
	for _, spring := range springs {
		apart, weight := s.pos[v].Sub(s.pos[spring.to]), float64(spring.weight)
		sum = sum.Add(s.pos[spring.to].Add(apart.Scale(float64(spring.length) / (apart.Len() + 1e-9))).Scale(weight))
		total += weight
	}
	s.pos[v] = sum.Scale(1 / total)
}

// nearSprings ties each vertex to those a few links away, a whole ring of them at a time.
func (s *springs) nearSprings() [][]spring {
	const enough, tooMany = 16, 64
	near := make([][]spring, len(s.vertices))
	var found []spring
	seenBy := slices.Repeat([]int{none}, len(s.vertices))
	for v := range s.vertices {
		seenBy[v] = v
		found = append(found[:0], spring{to: int32(v)})
		for k := 0; k < len(found) && len(found) < tooMany; k++ {
			from := found[k]
			if len(found) > enough && from.length > found[k-1].length {
				break
			}
			// Starting anywhere keeps the neighbours of a hub from all choosing the same few.
			links := s.at[from.to]
			for j, first := 0, s.random.IntN(len(links)); j < len(links) && (k == 0 || len(found) < tooMany); j++ {
				if w := s.links[links[(first+j)%len(links)]].other(int(from.to)); seenBy[w] != v {
					h := from.length + 1
					seenBy[w], found = v, append(found, spring{int32(w), h, 1 / (h * h)})
				}
			}
		}
		near[v] = slices.Clone(found[1:])
	}
	return near
}
