package export

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"math"
	"slices"

	"github.com/knitnet/knitnet/gui/internal/paint"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// drawing is a picture that is no net, and so has a function where the other has a scene.
type drawing struct {
	*picture
	draw func(scene.Painter)
}

var drawingWriters = map[string]func(drawing, *bufio.Writer) error{"svg": drawing.svg, "pdf": drawing.pdf, "png": drawing.png, "tex": drawing.tikz}

// WriteDrawing writes whatever draw paints as a cropped figure, in any format that Write knows. It calls draw twice.
func WriteDrawing(w io.Writer, title, format string, draw func(scene.Painter)) error {
	write := drawingWriters[format]
	if write == nil {
		return fmt.Errorf("%q is not a format for figures", format)
	}
	d := drawing{&picture{title: title}, draw}
	if bounds := scene.Measure(draw); !bounds.Empty() {
		d.crop = bounds
	}
	d.crop = d.crop.Grow(margin)
	buffer := bufio.NewWriter(w)
	if err := write(d, buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func (d drawing) svg(w *bufio.Writer) error {
	size := d.crop.Size()
	fmt.Fprintf(w, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="%s" stroke-linecap="round" stroke-linejoin="round"`+
		` font-family="%s" text-anchor="middle" xml:space="preserve">`+"\n<title>%s</title>\n",
		xml.Header, number(size.X), number(size.Y), numbers(d.crop.Min.X, d.crop.Min.Y, size.X, size.Y), typeset.Family, xmlText(d.title))
	svg{w}.Box(d.crop, 0, scene.Light.Paper, scene.Stroke{})
	d.draw(svg{w})
	_, err := w.WriteString("</svg>\n")
	return err
}

func (d drawing) png(w *bufio.Writer) error {
	size := d.crop.Size()
	scale := min(d.fitted(2, longestSide), math.Sqrt(mostPixels/(size.X*size.Y)))
	var raster paint.Raster
	raster.Reset(int(math.Ceil(size.X*scale)), int(math.Ceil(size.Y*scale)), d.crop.Min, scale, scene.Light.Paper)
	d.draw(&raster)
	return png.Encode(w, raster.Image())
}

func (d drawing) pdf(w *bufio.Writer) error {
	scale := d.fitted(pointsPerUnit, longestPage)
	page := &pdfPage{font: pdfFont{codes: map[pdfGlyph]int{}}}
	fmt.Fprintf(page, "%.9f 0 0 %.9f %s cm 1 J 1 j\n", scale, -scale, numbers(-d.crop.Min.X*scale, d.crop.Max.Y*scale))
	d.draw(page)
	var file pdfFile
	fonts := ""
	if len(page.font.glyphs) > 0 {
		font, err := page.font.addTo(&file)
		if err != nil {
			return err
		}
		fonts = "/F " + font
	}
	size, content := d.crop.Size().Scale(scale), file.addStream("", page.Bytes())
	pages := file.add("<< /Type /Pages /Count 1 /Kids [%s] >>", file.reference(2))
	file.add("<< /Type /Page /Parent %s /MediaBox [0 0 %s] /Resources << /Font << %s >> >> /Contents %s >>", pages, numbers(size.X, size.Y), fonts, content)
	catalog := file.add("<< /Type /Catalog /Pages %s >>", pages)
	_, err := w.Write(file.bytes(catalog, file.add("<< /Title %s /Producer (Knitnet) >>", pdfString(d.title))))
	return err
}

// tikz writes plain paths, and text that stays text.
func (d drawing) tikz(w *bufio.Writer) error {
	t := &tikz{picture: d.picture, unit: d.fitted(pointsPerUnit, longestPicture), colors: map[scene.Color]string{scene.Light.Label: "knitlabel"}, foreignNumber: map[string]int{}}
	d.draw(t)
	size := d.crop.Size().Scale(t.unit)
	fmt.Fprintf(w, tikzOpening, number(size.X+1), number(size.Y+1))
	var definitions []string
	for c, name := range t.colors {
		definitions = append(definitions, fmt.Sprintf("\\definecolor{%s}{HTML}{%s}%%\n", name, hex(c)))
	}
	slices.Sort(definitions)
	for _, definition := range definitions {
		fmt.Fprint(w, definition)
	}
	defineForeign(w, t.foreign)
	fmt.Fprintf(w, drawingStyles, t.length(scene.StrokeWidth), factor(t.unit/pointsPerUnit), t.at(d.crop.Max))
	_, err := fmt.Fprintf(w, "%s%s%s", &t.behind, &t.texts, tikzClosing)
	return err
}

const drawingStyles = `\begin{tikzpicture}[x=1pt, y=-1pt, line width=%s, line cap=round, line join=round, inner sep=0pt,
  words/.style={anchor=base, text=knitlabel, font=\sffamily\fontsize{10}{12}\selectfont, scale=%s}]
\useasboundingbox (0,0) rectangle %s;
`
