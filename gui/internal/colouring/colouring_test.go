package colouring

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

func annotate(u *editortest.User, id petri.ID, texts petri.Annotations) {
	u.Edit("Type", func(b *petri.Builder) { b.UpdateNode(id, func(n *petri.Node) { n.Annotations = texts }) })
}

// line opens p → t → q, where p holds every site, and q has no colour yet.
func line(t *testing.T) *editortest.User {
	t.Helper()
	u := editortest.New(t, NewNet())
	Support(u.Editor)
	u.Edit("Draw", func(b *petri.Builder) {
		for i, id := range []petri.ID{"p", "t", "q"} {
			b.AddNode(petri.Node{ID: id, Kind: petri.NodeKind(i % 2), Pos: scene.Pt(float64(200+200*i), 200), Placed: true})
		}
	})
	annotate(u, "p", petri.Annotations{Domain: "Site", Marking: "all"})
	u.Edit("Connect", func(b *petri.Builder) {
		b.AddArc(petri.Arc{ID: "take", Source: "p", Target: "t", Weight: 1})
		b.AddArc(petri.Arc{ID: "give", Source: "t", Target: "q", Weight: 1})
	})
	return u
}

func inscription(u *editortest.User, id petri.ID) string {
	arc, _ := u.Net().Arc(id)
	return arc.Inscription
}

func simulate(u *editortest.User) *Simulation {
	u.SetMode(editor.Simulate)
	return u.Behaviour().(*Simulation)
}

func wantOnP(t *testing.T, u *editortest.User, want string) {
	t.Helper()
	for u.Animating() {
		u.Wait(time.Second)
	}
	if got := u.Look().Contents["p"]; got != want {
		t.Errorf("p shows %q, want %q; the status is %q", got, want, u.Status().Text)
	}
}

func TestAColourBringsInscriptionsAndTheirVariables(t *testing.T) {
	u := line(t)
	if take, give := inscription(u, "take"), inscription(u, "give"); take != "x" || give != "" || len(u.Problems()) > 0 {
		t.Fatalf("the new arcs say %q and %q, with %v", take, give, u.Problems())
	}
	u.Edit("Declare", func(b *petri.Builder) { SetDeclarations(b, edits.FirstDeclarations+"\nclass File = {f, g}") })
	annotate(u, "q", petri.Annotations{Domain: "Site * File"})
	if u.SetMode(editor.Simulate); u.Problems()["give"] == "" || u.Mode() != editor.Edit {
		t.Errorf("a blank arc leaves the problems %v, and the mode %s", u.Problems(), u.Mode())
	}
	offer := OfferFor(u.Net(), "q")
	u.Edit("Accept", offer.Accept)
	if got := inscription(u, "give"); got != "<x, f2>" || len(u.Problems()) > 0 || OfferFor(u.Net(), "q").Arcs != nil {
		t.Errorf("the offer wrote %q, and leaves %v", got, u.Problems())
	}
}

func TestBindingsAreChosenByPointerAndByKey(t *testing.T) {
	u := line(t)
	s := simulate(u)
	if badge := u.Look().Marks["t"].Badge; badge != "3" {
		t.Errorf("t has the badge %q", badge)
	}
	u.Click(u.At("t"))
	s.chooser.arrange(scene.Frame{Zoom: 1, Visible: scene.Rect{Max: scene.Pt(1600, 1000)}}, 0)
	u.Click(s.chooser.boxes[1].Centre())
	wantOnP(t, u, "<1> + <3>")
	u.Click(u.At("t"))
	u.Press(board.Down, board.Up, board.Enter)
	wantOnP(t, u, "<1>")
	u.Click(u.At("t"))
	wantOnP(t, u, "")
	outcome, _ := s.Outcome()
	if why := s.bubbleFor(u.Scene().Node("t")); outcome != "Deadlock" || len(why.Lines) != 1 || !slices.Equal(s.Trace(), []petri.ID{"t.2", "t.3", "t.1"}) {
		t.Errorf("%v ends with %q, and t says %+v", s.Trace(), outcome, why)
	}
	u.Press(board.Left, board.Left)
	u.Choose(scene.Pt(0, 400), "Make this the initial marking")
	if p, _ := u.Net().Node("p"); p.Annotations.Marking != "1 + 3" || len(u.Problems()) > 0 {
		t.Errorf("p starts with %q, with %v", p.Annotations.Marking, u.Problems())
	}
}

func TestATraceOfBindingsPlays(t *testing.T) {
	u := line(t)
	u.PlayTrace([]petri.ID{"t.3", "t.1"})
	wantOnP(t, u, "<2>")
	if u.PlayTrace([]petri.ID{"t.3", "t.3"}); !strings.Contains(u.Status().Text, "t(x=3) cannot fire") {
		t.Errorf("a trace that does not fit: %q", u.Status().Text)
	}
}

func TestTooManyBindingsAreOfferedInPart(t *testing.T) {
	u := line(t)
	u.Edit("Declare", func(b *petri.Builder) { SetDeclarations(b, strings.Replace(edits.FirstDeclarations, "3", "1000", 1)) })
	if outcome, _ := simulate(u).Outcome(); outcome != "At least 500 bindings enabled" || u.Look().Marks["t"].Badge != "500+" {
		t.Errorf("the run says %q, and t has %+v", outcome, u.Look().Marks["t"])
	}
}
