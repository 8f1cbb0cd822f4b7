package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// svg is a scene.Painter that writes elements.
type svg struct{ *bufio.Writer }

func writeSVG(w *bufio.Writer, p *picture) error {
	size := p.crop.Size()
	fmt.Fprintf(w, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s"`,
		xml.Header, number(size.X), number(size.Y), numbers(p.crop.Min.X, p.crop.Min.Y, size.X, size.Y))
	fmt.Fprintf(w, ` stroke-linecap="round" stroke-linejoin="round" font-family="%s" text-anchor="middle" xml:space="preserve">`+"\n", typeset.Family)
	if p.title != "" {
		fmt.Fprintf(w, "<title>%s</title>\n", xmlText(p.title))
	}
	svg{w}.Box(p.crop, 0, scene.Light.Paper, scene.Stroke{})
	p.paint(svg{w})
	_, err := w.WriteString("</svg>\n")
	return err
}

func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(printable(text))) // A Builder cannot fail.
	return escaped.String()
}

func svgStyle(fill scene.Color, stroke scene.Stroke) string {
	style := `fill="none"`
	if fill.A != 0 {
		style = `fill="#` + hex(fill) + `"`
	}
	if paints(stroke) {
		style += fmt.Sprintf(` stroke="#%s" stroke-width="%s"`, hex(stroke.Color), number(stroke.Width))
	}
	return style
}

func svgPoints(points ...scene.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = number(p.X) + "," + number(p.Y)
	}
	return strings.Join(pairs, " ")
}

func (s svg) Line(path scene.Path, stroke scene.Stroke) {
	style := svgStyle(scene.Color{}, stroke)
	if stroke.Dash > 0 {
		style += ` stroke-dasharray="` + number(stroke.Dash) + `"`
	}
	fmt.Fprintf(s, `<polyline points="%s" %s/>`+"\n", svgPoints(path...), style)
}

func (s svg) Disc(centre scene.Point, radius float64, fill scene.Color, stroke scene.Stroke) {
	fmt.Fprintf(s, `<circle cx="%s" cy="%s" r="%s" %s/>`+"\n", number(centre.X), number(centre.Y), number(radius), svgStyle(fill, stroke))
}

func (s svg) Box(box scene.Rect, corner float64, fill scene.Color, stroke scene.Stroke) {
	fmt.Fprintf(s, `<rect x="%s" y="%s" width="%s" height="%s" rx="%s" %s/>`+"\n",
		number(box.Min.X), number(box.Min.Y), number(box.Size().X), number(box.Size().Y), number(corner), svgStyle(fill, stroke))
}

func (s svg) Triangle(a, b, c scene.Point, fill scene.Color) {
	fmt.Fprintf(s, `<polygon points="%s" fill="#%s"/>`+"\n", svgPoints(a, b, c), hex(fill))
}

func (s svg) Text(centre scene.Point, text string, size float64, fill scene.Color) {
	fmt.Fprintf(s, `<text x="%s" y="%s" font-size="%s" fill="#%s">%s</text>`+"\n",
		number(centre.X), number(centre.Y+typeset.Baseline*size), number(size), hex(fill), xmlText(text))
}
