package explore

import (
	"math"
	"slices"
)

// MaxTrace is the length of the longest trace that is written out.
const MaxTrace = 1 << 20

// tree records how each state was first reached, in four bytes: the transition and the
// low byte of the parent. Parents never decrease, so the rest follows from a short list.
type tree struct {
	origins    array[uint32]
	firstChild []uint32 // the first state whose parent is at least 256 times the index
}

func (t *tree) link(state, parent, transition int) {
	for len(t.firstChild) <= parent>>8 {
		t.firstChild = append(t.firstChild, uint32(state))
	}
	t.origins.items[state] = uint32(transition)<<8 | uint32(parent&255)
}

func (t *tree) parent(state int) int {
	blocks, _ := slices.BinarySearch(t.firstChild, uint32(state+1))
	return (blocks-1)<<8 | int(t.origins.items[state]&255)
}

func (t *tree) transition(state int) int { return int(t.origins.items[state] >> 8) }

// Trace returns a shortest trace from a state to one found through it, unless that is longer than MaxTrace.
func (s *Space) Trace(from, to int) (trace []int, ok bool) {
	for to != from {
		if len(trace) == MaxTrace {
			return nil, false
		}
		to, trace = s.tree.parent(to), append(trace, s.tree.transition(to))
	}
	slices.Reverse(trace)
	return trace, true
}

// Pump is a pair of states. The trace from the first to the second can be repeated for ever, and adds tokens.
type Pump struct{ From, To int }

// seekPump looks along the path to a state that has raised a bound, with a fixed share of the work.
// The state itself may have left the loop, so a growing first part of the path is tried too:
// in an unbounded net without rigid places, every long path has a pump in its first part.
func (s *Space) seekPump(state int) {
	if s.pumpWork > 4096+state/8 {
		return
	}
	path := s.pathTo(state)
	rigid, early := make([]uint64, s.kernel.words), 24+int(math.Sqrt(float64(state)))/2
	for end := 1; end < len(path) && s.Pump == nil; end++ {
		if end <= early || end == len(path)-1 {
			s.Pump = s.pumpEnding(path[:end+1], rigid)
		}
	}
	// People read the pump, so a shorter one among the first states is worth a look.
	for nearer := 1; s.Pump != nil && nearer < min(s.Pump.To, 512); nearer++ {
		if pump := s.pumpEnding(s.pathTo(nearer), rigid); pump != nil {
			s.Pump = pump
		}
	}
}

// pathTo lists the states from the initial one to the one given, or none if they are more than a trace can hold.
func (s *Space) pathTo(state int) []int {
	path := []int{state}
	for ; state != 0; s.pumpWork++ {
		if len(path) > MaxTrace {
			return nil
		}
		state = s.tree.parent(state)
		path = append(path, state)
	}
	slices.Reverse(path)
	return path
}

// pumpEnding finds a state on a path that the last one covers, with the same count
// wherever more tokens would matter to the transitions between them.
func (s *Space) pumpEnding(path []int, rigid []uint64) *Pump {
	last := path[len(path)-1]
	m := s.packed(last)
	clear(rigid)
	for i := len(path) - 1; i > 0; i-- {
		s.pumpWork++
		for _, c := range s.rules[s.tree.transition(path[i])] {
			if f := s.kernel.fields[c.place]; c.rigid() {
				rigid[f.word] |= f.mask()
			}
		}
		if earlier := s.packed(path[i-1]); s.kernel.covers(m, earlier) && agreeOn(rigid, m, earlier) {
			return &Pump{path[i-1], last}
		}
	}
	return nil
}

func agreeOn(mask, a, b []uint64) bool {
	for w := range mask {
		if (a[w]^b[w])&mask[w] != 0 {
			return false
		}
	}
	return true
}
