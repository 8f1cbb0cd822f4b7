package panel

import (
	"fmt"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/colouring"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func init() { kindForms[petri.Symmetric] = (*form).forColoured }

func (f *form) forColoured(id petri.ID) {
	node, isNode := f.editor.Net().Node(id)
	switch _, isArc := f.editor.Net().Arc(id); {
	case isNode && node.Kind == petri.Place:
		f.colouredText(id, "Colour", "plain; or Site, Site * File", func(a *petri.Annotations) *string { return &a.Domain })
		f.colouredText(id, "Tokens", "none; or all, 2'red + green", func(a *petri.Annotations) *string { return &a.Marking })
	case isNode:
		f.colouredText(id, "Guard", "none; or x != y", func(a *petri.Annotations) *string { return &a.Guard })
	case isArc:
		f.field("Moves", "x, <s, f>, x++1, all - x", func() string {
			arc, _ := f.editor.Net().Arc(id)
			return arc.Inscription
		}, func(b *petri.Builder, text string) error {
			b.UpdateArc(id, func(a *petri.Arc) { a.Inscription = text })
			return nil
		})
	case id != "":
		return
	}
	if id != "" {
		f.colouredFault(func() string { return f.editor.Problems()[id] })
		f.inscriptionOffer(id)
	}
	// The declarations are part of every form, as all the other texts speak of them.
	f.column.Add(view.Tight(widget.NewSeparator(), view.Heading("Declarations")))
	f.column.Add(f.declarationsField())
	if f.declarationFaults(); id == "" {
		f.column.Add(declarationsHelp())
	}
}

func (f *form) colouredText(id petri.ID, label, placeholder string, of func(*petri.Annotations) *string) {
	f.field(label, placeholder, func() string {
		node, _ := f.editor.Net().Node(id)
		return *of(&node.Annotations)
	}, func(b *petri.Builder, text string) error {
		b.UpdateNode(id, func(n *petri.Node) { *of(&n.Annotations) = text })
		return nil
	})
}

// colouredFault adds a line that says what is wrong, while something is.
func (f *form) colouredFault(fault func() string) {
	text := view.Paragraph("")
	text.Importance = widget.DangerImportance
	f.column.Add(text)
	f.restate = append(f.restate, func() {
		message := fault()
		changed := message != text.Text
		if view.SetText(text, message); view.SetVisible(text, message != "") || changed {
			f.column.Refresh()
		}
	})
}

func (f *form) inscriptionOffer(id petri.ID) {
	var offer colouring.Offer
	var offeredFor *petri.Net
	button := widget.NewButton("", func() { f.editor.Edit("Set inscriptions", offer.Accept) })
	button.Importance = widget.HighImportance
	f.column.Add(button)
	f.restate = append(f.restate, func() {
		if net := f.editor.Net(); offeredFor == nil || offeredFor.Revision() != net.Revision() {
			offer, offeredFor = colouring.OfferFor(net, id), net
			button.SetText(fmt.Sprintf("Write %s on %s", offer.Text, editor.Count(len(offer.Arcs), "arc")))
			view.SetVisible(button, len(offer.Arcs) > 0)
			f.column.Refresh()
		}
	})
}

// NewColouredRun returns the side panel of a coloured net's Simulate mode: the enabled bindings, and the marking.
func NewColouredRun(e *editor.Editor) Panel {
	const listedColours = 12
	var run *colouring.Simulation
	var marked []row
	outcome, makeInitial := view.Heading(""), widget.NewButton("Make this the initial marking", func() { run.MakeInitial() })
	enabled := newRowList(func(i int) row {
		if i >= len(run.Enabled()) {
			return row{} // The list has yet to learn of a firing.
		}
		b := run.Enabled()[i]
		return row{text: b.Label, tapped: func() { run.Fire(b) }}
	})
	marking := newRowList(func(i int) row { return marked[i] })
	root := container.NewGridWithRows(2,
		container.NewBorder(outcome, nil, nil, nil, enabled.Object()),
		container.NewBorder(view.Tight(widget.NewSeparator(), view.Heading("Marking")), makeInitial, nil, nil, marking.Object()))
	return Of(root, func() {
		run, marked = e.Behaviour().(*colouring.Simulation), marked[:0]
		words, tone := run.Outcome()
		view.SetText(outcome, words)
		view.SetTone(outcome, tone)
		view.SetEnabled(makeInitial, run.Position() > 0)
		for place := range e.Net().Places() {
			if tokens := run.Holding(place.ID, listedColours); tokens != "" {
				marked = append(marked, row{text: editor.Label(e.Net(), place.ID) + ":  " + tokens})
			}
		}
		enabled.SetCount(len(run.Enabled()))
		marking.SetCount(len(marked))
	})
}
