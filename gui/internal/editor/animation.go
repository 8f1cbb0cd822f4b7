package editor

import (
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	flightTime = 360 * time.Millisecond
	// stepTime is the time between firings when playing at speed 1.
	stepTime = 700 * time.Millisecond
	// shortestFlight is about three frames; anything quicker would only flicker.
	shortestFlight = 50 * time.Millisecond
	// A heavy arc carries a short train of tokens, not all of them.
	longestTrain = 3
	mostSprites  = 300
)

// flight is one firing's tokens on their way: first to the transition, then from it.
type flight struct {
	transition petri.ID
	start      time.Time
	duration   time.Duration
	in, out    []leg
	// produced holds the tokens that have yet to arrive.
	produced petri.Marking
}

// leg is the way of a train of tokens, from centre to centre.
type leg struct {
	path   scene.Path
	tokens int
}

func (s *Simulation) launch(transition petri.ID) *flight {
	f := &flight{transition: transition, start: s.e.host.Now(), duration: s.paced(flightTime), produced: petri.Marking{}}
	if f.duration < shortestFlight {
		return nil
	}
	for n := range s.e.scene.Nodes() {
		if n.Target != transition {
			continue
		}
		for _, a := range n.Arcs {
			if a.Kind != petri.Normal || a.From == nil || a.To == nil {
				continue
			}
			way := leg{append(append(scene.Path{a.From.Pos}, a.Path...), a.To.Pos), int(min(a.Weight, longestTrain))}
			if a.To == n {
				f.in = append(f.in, way)
			} else {
				f.out = append(f.out, way)
				f.produced[a.To.Target] += a.Weight
			}
		}
	}
	return f
}

func (s *Simulation) paced(d time.Duration) time.Duration { return time.Duration(float64(d) / s.speed) }

// Animating reports whether Tick needs to be called for every frame.
func (e *Editor) Animating() bool {
	return e.kind == Simulate && (e.Simulation.playing || e.Simulation.flight != nil)
}

// Tick moves the animation on to the present.
func (e *Editor) Tick() {
	if !e.Animating() {
		return
	}
	s, now := e.Simulation, e.host.Now()
	if f := s.flight; f != nil {
		if progress := float64(now.Sub(f.start)) / float64(f.duration); progress < 1 {
			e.Board.Sprites = f.sprites(e.Board.Sprites[:0], progress, e.Board.Palette())
			e.Board.Redraw()
			return
		}
		s.flight = nil
		s.changed()
	}
	switch {
	case !s.playing:
	case len(s.enabled) == 0 || s.scripted && s.Position() == s.Len():
		s.TogglePlay()
	case !now.Before(s.nextStep):
		s.nextStep = now.Add(s.paced(stepTime))
		s.Step()
	}
}

func (f *flight) sprites(sprites []board.Sprite, progress float64, palette *scene.Palette) []board.Sprite {
	progress = progress * progress * (3 - 2*progress)
	legs, along := f.in, 2*progress
	if along >= 1 {
		legs, along = f.out, along-1
	}
	for _, way := range legs {
		gap := 3 * scene.TokenRadius / max(1, way.path.Len())
		for i := range min(way.tokens, mostSprites-len(sprites)) {
			at, _ := way.path.At(max(0, along-float64(i)*gap))
			sprites = append(sprites, board.Sprite{At: at, Radius: scene.TokenRadius + 2, Color: palette.Ink})
		}
	}
	return sprites
}
