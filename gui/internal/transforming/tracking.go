package transforming

import (
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

const trackingJob = "track edits"

// Tracking is an insertion or a replacement that the user draws: after each
// edit it shows what has become of every invariant that the net had at its start.
type Tracking struct {
	spotlighter
	title string
	start *petri.Net // nil unless under way

	t      *core.Transformation
	report *core.TransformationReport // of t, once it is known
}

// NewTracking returns an editor's tracking, which is not under way yet.
func NewTracking(e *editor.Editor) *Tracking { return &Tracking{spotlighter: spotlighter{e: e}} }

// Active reports whether edits are being tracked.
func (k *Tracking) Active() bool { return k.start != nil }

// Insert starts from the document as it is.
func (k *Tracking) Insert() {
	k.e.SetMode(editor.Edit)
	k.title, k.start, k.t = "Insertion", k.e.Net(), nil
}

// Replace starts likewise, and removes the selection.
func (k *Tracking) Replace() {
	k.Insert()
	k.title = "Replacement"
	k.e.Delete()
}

func (k *Tracking) finish() {
	k.e.Jobs.Drop(trackingJob)
	k.start = nil
	k.e.Draw.SetSpotlight(nil)
	k.e.Jobs.Changed()
}

// Sheet returns the side panel, and has it brought up to date if the document's meaning has changed.
func (k *Tracking) Sheet() sheet.Sheet {
	if net := k.e.Net(); k.t == nil || !sameMeaning(k.t.After[0], net) {
		k.t, k.report = core.TransformationBetween(k.start, net), nil
		startReport(k.e, trackingJob, k.t, func(report *core.TransformationReport) { k.report = report })
	}
	body := []sheet.Row{
		sheet.Text(sheet.Title, k.title),
		sheet.Text(sheet.Faint, "Draw or paste the new nodes and arcs. This is what becomes of the invariants that the net had before."),
	}
	if k.report != nil {
		body = append(body, reportRows(k.t, k.report, k.litKey(), k.light)...)
	}
	discard := func() {
		k.e.Replace("Discard "+strings.ToLower(k.title), k.start)
		k.finish()
	}
	return sheet.Sheet{Body: body, Foot: []sheet.Row{sheet.Buttons(sheet.Button{Label: "Discard", Do: discard}, sheet.Button{Label: "Done", Chosen: true, Do: k.finish})}}
}
