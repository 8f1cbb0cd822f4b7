package editor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

func (e *Editor) selectedPart() *petri.Net {
	part, err := edits.Extract(e.Net(), e.Selection())
	if err != nil {
		panic(fmt.Sprintf("part of a valid net is invalid: %v", err))
	}
	return part
}

// Copy puts the selection on the clipboard as PNML.
func (e *Editor) Copy() {
	if e.copySelection() {
		e.warnOfUnusedData()
	}
}

// Cut copies the selection and removes it.
func (e *Editor) Cut() {
	if e.copySelection() {
		e.Edit("Cut", func(b *petri.Builder) { edits.Remove(b, e.Selection()) })
		e.warnOfUnusedData()
	}
}

func (e *Editor) copySelection() bool {
	part := e.selectedPart()
	if scene.New(part, "").Bounds().Empty() {
		e.Say("Select some nodes first.")
		return false
	}
	data, _, err := formats.Encode(part, formats.PNML)
	if err != nil {
		e.Fail(err)
		return false
	}
	e.host.SetClipboard(string(data))
	return true
}

// Paste inserts the net on the clipboard at the pointer, with fresh ids.
func (e *Editor) Paste() { e.pasteAt(e.Board.Target()) }

func (e *Editor) pasteAt(at scene.Point) {
	text := e.host.Clipboard()
	jobs.Start(e.Jobs, jobs.Spec{Key: "paste", Title: "Pasting"},
		func(ctx context.Context, _ func(core.Progress)) (*formats.Document, error) {
			return readClipboard(ctx, text)
		},
		func(doc *formats.Document, err error) {
			if err != nil {
				e.Fail(err)
				return
			}
			e.insert("Paste", doc.Net, edits.Snap(at.Sub(edits.Centre(doc.Net))))
			if warnings := pasteWarnings(doc); len(warnings) > 0 {
				if e.message.Alert {
					warnings = slices.Insert(warnings, 0, e.message.Text)
				}
				e.Tell(Message{strings.Join(warnings, " "), true})
			}
		})
}

// pasteWarnings corrects the reader's, which promises to keep what Knitnet does not use.
func pasteWarnings(doc *formats.Document) (warnings []string) {
	unused := doc.Net.Info().Ignored
	for _, warning := range doc.Warnings {
		if len(unused) > 0 && strings.HasSuffix(warning, ": "+strings.Join(unused, ", ")+".") {
			warning = leftOut(unused)
		}
		warnings = append(warnings, Sentence(warning))
	}
	return warnings
}

func readClipboard(ctx context.Context, text string) (*formats.Document, error) {
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("there is nothing to paste")
	}
	doc, err := formats.Read(ctx, strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		return nil, fmt.Errorf("the clipboard holds no net: %w", err)
	}
	if doc.Net, err = doc.Net.Flatten(); err == nil && figure.NeedsLayout(doc.Net) {
		doc.Net, err = figure.Layout(ctx, doc.Net, figure.LayoutOptions{Missing: true})
	}
	return doc, err
}

// Duplicate inserts a copy of the selection beside it.
func (e *Editor) Duplicate() {
	e.insert("Duplicate", e.selectedPart(), scene.Pt(2*scene.GridStep, 2*scene.GridStep))
	e.warnOfUnusedData()
}

func (e *Editor) insert(label string, part *petri.Net, by scene.Point) {
	if err := part.Require(e.Net().Kind()); err != nil {
		e.Fail(err)
		return
	}
	e.Board.CancelGesture()
	e.SetMode(Edit)
	var clashing []string
	untouched := e.Net().Size() == petri.Size{} && e.Net().Info().Declarations == edits.FirstDeclarations
	e.Draw.propose(label, e.Board.Target(), func(b *petri.Builder) []petri.ID {
		clashing = edits.Declare(b, part.Info().Declarations, untouched)
		return edits.Insert(b, part, e.Page(), by)
	})
	if e.Draw.accept(); len(clashing) > 0 {
		e.Tell(Message{"This net declares " + strings.Join(clashing, ", ") + " otherwise, and the pasted nodes now follow it.", true})
	}
}

// warnOfUnusedData says that copies lack what a net keeps for other tools, such as times and rates.
func (e *Editor) warnOfUnusedData() {
	if unused := e.Net().Info().Ignored; len(unused) > 0 && !e.message.Alert {
		e.Tell(Message{leftOut(unused) + ".", true})
	}
}

func leftOut(unused []string) string {
	return "Copies leave out what Knitnet does not use: " + strings.Join(unused, ", ")
}
