package timed

import (
	"fmt"
	"io"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/export"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

const (
	rowHeight  = 20.0
	barHalf    = 8.0
	chartFont  = 12.0
	leastWidth = 320.0
	// stepWidth is the room for a step, once a run is too long for leastWidth.
	stepWidth = 32.0
	// overhang is how far the tokens that stay reach past the last time.
	overhang = 36.0
	// tickRoom is the least distance between the axis's numbers.
	tickRoom = 36.0
)

func (c *Chart) width() float64 { return max(leastWidth, stepWidth*float64(c.steps)) }

func (c *Chart) x(t core.PresTime) float64 {
	if c.end == 0 {
		return 0
	}
	return c.width() * float64(t) / float64(c.end)
}

func (c *Chart) rows() (rows []petri.ID, of map[petri.ID]int) {
	of = map[petri.ID]int{}
	for _, s := range c.spans {
		if _, known := of[s.node]; !known {
			of[s.node], rows = len(rows), append(rows, s.node)
		}
	}
	return rows, of
}

func rowMiddle(row int) float64 { return (float64(row) + 0.5) * rowHeight }

// paint fades what comes after the given step.
func (c *Chart) paint(p scene.Painter, palette *scene.Palette, position int) {
	rows, rowOf := c.rows()
	c.paintAxis(p, palette, float64(len(rows))*rowHeight)
	for row, id := range rows {
		name := editor.Label(c.net, id)
		p.Text(scene.Pt(-12-typeset.Width(name, chartFont)/2, rowMiddle(row)), name, chartFont, palette.Label)
	}
	// Of several tokens on an out-port, each is drawn up to the next.
	next := map[petri.ID]float64{}
	for _, s := range slices.Backward(c.spans) {
		right, known := next[s.node]
		if !known {
			right = c.width() + overhang
		}
		next[s.node] = c.x(s.from)
		ink := palette.Tone([...]scene.Tone{scene.FirstSeries, scene.Good}[s.kind])
		if s.made > position {
			ink = palette.Tint(ink, 0.4)
		}
		c.paintSpan(p, palette, s, rowMiddle(rowOf[s.node]), right, ink)
	}
}

// paintSpan keeps its text to the left of room.
func (c *Chart) paintSpan(p scene.Painter, palette *scene.Palette, s span, y, room float64, ink scene.Color) {
	from, to, text := c.x(s.from), c.x(s.to), string(s.value)
	if s.open {
		to = room
	}
	width := typeset.Width(text, chartFont)
	if s.kind == petri.Transition {
		p.Line(scene.Path{{X: from, Y: y}, {X: to, Y: y}}, scene.Stroke{Color: ink, Width: 1.5, Dash: 3})
		p.Box(scene.Around(scene.Pt(to, y), scene.Pt(2, barHalf)), 1, ink, scene.Stroke{})
		return
	}
	p.Box(scene.Rect{Min: scene.Pt(from, y-barHalf), Max: scene.Pt(max(to, from+2), y+barHalf)}, 2, palette.Tint(ink, 0.16), scene.Stroke{Color: ink, Width: 1})
	if width+4 <= to-from {
		p.Text(scene.Pt((from+to)/2, y), text, chartFont, ink)
	} else if beyond := to + width + 6; beyond <= room || room > c.width() {
		p.Text(scene.Pt(beyond-width/2, y), text, chartFont, ink)
	}
}

func (c *Chart) paintAxis(p scene.Painter, palette *scene.Palette, height float64) {
	tick := c.tick()
	for t := core.PresTime(0); t <= c.end; t += tick {
		p.Line(scene.Path{{X: c.x(t)}, {X: c.x(t), Y: height + 4}}, scene.Stroke{Color: palette.Grid, Width: 1})
		p.Text(scene.Pt(c.x(t), height+14), t.String(), chartFont, palette.Muted)
	}
	p.Line(scene.Path{{Y: height}, {X: c.width() + overhang, Y: height}}, scene.Stroke{Color: palette.Muted, Width: 1})
	p.Text(scene.Pt(-26, height+14), "time", chartFont, palette.Muted)
}

// tick returns the least round distance that leaves room for the numbers.
func (c *Chart) tick() core.PresTime {
	for power := core.PresTime(1); ; power *= 10 {
		for _, tick := range [...]core.PresTime{power, 2 * power, 5 * power} {
			if tick >= c.end || c.x(tick) >= max(tickRoom, typeset.Width((c.end/tick*tick).String(), chartFont)+16) {
				return tick
			}
		}
	}
}

// WriteFigure writes the chart as svg, pdf, png or tex.
func (c *Chart) WriteFigure(w io.Writer, format string) error {
	title := fmt.Sprintf("Timing chart of %s", editor.Count(c.steps, "step"))
	return export.WriteDrawing(w, title, format, func(p scene.Painter) { c.paint(p, scene.Light, c.steps) })
}
