package editor_test

import (
	"math"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
)

// mesh returns a torus in the window's proportions, with two arcs into and out of each node.
func mesh(b *testing.B, nodes int) *petri.Net {
	columns := 2 * int(math.Sqrt(1.6*float64(nodes))/2)
	rows := 2 * ((nodes + 2*columns - 1) / (2 * columns))
	net, err := petri.Build(func(b *petri.Builder) error {
		var ids []petri.ID
		for i := range rows * columns {
			x, y := i%columns, i/columns
			n := petri.Node{Kind: petri.NodeKind((x + y) % 2), Pos: pt(100*float64(x), 100*float64(y)), Placed: true}
			if n.Kind == petri.Place {
				n.Tokens = int64(1 + i%3)
			}
			ids = append(ids, b.AddNode(n))
		}
		for i, id := range ids {
			b.Connect(id, ids[i/columns*columns+(i+1)%columns], 1)
			b.Connect(id, ids[(i+columns)%len(ids)], 1)
		}
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return net
}

// BenchmarkFrame measures Knitnet's own work for a frame of 1600 by 1000 pixels
// with the whole net in view: from the input event to finished rasters.
func BenchmarkFrame(b *testing.B) {
	const frame = time.Second / 60
	sway := func(i int) float64 { return float64(1 - 2*(i/10%2)) }
	actions := []struct {
		name  string
		begin func(u *editortest.User)
		frame func(u *editortest.User, i int)
	}{
		{"pan", nil, func(u *editortest.User, i int) { u.Board.Wheel(pt(800, 500), pt(sway(i), 0), 0) }},
		{"zoom", nil, func(u *editortest.User, i int) { u.Board.Wheel(pt(800, 500), pt(0, -sway(i)), board.Ctrl) }},
		{"drag", func(u *editortest.User) { u.Down(u.At("p500")) }, func(u *editortest.User, i int) {
			u.MoveTo(pt(3000+200*math.Cos(float64(i)/9), 1700+200*math.Sin(float64(i)/9)))
		}},
		// Playing includes the two full repaints of each firing.
		{"animate", func(u *editortest.User) { u.SetMode(editor.Simulate); u.Press(board.Enter) }, func(u *editortest.User, _ int) { u.Wait(frame) }},
		{"edit", func(u *editortest.User) { u.Select("p500") }, func(u *editortest.User, _ int) { u.Press(board.Right) }},
	}
	for _, size := range []struct {
		name  string
		nodes int
	}{{"2000", 2000}, {"20000", 20000}} {
		net := mesh(b, size.nodes)
		for _, action := range actions {
			b.Run(size.name+"/"+action.name, func(b *testing.B) {
				u := editortest.New(b, net)
				if action.begin != nil {
					action.begin(u)
				}
				for i := 0; b.Loop(); i++ {
					action.frame(u, i)
					u.Board.Still(1)
					u.Board.Live(1)
				}
			})
		}
	}
}
