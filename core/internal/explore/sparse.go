package explore

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// sparseOverhead is what a state of a Sparse takes beside its key, in bytes, with its frame and the collector's slack.
const sparseOverhead = 300

// Sparse is a depth-first search that fires only a stubborn set in each marking, and
// leaves no enabled transition waiting for ever. So each run of the net, suitably
// continued and reordered, is one of its paths. It keeps every dead marking, which
// transitions can fire and which are live, though not every marking or bound.
type Sparse struct {
	stubborn
	// Fired holds the transitions seen to fire.
	Fired     Set
	DeadCount int64
	// Full is set once a limit has ended the search for good.
	Full bool

	options Options
	bytes   int64
	byKey   map[string]int32
	key     []byte
	states  []sparseState
	path    []sparseFrame
	open    []int32 // Tarjan's stack
	undo    []int64 // the counts that the path's firings replaced
	firedAt []int32 // for each transition, the latest state that fired it, or -1
}

// sparseState holds the shortest way known to a state.
type sparseState struct {
	parent, transition, depth int32
	closed                    bool // its component is finished
}

type sparseFrame struct {
	state, low int32
	via        int
	waiting    []int
	exits      bool // the component has an edge to another
}

// Sink is a set of states that the search cannot leave.
type Sink struct {
	State int // 0 if the initial marking is among them
	// Lost lists the transitions that never fire from there on.
	Lost []int
	// Dead is the marking, if nothing is enabled there.
	Dead pt.Marking
}

// NewSparse returns a search that holds the initial marking.
func NewSparse(net *pt.Net, options Options) *Sparse {
	s := &Sparse{stubborn: newStubborn(newCursor(net)), options: options, byKey: map[string]int32{}}
	s.Fired, s.firedAt = NewSet(len(s.rules)), slices.Repeat([]int32{-1}, len(s.rules))
	s.encode()
	s.push(sparseState{}, -1)
	return s
}

// Len returns the number of states found.
func (s *Sparse) Len() int { return len(s.states) }

// Complete reports whether the search has come to its end.
func (s *Sparse) Complete() bool { return len(s.path) == 0 }

// Next searches on to the next sink, unless the context ends or all work done reaches a limit.
func (s *Sparse) Next(ctx context.Context, workLimit int64) (sink Sink, found bool) {
	for steps := 0; !found && !s.Complete() && !s.Full && s.work < workLimit && (steps%64 != 0 || ctx.Err() == nil); steps++ {
		top := &s.path[len(s.path)-1]
		if len(top.waiting) == 0 && top.low == top.state && !top.exits {
			top.waiting = s.smallest(s.ignored(top.state), top.via)
		}
		if len(top.waiting) > 0 {
			s.follow(top)
		} else {
			sink, found = s.retreat()
		}
	}
	return sink, found
}

// ignored lists the enabled transitions that no state from a sink's first one on has fired.
func (s *Sparse) ignored(first int32) []int {
	return slices.DeleteFunc(slices.Clone(s.enabled), func(t int) bool { return s.firedAt[t] >= first })
}

func (s *Sparse) encode() {
	s.key = s.key[:0]
	previous := 0
	for p, count := range s.marking {
		if count != 0 {
			s.key = binary.AppendUvarint(binary.AppendUvarint(s.key, uint64(p-previous)), uint64(count))
			previous = p
		}
	}
	s.work += int64(40 + len(s.marking)/3 + len(s.key))
}

// push adds the marking last encoded.
func (s *Sparse) push(way sparseState, via int) {
	state := int32(len(s.states))
	s.byKey[string(s.key)], s.states, s.open = state, append(s.states, way), append(s.open, state)
	waiting := s.smallest(slices.Clone(s.enabled), via)
	s.path = append(s.path, sparseFrame{state: state, low: state, via: via, waiting: waiting})
	s.bytes += int64(sparseOverhead + 2*len(s.key) + 8*cap(waiting))
	s.work += 100
}

func (s *Sparse) follow(top *sparseFrame) {
	t := top.waiting[0]
	if s.Full = !s.fits(t); s.Full {
		return
	}
	top.waiting, s.firedAt[t] = top.waiting[1:], max(s.firedAt[t], top.state)
	s.Fired.add(t)
	for _, u := range s.rules[t] {
		s.undo = append(s.undo, s.marking[u.place])
	}
	s.fire(t)
	s.encode()
	way := sparseState{parent: top.state, transition: int32(t), depth: s.states[top.state].depth + 1}
	state, known := s.byKey[string(s.key)]
	if !known {
		if s.Full = len(s.states) >= s.options.MaxStates || s.bytes+16*int64(len(s.undo)) > s.options.Memory; !s.Full {
			s.push(way, t)
		}
		return
	}
	s.unfire(t)
	to := &s.states[state]
	if way.closed = to.closed; way.depth < to.depth {
		*to = way
	}
	if to.closed {
		top.exits = true
	} else {
		top.low = min(top.low, state)
	}
}

func (s *Sparse) unfire(t int) {
	kept := len(s.undo) - len(s.rules[t])
	for i, u := range s.rules[t] {
		s.set(u.place, s.undo[kept+i])
	}
	s.undo = s.undo[:kept]
}

// retreat leaves the state at the end of the path, and closes its component if it is the first of one.
func (s *Sparse) retreat() (sink Sink, found bool) {
	top := s.path[len(s.path)-1]
	s.path = s.path[:len(s.path)-1]
	if top.low == top.state {
		first, _ := slices.BinarySearch(s.open, top.state)
		for _, state := range s.open[first:] {
			s.states[state].closed = true
		}
		if found = !top.exits; found {
			sink = s.sinkAt(top.state)
		}
		s.open, top.exits = s.open[:first], true
	}
	if len(s.path) > 0 {
		s.unfire(top.via)
		below := &s.path[len(s.path)-1]
		below.low, below.exits = min(below.low, top.low), below.exits || top.exits
	}
	return sink, found
}

func (s *Sparse) sinkAt(first int32) Sink {
	sink := Sink{State: int(first)}
	if len(s.enabled) == 0 {
		sink.Dead = append(pt.Marking{}, s.marking...)
		s.DeadCount++
	}
	s.work += int64(2 * len(s.firedAt))
	for t, at := range s.firedAt {
		if at < first {
			sink.Lost = append(sink.Lost, t)
		}
	}
	return sink
}

// Trace returns a run to a state.
func (s *Sparse) Trace(state int) []int {
	trace := []int{}
	for ; state != 0; state = int(s.states[state].parent) {
		trace = append(trace, int(s.states[state].transition))
	}
	slices.Reverse(trace)
	return trace
}
