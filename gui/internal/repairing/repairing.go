// Package repairing offers control places against a deadlock, previewed on the drawing.
package repairing

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Mode shows a repair that has not been accepted yet.
const Mode editor.Mode = "Repair"

// Offer is one tab's suggested repair.
type Offer struct {
	board.Passive
	e      *editor.Editor
	net    *petri.Net
	repair *core.DeadlockRepair
}

// New adds the mode to an editor.
func New(e *editor.Editor) *Offer {
	o := &Offer{e: e}
	e.Define(Mode, func() (editor.Behaviour, error) {
		if o.net != e.Net() {
			return nil, errors.New("the net has changed since the repair was sought")
		}
		return o, nil
	})
	return o
}

// Seek looks for a repair in the background and previews it, or says why there is none.
func (o *Offer) Seek() {
	net := o.e.Net()
	jobs.Start(o.e.Jobs, jobs.Spec{Key: "deadlock repair", Title: "Looking for a repair"},
		func(ctx context.Context, report func(core.Progress)) (*core.DeadlockRepair, error) {
			repair, err := core.RepairDeadlock(ctx, net, core.Limits{Progress: report})
			if err == nil {
				repair.Net, err = withRoom(repair)
			}
			return repair, err
		},
		func(repair *core.DeadlockRepair, err error) {
			if err != nil {
				o.e.Fail(fmt.Errorf("no repair to suggest: %w", err))
				return
			}
			o.net, o.repair = net, repair
			o.preview()
		})
}

// preview enters the mode, with the control places in view.
func (o *Offer) preview() {
	framing := o.e.Board.Framing()
	if o.e.SetMode(Mode); o.e.Mode() == Mode {
		added := petri.Diff(o.net, o.repair.Net)
		framing.Reveal(o.e.Scene().BoundsOf(slices.Concat(added.Nodes, added.Arcs)...))
	}
}

// Explanation says what the repair does and what was confirmed.
func (o *Offer) Explanation() string {
	net := o.repair.Net
	var paragraphs []string
	for _, c := range o.repair.Controls {
		paragraphs = append(paragraphs, fmt.Sprintf("The deadlock comes when %s are all empty. The new place %q holds back any step that would take their last token.",
			editor.Labels(net, c.Siphon, 12), net.Label(c.Place)))
	}
	confirmed := map[core.Verdict]string{core.Yes: ", and is live", core.No: ", but is not live"}[o.repair.Live]
	paragraphs = append(paragraphs, "Checked: the repaired net has no deadlock"+confirmed+".")
	if ignored := net.Info().Ignored; len(ignored) > 0 {
		paragraphs = append(paragraphs, "Not taken into account: "+strings.Join(ignored, ", ")+".")
	}
	return strings.Join(paragraphs, "\n\n")
}

// Accept makes the repair, as one undo step.
func (o *Offer) Accept() {
	o.Decline()
	o.e.Replace("Repair deadlock", o.repair.Net)
}

// Decline leaves the net as it is.
func (o *Offer) Decline() { o.e.SetMode(editor.Edit) }

// Shown implements editor.Behaviour.
func (o *Offer) Shown() (*petri.Net, scene.Look) {
	marks := map[petri.ID]scene.Mark{}
	for _, c := range o.repair.Controls {
		for _, id := range c.Siphon {
			marks[id] = scene.Mark{Tone: scene.Notable, Style: scene.Ring}
		}
	}
	added := petri.Diff(o.net, o.repair.Net)
	for _, id := range append(added.Nodes, added.Arcs...) {
		marks[id] = scene.Mark{Tone: scene.Good, Style: scene.Bold}
	}
	return o.repair.Net, scene.Look{Marks: marks}
}

// Key implements editor.Behaviour.
func (o *Offer) Key(k board.Key) {
	switch k.Name {
	case board.Enter:
		o.Accept()
	case board.Escape:
		o.Decline()
	default:
	}
}

// Hint implements editor.Behaviour.
func (o *Offer) Hint() string {
	return "The green place would keep the ringed ones from running empty. Enter accepts it, Esc declines."
}

// Timeline implements editor.Behaviour.
func (o *Offer) Timeline() editor.Timeline { return o.e.History() }

// PaintLive implements editor.Behaviour.
func (*Offer) PaintLive(scene.Painter, scene.Frame) {}

// Leave implements editor.Behaviour.
func (*Offer) Leave() {}
