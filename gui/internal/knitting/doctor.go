package knitting

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	diagnosisJob = "diagnosis"
	// loopRounds is how often a loop that piles up tokens is played.
	loopRounds = 3
)

// Run returns the firings that show a mishap, or none.
func Run(m *core.Mishap) []petri.ID {
	if m == nil || m.Witness == nil {
		return nil
	}
	return slices.Concat(m.Witness.Steps, slices.Repeat(m.Witness.Loop, loopRounds))
}

// Doctor is the tool for a net that is not good: it lights the guilty path, and repairs it.
type Doctor struct {
	loom *Loom
	e    *editor.Editor

	examined  *petri.Net
	effort    int
	diagnosis *core.Diagnosis
	chosen    int
}

// Examine looks for the document's design errors in the background, unless that has been done.
func (d *Doctor) Examine() {
	if d.examined == nil || d.examined.Revision() != d.e.Net().Revision() || d.diagnosis == nil && !d.Busy() {
		d.diagnosis = nil
		d.examine(1)
	}
}

// SearchFurther repeats a diagnosis that ran out of its budget, with a larger one.
func (d *Doctor) SearchFurther() {
	d.examine(10 * d.effort)
	d.e.Update()
}

func (d *Doctor) examine(effort int) {
	net := d.e.Net()
	d.examined, d.effort, d.chosen = net, effort, 0
	jobs.Start(d.e.Jobs, jobs.Spec{Key: diagnosisJob, Title: "Looking for design errors"},
		func(ctx context.Context, _ func(core.Progress)) (*core.Diagnosis, error) {
			return core.Diagnose(ctx, net, core.DiagnoseOptions{Effort: effort})
		},
		func(diagnosis *core.Diagnosis, err error) {
			if d.diagnosis = diagnosis; err != nil {
				d.diagnosis = &core.Diagnosis{Verdict: core.Unknown, Reason: editor.Sentence(err.Error())}
				d.e.Fail(err)
			}
			if d.e.Mode() == Mode {
				d.e.Update()
			} else {
				d.e.Jobs.Changed()
			}
		})
}

// Busy reports whether a diagnosis is under way.
func (d *Doctor) Busy() bool { return d.e.Jobs.Find(diagnosisJob) != nil }

// Diagnosis returns the document's diagnosis, or nil while there is none.
func (d *Doctor) Diagnosis() *core.Diagnosis {
	if d.diagnosis == nil || d.examined.Revision() != d.e.Net().Revision() {
		return nil
	}
	return d.diagnosis
}

// Faults returns the document's confirmed design errors.
func (d *Doctor) Faults() []core.DesignFault {
	if diagnosis := d.Diagnosis(); diagnosis != nil {
		return diagnosis.Faults
	}
	return nil
}

// Mishap returns what goes wrong in the document, or nil.
func (d *Doctor) Mishap() *core.Mishap {
	if notGood, ok := errors.AsType[*core.NotGoodError](d.loom.failure); ok && d.loom.Phase() == NotGood {
		return notGood.Mishap
	}
	return nil
}

// Play plays the run to the mishap.
func (d *Doctor) Play() { d.e.PlayTrace(Run(d.Mishap())) }

// Chosen returns the index of the fault that is lit.
func (d *Doctor) Chosen() int { return d.chosen }

// Choose lights a fault.
func (d *Doctor) Choose(i int) {
	if i != d.chosen && i >= 0 && i < len(d.Faults()) {
		d.chosen = i
		d.e.Update()
		d.e.Board.Reveal(d.e.Scene().BoundsOf(d.Faults()[i].Nodes...))
	}
}

// Repair mends a fault, as one undo step.
func (d *Doctor) Repair(i int) {
	if i >= len(d.Faults()) {
		return
	}
	fault := d.Faults()[i]
	net, err := fault.Repair(d.e.Net())
	if err != nil {
		d.e.Fail(err)
	} else if d.e.Replace("Repair "+fault.Kind, net); d.e.Net() == net {
		d.e.Say("Repaired " + fault.Kind + ": the net is now live and bounded.")
	}
}

func (d *Doctor) lit() (core.DesignFault, bool) {
	if d.chosen >= len(d.Faults()) {
		return core.DesignFault{}, false
	}
	return d.Faults()[d.chosen], true
}

// Shown lights the chosen fault or, without one, where the run to the mishap ends.
func (d *Doctor) Shown() (*petri.Net, scene.Look) {
	net, bad := d.e.Net(), scene.Mark{Tone: scene.Bad, Style: scene.Bold | scene.Halo}
	fault, ok := d.lit()
	if !ok {
		return net, d.mishapLook(bad)
	}
	marks := editor.Marked(indexArcs(net).body(fault.Nodes), bad)
	for _, end := range []petri.ID{fault.Nodes[0], fault.Nodes[len(fault.Nodes)-1]} {
		marks[end] = scene.Mark{Tone: scene.Bad}
	}
	if fault.Token != "" {
		bad.Badge = "+1"
		marks[fault.Token] = bad
	}
	return net, scene.Look{Marks: marks}
}

// mishapLook lights the nodes that go wrong, or else the tokens that are stuck.
func (d *Doctor) mishapLook(mark scene.Mark) (look scene.Look) {
	m := d.Mishap()
	if m == nil || d.Diagnosis() == nil {
		return look
	}
	if look.Marks = editor.Marked(m.Nodes, mark); m.Witness != nil {
		if look.Marking = m.Witness.Marking; len(m.Nodes) == 0 {
			look.Marks = editor.Marked(slices.Collect(maps.Keys(look.Marking)), mark)
		}
	}
	return look
}

// PaintLive implements editor.Overlay.
func (*Doctor) PaintLive(scene.Painter, scene.Frame) {}

// Hint says what the keys will do.
func (d *Doctor) Hint() string {
	if fault, ok := d.lit(); ok {
		return "Enter repairs it. " + fault.Remedy + ", and the net is live and bounded."
	}
	if d.Diagnosis() == nil {
		return "Looking for design errors…"
	}
	return "The drawing shows where the run that goes wrong ends. Mend the net in the Edit mode."
}

// Key implements board.Input.
func (d *Doctor) Key(key board.Key) {
	switch key.Name {
	case board.Enter:
		d.Repair(d.chosen)
	case board.Down, board.Right:
		d.Choose(d.chosen + 1)
	case board.Up, board.Left:
		d.Choose(d.chosen - 1)
	default:
	}
}

// Hover implements board.Input.
func (*Doctor) Hover(*board.Pointer) {}

// Press chooses the fault whose path was clicked.
func (d *Doctor) Press(p board.Pointer) board.Gesture {
	id := d.e.Net().Resolve(nodeUnder(d.e, &p))
	return board.Gesture{Click: func() {
		d.Choose(slices.IndexFunc(d.Faults(), func(f core.DesignFault) bool { return slices.Contains(f.Nodes, id) }))
	}}
}

// Menu implements board.Input.
func (d *Doctor) Menu(board.Pointer) []board.MenuItem {
	if fault, ok := d.lit(); ok {
		return []board.MenuItem{{Label: fault.Remedy, Do: func() { d.Repair(d.chosen) }}}
	}
	return nil
}
