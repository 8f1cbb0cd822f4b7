package results_test

import (
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const pairs = "pl a (4)\npl b\npl key (1)\ntr join a*2 key -> b key\ntr part b -> a*2"

func openSheet(u *analyst, kind results.TableKind) *results.Sheet {
	sheet := u.Results.NewSheet(kind)
	u.Beside = sheet.Sync
	u.Settle()
	return sheet
}

func TestTablesCopyAsCSV(t *testing.T) {
	u := open(t, pairs)
	u.Change(func(b *petri.Builder) { b.UpdateNode("b", func(n *petri.Node) { n.Name = `b, "2"` }) })
	for kind, want := range map[results.TableKind]string{
		results.IncidenceMatrix:      ",join,part\na,-2,2\n\"b, \"\"2\"\"\",1,-1\nkey,0,0\n",
		results.PlaceInvariants:      ",Sum,a,\"b, \"\"2\"\"\",key\nx1,4,1,2,0\nx2,1,0,0,1\n",
		results.TransitionInvariants: ",join,part\ny1,1,1\n",
	} {
		var got string
		openSheet(u, kind).Copy(func(text string) { got = text })
		if u.Settle(); got != want {
			t.Errorf("%s copies as\n%s\nwant\n%s", kind, got, want)
		}
	}
}

func TestTableLinksToTheDrawingAndFollowsIt(t *testing.T) {
	u := open(t, pairs)
	sheet := openSheet(u, results.IncidenceMatrix)
	if loop, none := sheet.Text(results.Cell{Row: 2}), sheet.Text(results.Cell{Row: 2, Column: 1}); loop != "0" || none != "" {
		t.Errorf("a self-loop reads %q, and no arc %q", loop, none)
	}
	u.Select("part")
	if got := sheet.Cursor(); got != (results.Cell{Row: -1, Column: 1}) {
		t.Errorf("selecting a transition puts the cursor at %+v", got)
	}
	sheet.Pick(results.Cell{})
	wantLit(t, u, "a join", styled(scene.Halo))
	wantSaid(t, u, "Firing join takes 2 tokens from a.")

	u.Change(func(b *petri.Builder) { b.Remove("a") })
	if sheet.Pick(results.Cell{}); sheet.Table() != nil || u.Look().Focus {
		t.Error("the old table is still offered")
	}
	if u.Settle(); sheet.Table().Rows != 2 {
		t.Errorf("the new table has %d rows", sheet.Table().Rows)
	}
}
