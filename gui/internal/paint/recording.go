package paint

import "github.com/knitnet/knitnet/gui/internal/scene"

// Recording is a scene.Painter that keeps the calls, so that they can be
// painted later and on another goroutine. The zero Recording is empty.
type Recording struct {
	calls  []call
	points []scene.Point
	texts  []string
	// These count what has been played.
	callsPlayed, pointsPlayed, textsPlayed int
}

type shape uint8

const (
	lineShape shape = iota
	discShape
	boxShape
	triangleShape
	textShape
)

type call struct {
	shape        shape
	points       int32
	fill, stroke scene.Color
	// size is a line's dash, a radius or a font's size.
	width, size float64
}

// Reset empties the recording, keeping its memory.
func (r *Recording) Reset() {
	*r = Recording{calls: r.calls[:0], points: r.points[:0], texts: r.texts[:0]}
}

// Line implements scene.Painter.
func (r *Recording) Line(path scene.Path, stroke scene.Stroke) {
	r.calls = append(r.calls, call{lineShape, int32(len(path)), scene.Color{}, stroke.Color, stroke.Width, stroke.Dash})
	r.points = append(r.points, path...)
}

// Disc implements scene.Painter.
func (r *Recording) Disc(centre scene.Point, radius float64, fill scene.Color, stroke scene.Stroke) {
	r.calls, r.points = append(r.calls, call{discShape, 1, fill, stroke.Color, stroke.Width, radius}), append(r.points, centre)
}

// Box implements scene.Painter.
func (r *Recording) Box(box scene.Rect, corner float64, fill scene.Color, stroke scene.Stroke) {
	r.calls, r.points = append(r.calls, call{boxShape, 2, fill, stroke.Color, stroke.Width, corner}), append(r.points, box.Min, box.Max)
}

// Triangle implements scene.Painter.
func (r *Recording) Triangle(a, b, c scene.Point, fill scene.Color) {
	r.calls, r.points = append(r.calls, call{shape: triangleShape, points: 3, fill: fill}), append(r.points, a, b, c)
}

// Text implements scene.Painter.
func (r *Recording) Text(centre scene.Point, text string, size float64, fill scene.Color) {
	r.calls, r.points = append(r.calls, call{shape: textShape, points: 1, fill: fill, size: size}), append(r.points, centre)
	r.texts = append(r.texts, text)
}

// Play paints up to most of the calls that have not been played yet, and reports whether any are left.
func (r *Recording) Play(on *Raster, most int) (left bool) {
	calls := r.calls[r.callsPlayed:]
	for _, c := range calls[:min(most, len(calls))] {
		at, stroke := r.points[r.pointsPlayed:][:c.points], scene.Stroke{Color: c.stroke, Width: c.width}
		r.callsPlayed++
		r.pointsPlayed += len(at)
		switch c.shape {
		case lineShape:
			stroke.Dash = c.size
			on.Line(at, stroke)
		case discShape:
			on.Disc(at[0], c.size, c.fill, stroke)
		case boxShape:
			on.Box(scene.Rect{Min: at[0], Max: at[1]}, c.size, c.fill, stroke)
		case triangleShape:
			on.Triangle(at[0], at[1], at[2], c.fill)
		case textShape:
			on.Text(at[0], r.texts[r.textsPlayed], c.size, c.fill)
			r.textsPlayed++
		}
	}
	return most < len(calls)
}
