// Package sheetpanel shows sheets and bars of buttons.
package sheetpanel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// New returns a side panel, of the given width, that shows whatever sheet is current.
func New(loop view.Loop, width float32, current func() sheet.Sheet) panel.Panel {
	body, foot := &rows{loop: loop, width: width, box: view.Tight()}, &rows{loop: loop, width: width, box: view.Tight()}
	scroll := container.NewVScroll(body.box)
	root := container.New(view.Dock{}, view.Tight(), scroll, foot.box)
	return panel.Of(root, func() {
		s := current()
		retitled := len(body.shown) > 0 && len(s.Body) > 0 && body.shown[0].Line != s.Body[0].Line
		if bodyChanged, footChanged := body.show(s.Body), foot.show(s.Foot); bodyChanged || footChanged {
			root.Layout.Layout(root.Objects, root.Size())
			scroll.Refresh()
		}
		if retitled {
			scroll.ScrollToTop()
		}
	})
}

// NewBar returns a mode's bar. A button without a label stands for a separator.
func NewBar(loop view.Loop, current func() []sheet.Button) panel.Panel {
	bar := container.NewHBox()
	var shown []sheet.Button
	return panel.Of(bar, func() {
		old := shown
		if shown = current(); sameButtons(old, shown) {
			return
		}
		bar.Objects = nil
		for i, b := range shown {
			if b.Label == "" {
				bar.Objects = append(bar.Objects, widget.NewSeparator())
			} else {
				bar.Objects = append(bar.Objects, newButton(b, widget.LowImportance, func() { loop.Guard(shown[i].Do) }))
			}
		}
		bar.Refresh()
	})
}

func newButton(b sheet.Button, importance widget.Importance, tapped func()) fyne.CanvasObject {
	if b.Box {
		box := view.NewCheck(b.Label, func(bool) { tapped() })
		box.Checked = b.Chosen
		return box
	}
	if b.Chosen {
		importance = widget.HighImportance
	}
	button := &widget.Button{Text: b.Label, Importance: importance, OnTapped: tapped}
	view.SetEnabled(button, b.Do != nil)
	return button
}

func sameButtons(a, b []sheet.Button) bool {
	return slices.EqualFunc(a, b, func(a, b sheet.Button) bool {
		return a.Label == b.Label && a.Chosen == b.Chosen && (a.Do == nil) == (b.Do == nil)
	})
}

// rows keeps a column of widgets in step with a list of rows, making new ones only for those that changed.
type rows struct {
	loop  view.Loop
	width float32
	box   *fyne.Container
	shown []sheet.Row
}

func (r *rows) show(next []sheet.Row) (changed bool) {
	old, objects := r.shown, make([]fyne.CanvasObject, len(next))
	r.shown, changed = next, len(old) != len(next)
	for i, row := range next {
		if i < len(old) && old[i].Line == row.Line && (old[i].Tap == nil) == (row.Tap == nil) && sameButtons(old[i].Buttons, row.Buttons) {
			objects[i] = r.box.Objects[i]
		} else {
			objects[i], changed = r.newRow(i), true
		}
	}
	if changed {
		r.box.Objects = objects
		r.box.Refresh()
	}
	return changed
}

// newRow looks its action up when tapped, since a row that looks the same may act on newer data.
func (r *rows) newRow(i int) fyne.CanvasObject {
	row := r.shown[i]
	if row.Buttons == nil {
		return newLine(row.Line, r.width, sheet.If(row.Tap != nil, func() { r.loop.Guard(r.shown[i].Tap) }))
	}
	grid := container.NewGridWithRows(1)
	for j, b := range row.Buttons {
		grid.Add(newButton(b, widget.MediumImportance, func() { r.loop.Guard(r.shown[i].Buttons[j].Do) }))
	}
	return container.New(layout.NewCustomPaddedLayout(2, 2, margin+float32(row.Indent)*indent, margin), grid)
}
