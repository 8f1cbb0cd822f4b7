package board

import (
	"testing"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestABubbleStaysInViewAndClearOfTheCoveredCorner(t *testing.T) {
	frame := scene.Frame{Visible: scene.Rect{Max: scene.Pt(400, 300)}, Zoom: 2, Covered: scene.Pt(200, 150)}
	covered := scene.Rect{Min: scene.Pt(300, 225), Max: frame.Visible.Max}
	for i := range 21 * 16 {
		bubble := Bubble{Beside: scene.Spanning(scene.Pt(float64(i%21*20), float64(i/21*20))), Title: "t1 cannot fire", Lines: []string{"p1 is empty"}}
		if box := scene.Measure(func(p scene.Painter) { bubble.Paint(p, scene.Light, frame) }); !frame.Visible.Holds(box) || box.Overlaps(covered) {
			t.Fatalf("beside %v it lies at %v", bubble.Beside.Min, box)
		}
	}
}
