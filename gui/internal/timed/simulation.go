package timed

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// longestRun bounds the states kept, each of which holds all the out-ports' tokens.
const longestRun = 2000

// Delays says how the time of a firing is chosen: as a core.PresDelays does, or by the user.
type Delays int

// chosenDelays asks for the time of each firing.
const chosenDelays = Delays(core.RandomDelays) + 1

// DelayNames names the values of Delays.
var DelayNames = []string{core.EarliestDelays: "Earliest", core.LatestDelays: "Latest", core.RandomDelays: "Random", chosenDelays: "Chosen"}

// Simulation is the Simulate mode of a PRES+ net.
type Simulation struct {
	*editor.Playback
	bench  *Bench
	e      *editor.Editor
	net    *petri.Net
	inputs core.PresInputs
	// states[i] is the one after i steps.
	states   []*core.PresState
	steps    []core.PresStep
	position int
	// fault is what a firing after the last step ran into, at faultTime.
	fault     *core.PresFault
	faultTime core.PresTime
	choices   []core.PresChoice

	delays  Delays
	hovered petri.ID
}

func (b *Bench) enterSimulation() (editor.Behaviour, error) {
	net, s := b.e.Net(), b.Simulation
	if s != nil && s.net.Revision() == net.Revision() && maps.Equal(s.inputs, b.Inputs()) {
		s.net = net
		return s, nil
	}
	start, err := core.StartPres(net, b.Inputs())
	if err != nil {
		return nil, err
	}
	if s == nil {
		s = &Simulation{bench: b, e: b.e}
		s.Playback = editor.NewPlayback(b.e, s)
	}
	s.restart(start)
	b.Simulation = s
	return s, nil
}

func (s *Simulation) restart(start *core.PresState) {
	s.net, s.inputs, s.states, s.steps, s.fault = s.e.Net(), s.bench.Inputs(), []*core.PresState{start}, nil, nil
	s.Leave()
	s.moveTo(0)
}

// Leave implements editor.Behaviour.
func (s *Simulation) Leave() { s.Halt() }

func (s *Simulation) moveTo(position int) {
	s.position = max(0, min(position, len(s.steps)))
	if s.choices = s.State().Choices(); s.Fault() != nil {
		s.choices = nil
	}
}

func (s *Simulation) show() {
	s.e.Say("")
	s.e.Update()
}

// State returns the state on show.
func (s *Simulation) State() *core.PresState { return s.states[s.position] }

// Choices returns the enabled transitions, for reading only.
func (s *Simulation) Choices() []core.PresChoice { return s.choices }

// Fault returns what has stopped the run here, or nil.
func (s *Simulation) Fault() *core.PresFault {
	if s.position < len(s.steps) {
		return nil
	}
	return s.fault
}

// Clock returns the time.
func (s *Simulation) Clock() core.PresTime {
	if s.Fault() != nil {
		return s.faultTime
	}
	return s.State().Now()
}

// Outcome says how the run stands, with the tone to say it in.
func (s *Simulation) Outcome() (string, scene.Tone) {
	switch {
	case s.Fault() != nil:
		return "Stopped: " + s.fault.Message, scene.Bad
	case len(s.choices) > 0:
		return editor.Count(len(s.choices), "transition") + " enabled", scene.Plain
	case s.State().Completed():
		return "Completed", scene.Good
	default:
		return "Nothing more can fire", scene.Notable
	}
}

// Timeline implements editor.Behaviour.
func (s *Simulation) Timeline() editor.Timeline { return s }

// Len implements editor.Timeline.
func (s *Simulation) Len() int { return len(s.steps) }

// Position implements editor.Timeline.
func (s *Simulation) Position() int { return s.position }

// Label implements editor.Timeline.
func (s *Simulation) Label(i int) string {
	return editor.Label(s.net, s.steps[i].Transition) + " @" + s.steps[i].At.String()
}

// Seek implements editor.Timeline. It pauses.
func (s *Simulation) Seek(position int) {
	s.Leave()
	s.moveTo(position)
	s.show()
}

