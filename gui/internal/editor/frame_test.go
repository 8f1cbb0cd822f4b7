package editor_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/modeltest"
)

// mesh returns a torus in the window's proportions, with two arcs into and out of each node.
func mesh(b testing.TB, nodes int) *petri.Net {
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

// BenchmarkFrame measures Knitnet's own work for a frame of 1600 by 1000 points
// with the whole net in view: from the input event to the rasters that the window shows.
// Each frame starts with the board up to date, and so pays for starting a repaint.
// ms-to-sharp runs on until a repaint that went to the background has ended.
func BenchmarkFrame(b *testing.B) { benchmarkFrames(b, mesh(b, 2000)) }

// BenchmarkFrameOfModel does the same for the nets of 10,000 nodes or more under KNITNET_MODELS.
func BenchmarkFrameOfModel(b *testing.B) {
	modeltest.Each(b, func(nodes int) bool { return nodes >= 10000 }, func(b *testing.B, net *petri.Net) {
		if figure.NeedsLayout(net) {
			var err error
			if net, err = figure.Layout(b.Context(), net, figure.LayoutOptions{Missing: true}); err != nil {
				b.Fatal(err)
			}
		}
		benchmarkFrames(b, net)
	})
}

func benchmarkFrames(b *testing.B, net *petri.Net) {
	sway := func(i int) float64 { return float64(1 - 2*(i/10%2)) }
	places := slices.Collect(net.Places())
	place := places[len(places)/2]
	degree := map[petri.ID]int{}
	hub := place.ID
	for a := range net.Arcs() {
		for _, end := range []petri.ID{a.Source, a.Target} {
			if degree[end]++; degree[end] > degree[hub] {
				hub = end
			}
		}
	}
	undo := func(u *editortest.User, i int) { []func(){u.Undo, u.Redo}[i%2]() }
	nudge := func(u *editortest.User, i int) {
		u.Holding(board.Shift, func() { u.Press([]board.KeyName{board.Right, board.Left}[i%2]) })
	}
	actions := []struct {
		name  string
		begin func(u *editortest.User)
		frame func(u *editortest.User, i int)
	}{
		{"pan", nil, func(u *editortest.User, i int) { u.Board.Wheel(pt(800, 500), pt(3*sway(i), 2*sway(i)), 0) }},
		{"zoom", nil, func(u *editortest.User, i int) { u.Board.Wheel(pt(800, 500), pt(0, -sway(i)), board.Ctrl) }},
		{"drag", func(u *editortest.User) { u.Down(place.Pos) }, func(u *editortest.User, i int) {
			u.MoveTo(place.Pos.Add(pt(math.Cos(float64(i)/9), math.Sin(float64(i)/9)).Scale(u.Points(60))))
		}},
		// Playing includes the repaints of each firing.
		{"animate", func(u *editortest.User) { u.SetMode(editor.Simulate) }, func(u *editortest.User, _ int) {
			if !u.Simulation.Playing() {
				u.Press(board.Home, board.Enter)
			}
			u.Wait(time.Second / 60)
		}},
		{"edit", func(u *editortest.User) { u.Select(place.ID) }, nudge},
		{"undo", func(u *editortest.User) { u.Select(place.ID); u.Delete() }, undo},
		// The same on the node with the most arcs.
		{"edit-hub", func(u *editortest.User) { u.Select(hub) }, nudge},
		{"undo-hub", func(u *editortest.User) { u.Select(hub); u.Delete() }, undo},
	}
	for _, scale := range []float64{1, 2} {
		for _, action := range actions {
			b.Run(fmt.Sprintf("%.0f%%/%s", 100*scale, action.name), func(b *testing.B) {
				u := editortest.New(b, net)
				if action.begin != nil {
					action.begin(u)
				}
				u.PaintInBackground()
				u.Sharp(scale)
				u.Board.Invalidate()
				u.Sharp(scale)
				var behind time.Duration
				for i := 0; b.Loop(); i++ {
					action.frame(u, i)
					u.Board.Still(scale)
					if u.Board.Live(scale); u.Board.Behind() {
						b.StopTimer()
						start := time.Now()
						u.Sharp(scale)
						behind += time.Since(start)
						b.StartTimer()
					}
				}
				b.ReportMetric((b.Elapsed()+behind).Seconds()*1000/float64(b.N), "ms-to-sharp")
			})
		}
	}
}
