// Package knitting is the Knit mode, without a toolkit: growing a good net by legal paths,
// reading its structural matrix, and repairing the design errors of a net that is not good.
// It is used on the UI thread only.
package knitting

import (
	"context"
	"errors"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Mode is the Knit mode.
const Mode editor.Mode = "Knit"

const (
	proofJob = "knitting proof"
	// guardStates keeps one hard end from holding up those that wait behind it.
	guardStates = 200_000
)

// Loom is one editor's Knit mode. What it does with the pointer depends on the net, and on whether the matrix is open.
type Loom struct {
	// Knitter, Doctor and Reader are the tools. Reader is nil unless the matrix is open.
	Knitter *Knitter
	Doctor  *Doctor
	Reader  *Reader
	// ShowMishap is to play a run on a net other than the document.
	ShowMishap func(*core.KnitPath)

	e      *editor.Editor
	proofs proofs
	// failure says why the revision that was tried last has no proof.
	failure error
	failed  uint64
}

// New adds the Knit mode to an editor.
func New(e *editor.Editor) *Loom {
	l := &Loom{e: e, ShowMishap: func(*core.KnitPath) {}}
	l.Knitter, l.Doctor = &Knitter{loom: l, e: e, length: 1}, &Doctor{loom: l, e: e}
	e.Define(Mode, l.enter)
	return l
}

func (l *Loom) enter() (editor.Behaviour, error) {
	if err := l.e.Net().Require(petri.PT); err != nil {
		return nil, err
	}
	if errors.Is(l.failure, context.Canceled) {
		l.failure = nil
	}
	switch l.Phase() {
	case Proving:
		l.Prove()
	case NotGood:
		l.Doctor.Examine()
	default:
	}
	if l.Reader != nil {
		l.Reader.load()
	}
	return l, nil
}

// Phase says how the document stands.
type Phase uint8

// The phases.
const (
	Empty     Phase = iota
	Proving         // nothing is known yet
	Good            // paths can be knitted
	NotGood         // it is shown not to be live, bounded and reversible
	NotProved       // a limit was reached, or the proof was cancelled
)

// Phase returns how the document stands.
func (l *Loom) Phase() Phase {
	net := l.e.Net()
	notGood, _ := errors.AsType[*core.NotGoodError](l.failure)
	switch {
	case net.Size() == petri.Size{}:
		return Empty
	case l.proofs.of(net) != nil:
		return Good
	case l.failure == nil || l.failed != net.Revision():
		return Proving
	case notGood != nil && notGood.Mishap != nil:
		return NotGood
	}
	return NotProved
}

// Failure says why the document is NotGood or NotProved.
func (l *Loom) Failure() error { return l.failure }

// Badge returns the document's guarantee, or nothing. It rests on proofs made since the file was opened.
func (l *Loom) Badge() string {
	p := l.proofs.of(l.e.Net())
	if p == nil {
		return ""
	}
	text := "Live, bounded and reversible by proof"
	if p.constructed {
		text = "Live, bounded and reversible by construction"
	}
	if p.Safe() {
		text += ", and safe"
	}
	return text
}

// Prove tries to show that the document is good.
func (l *Loom) Prove() { l.prove(false) }

func (l *Loom) prove(constructed bool) {
	net := l.e.Net()
	l.failure = nil
	jobs.Start(l.e.Jobs, jobs.Spec{Key: proofJob, Title: "Proving the net good"},
		func(ctx context.Context, _ func(core.Progress)) (*core.Knitting, error) {
			k, err := core.NewKnitting(ctx, net, core.Limits{MaxStates: guardStates})
			if err != nil && ctx.Err() != nil {
				err = ctx.Err()
			}
			return k, err
		},
		func(k *core.Knitting, err error) {
			if l.failure, l.failed = err, net.Revision(); err == nil {
				l.proofs.add(k, constructed || isBasicCycle(net))
			} else if l.Phase() == NotGood {
				l.Doctor.Examine()
			} else if _, isFault := errors.AsType[*jobs.PanicError](err); isFault {
				l.e.Fail(err)
			}
			l.e.Update()
		})
}

// knitting returns the document with its proof. The phase must be Good.
func (l *Loom) knitting() *core.Knitting { return l.proofs.of(l.e.Net()).On(l.e.Net()) }

// tool is what the mode is at present. All share the document's history.
type tool interface {
	editor.Overlay
	Shown() (*petri.Net, scene.Look)
	Hint() string
}

func (l *Loom) tool() tool {
	switch phase := l.Phase(); {
	case l.Reader != nil:
		return l.Reader
	case phase == Good:
		return l.Knitter
	case phase == NotGood:
		return l.Doctor
	}
	return waiting{loom: l}
}

// Shown implements editor.Behaviour.
func (l *Loom) Shown() (*petri.Net, scene.Look) { return l.tool().Shown() }

// Hint implements editor.Behaviour.
func (l *Loom) Hint() string { return l.tool().Hint() }

// Hover implements editor.Behaviour.
func (l *Loom) Hover(p *board.Pointer) { l.tool().Hover(p) }

// Press implements editor.Behaviour.
func (l *Loom) Press(p board.Pointer) board.Gesture { return l.tool().Press(p) }

// Menu implements editor.Behaviour.
func (l *Loom) Menu(p board.Pointer) []board.MenuItem { return l.tool().Menu(p) }

// Key implements editor.Behaviour.
func (l *Loom) Key(k board.Key) { l.tool().Key(k) }

// PaintLive implements editor.Behaviour.
func (l *Loom) PaintLive(p scene.Painter, frame scene.Frame) { l.tool().PaintLive(p, frame) }

// Timeline implements editor.Behaviour.
func (l *Loom) Timeline() editor.Timeline { return l.e.History() }

// Leave implements editor.Behaviour.
func (l *Loom) Leave() {
	l.e.Jobs.Drop(proofJob, matrixJob, periodJob, pairJob)
	l.Knitter.reset()
}
