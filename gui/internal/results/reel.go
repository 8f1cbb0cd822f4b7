package results

import (
	"maps"
	"strconv"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// frameTime is how long each firing of a reel shows.
const frameTime = 700 * time.Millisecond

// reel plays a run from any marking in the lamp's own light: its steps once, and then its loop for ever.
type reel struct {
	run         *core.Simulation
	steps, loop []petri.ID
	started     bool
	due         bool
}

// simulateFrom returns nil if the net cannot be run from the marking.
func simulateFrom(net *petri.Net, from petri.Marking) *core.Simulation {
	net, err := net.Edit(func(b *petri.Builder) error {
		edits.SetMarking(b, from)
		return nil
	})
	if err != nil {
		return nil
	}
	run, _ := core.Simulate(net) // It is nil with an error.
	return run
}

// newReel returns nil where simulateFrom does.
func newReel(net *petri.Net, from petri.Marking, steps, loop []petri.ID) *reel {
	if run := simulateFrom(net, from); run != nil {
		return &reel{run: run, steps: steps, loop: loop, started: len(steps) == 0}
	}
	return nil
}

// wind schedules the next frame. Only a sync does so, and so a reel rests while its tab is not in front.
func (l *Lamp) wind(r *reel) {
	if r.due {
		return
	}
	r.due = true
	post, wait := l.e.Jobs.Post, frameTime
	if !r.started {
		wait = 0
	}
	time.AfterFunc(wait, func() {
		post(func() {
			if r.due = false; l.reel != r || l.Evidence() == nil {
				return
			}
			look, more := r.next(l.evidence.Look)
			if l.shine(look); !more {
				l.reel = nil
			}
		})
	})
}

// next fires a transition, and returns the still look as that leaves it. At the end it returns the still look itself.
func (r *reel) next(still scene.Look) (look scene.Look, more bool) {
	look = still
	look.Marks = maps.Clone(still.Marks)
	if r.started {
		transition, ok := r.step(r.run.Position())
		if !ok || r.run.Fire(transition) != nil {
			return still, false
		}
		look.Marks[transition] = glow(scene.Good)
	}
	r.started, look.Marking = true, shownMarking(r.run.Marking())
	for place, count := range look.Marking {
		mark := look.Marks[place]
		if mark.Count != "" {
			mark.Badge = strconv.FormatInt(count, 10)
		}
		look.Marks[place] = mark
	}
	return look, true
}

func (r *reel) step(i int) (transition petri.ID, ok bool) {
	switch {
	case i < len(r.steps):
		return r.steps[i], true
	case len(r.loop) > 0:
		return r.loop[(i-len(r.steps))%len(r.loop)], true
	}
	return "", false
}
