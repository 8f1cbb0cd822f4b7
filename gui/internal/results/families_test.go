package results_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/results/resultstest"
)

func TestFamiliesAreLitWhereNoUnfoldingFits(t *testing.T) {
	u := resultstest.New(t, colouredExample(t, "replicated-database"))
	u.Change(func(b *petri.Builder) {
		info := b.Net().Info()
		info.Declarations, _ = colour.WithParameter(info.Declarations, "n", 1_000_000)
		b.SetInfo(info)
	})
	u.Results.Check()
	u.Until(func() bool {
		row, _ := u.Results.Row("flowFamilies")
		return row.Word == "4"
	})
	u.Results.Choose("flowFamilies")
	u.Results.ChooseItem(3)
	want := map[petri.ID]string{"Mess": "<s, f>", "Update": "<s, f>", "Ack": "<s, f>", "Wait": "−<all - s, f>"}
	if v := u.Results.Lamp.Evidence(); !maps.Equal(u.Look().Contents, want) || !strings.Contains(v.Text, "for each s in Site, f in File") {
		t.Errorf("%s has the tags %v, and says %q", v.Title, u.Look().Contents, v.Text)
	}
}

func TestANetOutsideTheMethodsIsToldWhyAndGetsItsFlows(t *testing.T) {
	u := resultstest.New(t, colouredExample(t, "replicated-database"))
	u.Change(func(b *petri.Builder) {
		b.UpdateNode("modify", func(n *petri.Node) { n.Annotations.Guard = "s != 1" })
	})
	u.Check().Results.Choose("flowFamilies")
	row, _ := u.Results.Row("flowFamilies")
	if _, lit := u.Look().Marks["modify"]; !lit || !strings.Contains(row.Reason, "modify has a guard") || row.Items.Len == 0 {
		t.Fatalf("the row is %+v, and the drawing shows %v", row, u.Look().Marks)
	}
	negative := false
	for i := range row.Items.Len {
		u.Results.ChooseItem(i)
		text, _ := row.Items.At(i)
		if negative = negative || strings.Contains(text, "− "); len(u.Look().Marks) == 0 {
			t.Errorf("%s is not lit", text)
		}
	}
	if !negative {
		t.Error("no flow has a negative weight")
	}
}
