package panel

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	mostChips    = 24
	longestLabel = 60
	chipHeight   = 28
)

// Timeline shows the steps of a run or a reduction, to click on or scrub through.
type Timeline struct {
	editor *editor.Editor
	slider *widget.Slider
	count  *widget.Label
	chips  *fyne.Container
	first  int // the position of the first chip
	root   fyne.CanvasObject
}

// NewTimeline returns the timeline of an editor's current mode.
func NewTimeline(e *editor.Editor) *Timeline {
	t := &Timeline{editor: e, slider: widget.NewSlider(0, 1), count: &widget.Label{Alignment: fyne.TextAlignTrailing}}
	t.slider.OnChanged = func(position float64) { e.Timeline().Seek(int(position)) }
	t.slider.OnChangeEnded = func(float64) { view.ReleaseKeys(t.slider) }
	t.chips = container.New(chipLayout{t})
	for i := range mostChips {
		t.chips.Add(view.FlatButton("", nil, func() { e.Timeline().Seek(t.first + i) }))
	}
	scrubber := container.NewBorder(nil, nil, nil, view.AtLeast(110, 0, t.count), t.slider)
	t.root = view.Tight(widget.NewSeparator(), container.NewPadded(view.Tight(view.AtLeast(0, chipHeight, container.NewClip(t.chips)), scrubber)))
	return t
}

// Object implements Panel.
func (t *Timeline) Object() fyne.CanvasObject { return t.root }

// Sync implements Panel.
func (t *Timeline) Sync() {
	steps := t.editor.Timeline()
	view.SetText(t.count, fmt.Sprintf("Step %d of %d", steps.Position(), steps.Len()))
	view.SetEnabled(t.slider, steps.Len() > 0)
	if last, at := float64(max(1, steps.Len())), float64(steps.Position()); t.slider.Max != last || t.slider.Value != at {
		t.slider.Max, t.slider.Value = last, at
		t.slider.Refresh()
	}
	t.arrange(t.chips.Size())
}

func (t *Timeline) caption(position int) string {
	if position == 0 {
		return "Start"
	}
	label := []rune(t.editor.Timeline().Label(position - 1))
	if len(label) > longestLabel && position != t.editor.Timeline().Position() {
		return string(label[:longestLabel-1]) + "…"
	}
	return string(label)
}

func (t *Timeline) chipWidth(position int) float32 {
	return fyne.MeasureText(t.caption(position), theme.TextSize(), fyne.TextStyle{Bold: true}).Width + 4*theme.InnerPadding()
}

// arrange shows as many steps as fit, scrolling only when the current one would be out of sight.
func (t *Timeline) arrange(size fyne.Size) {
	steps := t.editor.Timeline()
	ahead := min(steps.Position()+1, steps.Len())
	t.first = max(min(t.first, steps.Position()-1), ahead-mostChips+1, 0)
	var needed float32
	for position := ahead; position >= t.first; position-- {
		if needed += t.chipWidth(position); needed > size.Width && size.Width > 0 {
			t.first = min(position+1, steps.Position())
			break
		}
	}
	var x float32
	for i, object := range t.chips.Objects {
		chip, position := object.(*widget.Button), t.first+i
		whole := position <= steps.Len() && x+t.chipWidth(position) <= size.Width
		if view.SetVisible(chip, whole || position == steps.Position()); !chip.Visible() {
			x = size.Width
			continue
		}
		if caption := t.caption(position); chip.Text != caption {
			chip.SetText(caption)
		}
		view.SetChosen(chip, position == steps.Position())
		chip.Move(fyne.NewPos(x, 0))
		chip.Resize(fyne.NewSize(t.chipWidth(position), size.Height))
		x += chip.Size().Width
	}
}

type chipLayout struct{ timeline *Timeline }

func (l chipLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) { l.timeline.arrange(size) }

func (l chipLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, chipHeight) }
