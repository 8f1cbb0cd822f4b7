// Package export writes a scene as a figure: SVG, PDF, PNG or TikZ.
package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/layout"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Options says how a figure looks.
type Options struct {
	// Look gives the marking and highlights. Its palette is not used: figures are light.
	Look scene.Look
	// Scale is a PNG's pixels for each drawing unit; 0 is 2. It is lowered if the picture would be huge.
	Scale float64
}

const (
	margin = 6.0
	// pointsPerUnit makes a drawing unit a CSS pixel, so that all formats print at one size.
	pointsPerUnit = 0.75
)

var writers = map[string]func(*bufio.Writer, *picture) error{"svg": writeSVG, "pdf": writePDF, "png": writePNG, "tex": writeTikZ}

// Supports reports whether Write knows the format.
func Supports(format string) bool { return writers[format] != nil }

// picture is a scene made ready for a writer.
type picture struct {
	Options
	scene *scene.Scene // nil for a picture that is no net
	paint func(scene.Painter)
	crop  scene.Rect
	title string
}

// Write writes the whole net as a cropped figure in the format "svg", "pdf", "png" or "tex".
// Pages are stacked, and arcs to reference nodes lead to the nodes that they stand for.
func Write(w io.Writer, net *petri.Net, format string, opts Options) error {
	if !(opts.Scale >= 0) {
		return fmt.Errorf("the scale of a figure cannot be %v", opts.Scale)
	}
	flat, err := layout.Flatten(context.Background(), net)
	if err != nil {
		return err
	}
	if flat, err = layout.ClearNames(context.Background(), flat); err != nil {
		return err
	}
	s := scene.New(flat, "")
	opts.Look.Palette = scene.Light
	p := &picture{Options: opts, scene: s, title: s.Net().Info().Name, paint: func(on scene.Painter) { s.Paint(on, opts.Look, scene.Whole()) }}
	return p.write(w, format)
}

func (p *picture) write(w io.Writer, format string) error {
	if !Supports(format) {
		return fmt.Errorf("%q is not a format for figures; choose svg, pdf, png or tex", format)
	}
	if p.crop = scene.Measure(p.paint); p.crop.Empty() {
		p.crop = scene.Rect{}
	}
	p.crop = p.crop.Grow(margin)
	p.crop.Min = scene.Pt(math.Floor(p.crop.Min.X), math.Floor(p.crop.Min.Y))
	p.crop.Max = scene.Pt(math.Ceil(p.crop.Max.X), math.Ceil(p.crop.Max.Y))
	const farthest = 1e9
	if !(p.crop.Min.Len() < farthest && p.crop.Max.Len() < farthest) {
		return errors.New("part of the drawing lies too far out for a figure; lay the net out first")
	}
	buffer := bufio.NewWriter(w)
	if err := writers[format](buffer, p); err != nil {
		return err
	}
	return buffer.Flush()
}

// fitted returns the scale, lowered if need be so that neither side of the picture is longer than limit.
func (p *picture) fitted(scale, limit float64) float64 {
	return min(scale, limit/max(p.crop.Size().X, p.crop.Size().Y))
}

// number writes x to two decimals, without an exponent or trailing zeros.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

func numbers(xs ...float64) string {
	words := make([]string, len(xs))
	for i, x := range xs {
		words[i] = number(x)
	}
	return strings.Join(words, " ")
}

func hex(c scene.Color) string { return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B) }

// printable turns control characters into the spaces that the screen shows for them.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func paints(stroke scene.Stroke) bool { return stroke.Color.A != 0 && stroke.Width > 0 }
