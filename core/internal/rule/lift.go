package rule

import (
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	// longestRun bounds a lifted run: a few firings of a reduced net can stand for billions.
	longestRun = 1 << 22
	// mostPlays bounds the work too, since a script may fire nothing.
	mostPlays = 64 * longestRun
)

// ErrTooLong says that a run of the first net exists, but is too long to write down.
var ErrTooLong = fmt.Errorf("the run on the original net would take more than %d firings", longestRun)

// Run says what one firing stands for in the first net. Runs never change and
// share their parts, so a step costs the same however many came before it.
type Run struct {
	// One of three: a transition of the first net, first and then times over, or a script.
	first, then *Run
	times       int64 // or the transition
	script      func(*Player)
}

// Nothing is the run without firings.
var Nothing = Scripted(func(*Player) {})

// Then returns the run followed by another, times over.
func (r *Run) Then(next *Run, times int64) *Run { return &Run{first: r, then: next, times: times} }

// Scripted returns a run that decides what to fire when its turn comes.
func Scripted(script func(*Player)) *Run { return &Run{script: script} }

// RunOf returns what a firing of the transition stands for now.
func (s *State) RunOf(t graph.Node) *Run { return s.runs[t] }

// SetRun says what a firing of the transition stands for from now on. An added transition needs it.
func (s *State) SetRun(t graph.Node, run *Run) {
	for len(s.runs) < s.Len() {
		s.runs = append(s.runs, nil)
	}
	s.runs[t] = run
}

// FireFirst records that the new initial marking lies some firings of a transition after the old.
func (s *State) FireFirst(t graph.Node, times int64) {
	if times > 0 {
		s.opening = append(s.opening, Nothing.Then(s.RunOf(t), times))
	}
}

// OnDeadEnd records a run that completes a dead end of the net after this step to one of the net before it.
func (s *State) OnDeadEnd(run *Run) { s.endings = append(s.endings, run) }

// RememberDeadlock records a run from the present initial marking to a dead one.
func (s *State) RememberDeadlock(run *Run) {
	s.toDeadlock = frame{append(slices.Clip(s.opening), run), slices.Clip(s.endings)}
}

// OpenWithDeadlock lets the new initial marking stand for the one that RememberDeadlock led to.
func (s *State) OpenWithDeadlock() { s.frame = s.toDeadlock.clipped() }

// frame holds what comes before and after a lifted run.
type frame struct {
	// opening leads from the first net's initial marking to the present one.
	opening []*Run
	// endings follow a dead end, the last one first.
	endings []*Run
}

func (f frame) clipped() frame { return frame{slices.Clip(f.opening), slices.Clip(f.endings)} }

// Ledger holds the initial counts of places that were merged. Scripts follow them through a run.
type Ledger struct{ Initial []int64 }

// Player fires runs on the first net.
type Player struct {
	net     *pt.Net
	marking pt.Marking
	trace   []int
	ledgers map[*Ledger][]int64
	plays   int
	err     error
}

// Counts returns a ledger's present counts, for the script to update.
func (p *Player) Counts(l *Ledger) []int64 {
	if p.ledgers[l] == nil {
		p.ledgers[l] = slices.Clone(l.Initial)
	}
	return p.ledgers[l]
}

// Failed reports whether the lift has ended in an error, after which nothing more is fired.
func (p *Player) Failed() bool { return p.err != nil }

// Play fires a run, times over.
func (p *Player) Play(r *Run, times int64) {
	for ; times > 0 && p.err == nil; times-- {
		switch p.plays++; {
		case times > longestRun || p.plays > mostPlays:
			p.err = ErrTooLong
		case r.script != nil:
			r.script(p)
		case r.first != nil:
			p.Play(r.first, 1)
			p.Play(r.then, r.times)
		default:
			p.fire(int(r.times))
		}
	}
}

func (p *Player) fire(t int) {
	switch {
	case len(p.trace) == longestRun:
		p.err = ErrTooLong
	case !p.net.Enabled(p.marking, t):
		p.err = errors.New("the lifted run does not fire on the original net; this is a fault in Knitnet")
	default:
		p.err = p.net.Fire(p.marking, t)
		p.trace = append(p.trace, t)
	}
}

// Lift turns a run of reduced, which is what s.Net returned, into a run of the first
// net, and fires it there. Protected places end with the same counts in both. If
// Deadlock is preserved and the run ends with nothing enabled, so does the result.
func (s *State) Lift(reduced *pt.Net, trace []int) ([]int, error) {
	dead, err := endsDead(reduced, trace)
	if err != nil {
		return nil, err
	}
	p := &Player{net: s.First(), marking: slices.Clone(s.First().Initial), ledgers: map[*Ledger][]int64{}}
	for _, run := range s.opening {
		p.Play(run, 1)
	}
	transitions := slices.Collect(s.All(petri.Transition))
	for _, t := range trace {
		p.Play(s.RunOf(transitions[t]), 1)
	}
	if dead && s.Preserves().Any(Deadlock) {
		for _, run := range slices.Backward(s.endings) {
			p.Play(run, 1)
		}
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.trace, nil
}

func endsDead(net *pt.Net, trace []int) (bool, error) {
	marking := slices.Clone(net.Initial)
	for i, t := range trace {
		if !net.Enabled(marking, t) {
			return false, fmt.Errorf("step %d: %s cannot fire in the reduced net", i+1, net.Transitions[t].ID)
		}
		if err := net.Fire(marking, t); err != nil {
			return false, err
		}
	}
	for t := range net.Transitions {
		if net.Enabled(marking, t) {
			return false, nil
		}
	}
	return true, nil
}
