// Package explore enumerates the reachable markings of a place/transition net.
//
// States are numbered in the order of their least traces, by length and then by
// transition, whatever the number of threads. That order allows sleep sets: where
// two firings can be swapped, only the order that sorts first is followed, so most
// edges are counted without being built.
package explore

import (
	"context"
	"math"

	"github.com/knitnet/knitnet/core/internal/pt"
)

const (
	// MaxStates is the most states that a Space can number.
	MaxStates = 1_400_000_000
	// MaxTransitions is the most transitions that a net may have.
	MaxTransitions = 1 << 24
	// maxDead is how many dead states are listed.
	maxDead = 100

	tablesFrom = 2048 // states
)

// Options bounds an exploration. Every number must be positive.
type Options struct {
	MaxStates int
	Memory    int64
	Threads   int
	// Components keeps enough of the memory free for Space.Bottoms.
	Components bool
	// Tick, if set, is called often, with the number of states dealt with.
	Tick func(states int)
}

// Limit says why a Space takes no more states.
type Limit uint8

// The limits.
const (
	NoLimit Limit = iota
	StateLimit
	MemoryLimit
	CountLimit // a place would hold more tokens than an int64
)

// Findings is what the states visited so far have shown.
type Findings struct {
	Edges     int64
	MaxTotal  uint64 // the most tokens in a marking; 1<<63 stands for any more
	Fired     Set    // transitions enabled somewhere
	Dead      []int  // the first states with nothing enabled
	DeadCount int64
	Unsafe    int   // the first state with two tokens on a place, or -1
	Pump      *Pump // proof that the net is unbounded, or nil
	Limit     Limit
}

// Space is a breadth-first search that can be resumed. State 0 is the initial marking.
// It is not safe for concurrent use, and must be closed.
type Space struct {
	Findings
	options Options
	rules   []rule
	users   [][]user
	widths  []uint8 // those needed; the layout may be wider
	kernel  *kernel

	states         array[uint64]
	index          index
	tree           tree
	count, visited int
	room           int // the count at which the limits are next looked at
	bounds         []uint64

	sleepWords int
	order      *order
	sleep      array[uint64] // the sleep sets of the states from sleepBase on
	sleepBase  int
	widest     int // the most states that have waited for a visit

	crew      crew
	tabled    bool // whether tables were tried for this kernel
	growing   bool // whether any transition adds to the total of tokens
	pumpWork  int
	widenWork int
}

// New returns a Space that holds the initial marking, not yet visited.
func New(net *pt.Net, options Options) *Space {
	s := &Space{options: options, rules: rulesOf(net), count: 1, room: 1}
	s.options.MaxStates = min(options.MaxStates, MaxStates)
	s.Fired, s.Unsafe = NewSet(len(s.rules)), -1
	s.users = usersOf(s.rules, len(net.Places))
	s.widths = guessWidths(net, s.rules, s.users)
	s.kernel = compile(newLayout(s.widths, net.Initial), s.rules, s.users)
	s.growing = anyGrows(s.rules)
	// Sleep sets cover only the first transitions of a large net, lest they outweigh the markings.
	s.sleepWords = min(len(s.Fired), max(2, min(s.kernel.words, 16)))
	s.order = newOrder(s.rules, s.users, s.sleepWords)
	s.bounds = make([]uint64, s.kernel.words)
	s.growArrays()
	s.kernel.pack(net.Initial, s.packed(0))
	s.reindex(slotsFor(32))
	return s
}

func anyGrows(rules []rule) bool {
	for _, r := range rules {
		var sum int64
		for _, c := range r {
			if sum += c.change; c.huge() || sum < math.MinInt64/2 || sum > math.MaxInt64/2 {
				return true
			}
		}
		if sum > 0 {
			return true
		}
	}
	return false
}

// Close gives the memory back. Only the Findings, Len and Complete stay usable.
func (s *Space) Close() {
	s.crew.dismiss()
	s.states.free()
	s.index.memory.free()
	s.index.slots = nil
	s.tree.origins.free()
	s.sleep.free()
}

// Len returns the number of states found.
func (s *Space) Len() int { return s.count }

// Visited returns the number of states that the Findings cover.
func (s *Space) Visited() int { return s.visited }

// Exhausted reports whether nothing is left to visit.
func (s *Space) Exhausted() bool { return s.visited == s.count }

// Complete reports whether every reachable marking has been visited.
func (s *Space) Complete() bool { return s.Exhausted() && s.Limit == NoLimit }

// Work returns the cost of the visits so far, in the units of a Walker. It is the same in every run.
func (s *Space) Work() int64 {
	return s.Edges*int64(3+(len(s.widths)+31)/32) + int64(s.visited)*int64(8+len(s.rules))
}

// Spare returns the bytes that the memory limit leaves.
func (s *Space) Spare() int64 { return max(0, s.freeBytes(s.kernel.words)) }

// Advance visits a further stretch of states, or less if the context ends. Stretches
// grow from a few states to a million, and are the same in every run.
func (s *Space) Advance(ctx context.Context) {
	// Among thousands of transitions, even the first few states can have a great many successors.
	first := max(1, min(64, 4096/max(1, len(s.rules))))
	until := s.visited + min(max(s.visited, first), 1<<20)
	for s.visited < min(until, s.count) && ctx.Err() == nil {
		if !s.tabled && s.count >= tablesFrom {
			s.kernel, s.tabled = s.kernel.withTables(s.users), true
		}
		s.dispatch(until)
		s.finish(s.crew.next())
		s.tick(s.count)
	}
	s.crew.drain()
	if s.Exhausted() {
		s.sleep.free()
	}
}

// Restrict lowers the limit on states, though not below the number found.
func (s *Space) Restrict(states int) {
	s.options.MaxStates = max(s.count, min(s.options.MaxStates, states))
	s.room = min(s.room, s.options.MaxStates)
}

func (s *Space) tick(states int) {
	if s.options.Tick != nil {
		s.options.Tick(states)
	}
}

func (s *Space) packed(state int) []uint64 {
	return s.states.items[state*s.kernel.words:][:s.kernel.words]
}

// Marking returns a state's marking.
func (s *Space) Marking(state int) pt.Marking { return s.kernel.marking(s.packed(state)) }

// Tokens returns a state's count on one place.
func (s *Space) Tokens(state, place int) int64 { return s.kernel.fields[place].get(s.packed(state)) }

// Bounds returns each place's highest count in the states visited.
func (s *Space) Bounds() pt.Marking { return s.kernel.marking(s.bounds) }
