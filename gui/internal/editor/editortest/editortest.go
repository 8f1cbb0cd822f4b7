// Package editortest drives an editor as a user would, without a window.
package editortest

import (
	"image"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// User holds an editor on a board of 1600 by 1000 points. Positions are on the drawing.
type User struct {
	*editor.Editor
	// Commit takes the text of the field that was last opened in place.
	Commit func(string)
	// Mods are the keys held down.
	Mods board.Modifiers

	t         testing.TB
	queue     chan func()
	now       time.Time
	Clipboard string
}

// New opens a net.
func New(t testing.TB, net *petri.Net) *User {
	u := &User{t: t, queue: make(chan func(), 4096), now: time.Unix(1e9, 0)}
	u.Editor = editor.New(net, host{u})
	u.Board.Resize(scene.Pt(1600, 1000))
	t.Cleanup(u.Jobs.DropAll)
	return u
}

type host struct{ *User }

func (h host) Post(f func())              { h.queue <- f }
func (h host) Now() time.Time             { return h.now }
func (h host) Changed()                   {}
func (h host) Clipboard() string          { return h.User.Clipboard }
func (h host) SetClipboard(text string)   { h.User.Clipboard = text }
func (h host) Fault(err *jobs.PanicError) { h.t.Fatalf("%v\n%s", err, err.Stack) }

func (h host) EditText(_ scene.Point, _ string, commit func(string)) { h.Commit = commit }

// Settle runs the editor's jobs to their end.
func (u *User) Settle() {
	for !u.Jobs.Idle() {
		(<-u.queue)()
	}
}

// PaintInBackground lets the board fall behind, as it may in a window.
func (u *User) PaintInBackground() { u.Board.Post = host{u}.Post }

// Sharp returns the still layer once it is up to date.
func (u *User) Sharp(scale float64) *image.RGBA {
	for u.Board.Still(scale); u.Board.Behind(); u.Board.Still(scale) {
		(<-u.queue)()
	}
	return u.Board.Still(scale)
}

// Wait lets time pass, and draws one frame of any animation.
func (u *User) Wait(d time.Duration) {
	u.now = u.now.Add(d)
	u.Tick()
}

// At returns where a node is drawn.
func (u *User) At(id petri.ID) scene.Point {
	u.t.Helper()
	n := u.Scene().Node(id)
	if n == nil {
		u.t.Fatalf("%s is not on the board", id)
		return scene.Point{}
	}
	return n.Pos
}

// MoveTo moves the pointer.
func (u *User) MoveTo(p scene.Point) { u.Board.Move(u.Board.ToScreen(p), u.Mods) }

// Down presses the left button, after a pause that rules out a double click.
func (u *User) Down(p scene.Point) {
	u.now = u.now.Add(2 * time.Second)
	u.Board.Down(u.Board.ToScreen(p), u.Mods, false, u.now)
}

// Up releases it.
func (u *User) Up(p scene.Point) { u.Board.Up(u.Board.ToScreen(p), u.Mods) }

// Click clicks at each point in turn.
func (u *User) Click(points ...scene.Point) {
	for _, p := range points {
		u.Down(p)
		u.Up(p)
	}
}

// DoubleClick clicks twice without a pause.
func (u *User) DoubleClick(p scene.Point) {
	u.Click(p)
	u.Board.Down(u.Board.ToScreen(p), u.Mods, false, u.now)
	u.Up(p)
}

// Drag drags with the left button.
func (u *User) Drag(from, to scene.Point) {
	u.Down(from)
	u.MoveTo(scene.Lerp(from, to, 0.5))
	u.Up(to)
}

// Holding does something with modifier keys held.
func (u *User) Holding(mods board.Modifiers, act func()) {
	u.Mods = mods
	act()
	u.Mods = 0
	u.Board.SetModifiers(0)
}

// Press presses named keys.
func (u *User) Press(names ...board.KeyName) {
	for _, name := range names {
		u.Board.Key(board.Key{Name: name, Mods: u.Mods})
	}
}

// Type types characters.
func (u *User) Type(text string) {
	for _, r := range text {
		u.Board.Key(board.Key{Rune: r})
	}
}

// Choose picks an entry of the context menu at a point.
func (u *User) Choose(p scene.Point, label string) {
	u.t.Helper()
	for _, item := range u.Board.Menu(u.Board.ToScreen(p)) {
		if item.Label == label {
			item.Do()
			return
		}
	}
	u.t.Fatalf("the menu at %v has no %q", p, label)
}
