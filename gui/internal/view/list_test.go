package view

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
)

func TestAListKeepsItsRowsApartAndMakesFewWidgets(t *testing.T) {
	test.NewTempApp(t)
	made := 0
	l := NewList(func() *canvas.Rectangle { made++; return &canvas.Rectangle{} },
		func(i int, row *canvas.Rectangle, _ float32) { row.SetMinSize(fyne.NewSize(0, float32(20+i%3*25))) })
	test.NewTempWindow(t, l.Object()).Resize(fyne.NewSize(200, 300))
	for _, step := range []struct{ count, show int }{{10_000, 9_999}, {10_000, 5_000}, {10_000, 4_990}, {3, 0}, {500, 499}} {
		l.SetCount(step.count)
		l.ScrollTo(step.show)
		row, top := l.inView[step.show], l.scroll.Offset.Y
		if row == nil || row.Position().Y < top-1 || row.Position().Y+row.Size().Height > top+l.scroll.Size().Height+1 {
			t.Errorf("row %d of %d is not in view: %v from %v", step.show, step.count, row, top)
		}
		for i, row := range l.inView {
			if next := l.inView[i+1]; next != nil && next.Position().Y < row.Position().Y+row.Size().Height {
				t.Errorf("row %d overlaps the next", i)
			}
		}
	}
	if made > 30 {
		t.Errorf("%d widgets were made", made)
	}
}

func TestWrap(t *testing.T) {
	test.NewTempApp(t)
	font := Font{Size: 12}
	width := font.Width("aaa aaa")
	for _, c := range []struct {
		text string
		most int
		want []string
	}{
		{"aaa aaa aaa\naaa aa", 0, []string{"aaa aaa", "aaa aaa", "aa"}},
		{"aaaaaaaa", 0, []string{"aaaaaa", "aa"}},
		{"aaa aaa aaaaaaaaaaaa", 2, []string{"aaa aaa", "aaaa…"}},
		{"a\xff", 0, []string{"a\uFFFD"}},
	} {
		if got := font.Wrap(c.text, width, c.most); !slices.Equal(got, c.want) {
			t.Errorf("%q wraps as %q", c.text, got)
		}
	}
}
