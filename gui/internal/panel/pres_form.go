package panel

import (
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/timed"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func init() { kindForms[petri.Pres] = (*form).forPres }

func (f *form) forPres(id petri.ID) {
	texts := func() *petri.Annotations {
		node, _ := f.editor.Net().Node(id)
		return &node.Annotations
	}
	text := func(label, placeholder string, of func(*petri.Annotations) *string) {
		f.field(label, placeholder, func() string { return *of(texts()) }, func(b *petri.Builder, typed string) error {
			b.UpdateNode(id, func(n *petri.Node) { *of(&n.Annotations) = typed })
			return nil
		})
	}
	problem := view.Paragraph("")
	problem.Importance = widget.DangerImportance
	f.column.Add(problem)
	f.restate = append(f.restate, func() {
		if found := f.editor.Problems()[id]; view.SetVisible(problem, found != "") || found != problem.Text {
			problem.SetText(found)
			f.column.Refresh()
		}
	})
	switch node, isNode := f.editor.Net().Node(id); {
	case id == "":
		f.fact("Kind", petri.Pres.Title)
	case isNode && node.Kind == petri.Place:
		f.choice("Port", timed.PortNames, func() int { return int(texts().Port) }, func(b *petri.Builder, port int) {
			b.UpdateNode(id, func(n *petri.Node) { n.Annotations.Port = petri.Port(port) })
		})
		text("Token", "none", func(a *petri.Annotations) *string { return &a.Marking })
		text("Type", "automatic", func(a *petri.Annotations) *string { return &a.Domain })
		f.remark("A token is a value and a time, such as 3@0; on an in-port it is the usual input. The types are int, real, bool and, for an in-port, a range such as 0..7.")
	case isNode:
		text("Function", "copy the input", func(a *petri.Annotations) *string { return &a.Function })
		text("Delay", "[0,0]", func(a *petri.Annotations) *string { return &a.Delay })
		text("Guard", "none", func(a *petri.Annotations) *string { return &a.Guard })
		f.remark("Use the names of the input places, as in 2*(x+1) or if x > y then x else y. Put a name with spaces in 'single quotes'.")
	}
}
