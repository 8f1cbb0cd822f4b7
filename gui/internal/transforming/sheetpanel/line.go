package sheetpanel

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	margin     = 6
	indent     = 18
	lineHeight = 17
	rowPadding = 2
)

// line is a dense row. It wraps its own text to a known width, so its height is right before it is laid out.
type line struct {
	widget.BaseWidget
	sheet.Line
	width   float32
	tapped  func()
	hovered bool
}

func newLine(content sheet.Line, width float32, tapped func()) *line {
	l := &line{Line: content, width: width, tapped: tapped}
	l.ExtendBaseWidget(l)
	return l
}

func (l *line) Tapped(*fyne.PointEvent) {
	if l.tapped != nil {
		l.tapped()
	}
}

func (l *line) MouseIn(*desktop.MouseEvent)    { l.hover(l.tapped != nil) }
func (l *line) MouseMoved(*desktop.MouseEvent) {}
func (l *line) MouseOut()                      { l.hover(false) }

func (l *line) hover(on bool) {
	if on != l.hovered {
		l.hovered = on
		l.Refresh()
	}
}

func (l *line) CreateRenderer() fyne.WidgetRenderer {
	r := &lineRenderer{line: l}
	r.build()
	return r
}

type lineRenderer struct {
	line       *line
	background canvas.Rectangle
	objects    []fyne.CanvasObject
	height     float32
	// palette is the one that the objects were made in.
	palette *scene.Palette
}

func (r *lineRenderer) Destroy()                     {}
func (r *lineRenderer) Layout(size fyne.Size)        { r.background.Resize(size) }
func (r *lineRenderer) MinSize() fyne.Size           { return fyne.NewSize(0, r.height) }
func (r *lineRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *lineRenderer) Refresh() {
	if r.palette != view.Palette() {
		r.build()
	}
	r.shade()
	canvas.Refresh(&r.background)
}

func (r *lineRenderer) shade() {
	r.background.CornerRadius, r.background.FillColor = theme.InputRadiusSize(), color.Transparent
	if r.line.Chosen {
		r.background.FillColor = theme.Color(theme.ColorNameSelection)
	} else if r.line.hovered {
		r.background.FillColor = theme.Color(theme.ColorNameHover)
	}
}

func (r *lineRenderer) build() {
	l, palette := r.line, view.Palette()
	r.palette, r.objects, r.height = palette, []fyne.CanvasObject{&r.background}, rowPadding
	r.shade()
	text := canvas.Text{Color: palette.Ink, TextSize: theme.TextSize(), TextStyle: fyne.TextStyle{Bold: l.Style == sheet.Title || l.Style == sheet.Heading}}
	faint := canvas.Text{Color: palette.Muted, TextSize: theme.TextSize() - 1}
	switch l.Style {
	case sheet.Title:
		text.TextSize++
	case sheet.Heading:
		r.height += margin
	case sheet.Faint:
		text = faint
	case sheet.Normal:
	}
	left, right, value := float32(margin+l.Indent*indent), l.width-margin, faint
	if tone := l.Sign.Tone(); tone != scene.Plain {
		value.Color = palette.Tone(tone)
	}
	if l.Sign != sheet.NoSign {
		r.addSign(fyne.NewPos(left, r.height+3), value.Color)
		left += indent
	}
	var valueWidth float32
	if l.Value != "" {
		valueWidth = fyne.MeasureText(l.Value, value.TextSize, value.TextStyle).Width
		r.addText(value, l.Value, right-valueWidth)
		valueWidth += margin
	}
	r.addParagraph(text, l.Text, left, right-valueWidth-left)
	r.addParagraph(faint, l.Note, left, right-left)
	r.height += rowPadding
}

func (r *lineRenderer) addText(style canvas.Text, content string, x float32) {
	text := &canvas.Text{Text: content, Color: style.Color, TextSize: style.TextSize, TextStyle: style.TextStyle}
	text.Move(fyne.NewPos(x, r.height))
	text.Resize(fyne.NewSize(text.MinSize().Width, lineHeight))
	r.objects = append(r.objects, text)
}

func (r *lineRenderer) addParagraph(style canvas.Text, content string, x, width float32) {
	for _, text := range (view.Font{Size: style.TextSize, Bold: style.TextStyle.Bold}).Wrap(content, width, 0) {
		r.addText(style, strings.ReplaceAll(text, sheet.NoBreak, " "), x)
		r.height += lineHeight
	}
}

// signStrokes holds each sign's lines, in a box of 11 by 11.
var signStrokes = map[sheet.Sign][][4]float32{
	sheet.Tick:   {{1, 6, 4, 9}, {4, 9, 10, 2}},
	sheet.Cross:  {{2, 2, 9, 9}, {9, 2, 2, 9}},
	sheet.Dash:   {{2, 6, 9, 6}},
	sheet.Equals: {{1, 4, 10, 4}, {1, 8, 10, 8}},
	sheet.Plus:   {{1, 6, 10, 6}, {5.5, 1.5, 5.5, 10.5}},
}

func (r *lineRenderer) addSign(corner fyne.Position, ink color.Color) {
	if r.line.Sign == sheet.Query {
		r.addText(canvas.Text{Color: ink, TextSize: theme.TextSize(), TextStyle: fyne.TextStyle{Bold: true}}, "?", corner.X+2)
	}
	for _, s := range signStrokes[r.line.Sign] {
		r.objects = append(r.objects, &canvas.Line{Position1: corner.AddXY(s[0], s[1]), Position2: corner.AddXY(s[2], s[3]), StrokeColor: ink, StrokeWidth: 1.6})
	}
}
