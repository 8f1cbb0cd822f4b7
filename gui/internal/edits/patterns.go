package edits

import (
	"math"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Pattern is a small net that is drawn in one go, about the origin, with a token on its first place.
type Pattern struct {
	Name string
	// Counts says what the size counts.
	Counts string
	draw   func(p pen, size int)
}

// MostPatternSize keeps a slip of the finger from drawing millions of nodes.
const MostPatternSize = 1000

// Patterns lists what the command palette can draw.
var Patterns = []Pattern{
	{"cycle", "place", drawCycle},
	{"sequence", "step", drawSequence},
	{"choice", "alternative", drawChoice},
	{"parallel", "thread", drawParallel},
}

// Build returns the pattern at a size of 1 to MostPatternSize.
func (p Pattern) Build(size int) (*petri.Net, error) {
	return petri.Build(func(b *petri.Builder) error {
		p.draw(pen{b}, size)
		SetMarking(b, petri.Marking{"p1": 1})
		return nil
	})
}

// pen draws in multiples of the usual spacing.
type pen struct{ *petri.Builder }

func (p pen) place(x, y float64) petri.ID { return AddNode(p.Builder, "", petri.Place, spot(x, y)) }

func (p pen) after(from petri.ID, x, y float64) petri.ID { return Grow(p.Builder, from, spot(x, y)) }

func spot(x, y float64) petri.Point { return Snap(scene.Pt(x, y).Scale(Spacing)) }

func drawCycle(p pen, size int) {
	radius := max(0.6, float64(size)/math.Pi)
	first := p.place(0, -radius)
	last := first
	for i := 1; i < 2*size; i++ {
		sin, cos := math.Sincos(float64(i) * math.Pi / float64(size))
		last = p.after(last, radius*sin, -radius*cos)
	}
	p.Connect(last, first, 1)
}

func drawSequence(p pen, size int) {
	last := p.place(0, 0)
	for i := range 2 * size {
		last = p.after(last, float64(i+1), 0)
	}
}

func drawChoice(p pen, size int) {
	start, end := p.place(0, 0), p.place(2.8, 0)
	for i := range size {
		p.Connect(p.after(start, 1.4, float64(i)-float64(size-1)/2), end, 1)
	}
}

func drawParallel(p pen, size int) {
	fork, join := p.after(p.place(0, 0), 1, 0), AddNode(p.Builder, "", petri.Transition, spot(5, 0))
	for i := range size {
		y := float64(i) - float64(size-1)/2
		p.Connect(p.after(p.after(p.after(fork, 2, y), 3, y), 4, y), join, 1)
	}
	p.after(join, 6, 0)
}
