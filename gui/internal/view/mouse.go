package view

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// MouseDown implements desktop.Mouseable. The board detects double clicks itself,
// as Fyne's would delay every click and join two that are far apart.
func (c *Canvas) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonSecondary {
		return
	}
	now := time.Now()
	c.loop.Guard(func() {
		c.board.Excuse(c.frames.press(now))
		c.CommitText()
		if e.Button == c.held {
			// Its release was lost, to a dialog or another window.
			c.board.CancelGesture()
		}
		if !c.board.Busy() {
			c.held = e.Button
			c.board.Down(toPoint(e.Position), toModifiers(e.Modifier), e.Button != desktop.MouseButtonPrimary, now)
		}
	})
}

// MouseUp implements desktop.Mouseable.
func (c *Canvas) MouseUp(e *desktop.MouseEvent) {
	if e.Button == c.held {
		c.held = 0
		c.loop.Guard(func() { c.board.Up(toPoint(e.Position), toModifiers(e.Modifier)) })
	}
}

func (c *Canvas) move(to fyne.Position) {
	c.loop.Guard(func() { c.board.Move(toPoint(to), HeldModifiers()) })
}

// MouseIn implements desktop.Hoverable.
func (c *Canvas) MouseIn(e *desktop.MouseEvent) { c.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (c *Canvas) MouseMoved(e *desktop.MouseEvent) {
	if e.Button == 0 && c.board.Busy() {
		c.loop.Guard(c.board.CancelGesture)
	}
	c.move(e.Position)
}

// MouseOut implements desktop.Hoverable.
func (c *Canvas) MouseOut() { c.loop.Guard(c.board.Leave) }

// Dragged implements fyne.Draggable.
func (c *Canvas) Dragged(e *fyne.DragEvent) { c.move(e.Position) }

// DragEnd implements fyne.Draggable. MouseUp has already ended the gesture.
func (c *Canvas) DragEnd() {}

// Scrolled implements fyne.Scrollable.
func (c *Canvas) Scrolled(e *fyne.ScrollEvent) {
	by := scene.Pt(float64(e.Scrolled.DX), float64(e.Scrolled.DY))
	c.loop.Guard(func() { c.board.Wheel(toPoint(e.Position), by, HeldModifiers()) })
}

// TappedSecondary implements fyne.SecondaryTappable.
func (c *Canvas) TappedSecondary(e *fyne.PointEvent) {
	c.loop.Guard(func() {
		c.CommitText()
		if items := c.board.Menu(toPoint(e.Position)); len(items) > 0 {
			widget.ShowPopUpMenuAtPosition(c.menu(items), c.window(), e.AbsolutePosition)
		}
	})
}

func (c *Canvas) menu(items []board.MenuItem) *fyne.Menu {
	menu := fyne.NewMenu("")
	for _, item := range items {
		entry := &fyne.MenuItem{Label: item.Label, Checked: item.Checked, IsSeparator: item.Label == "", Disabled: item.Do == nil}
		if item.Do != nil {
			entry.Action = func() { c.loop.Guard(item.Do) }
		}
		menu.Items = append(menu.Items, entry)
	}
	return menu
}

func toModifiers(held fyne.KeyModifier) board.Modifiers {
	var mods board.Modifiers
	if held&fyne.KeyModifierShift != 0 {
		mods |= board.Shift
	}
	if held&fyne.KeyModifierShortcutDefault != 0 {
		mods |= board.Ctrl
	}
	return mods
}

// HeldModifiers returns the modifier keys that are down, which most of Fyne's events do not carry.
func HeldModifiers() board.Modifiers {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return toModifiers(driver.CurrentKeyModifiers())
	}
	return 0
}
