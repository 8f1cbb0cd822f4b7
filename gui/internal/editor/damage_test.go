package editor_test

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
)

// unlikePixels counts the pixels that differ by more than the order of painting explains.
func unlikePixels(a, b []uint8) (count int) {
	for i := 0; i < len(a); i += 4 {
		if int(max(a[i], b[i]))-int(min(a[i], b[i])) > 100 {
			count++
		}
	}
	return count
}

func TestALargeNetRepaintedInPatchesLooksAsIfPaintedWhole(t *testing.T) {
	rng, u := rand.New(rand.NewPCG(1, 2)), editortest.New(t, mesh(t, 1200))
	u.PaintInBackground()
	middle := u.Scene().Bounds().Centre()
	u.Board.Centre(middle, 0.7)
	node := func() board.Point {
		return u.Scene().NodeAt(middle.Add(pt(rng.NormFloat64()*400, rng.NormFloat64()*300)), 1000).Pos
	}
	actions := []func(){
		func() { u.Click(node()) }, func() { u.Drag(node(), node().Add(pt(40, 40))) }, func() { u.Click(node()); u.Delete() },
		func() { u.MoveTo(node()); u.Type("3") }, func() { u.Down(node()); u.MoveTo(node()) }, u.Undo, u.Redo,
		func() { u.Holding(board.Ctrl, func() { u.Click(node(), node()) }) },
		func() { u.SetMode(editor.Simulate); u.Sharp(1); u.Press(board.Right); u.Sharp(1); u.Wait(time.Second) },
		func() { u.SetMode(editor.Edit) }, func() { u.SetMode(editor.Edit) },
		func() { u.Board.Pan(pt(7, -5)); u.Board.Still(1); u.Click(node()) },
	}
	u.Sharp(1)
	for step := range 80 {
		u.Board.CancelGesture()
		actions[rng.IntN(len(actions))]()
		patched := slices.Clone(u.Sharp(1).Pix)
		u.Board.Invalidate()
		if whole := u.Sharp(1); whole.Rect != image.Rect(0, 0, 1600, 1000) || unlikePixels(patched, whole.Pix) > 8 {
			t.Fatalf("step %d: %d pixels differ", step, unlikePixels(patched, whole.Pix))
		}
	}
}
