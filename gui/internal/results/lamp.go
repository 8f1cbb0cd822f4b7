package results

import (
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	litHint = "Click the drawing or press Esc to go back to editing. Ctrl+E exports this picture."
	// readableZoom is the least at which the drawing has names and badges.
	readableZoom = 0.5
	// playedLoops is how often Play goes round a run's loop.
	playedLoops = 3
)

// Lamp lights one piece of evidence at a time on the drawing, and plays its run.
type Lamp struct {
	e        *editor.Editor
	owner    any
	evidence *Evidence
	spot     *editor.Spotlight
	// playing says that the simulation is playing the evidence's run, after which the light returns.
	playing bool
	reel    *reel
}

// Light shows evidence for an owner, unless it is about a net of another meaning.
func (l *Lamp) Light(owner any, v *Evidence) {
	if v.revision() != l.e.Net().Revision() {
		return
	}
	l.owner, l.evidence, l.playing, l.reel = owner, v, false, nil
	l.e.Tell(editor.Message{})
	l.shine(v.Look)
	l.turnToEvidence()
	if v.Run != nil && len(v.Run.Loop) > 0 {
		l.reel = newReel(v.net, v.Run.Marking, nil, v.Run.Loop)
	}
	// The words below the drawing take their room first.
	l.e.Jobs.Post(func() {
		if l.Evidence() == v {
			l.bringIntoView()
		}
	})
}

func (l *Lamp) shine(look scene.Look) {
	l.spot = &editor.Spotlight{Look: l.evidence.drawn(look), Caption: litHint}
	l.e.Draw.SetSpotlight(l.spot)
}

// Evidence returns what is lit or being played, or nil.
func (l *Lamp) Evidence() *Evidence {
	if l.evidence == nil || l.evidence.revision() != l.e.Net().Revision() {
		return nil
	}
	if l.playing && l.e.Mode() == editor.Simulate || l.e.Draw.Spotlight() == l.spot {
		return l.evidence
	}
	return nil
}

// Owner returns who lit what is lit, or nil.
func (l *Lamp) Owner() any {
	if l.Evidence() == nil {
		return nil
	}
	return l.owner
}

// PutOut returns the drawing to its plain look.
func (l *Lamp) PutOut() {
	if l.Evidence() != nil {
		l.evidence = nil
		l.e.Draw.SetSpotlight(nil)
		l.e.Jobs.Changed()
	}
}

// Playable reports whether what is lit has a run with steps to play.
func (l *Lamp) Playable() bool {
	v := l.Evidence()
	return v != nil && v.Run != nil && !v.Run.TooLong && len(v.Run.Steps)+len(v.Run.Loop) > 0
}

// Saveable reports whether the run can be saved as a trace, which starts at the initial marking.
func (l *Lamp) Saveable() bool { return l.Playable() && l.evidence.Run.Start == nil }

// Play plays the run of what is lit, and lights it again at the end.
func (l *Lamp) Play() {
	if !l.Playable() {
		return
	}
	run := l.evidence.Run
	if run.Start != nil {
		// The simulator would start from the initial marking.
		l.reel = newReel(l.evidence.net, run.Start, run.Steps, run.Loop)
		l.e.Jobs.Changed()
		return
	}
	l.playing, l.reel = true, nil
	l.e.PlayTrace(slices.Concat(run.Steps, slices.Repeat(run.Loop, playedLoops)))
}

func (l *Lamp) sync() {
	switch s := l.e.Timeline(); {
	case l.Evidence() == nil:
		*l = Lamp{e: l.e}
	case l.reel != nil:
		l.wind(l.reel)
	case !l.playing || l.e.Animating():
	case s.Position() == s.Len():
		l.Light(l.owner, l.evidence)
	default:
		// The user has paused, and the simulation is theirs.
		*l = Lamp{e: l.e}
	}
}

// turnToEvidence turns to the page that has the most of what is emphasised, and names the others that have some.
func (l *Lamp) turnToEvidence() {
	shares := map[petri.ID]int{}
	for n := range l.e.Net().Nodes() {
		if mark := l.spot.Look.Marks[n.ID]; mark != (scene.Mark{}) {
			shares[n.Page]++
		}
	}
	best := l.e.Page()
	for _, page := range l.e.Pages() {
		if shares[page.ID] > shares[best] {
			best = page.ID
		}
	}
	l.e.SetPage(best)
	const goesOn = "It goes on over other pages."
	if len(shares) > 1 && !strings.HasSuffix(l.evidence.Text, goesOn) {
		l.evidence.say(goesOn)
	}
}

func (l *Lamp) bringIntoView() {
	bounds, b := scene.Nowhere(), l.e.Board
	for n := range l.e.Scene().Nodes() {
		if _, marked := l.spot.Look.Marks[n.Target]; marked {
			bounds = bounds.Union(n.Bounds)
		}
	}
	if b.Zoom() < readableZoom && !bounds.Empty() {
		b.FitTo(bounds.Grow(4 * scene.PlaceRadius))
	} else {
		b.Reveal(bounds)
	}
}
