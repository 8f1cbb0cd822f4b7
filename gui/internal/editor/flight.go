package editor

import (
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	flightTime = 360 * time.Millisecond
	// shortestFlight is about three frames; anything quicker would only flicker.
	shortestFlight = 50 * time.Millisecond
	// A heavy arc carries a short train of tokens, not all of them.
	longestTrain = 3
	mostSprites  = 300
)

// Flight is one firing's tokens on their way: first to the transition, then from it.
type Flight struct {
	Transition petri.ID
	start      time.Time
	duration   time.Duration
	in, out    []leg
	// Arriving holds the tokens that have yet to arrive.
	Arriving petri.Marking
}

// leg is the way of a train of tokens, from centre to centre.
type leg struct {
	path   scene.Path
	tokens int
}

// newFlight returns nil if the tokens would be too fast to see.
func (e *Editor) newFlight(transition petri.ID, speed float64) *Flight {
	f := &Flight{Transition: transition, start: e.Now(), duration: paced(flightTime, speed), Arriving: petri.Marking{}}
	if f.duration < shortestFlight {
		return nil
	}
	net := e.scene.Net()
	for a := range e.scene.Arcs() {
		if a.Kind != petri.Normal || a.From == nil || a.To == nil {
			continue
		}
		source, target := a.From.Target, a.To.Target
		if a.Proxy {
			source, target = net.Resolve(a.Source), net.Resolve(a.Target)
		}
		arriving := source == transition
		if !arriving && target != transition {
			continue
		}
		way := leg{append(append(scene.Path{a.From.Pos}, a.Path...), a.To.Pos), int(min(a.Weight, longestTrain))}
		if arriving {
			f.out = append(f.out, way)
			f.Arriving[target] += a.Weight
		} else {
			f.in = append(f.in, way)
		}
	}
	return f
}

// fly moves a flight's tokens on to the present, and reports whether they are still on their way.
func (e *Editor) fly(f *Flight) bool {
	progress := float64(e.Now().Sub(f.start)) / float64(f.duration)
	if e.Board.Sprites = e.Board.Sprites[:0]; progress < 1 {
		e.Board.Sprites = f.sprites(e.Board.Sprites, progress, e.Board.Palette())
	}
	e.Board.Redraw()
	return progress < 1
}

func paced(d time.Duration, speed float64) time.Duration { return time.Duration(float64(d) / speed) }

func (f *Flight) sprites(sprites []board.Sprite, progress float64, palette *scene.Palette) []board.Sprite {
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
