package editor

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// ArcKinds names the kinds of arc for menus, by petri.ArcKind.
var ArcKinds = []string{"Normal", "Read", "Inhibitor", "Reset"}

// Menu implements board.Input.
func (d *Draw) Menu(p board.Pointer) []board.MenuItem {
	d.chain = ""
	d.withdraw()
	id := d.hover.ID
	if id == "" {
		return append(d.emptyMenu(p.At), d.extensions(id)...)
	}
	if !slices.Contains(d.Selection(), id) {
		d.Select(id)
	}
	var items []board.MenuItem
	if len(d.SelectedNodes()) > 1 {
		items = []board.MenuItem{
			{Label: "Align in a row", Do: func() { d.Align(true) }},
			{Label: "Align in a column", Do: func() { d.Align(false) }},
			{Label: "Distribute across", Do: func() { d.Distribute(true) }},
			{Label: "Distribute down", Do: func() { d.Distribute(false) }},
			{Label: "Lay out selection", Do: d.LayOut},
			{Label: "Fold into a subnet", Do: d.Fold},
		}
	} else if n := d.scene.Node(id); n != nil {
		items = d.nodeMenu(n)
	} else if a := d.scene.Arc(id); a != nil {
		return slices.Concat(d.arcMenu(a.Arc), d.extensions(id), []board.MenuItem{{}, {Label: "Delete", Do: d.Delete}})
	}
	if items = append(items, d.extensions(id)...); len(items) > 0 {
		items = append(items, board.MenuItem{})
	}
	return append(items,
		board.MenuItem{Label: "Cut", Do: d.Cut}, board.MenuItem{Label: "Copy", Do: d.Copy},
		board.MenuItem{Label: "Duplicate", Do: d.Duplicate}, board.MenuItem{Label: "Delete", Do: d.Delete})
}

// extensions returns what features add to the menu, each group after a separator.
func (d *Draw) extensions(id petri.ID) []board.MenuItem {
	var items []board.MenuItem
	for _, entries := range d.menus {
		if group := entries(id); len(group) > 0 {
			items = append(append(items, board.MenuItem{}), group...)
		}
	}
	return items
}

func (d *Draw) emptyMenu(at scene.Point) []board.MenuItem {
	return []board.MenuItem{
		{Label: "Add place", Do: func() { d.AddNode(petri.Place, at) }},
		{Label: "Add transition", Do: func() { d.AddNode(petri.Transition, at) }},
		{Label: "Add note", Do: func() {
			d.propose("Add note", at, func(b *petri.Builder) []petri.ID {
				return []petri.ID{b.AddNote(petri.Note{Page: d.Page(), Pos: edits.Snap(at), Text: "Note"})}
			})
			d.accept()
		}},
		{},
		{Label: "Paste", Do: func() { d.pasteAt(at) }},
		{Label: "Select all", Do: d.SelectAll},
	}
}

func (d *Draw) nodeMenu(n *scene.Node) []board.MenuItem {
	id, target := n.ID, n.Target
	update := func(label string, id petri.ID, change func(*petri.Node)) func() {
		return func() { d.Edit(label, func(b *petri.Builder) { b.UpdateNode(id, change) }) }
	}
	items := []board.MenuItem{{Label: "Rename", Do: func() { d.editInPlace(id) }}}
	switch {
	case n.Subnet:
		return append(items, board.MenuItem{Label: "Open subnet", Do: func() { d.SetPage(id) }}, board.MenuItem{Label: "Unfold", Do: d.Unfold})
	case d.Net().Kind() != petri.PT:
	case n.Kind == petri.Place:
		items = append(items,
			board.MenuItem{Label: "Add a token", Do: func() { d.adjust(id, 1) }},
			board.MenuItem{Label: "Remove a token", Do: func() { d.adjust(id, -1) }},
			board.MenuItem{Label: "Marked at the end", Checked: n.Final > 0, Do: update("Set final marking", target, func(n *petri.Node) { n.Final = 1 - min(1, n.Final) })})
	default:
		items = append(items,
			board.MenuItem{Label: "Rotate", Do: d.Rotate},
			board.MenuItem{Label: "Silent", Checked: n.Silent, Do: update("Set silent", target, func(n *petri.Node) { n.Silent = !n.Silent })})
	}
	if n.LabelPlaced {
		items = append(items, board.MenuItem{Label: "Place name automatically", Do: update("Move name", id, func(n *petri.Node) {
			n.LabelOffset, n.LabelPlaced = scene.Point{}, false
		})})
	}
	if original, _ := d.Net().Node(target); target != id {
		items = append(items, board.MenuItem{Label: "Go to the original", Do: func() {
			d.SetPage(original.Page)
			d.Select(target)
		}})
	}
	return items
}

func (d *Draw) arcMenu(a petri.Arc) []board.MenuItem {
	var items []board.MenuItem
	if source, _ := d.Net().Node(a.Source); source.Kind == petri.Place && d.Net().Kind() == petri.PT {
		for kind, name := range ArcKinds {
			items = append(items, board.MenuItem{Label: name + " arc", Checked: int(a.Kind) == kind, Do: func() {
				d.Edit("Set arc kind", func(b *petri.Builder) { edits.SetArcKind(b, a.ID, petri.ArcKind(kind)) })
			}})
		}
		items = append(items, board.MenuItem{})
	}
	if a.Kind != petri.Reset && d.Net().Kind() == petri.PT {
		items = append(items, board.MenuItem{Label: "Set weight", Do: func() { d.editInPlace(a.ID) }})
	}
	if a.Kind == petri.Normal {
		items = append(items, board.MenuItem{Label: "Reverse", Do: func() {
			d.Edit("Reverse arc", func(b *petri.Builder) { edits.Reverse(b, a.ID) })
		}})
	}
	if len(a.Bends) > 0 {
		items = append(items, board.MenuItem{Label: "Straighten", Do: func() {
			d.Edit("Straighten arc", func(b *petri.Builder) { b.UpdateArc(a.ID, func(a *petri.Arc) { a.Bends = nil }) })
		}})
	}
	return items
}
