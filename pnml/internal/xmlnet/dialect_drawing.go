package xmlnet

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// spacing samples a drawing's positions, to tell one made for much smaller nodes than ours.
type spacing []petri.Point

func (s *spacing) note(node *element) {
	const sampled = 300
	if p, ok := pointOf(node.Child("graphics").Child("position"), "x", "y"); ok && len(*s) < sampled {
		*s = append(*s, p)
	}
}

// cramped reports whether most nodes would leave no room for an arrow to their nearest neighbour.
// Nodes that are stacked say nothing of scale.
func (s spacing) cramped() bool {
	const fewest, stacked, roomy = 6, 12, 44
	var gaps []float64
	for _, p := range s {
		nearest := math.Inf(1)
		for _, q := range s {
			if gap := p.Sub(q).Len(); gap > stacked {
				nearest = min(nearest, gap)
			}
		}
		gaps = append(gaps, nearest)
	}
	slices.Sort(gaps)
	return len(gaps) >= fewest && gaps[len(gaps)/2] < roomy
}
