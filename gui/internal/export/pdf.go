package export

import (
	"bufio"
	"bytes"
	"fmt"
	"math"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// longestPage is the most points that viewers accept for a side of a page.
const longestPage = 14400

// pdfPage is a scene.Painter that writes a page's content.
type pdfPage struct {
	bytes.Buffer
	font pdfFont
}

func writePDF(w *bufio.Writer, p *picture) error {
	scale := p.fitted(pointsPerUnit, longestPage)
	page := &pdfPage{font: pdfFont{codes: map[pdfGlyph]int{}}}
	fmt.Fprintf(page, "%.9f 0 0 %.9f %s cm 1 J 1 j\n", scale, -scale, numbers(-p.crop.Min.X*scale, p.crop.Max.Y*scale))
	p.paint(page)

	var file pdfFile
	resources := ""
	if len(page.font.glyphs) > 0 {
		font, err := page.font.addTo(&file)
		if err != nil {
			return err
		}
		resources = "/Font << /F " + font + " >>"
	}
	const shortestPage = 3
	size := p.crop.Size().Scale(scale)
	content := file.addStream("", page.Bytes())
	pages := file.add("<< /Type /Pages /Count 1 /Kids [%s] >>", file.reference(2))
	file.add("<< /Type /Page /Parent %s /MediaBox [0 0 %s] /Resources << %s >> /Contents %s >>",
		pages, numbers(max(size.X, shortestPage), max(size.Y, shortestPage)), resources, content)
	catalog := file.add("<< /Type /Catalog /Pages %s >>", pages)
	_, err := w.Write(file.bytes(catalog, file.add("<< /Title %s /Producer (Knitnet) >>", pdfString(printable(p.title)))))
	return err
}

func pdfColor(c scene.Color) string {
	return fmt.Sprintf("%.3f %.3f %.3f", float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff)
}

// shape fills and strokes the path that trace writes.
func (p *pdfPage) shape(fill scene.Color, stroke scene.Stroke, trace func()) {
	operator := "n"
	if fill.A != 0 {
		fmt.Fprintf(p, "%s rg ", pdfColor(fill))
		operator = "f"
	}
	if paints(stroke) {
		fmt.Fprintf(p, "%s RG %s w ", pdfColor(stroke.Color), number(stroke.Width))
		if operator = "S"; fill.A != 0 {
			operator = "B"
		}
	}
	trace()
	fmt.Fprintln(p, operator)
}

func (p *pdfPage) trace(path ...scene.Point) {
	operator := "m"
	for _, at := range path {
		fmt.Fprintf(p, "%s %s ", numbers(at.X, at.Y), operator)
		operator = "l"
	}
}

func (p *pdfPage) Line(path scene.Path, stroke scene.Stroke) {
	if stroke.Dash > 0 {
		fmt.Fprintf(p, "[%s] 0 d\n", number(stroke.Dash))
		defer fmt.Fprintln(p, "[] 0 d")
	}
	p.shape(scene.Color{}, stroke, func() { p.trace(path...) })
}

func (p *pdfPage) Triangle(a, b, c scene.Point, fill scene.Color) {
	p.shape(fill, scene.Stroke{}, func() { p.trace(a, b, c) })
}

func (p *pdfPage) Disc(centre scene.Point, radius float64, fill scene.Color, stroke scene.Stroke) {
	p.Box(scene.Spanning(centre).Grow(radius), radius, fill, stroke)
}

func (p *pdfPage) Box(box scene.Rect, radius float64, fill scene.Color, stroke scene.Stroke) {
	const reach = 0.5523 // of a cubic curve's handles, for a quarter of a circle
	corners := [...]scene.Point{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
	p.shape(fill, stroke, func() {
		operator := "m"
		for i, corner := range corners {
			from := corner.Add(scene.Unit(corner, corners[(i+3)%4]).Scale(radius))
			to := corner.Add(scene.Unit(corner, corners[(i+1)%4]).Scale(radius))
			a, b := scene.Lerp(from, corner, reach), scene.Lerp(to, corner, reach)
			fmt.Fprintf(p, "%s %s %s c ", numbers(from.X, from.Y), operator, numbers(a.X, a.Y, b.X, b.Y, to.X, to.Y))
			operator = "l"
		}
		fmt.Fprint(p, "h ")
	})
}

func (p *pdfPage) Text(centre scene.Point, text string, size float64, fill scene.Color) {
	text = printable(text)
	line := typeset.Shape(text)
	if len(line.Glyphs) == 0 {
		return
	}
	codes, faithful := p.font.spell(text, line)
	if !faithful {
		fmt.Fprintf(p, "/Span << /ActualText %s >> BDC\n", pdfString(text))
		defer fmt.Fprintln(p, "EMC")
	}
	fmt.Fprintf(p, "%s rg BT /F %s Tf 1 0 0 -1 %s Tm [<", pdfColor(fill), number(size),
		numbers(centre.X-line.Width*size/2, centre.Y+typeset.Baseline*size))
	pen, drop := 0, float32(0)
	for i, g := range line.Glyphs {
		if g.Y != drop {
			drop = g.Y
			fmt.Fprintf(p, ">] TJ %s Ts [<", number(-float64(drop)*size))
		}
		const unseen = 5 // font units by which a glyph may be off
		if x := int(math.Round(float64(g.X) * fontUnits)); max(x-pen, pen-x) > unseen {
			fmt.Fprintf(p, "> %d <", pen-x)
			pen = x
		}
		fmt.Fprintf(p, "%04X", codes[i])
		pen += p.font.width(codes[i])
	}
	fmt.Fprintln(p, ">] TJ 0 Ts ET")
}
