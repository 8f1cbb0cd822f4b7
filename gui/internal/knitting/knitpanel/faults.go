package knitpanel

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/knitting"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// newFaultsPage says what goes wrong, and shows one design error at a time with its repair.
func newFaultsPage(loom *knitting.Loom) panel.Panel {
	doctor := loom.Doctor
	heading, mishap, outcome := title(), view.Paragraph(""), view.Paragraph("")
	kind, message, remedy, count := title(), view.Paragraph(""), view.Paragraph(""), &widget.Label{Alignment: fyne.TextAlignCenter}
	view.SetTone(kind, scene.Bad)
	repair := &widget.Button{Text: "Repair", Importance: widget.HighImportance, OnTapped: func() { doctor.Repair(doctor.Chosen()) }}
	previous := widget.NewButton("Previous", func() { doctor.Choose(doctor.Chosen() - 1) })
	next := widget.NewButton("Next", func() { doctor.Choose(doctor.Chosen() + 1) })
	pager := container.NewPadded(container.NewBorder(nil, nil, previous, next, count))
	card := container.NewPadded(view.Tinted(scene.Bad, view.Tight(kind, message, remedy, container.NewPadded(repair))))
	play, further := playButton(doctor.Play), container.NewPadded(widget.NewButton("Search further", doctor.SearchFurther))
	page := newColumn(heading, mishap, play, widget.NewSeparator(), outcome, card, pager, further)
	return page.panel(func() {
		faults, diagnosis := doctor.Faults(), doctor.Diagnosis()
		page.set(heading, mishapHeadings[doctor.Mishap().Property])
		page.set(mishap, mishapText(doctor.Mishap()))
		page.show(play, len(knitting.Run(doctor.Mishap())) > 0)
		page.set(outcome, outcomeText(diagnosis))
		page.show(further, diagnosis != nil && !diagnosis.Complete && !doctor.Busy())
		page.show(pager, len(faults) > 1)
		if page.show(card, len(faults) > 0); len(faults) > 0 {
			fault := faults[doctor.Chosen()]
			page.set(kind, fault.Kind+": "+fault.Title)
			page.set(message, fault.Message)
			page.set(remedy, fault.Remedy+", and the net is live and bounded.")
			page.set(count, fmt.Sprintf("%d of %d", doctor.Chosen()+1, len(faults)))
			view.SetEnabled(previous, doctor.Chosen() > 0)
			view.SetEnabled(next, doctor.Chosen()+1 < len(faults))
		}
	})
}

var mishapHeadings = map[core.Property]string{
	core.Deadlock: "The net is not live", core.Live: "The net is not live",
	core.Bounded: "The net is not bounded", core.Reversible: "The net is not reversible",
}

func mishapText(m *core.Mishap) string {
	text := editor.Sentence(m.Reason)
	if m.Witness != nil && m.Witness.Finished {
		text += " To knit a workflow, first add a transition from its end back to its start."
	}
	return text
}

func outcomeText(d *core.Diagnosis) string {
	var text string
	switch {
	case d == nil:
		return "Looking for design errors…"
	case d.Verdict == core.Yes:
		return "It is live and bounded, so it has no design error. A marking that it keeps returning to would do as the initial one."
	case len(d.Faults) == 1:
		text = "One design error is confirmed: its repair has been tried."
	case len(d.Faults) > 1:
		text = fmt.Sprintf("%d repairs have been tried and work. Any one is enough.", len(d.Faults))
	default:
		text = "No single path is confirmed as the cause."
	}
	if !d.Complete {
		text += " " + d.Reason
	}
	return text
}
