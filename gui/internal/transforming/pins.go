package transforming

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

const (
	pinJob       = "pins"
	candidateJob = "invariants to pin"
	// candidateTime bounds the search for invariants to offer.
	candidateTime = 3 * time.Second
)

// Pins follows invariants through the edits of a document.
type Pins struct {
	spotlighter
	pins []pin
	// carried holds what each pin has become in the version carriedTo.
	carried             []core.CarriedInvariant
	carriedTo, carrying *petri.Net

	// candidates holds the minimal invariants, by kind, of the version listed.
	candidates      [2]*core.InvariantSet
	listed, listing *petri.Net
}

// pin is always solved from the net that it was pinned in, so that a half-drawn insertion can be mended by the next arc.
type pin struct {
	invariant core.Weighting
	net       *petri.Net
}

// NewPins returns an editor's pins, of which there are none yet.
func NewPins(e *editor.Editor) *Pins { return &Pins{spotlighter: spotlighter{e: e}} }

// Pin follows an invariant of the document from now on.
func (p *Pins) Pin(invariant core.Weighting) {
	if !p.pinned(invariant) {
		p.setPins(append(slices.Clip(p.pins), pin{invariant, p.e.Net()}))
	}
}

func (p *Pins) pinned(invariant core.Weighting) bool {
	same := func(other core.Weighting) bool {
		return other.Len() == invariant.Len() && other.String() == invariant.String()
	}
	return slices.ContainsFunc(p.pins, func(other pin) bool { return same(other.invariant) }) ||
		slices.ContainsFunc(p.carried, func(c core.CarriedInvariant) bool { return same(c.After) })
}

func (p *Pins) setPins(pins []pin) {
	p.e.Jobs.Drop(pinJob)
	p.pins, p.carried, p.carriedTo, p.carrying = pins, nil, nil, nil
	p.e.Draw.SetSpotlight(nil)
	p.e.Jobs.Changed()
}

func sameMeaning(a, b *petri.Net) bool { return a != nil && a.Revision() == b.Revision() }

// Follow solves the pins anew if the document has changed, be it only in a name.
func (p *Pins) Follow() {
	net, pins := p.e.Net(), p.pins
	if len(pins) == 0 || p.carrying == net {
		return
	}
	p.carrying = net
	jobs.Start(p.e.Jobs, jobs.Spec{Key: pinJob},
		func(ctx context.Context, _ func(core.Progress)) (carried []core.CarriedInvariant, err error) {
			carried = make([]core.CarriedInvariant, len(pins))
			for i := 0; i < len(pins) && err == nil; i++ {
				carried[i], err = core.CarryInvariant(ctx, pins[i].invariant, net)
			}
			return carried, err
		},
		func(carried []core.CarriedInvariant, err error) {
			if err != nil {
				p.e.Fail(err)
				return
			}
			p.carried, p.carriedTo = carried, net
			p.e.Jobs.Changed()
		})
}

// Badge sums the pins up in a few words, which are empty without any.
func (p *Pins) Badge() (string, scene.Tone) {
	if len(p.pins) == 0 {
		return "", scene.Plain
	}
	if !sameMeaning(p.carriedTo, p.e.Net()) {
		return "Pins: checking…", scene.Plain
	}
	const longest = 24
	if i := slices.IndexFunc(p.carried, func(c core.CarriedInvariant) bool { return !c.Holds() }); i >= 0 {
		if c := p.carried[i]; c.Fate == core.Broken {
			return fmt.Sprintf("Pin broken at %.*s", longest, editor.Label(p.e.Net(), c.Nodes[0])), scene.Bad
		}
		return "Pin " + string(p.carried[i].Fate), scene.Notable
	}
	fate := core.Kept
	if slices.ContainsFunc(p.carried, func(c core.CarriedInvariant) bool { return c.Fate == core.Extended }) {
		fate = core.Extended
	}
	return editor.Count(len(p.pins), "pin") + " " + string(fate), scene.Good
}

// Sheet returns the side panel: the pins, and the invariants that can be pinned.
func (p *Pins) Sheet() sheet.Sheet {
	p.listCandidates()
	body := []sheet.Row{sheet.Text(sheet.Title, "Pinned invariants")}
	if len(p.pins) == 0 {
		body = append(body, sheet.Text(sheet.Faint, "Click an invariant below to pin it. After each edit it shows here as kept, extended or broken."))
	}
	for i := range p.carried {
		body = append(body, p.pinRows(i)...)
	}
	for kind, title := range kindTitles {
		body = append(append(body, sheet.Text(sheet.Heading, title)), p.candidateRows(p.candidates[kind])...)
	}
	return sheet.Sheet{Body: body}
}

func (p *Pins) pinRows(i int) []sheet.Row {
	c, key, net := p.carried[i], fmt.Sprint("pin", i), p.e.Net()
	line := carriedLine(p.pins[i].net, net, c)
	if !sameMeaning(p.carriedTo, net) {
		line = carriedLine(p.pins[i].net, p.carriedTo, c)
		line.Sign, line.Value = sheet.Query, "checking"
		return []sheet.Row{{Line: line}}
	}
	line.Chosen = key == p.litKey()
	rows := []sheet.Row{{Line: line, Tap: func() {
		p.light(highlight{key: key, caption: line.Text + ": " + c.Why + ".", look: carriedLook(net, c, support(c.Before))})
	}}}
	if line.Chosen {
		unpin := sheet.Buttons(sheet.Button{Label: "Unpin", Do: func() { p.setPins(slices.Concat(p.pins[:i], p.pins[i+1:])) }})
		unpin.Indent = 1
		rows = append(rows, unpin)
	}
	return rows
}

func (p *Pins) listCandidates() {
	net := p.e.Net()
	if sameMeaning(p.listing, net) {
		return
	}
	p.listing = net
	jobs.Start(p.e.Jobs, jobs.Spec{Key: candidateJob, Title: "Finding invariants"},
		func(ctx context.Context, _ func(core.Progress)) (sets [2]*core.InvariantSet, err error) {
			for kind := 0; kind < len(sets) && err == nil; kind++ {
				brief, cancel := context.WithTimeout(ctx, candidateTime)
				sets[kind], err = core.Invariants(brief, net, core.InvariantOptions{Of: petri.NodeKind(kind)})
				cancel()
			}
			return sets, err
		},
		func(sets [2]*core.InvariantSet, err error) {
			if err != nil {
				p.e.Fail(err)
				return
			}
			p.candidates, p.listed = sets, net
			p.e.Jobs.Changed()
		})
}

func (p *Pins) candidateRows(set *core.InvariantSet) []sheet.Row {
	if !sameMeaning(p.listed, p.e.Net()) {
		return []sheet.Row{sheet.Text(sheet.Faint, "Looking…")}
	}
	var rows []sheet.Row
	for _, invariant := range set.Invariants[:min(mostRows, len(set.Invariants))] {
		row := sheet.Row{Line: sheet.Line{Text: equation(p.e.Net(), invariant), Style: sheet.Faint, Value: "pinned"}}
		if !p.pinned(invariant) {
			row.Style, row.Value, row.Tap = sheet.Normal, "pin", func() { p.Pin(invariant) }
		}
		rows = append(rows, row)
	}
	if !set.Complete {
		return append(rows, sheet.Text(sheet.Faint, "There may be more: "+set.Reason+"."))
	}
	return closeList(rows, len(set.Invariants))
}
