package timed

import (
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// widestView is how much of a long chart is in view, about the present.
const widestView = 640.0

// ChartView shows a bench's run on a board of its own. A click goes to that time.
type ChartView struct {
	Board *board.Board
	bench *Bench
	chart *Chart
	shown chartKey
}

// chartKey changes whenever the picture does.
type chartKey struct {
	net, last any
	position  int
}

// NewChartView returns a view that is empty until it is synced.
func (b *Bench) NewChartView() *ChartView {
	v := &ChartView{bench: b}
	v.Board = board.New(chartContent{v})
	return v
}

// Sync follows the simulation.
func (v *ChartView) Sync() {
	s := v.bench.Simulation
	key := chartKey{s.net, s.states[len(s.steps)], s.position}
	if key == v.shown {
		return
	}
	v.chart, v.shown = s.Chart(), key
	if bounds := (chartContent{v}).Bounds(); bounds.Size().X <= widestView {
		v.Board.Fit()
	} else {
		bounds.Min.X = max(bounds.Min.X, v.chart.x(s.State().Now())-widestView+2*overhang)
		bounds.Max.X = bounds.Min.X + widestView
		v.Board.FitTo(bounds)
	}
	v.Board.Invalidate()
}

type chartContent struct{ *ChartView }

func (c chartContent) Bounds() scene.Rect {
	return scene.Measure(func(p scene.Painter) { c.PaintStill(p, scene.Whole()) })
}

func (c chartContent) PaintStill(p scene.Painter, _ scene.Frame) {
	if c.chart == nil {
		return
	}
	c.chart.paint(p, c.Board.Palette(), c.shown.position)
	rows, _ := c.chart.rows()
	x, ink := c.chart.x(c.bench.Simulation.State().Now()), c.Board.Palette().Tone(scene.Notable)
	p.Line(scene.Path{{X: x, Y: -4}, {X: x, Y: float64(len(rows)) * rowHeight}}, scene.Stroke{Color: ink, Width: 1})
	p.Triangle(scene.Pt(x-5, -10), scene.Pt(x+5, -10), scene.Pt(x, -2), ink)
}

func (c chartContent) Press(p board.Pointer) board.Gesture {
	const reach = 6
	return board.Gesture{Click: func() {
		s, position := c.bench.Simulation, 0
		for position < len(s.steps) && c.chart.x(s.steps[position].At) <= p.At.X+reach {
			position++
		}
		s.Seek(position)
	}}
}

func (c chartContent) Key(k board.Key)                    { c.bench.Simulation.Key(k) }
func (chartContent) Hover(*board.Pointer)                 {}
func (chartContent) Menu(board.Pointer) []board.MenuItem  { return nil }
func (chartContent) PaintLive(scene.Painter, scene.Frame) {}
