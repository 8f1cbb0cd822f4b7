package cli

import (
	"fmt"
	"io"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

type witnessJSON struct {
	Start    petri.Marking `json:"start,omitzero"`
	Trace    []petri.ID    `json:"trace,omitzero"`
	Loop     []petri.ID    `json:"loop,omitempty"`
	Marking  petri.Marking `json:"marking,omitzero"`
	Finished bool          `json:"finished,omitempty"`
}

type homeJSON struct {
	Count int64 `json:"count"`
	witnessJSON
}

type answerJSON struct {
	Verdict core.Verdict `json:"verdict"`
	By      core.Method  `json:"by"`
	Reason  string       `json:"reason"`
	witnessJSON
	Places        []petri.ID              `json:"places,omitempty"`
	Transitions   []petri.ID              `json:"transitions,omitempty"`
	Grounds       []petri.ID              `json:"grounds,omitempty"`
	Bounds        map[petri.ID]*int64     `json:"bounds,omitempty"`
	Siphon        []petri.ID              `json:"siphon,omitempty"`
	DeadCount     int64                   `json:"deadCount,omitempty"`
	Dead          []witnessJSON           `json:"dead,omitempty"`
	OnlyProperEnd bool                    `json:"onlyProperEnd,omitempty"`
	Home          *homeJSON               `json:"home,omitempty"`
	Broken        core.SoundnessCondition `json:"broken,omitempty"`
}

func checkJSON(report *core.CheckReport) map[string]any {
	result := map[string]any{"states": report.States, "complete": report.Complete}
	if len(report.Ignored) > 0 {
		result["ignored"] = report.Ignored
	}
	for _, answer := range report.Answers {
		result[string(answer.Property)] = newAnswerJSON(answer)
	}
	return result
}

func newAnswerJSON(a core.Answer) answerJSON {
	result := answerJSON{
		Verdict: a.Verdict, By: a.By, Reason: a.Reason, witnessJSON: newWitnessJSON(a.Witness), Places: a.Places,
		Transitions: a.Transitions, Grounds: a.Grounds, Bounds: map[petri.ID]*int64{}, Siphon: a.Siphon, DeadCount: a.DeadCount,
		OnlyProperEnd: a.OnlyProperEnd, Broken: a.Broken,
	}
	for id, bound := range a.Bounds {
		if result.Bounds[id] = nil; bound != core.Omega {
			result.Bounds[id] = &bound
		}
	}
	for _, dead := range a.Dead {
		result.Dead = append(result.Dead, newWitnessJSON(&dead))
	}
	if a.Home != nil {
		result.Home = &homeJSON{a.Home.Count, newWitnessJSON(a.Home.Nearest)}
	}
	return result
}

func newWitnessJSON(w *core.Witness) witnessJSON {
	if w == nil {
		return witnessJSON{}
	}
	result := witnessJSON{Start: w.Start, Loop: w.Loop, Marking: w.Marking, Finished: w.Finished}
	if !w.TooLong {
		result.Trace = append([]petri.ID{}, w.Steps...)
	}
	return result
}

func printCheck(w io.Writer, net *petri.Net, report *core.CheckReport) {
	shown := map[string]bool{}
	for _, a := range report.Answers {
		fmt.Fprintf(w, "%s\t%s\t%s\n", a.Property, a.Verdict, a.Reason)
		detail := func(name string, ids []petri.ID) {
			if len(ids) > 0 {
				fmt.Fprintf(w, "\t\t  %s: %s\n", name, firstLabels(net, ids, listedForPeople))
			}
		}
		// One run often shows several things; it is printed the first time, and for the main faults.
		if run := a.Witness; run != nil && !run.Finished {
			key := fmt.Sprint(run.Trace)
			if !shown[key] || a.Property != core.Live && a.Property != core.Reversible {
				detail("Trace", run.Steps)
				detail("Loop", run.Loop)
				fmt.Fprintf(w, "\t\t  Marking: %s\n", markingText(net, run.Marking))
			}
			shown[key] = true
		}
		detail("Empty siphon", a.Siphon)
		if a.Property == core.Live && len(a.Transitions) < net.Size().Transitions {
			detail("Not live", a.Transitions)
		}
	}
	printIgnoredFeatures(w, report.Ignored)
}