// forget drops the run beyond the state on show. A chart may still hold the old slices.
func (s *Simulation) forget() {
	if s.fault = nil; s.position < len(s.steps) {
		s.states, s.steps = slices.Clone(s.states[:s.position+1]), slices.Clone(s.steps[:s.position])
	}
}

// Reset returns to the start and forgets the run.
func (s *Simulation) Reset() {
	s.position = 0
	s.forget()
	s.Seek(0)
}

// extend makes a firing the run's next. One that runs into a fault ends the run, and is no error.
func (s *Simulation) extend(firing core.PresFiring) error {
	if s.position >= longestRun {
		return fmt.Errorf("a run is kept to %d steps; reset it to go on", longestRun)
	}
	next, step, err := s.State().Fire(firing)
	fault, faulty := errors.AsType[*core.PresFault](err)
	if err != nil && !faulty {
		return err
	}
	if s.forget(); faulty {
		s.fault, s.faultTime = fault, firing.At
	} else {
		s.states, s.steps = append(s.states, next), append(s.steps, step)
	}
	s.moveTo(len(s.steps))
	return nil
}

func (s *Simulation) fire(firing core.PresFiring) {
	if err := s.extend(firing); err != nil {
		s.Pause()
		s.e.Fail(err)
		return
	}
	if s.fault == nil {
		s.Launch(firing.Transition)
	} else {
		s.Halt()
	}
	s.show()
}

// Fire fires a transition that can, at a time that the choice of delays gives or the user types.
func (s *Simulation) Fire(transition petri.ID) {
	if choice, ok := s.choice(transition); ok {
		s.fireOneOf([]core.PresChoice{choice})
	}
}

func (s *Simulation) choice(transition petri.ID) (core.PresChoice, bool) {
	if i := slices.IndexFunc(s.choices, func(c core.PresChoice) bool { return c.Transition == transition }); i >= 0 {
		return s.choices[i], s.choices[i].CanFire
	}
	return core.PresChoice{}, false
}

func (s *Simulation) fireOneOf(choices []core.PresChoice) {
	delays := core.PresDelays(s.delays)
	if s.delays == chosenDelays {
		delays = core.EarliestDelays
	}
	firing, ok := delays.Pick(choices, s.Seed(), uint64(s.position))
	if choice, _ := s.choice(firing.Transition); ok && s.delays == chosenDelays && choice.Window.From < choice.Window.To {
		s.askTime(choice)
	} else if ok {
		s.fire(firing)
	}
}

func (s *Simulation) askTime(choice core.PresChoice) {
	at, state := s.e.Board.Frame().Visible.Centre(), s.State()
	if shape := s.e.Scene().ShapeFor(choice.Transition); shape != nil {
		at = shape.Pos
	}
	s.Pause()
	s.bench.askText(at, choice.Window.From.String(), func(text string) {
		if when, err := core.ParsePresTime(text); err != nil {
			s.e.Fail(err)
		} else if s.State() == state && s.e.Behaviour() == s {
			s.fire(core.PresFiring{Transition: choice.Transition, At: when})
		}
	})
	s.e.Say(fmt.Sprintf("Type the time at which %s fires, within %s, and press Enter.", editor.Label(s.net, choice.Transition), choice.Window))
}

// Step takes the run's next step or, at its end, picks one.
func (s *Simulation) Step() {
	if s.position == len(s.steps) {
		s.fireOneOf(s.choices)
		return
	}
	s.Launch(s.steps[s.position].Transition)
	s.moveTo(s.position + 1)
	s.show()
}

func (s *Simulation) playRun(firings []core.PresFiring) error {
	for _, firing := range firings {
		if err := s.extend(firing); err != nil {
			s.show()
			return err
		}
	}
	if s.Seek(0); len(s.steps) > 0 {
		s.TogglePlay()
	}
	return nil
}

// CanStep reports whether the run can go on.
func (s *Simulation) CanStep() bool { return len(s.choices) > 0 }

// Delays returns how the times of firings are chosen.
func (s *Simulation) Delays() Delays { return s.delays }

// SetDelays changes that from here on, and so forgets the rest of the run.
func (s *Simulation) SetDelays(delays Delays) {
	s.delays = delays
	s.forget()
	s.Seek(s.position)
}
