package timed

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/editor/editortest"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// line opens x → a → m → b → y, where a adds one and b has the given function.
func line(t *testing.T, function string) (*editortest.User, *Bench) {
	texts := []petri.Annotations{{Port: petri.InPort, Marking: "3@0"}, {Function: "x+1", Delay: "[1,2]"}, {}, {Function: function, Delay: "[3,5]"}, {Port: petri.OutPort}}
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Kind: petri.Pres})
		ids := []petri.ID{"x", "a", "m", "b", "y"}
		for i, id := range ids {
			if b.AddNode(petri.Node{ID: id, Kind: petri.NodeKind(i % 2), Pos: scene.Pt(float64(100*i), 0), Placed: true, Annotations: texts[i]}); i > 0 {
				b.Connect(ids[i-1], id, 1)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	u := editortest.New(t, net)
	return u, New(u.Editor, func(_ scene.Point, _ string, commit func(string)) { u.Commit = commit })
}

func playOut(u *editortest.User) {
	for u.Animating() {
		u.Wait(time.Second)
	}
}

func wantOutput(t *testing.T, u *editortest.User, want string) {
	t.Helper()
	if playOut(u); u.Look().Contents["y"] != want {
		t.Errorf("y shows %q, want %q; the status is %q", u.Look().Contents["y"], want, u.Status().Text)
	}
}

func TestDelaysAndInputs(t *testing.T) {
	u, b := line(t, "2*m")
	u.SetMode(editor.Simulate)
	u.Press(board.Enter)
	wantOutput(t, u, "8@4")
	u.Press(board.Left)
	u.Choose(scene.Pt(0, 200), "Latest delays")
	u.Press(board.Right)
	wantOutput(t, u, "8@6")

	if err := b.SetInput("x", "true"); err == nil {
		t.Error("an integer port took a truth value")
	}
	if err := b.SetInput("x", "-2@0.5"); err != nil || b.Simulation.Len() != 0 {
		t.Fatalf("a new input leaves %d steps: %v", b.Simulation.Len(), err)
	}
	u.Choose(scene.Pt(0, 200), "Chosen delays")
	u.Click(u.At("a"))
	if u.Commit("3"); !strings.Contains(u.Status().Text, "during [1.5,2.5], not at 3") {
		t.Errorf("a late firing: %q", u.Status().Text)
	}
	u.Commit("1.75")
	u.Click(u.At("b"))
	u.Commit("5")
	wantOutput(t, u, "-2@5")

	var rows, figure strings.Builder
	want := "kind,id,name,value,from,to\ntoken,x,x,-2,0.5,1.75\nfiring,a,a,-1,0.5,1.75\ntoken,m,m,-1,1.75,5\nfiring,b,b,-2,1.75,5\ntoken,y,y,-2,5,\n"
	if err := b.Simulation.Chart().WriteCSV(&rows); err != nil || rows.String() != want {
		t.Errorf("the timing is\n%s%v", &rows, err)
	}
	if err := b.Simulation.Chart().WriteFigure(&figure, "svg"); err != nil || !strings.Contains(figure.String(), ">-2<") {
		t.Errorf("the figure is %s: %v", &figure, err)
	}
}

func TestAFaultIsFoundPlayedAndMarked(t *testing.T) {
	u, b := line(t, "1/(m-4)")
	b.FindOutcomes(results.Limits{})
	u.Settle()
	b.Play(*b.Report.Findings[0].Run)
	playOut(u)
	if outcome, _ := b.Simulation.Outcome(); outcome != "Stopped: in the function of b: division by zero" || u.Look().Marks["b"].Tone != scene.Bad || b.Simulation.Clock() != 4*core.PresTimeUnit {
		t.Errorf("the run ends with %q at %s, and marks %v", outcome, b.Simulation.Clock(), u.Look().Marks)
	}
	if err := b.SetInput("x", "4"); err != nil || !b.Stale() {
		t.Errorf("the outcomes outlive their inputs: %v", err)
	}
}

func TestEditsKeepTheMeaningOfFunctions(t *testing.T) {
	u, _ := line(t, "2*m")
	u.Edit("Add", func(b *petri.Builder) {
		b.Connect(b.AddNode(petri.Node{Placed: true}), b.AddNode(petri.Node{Kind: petri.Transition, Placed: true, Annotations: petri.Annotations{Function: "p1+1"}}), 1)
	})
	u.Select("p1", "t1")
	u.Duplicate()
	if problems := u.Problems(); len(problems) > 0 || u.Net().Size().Transitions != 4 {
		t.Errorf("the copy has %+v and %v", u.Net().Size(), problems)
	}
	u.Edit("Rename", func(b *petri.Builder) { b.UpdateNode("m", func(n *petri.Node) { n.Name = "half way" }) })
	if node, _ := u.Net().Node("b"); node.Annotations.Function != "2*'half way'" {
		t.Errorf("the function is %s", node.Annotations.Function)
	}
	u.Choose(u.At("m"), "Out-port")
	u.SetMode(editor.Simulate)
	if got := fmt.Sprint(u.Problems()); got != "map[m:Port: no arc may leave an out-port.]" || u.Mode() != editor.Edit {
		t.Errorf("the problems are %s, and the mode %s", got, u.Mode())
	}
}

func TestMissingPortsAreOffered(t *testing.T) {
	u, b := line(t, "2*m")
	u.Choose(u.At("x"), "Internal")
	u.Choose(u.At("y"), "Internal")
	b.FindOutcomes(results.Limits{})
	u.Settle()
	offer := b.Report.Findings[0]
	if !strings.HasSuffix(offer.Text, "In-port: x.\nOut-port: y.") {
		t.Fatalf("the first finding is %+v", offer)
	}
	offer.SetPorts()
	if u.Settle(); len(b.Report.Findings) != 1 || b.Report.Findings[0].Text != "y = 8 during [4,7]" || b.Stale() {
		t.Errorf("with the ports set: %+v", b.Report.Findings)
	}
}
