package stategraph

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func explore(t *testing.T, text string) (*resultstest.Analyst, *Explorer) {
	u := resultstest.New(t, resultstest.Parse(t, text))
	x := NewExplorer(u.Editor, u.Results.Lamp)
	x.Board.Resize(scene.Pt(480, 440))
	u.Beside = x.Sync
	u.Settle()
	return u, x
}

func click(u *resultstest.Analyst, x *Explorer, state int) {
	at := x.Board.ToScreen(x.shown.states[state].box.Centre())
	x.Board.Down(at, 0, false, time.Time{})
	x.Board.Up(at, 0)
	u.Settle()
}

func TestClickingAStateShowsItsMarking(t *testing.T) {
	u, x := explore(t, resultstest.Cell)
	if got := x.Summary(); !strings.HasPrefix(got, "11 states, 1 deadlock") || x.CanGrow() {
		t.Errorf("the summary is %q", got)
	}
	for state := range x.shown.states {
		if click(u, x, state); !maps.Equal(u.Look().Marking, x.shown.graph.Marking(state)) || x.highlight.chosen() != state {
			t.Errorf("state %d shows %v, and the graph marks %d", state, u.Look().Marking, x.highlight.chosen())
		}
	}
	u.Check().Results.Choose("deadlock")
	if u.Settle(); x.shown.states[x.highlight.chosen()].kind != dead {
		t.Errorf("the deadlock's row marks the way %v", x.highlight.way)
	}

	u.Change(func(b *petri.Builder) { b.Remove("B_start") })
	if x.Choose(3); x.Ready() || u.Look().Marking != nil {
		t.Error("a state of the old net can be lit")
	}
	if u.Settle(); !strings.HasPrefix(x.Summary(), "4 states.") {
		t.Errorf("after the edit, the summary is %q", x.Summary())
	}
}

func TestEndlessGraphGrowsOnDemand(t *testing.T) {
	u, x := explore(t, resultstest.Pump)
	first := len(x.shown.states)
	last, _ := x.shown.graph.Find(petri.Marking{"work": 1, "copy": 3})
	before := x.shown.graph.Marking(last)
	if click(u, x, last); len(x.shown.states) <= first || !maps.Equal(u.Look().Marking, before) {
		t.Errorf("a click on the edge gave %d states from %d, and shows %v for %v", len(x.shown.states), first, u.Look().Marking, before)
	}
	x.Grow()
	if u.Settle(); len(x.shown.states) <= 2*first || !maps.Equal(x.shown.graph.Marking(last), before) || !x.CanGrow() {
		t.Errorf("growing gave %d states from %d, or numbered them anew", len(x.shown.states), first)
	}
}

func TestNothingOverlapsInRandomGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		text := "pl p0 (2)\n"
		for i := range 3 + rng.IntN(6) {
			text += fmt.Sprintf("tr t%d p%d -> p%d\n", i, rng.IntN(min(i+1, 4)), rng.IntN(4))
		}
		_, x := explore(t, text)
		var boxes []scene.Rect
		for _, s := range x.shown.states {
			boxes = append(boxes, s.box)
		}
		for _, e := range x.shown.edges {
			from, to := x.shown.states[e.from].box.Grow(0.1), x.shown.states[e.to].box.Grow(0.1)
			if boxes = append(boxes, e.label); !from.Contains(e.path[0]) || !to.Contains(e.path[len(e.path)-1]) {
				t.Errorf("the edge %d → %d misses its states in\n%s", e.from, e.to, text)
			}
			for i, s := range x.shown.states {
				for k := 1; k < len(e.path) && i != e.from && i != e.to; k++ {
					if _, _, crosses := s.box.Clip(e.path[k-1], e.path[k]); crosses {
						t.Fatalf("the edge %d → %d runs through state %d in\n%s", e.from, e.to, i, text)
					}
				}
			}
		}
		for i, box := range boxes {
			for _, other := range boxes[:i] {
				if box.Overlaps(other) {
					t.Fatalf("%v overlaps %v in\n%s", box, other, text)
				}
			}
		}
	}
}

func TestFigures(t *testing.T) {
	_, x := explore(t, resultstest.Cell)
	for format, valid := range map[string]func([]byte) bool{
		"svg": func(b []byte) bool {
			return xml.Unmarshal(b, new(any)) == nil && bytes.Contains(b, []byte(">A_start<"))
		},
		"pdf": func(b []byte) bool { return bytes.HasPrefix(b, []byte("%PDF")) && bytes.Contains(b, []byte("/Font")) },
		"tex": func(b []byte) bool { return bytes.Contains(b, []byte(`{A\_start}`)) },
		"png": func(b []byte) bool {
			config, err := png.DecodeConfig(bytes.NewReader(b))
			return err == nil && float64(config.Width) > 2*x.shown.bounds.Size().X
		},
	} {
		var out bytes.Buffer
		if err := x.Figure()(&out, format); err != nil || !valid(out.Bytes()) {
			t.Errorf("the %s figure is wrong: %v", format, err)
		}
	}
	if x.Figure()(new(bytes.Buffer), "doc") == nil {
		t.Error("an unknown format was written")
	}
}
