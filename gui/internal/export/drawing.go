package export

import (
	"bufio"
	"fmt"
	"io"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

// WriteDrawing writes whatever draw paints as a cropped figure, in any format that Write knows. It calls draw twice.
func WriteDrawing(w io.Writer, title, format string, draw func(scene.Painter)) error {
	return (&picture{title: title, paint: draw}).write(w, format)
}

// writePlainTikZ writes a picture that is no net as plain paths, and text that stays text.
func writePlainTikZ(w *bufio.Writer, p *picture) error {
	t := &tikz{picture: p, unit: p.fitted(pointsPerUnit, longestPicture), colors: map[scene.Color]string{scene.Light.Label: "knitlabel"}, foreignNumber: map[string]int{}}
	p.paint(t)
	t.writeOpening(w)
	fmt.Fprintf(w, drawingStyles, t.length(scene.StrokeWidth), factor(t.unit/pointsPerUnit), t.at(p.crop.Max))
	_, err := fmt.Fprintf(w, "%s%s%s", &t.behind, &t.texts, tikzClosing)
	return err
}

const drawingStyles = `\begin{tikzpicture}[x=1pt, y=-1pt, line width=%s, line cap=round, line join=round, inner sep=0pt,
  words/.style={anchor=base, text=knitlabel, font=\sffamily\fontsize{10}{12}\selectfont, scale=%s}]
\useasboundingbox (0,0) rectangle %s;
`
