package editor_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

func randomPoint(rng *rand.Rand, u *editortest.User) scene.Point {
	points := []scene.Point{pt(rng.Float64()*900, rng.Float64()*600)}
	if rng.IntN(4) == 0 {
		return points[0]
	}
	for n := range u.Scene().Nodes() {
		points = append(points, n.Pos, n.Pos, n.LabelBox.Centre(), n.Pos.Add(pt(n.Half.X+u.Points(13), 0)))
	}
	for a := range u.Scene().Arcs() {
		at, _ := a.Path.At([]float64{0.02, 0.5, 0.98}[rng.IntN(3)])
		points = append(append(points, at), a.Bends...)
	}
	return points[rng.IntN(len(points))]
}

func randomGesture(rng *rand.Rand, u *editortest.User) {
	point := func() scene.Point { return randomPoint(rng, u) }
	editing := func(command func()) func() {
		return func() {
			if u.Board.CancelGesture(); u.Mode() == editor.Edit {
				command()
			}
		}
	}
	gestures := []func(){
		func() { u.Click(point()) }, func() { u.Click(point(), point()) }, func() { u.DoubleClick(point()) },
		func() { u.Drag(point(), point()) }, func() { u.Drag(point(), point()) }, func() { u.MoveTo(point()) },
		func() { u.Down(point()); u.MoveTo(point()); u.Press(board.Escape) },
		func() { u.Press(board.KeyName(1 + rng.IntN(int(board.Escape)))) },
		func() { u.Type(string("ptr+-0123"[rng.IntN(9)])) },
		func() { u.Wait(time.Duration(rng.IntN(500)) * time.Millisecond) },
		func() {
			u.SetMode([]editor.Mode{editor.Edit, editor.Edit, editor.Edit, editor.Simulate, editor.Reduce}[rng.IntN(5)])
		},
		editing(func() { u.Draw.SetTool(editor.Tool(max(0, rng.IntN(10)-5))) }),
		func() {
			if items := u.Board.Menu(u.Board.ToScreen(point())); len(items) > 0 {
				if item := items[rng.IntN(len(items))]; item.Do != nil {
					item.Do()
				}
			}
		},
		u.Undo, u.Redo, editing(u.Copy), editing(u.Paste), editing(u.LayOut), editing(u.Fold), editing(u.Unfold), u.CloseSubnet, u.Board.Fit,
	}
	u.Holding(board.Modifiers(max(0, rng.IntN(8)-4)), gestures[rng.IntN(len(gestures))])
	if rng.IntN(2) == 0 {
		u.Settle()
	}
}

// drawing describes a scene whatever the order of its shapes.
func drawing(s *scene.Scene) map[petri.ID]any {
	shapes := map[petri.ID]any{}
	for n := range s.Nodes() {
		shapes[n.ID] = []any{n.Node, n.LabelBox, len(n.Arcs)}
	}
	for a := range s.Arcs() {
		shapes[a.ID] = []any{a.Arc, a.Path, a.Text}
	}
	for n := range s.Notes() {
		shapes[n.ID] = *n
	}
	return shapes
}

func saved(t *testing.T, net *petri.Net) []byte {
	t.Helper()
	data, _, err := formats.Encode(net, formats.PNML)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestRandomGesturesKeepDrawingAndHistoryExact(t *testing.T) {
	for seed := range uint64(4) {
		rng, u := rand.New(rand.NewPCG(seed, 3)), example(t, "orders")
		first := saved(t, u.Net())
		for step := range 700 {
			randomGesture(rng, u)
			u.Board.Live(0.25)
			if step%10 == 0 {
				u.Board.Still(0.25)
			}
			if !reflect.DeepEqual(drawing(u.Scene()), drawing(scene.New(u.Scene().Net(), u.Page()))) {
				t.Fatalf("seed %d, step %d: the drawing differs from one made afresh", seed, step)
			}
		}
		u.Settle()
		u.SetMode(editor.Edit)
		if u.Board.Leave(); u.Scene().Net() != u.Net() {
			t.Fatalf("seed %d: the board shows another net than the document", seed)
		}
		last := saved(t, u.Net())
		doc, err := formats.Read(t.Context(), bytes.NewReader(last), formats.ReadOptions{})
		if err != nil || doc.Net.Hash() != u.Net().Hash() || bytes.Equal(first, last) {
			t.Fatalf("seed %d: the net does not survive saving, or was never edited: %v", seed, err)
		}
		for u.History().Position() > 0 {
			u.Undo()
		}
		if !bytes.Equal(saved(t, u.Net()), first) {
			t.Fatalf("seed %d: undoing everything does not restore the file", seed)
		}
	}
}
