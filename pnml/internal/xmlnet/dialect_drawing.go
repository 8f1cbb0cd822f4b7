package xmlnet

import (
	"math"
	"slices"
	"unicode/utf8"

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

// A drawing made for small nodes is shown at twice its size, and saved at its
// own again. Halving is exact, so no coordinate drifts. The mark is an entry
// of our block in the file, and an attribute of the net's Foreign string.
const (
	doubledEntry = "doubled"
	doubledMark  = "knitnet-doubled"
)

func (r *reader) chooseZoom() error {
	r.zoom = 1
	r.root.TakeAttr(doubledMark)
	small := (r.writer == standard || r.writer == contest) && (r.net.tinyPlaces || r.net.spacing.cramped())
	if small || r.writer == greatSPN || r.block.Child(doubledEntry) != nil {
		r.zoom = 2
		r.root.SetAttr(doubledMark, "true")
	}
	return nil
}

// toCentre leads from the position that the writer gives a node to its centre.
func (r *reader) toCentre(kind petri.NodeKind, graphics *element) petri.Point {
	switch r.writer {
	case pipe:
		if r.net.numberedPaths {
			return petri.Point{X: 12, Y: 12}
		}
		return petri.Point{X: 15, Y: 15}
	case tapaal, tapaalPNML:
		return petri.Point{X: 15, Y: 15}
	case woped:
		if size, ok := pointOf(graphics.Child("dimension"), "x", "y"); ok {
			return size.Scale(0.5)
		}
		return petri.Point{X: 20, Y: 20}
	case greatSPN:
		if kind == petri.Transition {
			return petri.Point{X: 5, Y: 10}
		}
		return petri.Point{X: 10, Y: 10}
	default:
		return petri.Point{}
	}
}

// deliberate reports whether a name's offset was chosen by a person and suits our drawing too.
func (r *reader) deliberate(node *petri.Node, offset petri.Point) bool {
	const farthest, halfLetter, halfLine, halfNode = 120, 3.5, 6, 18
	if r.writer != standard && r.writer != renew && r.writer != yasper {
		return false // The others measure from a corner of the text, or from the page's origin.
	}
	if r.net.offsets > 2 && r.net.lead > 1 && offset == r.net.commonOffset {
		return false
	}
	halfWidth := halfLetter * float64(utf8.RuneCountInString(node.Label()))
	beside := math.Abs(offset.Y) >= halfNode+halfLine || math.Abs(offset.X) >= halfNode+halfWidth/2
	return beside && offset.Len() <= farthest
}
