package editor

import (
	"math/rand/v2"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
)

// stepTime is the time between firings when playing at speed 1.
const stepTime = 700 * time.Millisecond

// Run is the firings of a Simulate mode, for any kind of net.
type Run interface {
	Timeline
	// CanStep reports whether the run can go on.
	CanStep() bool
	// Step takes the run's next firing or, at its end, picks one.
	Step()
	// Reset returns to the start and forgets the run.
	Reset()
}

// Playback plays a run and moves its tokens. Each Simulate mode embeds one.
type Playback struct {
	// Flight is the firing whose tokens are on their way, or nil.
	Flight *Flight

	editor  *Editor
	run     Run
	seed    uint64
	speed   float64
	playing bool
	// scripted stops playing at the end of the run, instead of going on at random.
	scripted bool
	nextStep time.Time
}

// NewPlayback returns a paused playback.
func NewPlayback(e *Editor, run Run) *Playback {
	return &Playback{editor: e, run: run, seed: 1, speed: 1}
}

// TakeSettings takes over the seed and speed of an earlier playback.
func (p *Playback) TakeSettings(last *Playback) { p.seed, p.speed = last.seed, last.speed }

// Playing reports whether the run goes on by itself.
func (p *Playback) Playing() bool { return p.playing }

// TogglePlay plays or pauses.
func (p *Playback) TogglePlay() {
	p.playing, p.scripted, p.nextStep = !p.playing && p.run.CanStep(), p.run.Position() < p.run.Len(), p.editor.Now()
	p.editor.Update()
}

// Pause lets the tokens in flight arrive, and fires no more.
func (p *Playback) Pause() { p.playing = false }

// Halt pauses, and has the tokens in flight arrive at once.
func (p *Playback) Halt() { p.playing, p.Flight, p.editor.Board.Sprites = false, nil, nil }

// Launch sends the tokens of a transition that has just fired on their way. A firing still in flight ends at once.
func (p *Playback) Launch(transition petri.ID) {
	p.Flight, p.editor.Board.Sprites = p.editor.newFlight(transition, p.speed), nil
}

// Seed returns what the random choices follow from.
func (p *Playback) Seed() uint64 { return p.seed }

// SetSeed changes the random choices from here on.
func (p *Playback) SetSeed(seed uint64) { p.seed = seed }

// Pick chooses among so many firings. Drawing from the position as well makes a seed repeat its run, however one has stepped about.
func (p *Playback) Pick(count int) int {
	return rand.New(rand.NewPCG(p.seed, uint64(p.run.Position()))).IntN(count)
}

// Speed returns the pace, where 1 is the usual.
func (p *Playback) Speed() float64 { return p.speed }

// SetSpeed changes the pace.
func (p *Playback) SetSpeed(speed float64) { p.speed = speed }

// InMotion implements Animated.
func (p *Playback) InMotion() bool { return p.playing || p.Flight != nil }

// Advance implements Animated.
func (p *Playback) Advance() {
	if p.Flight != nil {
		if p.editor.fly(p.Flight) {
			return
		}
		p.Flight = nil
		p.editor.Update()
	}
	switch now := p.editor.Now(); {
	case !p.playing:
	case !p.run.CanStep() || p.scripted && p.run.Position() == p.run.Len():
		p.TogglePlay()
	case !now.Before(p.nextStep):
		p.nextStep = now.Add(paced(stepTime, p.speed))
		p.run.Step()
	}
}

// Key implements board.Input.
func (p *Playback) Key(k board.Key) {
	switch k.Name {
	case board.Right:
		p.Pause()
		p.run.Step()
	case board.Left:
		p.run.Seek(p.run.Position() - 1)
	case board.Enter:
		p.TogglePlay()
	case board.Home:
		p.run.Reset()
	case board.End:
		p.run.Seek(p.run.Len())
	case board.Escape:
		p.run.Seek(p.run.Position())
	default:
	}
}
