package board

import (
	"math"
	"time"
)

const (
	dragThreshold = 4.0 // points
	wheelNotch    = 25.0
	notchZoom     = 1.15
	scrollGain    = 2.0
)

// DoubleClickTime is the longest pause between the presses of a double click.
const DoubleClickTime = 400 * time.Millisecond

// Modifiers are the keys held. Ctrl stands for Cmd on macOS.
type Modifiers uint8

// The modifiers.
const (
	Shift Modifiers = 1 << iota
	Ctrl
	Alt
)

// Pointer is the mouse, on the drawing.
type Pointer struct {
	At     Point
	Mods   Modifiers
	Double bool // the second press of a double click
}

// KeyName names a key that types no character.
type KeyName uint8

// The keys.
const (
	Character KeyName = iota
	Left
	Right
	Up
	Down
	Enter
	Home
	End
	Delete
	Escape
)

// Key is a key press: a named key, or a Character with its Rune.
type Key struct {
	Name KeyName
	Rune rune
	Mods Modifiers
}

// Gesture is what a press may become. Any function may be nil; without Drag, dragging pans.
type Gesture struct {
	Click  func()
	Drag   func(Pointer)
	Drop   func()
	Cancel func()
}

// MenuItem is an entry of a context menu. One without a Label is a separator.
type MenuItem struct {
	Label   string
	Checked bool
	Do      func()
}

// Input receives what the user does on a board.
type Input interface {
	// Hover is told where the pointer is, or nil when it has left.
	Hover(p *Pointer)
	Press(p Pointer) Gesture
	Menu(p Pointer) []MenuItem
	Key(k Key)
}

// Passive is an Input that ignores everything, to embed in one that needs little.
type Passive struct{}

// Hover implements Input.
func (Passive) Hover(*Pointer) {}

// Press implements Input.
func (Passive) Press(Pointer) Gesture { return Gesture{} }

// Menu implements Input.
func (Passive) Menu(Pointer) []MenuItem { return nil }

// Key implements Input.
func (Passive) Key(Key) {}

type inputState struct {
	at        Point // on the screen
	mods      Modifiers
	inside    bool
	panKey    bool
	pressed   bool
	dragging  bool
	pressedAt Point
	gesture   Gesture
	clickedAt Point
	clickTime time.Time
	pressTime time.Time
	double    bool
}

func (b *Board) pointer() Pointer { return Pointer{At: b.ToDrawing(b.input.at), Mods: b.input.mods} }

// Target returns where new things go: at the pointer, or in the middle if that is off the board.
func (b *Board) Target() Point {
	if b.input.inside {
		return b.pointer().At
	}
	return b.Frame().Visible.Centre()
}

// Busy reports whether a button is held.
func (b *Board) Busy() bool { return b.input.pressed }

// Excuse allows for the time that the coming press may have waited to be handled, so that a slow frame does not part a double click.
func (b *Board) Excuse(waited time.Duration) { b.input.clickTime = b.input.clickTime.Add(waited) }

// Down takes a press of the left button, or with pan set of the middle one.
func (b *Board) Down(at Point, mods Modifiers, pan bool, now time.Time) {
	in := &b.input
	if in.pressed {
		return
	}
	b.Move(at, mods)
	b.view.fitted = false
	in.pressed, in.dragging, in.pressedAt, in.pressTime, in.gesture = true, false, at, now, Gesture{}
	in.double = now.Sub(in.clickTime) < DoubleClickTime && at.Sub(in.clickedAt).Len() <= dragThreshold
	in.clickTime = time.Time{}
	if !pan && !in.panKey {
		p := b.pointer()
		p.Double = in.double
		in.gesture = b.content.Press(p)
	}
}

// Move takes a movement of the mouse, whether a button is held or not.
func (b *Board) Move(at Point, mods Modifiers) {
	in := &b.input
	from := in.at
	in.at, in.mods, in.inside = at, mods, true
	if in.pressed && !in.dragging {
		from, in.dragging = in.pressedAt, at.Sub(in.pressedAt).Len() > dragThreshold
	}
	if in.pressed && in.dragging && in.gesture.Drag == nil {
		b.Pan(at.Sub(from))
	}
	b.Rehover()
}

// Rehover tells the content again where the pointer is, after either has changed.
func (b *Board) Rehover() {
	switch in, p := &b.input, b.pointer(); {
	case in.pressed && in.dragging && in.gesture.Drag != nil:
		in.gesture.Drag(p)
	case in.pressed:
	case in.inside:
		b.content.Hover(&p)
	default:
		b.content.Hover(nil)
	}
}

// Up takes the release of a button.
func (b *Board) Up(at Point, mods Modifiers) {
	in := &b.input
	if !in.pressed {
		return
	}
	b.Move(at, mods)
	finish := in.gesture.Drop
	if !in.dragging {
		finish = in.gesture.Click
		if !in.double {
			in.clickTime, in.clickedAt = in.pressTime, at
		}
	}
	in.pressed, in.gesture = false, Gesture{}
	if finish != nil {
		finish()
	}
	b.Rehover()
}

// CancelGesture abandons what the held button was doing.
func (b *Board) CancelGesture() {
	cancel := b.input.gesture.Cancel
	b.input.pressed, b.input.gesture = false, Gesture{}
	if cancel != nil {
		cancel()
	}
}

// Leave takes the pointer's leaving the board.
func (b *Board) Leave() {
	b.input.inside = false
	b.Rehover()
}

// SetModifiers takes a change of the keys held while the mouse rests.
func (b *Board) SetModifiers(mods Modifiers) {
	if mods != b.input.mods {
		b.input.mods = mods
		b.Rehover()
	}
}

// HoldPanKey takes the pressing or release of the key that makes any drag pan.
func (b *Board) HoldPanKey(held bool) { b.input.panKey = held }

// Wheel scrolls, or with Ctrl zooms at the pointer.
func (b *Board) Wheel(at, by Point, mods Modifiers) {
	b.input.at, b.input.mods = at, mods
	if mods&Ctrl != 0 {
		b.zoomAt(at, math.Pow(notchZoom, max(-4, min(4, by.Y/wheelNotch))))
	} else {
		b.Pan(by.Scale(scrollGain))
	}
	b.Rehover()
}

// Menu returns the context menu for a position.
func (b *Board) Menu(at Point) []MenuItem {
	b.CancelGesture()
	b.Move(at, 0)
	return b.content.Menu(b.pointer())
}

// Key takes a key press. While a button is held only Escape acts, and cancels.
func (b *Board) Key(k Key) {
	b.view.fitted = false
	switch {
	case !b.input.pressed:
		b.content.Key(k)
	case k.Name == Escape:
		b.CancelGesture()
	}
	b.Rehover()
}
