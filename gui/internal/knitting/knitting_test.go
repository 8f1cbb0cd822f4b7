package knitting

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

// bench is an editor in the Knit mode, with the test's goroutine as its UI thread.
type bench struct {
	*Loom
	t     *testing.T
	posts chan func()
}

func (b *bench) Post(f func())                            { b.posts <- f }
func (*bench) Now() time.Time                             { return time.Time{} }
func (*bench) Changed()                                   {}
func (*bench) EditText(scene.Point, string, func(string)) {}
func (*bench) Clipboard() string                          { return "" }
func (*bench) SetClipboard(string)                        {}
func (b *bench) Fault(err *jobs.PanicError)               { b.t.Fatal(err, err.Stack) }

func newBench(t *testing.T, net *petri.Net) *bench {
	b := &bench{t: t, posts: make(chan func(), 1000)}
	b.Loom = New(editor.New(net, b))
	b.e.Board.Resize(scene.Pt(900, 600))
	b.e.SetMode(Mode)
	b.settle()
	return b
}

func example(t *testing.T, name string) *petri.Net {
	data, err := assets.FS.ReadFile("examples/knitting-" + name + ".pnml")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := formats.Read(t.Context(), bytes.NewReader(data), formats.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return doc.Net
}

// settle waits for every job, and paints a frame.
func (b *bench) settle() {
	for !b.e.Jobs.Idle() {
		(<-b.posts)()
	}
	b.e.Board.Still(1)
	b.e.Board.Live(1)
}

func (b *bench) at(id petri.ID) scene.Point {
	node, _ := b.e.Net().Node(id)
	return b.e.Board.ToScreen(node.Pos)
}

func (b *bench) hover(id petri.ID) {
	b.e.Board.Move(b.at(id), 0)
	b.settle()
}

// click does not wait for the preview, as a quick hand would not.
func (b *bench) click(ids ...petri.ID) {
	for _, id := range ids {
		b.e.Board.Down(b.at(id), 0, false, time.Time{})
		b.e.Board.Up(b.at(id), 0)
		b.settle()
	}
}

func (b *bench) key(key board.Key) {
	b.e.Board.Key(key)
	b.settle()
}

func (b *bench) wantLit(tone scene.Tone, want ...petri.ID) {
	b.t.Helper()
	var lit []petri.ID
	for node := range b.e.Scene().Net().Nodes() {
		if b.e.Look().Marks[node.ID].Tone == tone {
			lit = append(lit, node.ID)
		}
	}
	if slices.Sort(lit); !slices.Equal(lit, want) {
		b.t.Errorf("tone %d is on %v, want %v", tone, lit, want)
	}
}

func (b *bench) wantBadge(want string) {
	b.t.Helper()
	if got := strings.TrimPrefix(b.Badge(), "Live, bounded and reversible "); got != want {
		b.t.Errorf("the badge says %q, want %q", got, want)
	}
}

const constructed = "by construction, and safe"

func TestPreviewIsWhatOneClickKnits(t *testing.T) {
	b := newBench(t, example(t, "basic-cycle"))
	before := b.e.Net()
	b.click("t1")
	b.wantLit(scene.Good, "t2", "t3", "t4", "t5")
	b.key(board.Key{Rune: '2'})
	b.hover("t3")
	b.wantLit(scene.Good, "p6", "p7", "t3", "t6")
	previewed := b.e.Scene().Net()
	if b.e.Net() != before {
		t.Fatal("hovering changed the document")
	}
	b.click("t3")
	if b.e.Net() != previewed || b.e.History().Len() != 1 || !strings.Contains(b.e.Status().Text, "TT.1, pure, forward") {
		t.Errorf("after %d steps the status is %q", b.e.History().Len(), b.e.Status().Text)
	}
	b.wantBadge(constructed)
	if b.e.Undo(); b.e.Net() != before {
		t.Error("one undo did not restore the net")
	}
}

func TestRefusalChangesNothingAndOffersItsRun(t *testing.T) {
	b := newBench(t, example(t, "basic-cycle"))
	var played *core.KnitPath
	b.ShowMishap = func(path *core.KnitPath) { played = path }
	b.click("t2", "p5")
	b.key(board.Key{Name: board.Enter})
	if status := b.e.Status(); b.e.History().Len() != 0 || !status.Alert || !strings.Contains(status.Text, "pile up") {
		t.Errorf("after %d steps the status is %+v", b.e.History().Len(), status)
	}
	if played == nil || len(Run(played.Mishap)) == 0 {
		t.Error("no run was played")
	}
}

func TestBadgeFollowsEditsUndoAndRedo(t *testing.T) {
	b := newBench(t, new(petri.Net))
	b.wantBadge("")
	b.AddCycle()
	b.settle()
	b.wantBadge(constructed)
	b.click("p2", "p4")
	b.e.SetMode(editor.Edit)
	edit := func(change func(*petri.Node)) {
		_ = b.e.Do(editor.Change{Apply: func(e *petri.Builder) error { e.UpdateNode("p1", change); return nil }})
	}
	edit(func(p *petri.Node) { p.Name, p.Pos.X = "home", 0 })
	b.wantBadge(constructed)
	edit(func(p *petri.Node) { p.Tokens = 2 })
	b.wantBadge("")
	b.e.Undo()
	b.wantBadge(constructed)
	b.e.Redo()
	b.wantBadge("")
	b.e.SetMode(Mode)
	b.settle()
	b.wantBadge("by proof")
	edit(func(p *petri.Node) { p.Tokens = 0 })
	b.wantBadge("")
	if b.settle(); b.Phase() != NotGood {
		t.Errorf("the phase is %d", b.Phase())
	}
}

func TestJoinStretchAndMove(t *testing.T) {
	b := newBench(t, new(petri.Net))
	for range 2 {
		b.AddCycle()
		b.settle()
	}
	b.click("t3", "t6")
	if path := b.Knitter.Path(); path == nil || path.Rule != "TT.3" || len(path.Added) != 2 {
		t.Fatalf("the join is %+v", path)
	}
	b.hover("p2")
	b.key(board.Key{Rune: 's'})
	from := b.at("p1")
	b.e.Board.Down(from, 0, false, time.Time{})
	b.e.Board.Up(from.Add(scene.Pt(-40, 0)), 0)
	b.wantBadge(constructed)
	if size := b.e.Net().Size(); size.Places != 11 || size.Transitions != 9 || b.at("p1") == from {
		t.Errorf("the net has %+v, and p1 is at %v", size, b.at("p1"))
	}
}

func TestReadOnlyNetIsNotKnitted(t *testing.T) {
	b := newBench(t, example(t, "basic-cycle"))
	b.e.SetReadOnly()
	if b.click("t1", "t3"); b.e.History().Len() != 0 || !b.e.Status().Alert {
		t.Errorf("the status is %+v", b.e.Status())
	}
}

func TestRepairIsOneUndoStep(t *testing.T) {
	b := newBench(t, example(t, "design-error"))
	b.wantBadge("")
	b.wantLit(scene.Bad, "packed", "pay_later", "unpaid")
	b.key(board.Key{Name: board.Enter})
	b.wantBadge("by proof, and safe")
	b.e.Undo()
	b.settle()
	b.wantBadge("")
	b.wantLit(scene.Bad, "packed", "pay_later", "unpaid")
}

func TestMatrixLightsTheNet(t *testing.T) {
	b := newBench(t, example(t, "thesis-figure"))
	b.OpenMatrix()
	b.settle()
	r := b.Reader
	r.Table.Resize(scene.Pt(400, 400))
	b.wantLit(scene.Series(0), "p1", "p2", "t1", "t2", "t7")

	cell := r.Table.ToScreen(cells(2, 5, 1, 1).Centre())
	r.Table.Move(cell, 0)
	b.wantLit(scene.Series(0))
	b.wantLit(scene.Series(2), "p6")
	b.wantLit(scene.Series(5), "p9")
	if headline, _ := r.Reading(); headline != "π2 takes turns with π5" {
		t.Errorf("the cell reads %q", headline)
	}

	r.Table.Down(cell, 0, false, time.Time{})
	r.Table.Up(cell, 0)
	r.Table.Still(1)
	b.wantLit(relationTone("CN"), "p4", "p5", "p7", "t6")
	b.wantLit(relationTone("SX"), "p6")

	r.Table.Leave()
	b.click("t4", "t3")
	if len(r.Pair.Leads) != 2 || r.Pair.Leads[0].String() != "1" || len(r.Iteration.Run) != 10 {
		t.Errorf("the pair is %+v, and the iteration %v", r.Pair, r.Iteration)
	}
}

func TestANetThatWasAllInViewStaysSo(t *testing.T) {
	b := newBench(t, example(t, "basic-cycle"))
	b.e.Board.Fit()
	for range 6 {
		b.click("t1", "t2")
		if visible, bounds := b.e.Board.Frame().Visible, b.e.Scene().Bounds(); !visible.Holds(bounds) {
			t.Fatalf("with %+v, the view %v cuts the drawing %v", b.e.Net().Size(), visible, bounds)
		}
	}
	if steps := b.e.History().Len(); steps != 6 {
		t.Errorf("%d paths were knitted, want 6", steps)
	}
}

func TestAllOfAPreviewIsInViewAndAClickKnitsIt(t *testing.T) {
	// The end of the path lies at each of these points of a board of 900 by 600.
	for name, at := range map[string]scene.Point{"middle": scene.Pt(450, 300), "top left": scene.Pt(8, 8), "bottom right": scene.Pt(892, 592)} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, example(t, "basic-cycle"))
			b.click("t1")
			b.key(board.Key{Rune: '9'})
			b.e.Board.ZoomBy(2)
			b.e.Board.Pan(at.Sub(b.at("t3")))
			own := b.e.Board.Frame().Visible
			preview := func() *petri.Net {
				t.Helper()
				b.hover("t3")
				path := b.Knitter.preview
				if path == nil {
					t.Fatal("there is no preview")
				}
				if visible, added := b.e.Board.Frame().Visible, b.e.Scene().BoundsOf(path.Added...); own.Holds(added) || !visible.Holds(added) {
					t.Errorf("the view went from %v to %v, for a path in %v", own, visible, added)
				}
				return path.Net
			}

			preview()
			if name == "middle" && b.at("t3").Sub(at).Len() > 1 {
				t.Errorf("the end has moved from under the pointer to %v", b.at("t3"))
			}
			if b.e.Board.Leave(); b.e.Board.Frame().Visible != own {
				t.Errorf("the view is %v after the preview, and was %v", b.e.Board.Frame().Visible, own)
			}

			previewed := preview()
			b.e.Board.Down(at.Add(scene.Pt(2, 2)), 0, false, time.Time{})
			b.e.Board.Up(at.Add(scene.Pt(2, 2)), 0)
			if b.settle(); b.e.Net() != previewed || !b.e.Board.Frame().Visible.Holds(b.e.Scene().BoundsOf(b.Knitter.last.Added...)) {
				t.Errorf("a click where the pointer rests leaves %+v, and the view %v", b.e.Net().Size(), b.e.Board.Frame().Visible)
			}
		})
	}
}

func TestAPreviewLeavesTheSameViewAsAQuickClick(t *testing.T) {
	var views [2]scene.Rect
	for i := range views {
		b := newBench(t, example(t, "basic-cycle"))
		b.click("t4")
		b.key(board.Key{Rune: '4'})
		at := b.at("t5")
		if i == 1 {
			b.hover("t5")
		}
		b.e.Board.Down(at, 0, false, time.Time{})
		b.e.Board.Up(at, 0)
		b.settle()
		views[i] = b.e.Board.Frame().Visible
	}
	if views[0] != views[1] {
		t.Errorf("a quick click leaves the view %v, and one after a preview %v", views[0], views[1])
	}
}
