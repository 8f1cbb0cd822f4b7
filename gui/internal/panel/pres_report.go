package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/timed"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// NewPresReport returns the Results page of a PRES+ net: the inputs, some buttons, and the outcomes or a comparison.
func NewPresReport(e *editor.Editor, bench *timed.Bench, buttons Panel, play func(timed.Finding)) Panel {
	inputs := newPresInputs(e, bench)
	findings := view.Tight(view.Paragraph("Outcomes lists all that can come out for these inputs, and when. Compare tells whether another net does the same for all inputs."))
	scroll := container.NewVScroll(container.NewVBox(inputs.root, buttons.Object(), findings))
	var shown *timed.Report
	var stale bool
	return Of(scroll, func() {
		inputs.sync()
		buttons.Sync()
		if shown == bench.Report && stale == bench.Stale() {
			return
		}
		shown, stale = bench.Report, bench.Stale()
		title := view.Paragraph(shown.Title)
		if title.TextStyle.Bold = true; stale {
			title.Text += ": out of date"
		}
		findings.Objects = []fyne.CanvasObject{widget.NewSeparator(), title}
		for _, finding := range shown.Findings {
			if stale {
				finding.Tone, finding.Run, finding.SetPorts = scene.Plain, nil, nil
			}
			findings.Objects = append(findings.Objects, widget.NewSeparator(), findingCard(finding, play))
		}
		// Wrapped text knows its height only once it has its width.
		scroll.Refresh()
		scroll.Refresh()
	})
}

func findingCard(finding timed.Finding, play func(timed.Finding)) fyne.CanvasObject {
	title := view.Heading(finding.Title)
	view.SetTone(title, finding.Tone)
	button := view.FlatButton("Play", theme.MediaPlayIcon(), func() { play(finding) })
	if button.Hidden = finding.Run == nil; finding.SetPorts != nil {
		button = &widget.Button{Text: "Set ports", Importance: widget.HighImportance, OnTapped: finding.SetPorts}
	}
	return view.Tight(container.NewBorder(nil, nil, nil, button, title), view.Paragraph(finding.Text))
}
