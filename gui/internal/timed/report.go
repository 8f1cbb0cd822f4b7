package timed

import (
	"context"
	"maps"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	searchJob = "pres search"
	// mostOutcomes is how many a report lists.
	mostOutcomes = 40
)

// Report is what a search for outcomes or a comparison found.
type Report struct {
	Title    string
	Findings []Finding
	// revision and inputs are what it holds for; a comparison holds for all inputs.
	revision uint64
	inputs   core.PresInputs
}

// Finding is one answer.
type Finding struct {
	Title, Text string
	Tone        scene.Tone
	// Run shows it, if set: on this tab's net, or else on Other.
	Run   *core.PresRun
	Other *petri.Net
	// SetPorts, if set, does what the finding proposes and searches again.
	SetPorts func()
}

// Stale reports whether the net or the inputs have changed since the report.
func (b *Bench) Stale() bool {
	r := b.Report
	return r != nil && (r.revision != b.e.Net().Revision() || r.inputs != nil && !maps.Equal(r.inputs, b.Inputs()))
}

func (b *Bench) search(report *Report, limits results.Limits, find func(context.Context, core.Limits) ([]Finding, error)) {
	report.revision = b.e.Net().Revision()
	jobs.Start(b.e.Jobs, jobs.Spec{Key: searchJob, Title: report.Title},
		func(ctx context.Context, progress func(core.Progress)) ([]Finding, error) {
			ctx, bounds, cancel := limits.Bound(ctx, progress)
			defer cancel()
			return find(ctx, bounds)
		},
		func(findings []Finding, err error) {
			if report.Findings, b.Report = findings, report; err != nil {
				report.Findings = []Finding{{Title: "No answer", Text: editor.Sentence(err.Error()), Tone: scene.Bad}}
				b.e.Fail(err)
			}
			b.e.Update()
		})
}

// FindOutcomes reports all that the net can do with the inputs.
func (b *Bench) FindOutcomes(limits results.Limits) {
	net, inputs := b.e.Net(), b.Inputs()
	b.search(&Report{Title: "Outcomes", inputs: inputs}, limits, func(ctx context.Context, bounds core.Limits) ([]Finding, error) {
		found, err := core.ExplorePres(ctx, net, inputs, bounds)
		if err != nil {
			return nil, err
		}
		return append(b.portOffer(net, limits), describeOutcomes(net, found)...), nil
	})
}

func describeOutcomes(net *petri.Net, found *core.PresOutcomes) []Finding {
	var findings []Finding
	if !found.Complete {
		findings = append(findings, Finding{Title: "Incomplete", Text: editor.Sentence(found.Limit + ", so there may be more outcomes and wider windows"), Tone: scene.Notable})
	}
	for _, fault := range found.Faults[:min(len(found.Faults), mostOutcomes)] {
		findings = append(findings, Finding{Title: "A run stops", Text: fault.Message, Tone: scene.Bad, Run: &fault.Run})
	}
	for _, o := range found.Outcomes[:min(len(found.Outcomes), mostOutcomes)] {
		finding := Finding{Title: "Completes", Text: strings.Join(o.Describe(net), "\n"), Tone: scene.Good, Run: &o.Run}
		if !o.Completed {
			finding.Title, finding.Tone = "Stops short", scene.Notable
		}
		findings = append(findings, finding)
	}
	if more := len(found.Outcomes) - mostOutcomes; more > 0 {
		findings = append(findings, Finding{Title: "And " + editor.Count(more, "other outcome"), Text: "The command knit outcomes lists them all."})
	}
	if findings == nil {
		return []Finding{{Title: "No outcome", Text: "No run completes or ends.", Tone: scene.Notable}}
	}
	return findings
}

// Compare reports whether the net is equivalent to another, which goes by the given name.
func (b *Bench) Compare(other *petri.Net, name string, limits results.Limits) {
	net := b.e.Net()
	b.search(&Report{Title: "This net (first) and " + name + " (second)"}, limits, func(ctx context.Context, limits core.Limits) ([]Finding, error) {
		verdicts, err := core.ComparePres(ctx, net, other, limits)
		var findings []Finding
		for _, v := range verdicts {
			face := verdictFaces[v.Verdict]
			finding := Finding{Title: capitalised(string(v.Equivalence)) + ": " + face.word, Text: v.Reason, Tone: face.tone, Run: v.Run}
			if v.Net == 2 {
				finding.Other = other
			}
			findings = append(findings, finding)
		}
		return findings, err
	})
}

var verdictFaces = map[core.Verdict]struct {
	word string
	tone scene.Tone
}{core.Yes: {"equal", scene.Good}, core.No: {"different", scene.Bad}, core.Unknown: {"not decided", scene.Notable}}
