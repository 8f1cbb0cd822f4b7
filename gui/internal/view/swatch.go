package view

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

const swatchSize = 22

// Swatch is a round button in a node's colour, which bears a tick when chosen.
type Swatch struct {
	widget.BaseWidget
	color  scene.Color
	tapped func()
	disc   canvas.Circle
	tick   *widget.Icon
}

// NewSwatch returns a swatch that is not chosen.
func NewSwatch(color scene.Color, tapped func()) *Swatch {
	s := &Swatch{color: color, tapped: tapped, tick: widget.NewIcon(theme.ConfirmIcon())}
	s.tick.Hide()
	s.ExtendBaseWidget(s)
	return s
}

// SetChosen shows or hides the tick.
func (s *Swatch) SetChosen(chosen bool) {
	if SetVisible(s.tick, chosen) {
		s.Refresh()
	}
}

// Tapped implements fyne.Tappable.
func (s *Swatch) Tapped(*fyne.PointEvent) { s.tapped() }

// CreateRenderer implements fyne.Widget.
func (s *Swatch) CreateRenderer() fyne.WidgetRenderer {
	s.recolour()
	return widget.NewSimpleRenderer(container.NewCenter(AtLeast(swatchSize, swatchSize, &s.disc), s.tick))
}

// Refresh implements fyne.Widget.
func (s *Swatch) Refresh() {
	s.recolour()
	s.BaseWidget.Refresh()
}

func (s *Swatch) recolour() {
	s.disc.FillColor, s.disc.StrokeColor, s.disc.StrokeWidth = Palette().Fill(s.color), Palette().Muted, 1
}
