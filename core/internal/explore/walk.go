package explore

import (
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/knitnet/knitnet/core/internal/condition"
	"github.com/knitnet/knitnet/core/internal/pt"
)

// Quarry says what a walk looks for, beside a dead marking.
type Quarry struct {
	Unsafe, Pump bool
	Unfired      bool // transitions that have not been seen enabled
	Goal         *condition.Condition
}

// Ending says why a walk stopped.
type Ending uint8

// The endings.
const (
	Tired Ending = iota // nothing was found
	AtDead
	AtUnsafe
	AtGoal
	AtPump
)

// Walk is a run from the initial marking. Its Steps hold until the walker's next walk, and its End until the next call.
type Walk struct {
	Ending Ending
	Steps  []int
	End    pt.Marking
	// LoopFrom is, for AtPump, the step from which the rest can be repeated for ever.
	LoopFrom int
}

// Walker makes random runs, each in another style and of growing length. They are the same every time.
type Walker struct {
	cursor
	// Fired holds the transitions known to be firable. The caller may add to it.
	Fired Set
	// Steps counts the firings of all walks.
	Steps int64

	initial pt.Marking
	rigid   []bool
	rng     *rand.Rand
	walks   int
	trace   []int
	guide
	// The marking after anchorAt steps, and the places that now keep a loop from there from being a pump, or make it one.
	anchor        pt.Marking
	anchorAt      int
	short, gained int
}

// NewWalker returns a walker that has not walked yet.
func NewWalker(net *pt.Net) *Walker {
	w := &Walker{cursor: newCursor(net), initial: net.Initial, rng: rand.New(rand.NewPCG(1, 1)), Fired: NewSet(len(net.Transitions))}
	w.rigid, w.anchor, w.guide = rigidPlaces(w.rules, len(net.Places)), slices.Clone(net.Initial), newGuide(len(w.rules), len(w.cast))
	return w
}

// Work returns the cost of all that the walker has done, in arcs looked at.
func (w *Walker) Work() int64 { return w.work }

// luby returns the i-th of 1 1 2 1 1 2 4 1 ..., which wastes least when the right length is unknown (Luby et al. 1993).
func luby(i int) int {
	for size := 1; ; size = 2*size + 1 {
		if i == size {
			return (size + 1) / 2
		} else if i < size {
			return luby(i - size/2)
		}
	}
}

// Walk makes one run, of no more than some steps, and ends it when Work reaches a limit.
func (w *Walker) Walk(ctx context.Context, q Quarry, steps, workLimit int64) Walk {
	style := walkStyle(w.walks % int(walkStyles))
	length := int(min(steps, MaxTrace, int64(2*len(w.rules)+32)*int64(luby(1+w.walks/int(walkStyles)))))
	w.walks++
	w.moveTo(w.initial)
	w.trace = w.trace[:0]
	w.dropAnchor()
	w.begin(style)
	w.noteEnabled(0)
	ending := w.sight(q, q.Unsafe && slices.ContainsFunc(w.marking, func(count int64) bool { return count > 1 }))
	for ending == Tired && len(w.trace) < length && w.work < workLimit && (len(w.trace)%64 != 0 || ctx.Err() == nil) {
		t := w.choose(style, q)
		if !w.fits(t) {
			break
		}
		ending = w.sight(q, w.step(t))
		if q.Pump && ending == Tired && len(w.trace) >= 2*w.anchorAt+8 {
			w.dropAnchor()
		}
	}
	w.Steps += int64(max(1, len(w.trace)))
	return Walk{ending, w.trace, w.marking, w.anchorAt}
}

func (w *Walker) dropAnchor() {
	copy(w.anchor, w.marking)
	w.anchorAt, w.short, w.gained = len(w.trace), 0, 0
}

// step fires a transition, and reports whether it left two tokens on a place.
func (w *Walker) step(t int) (crowded bool) {
	w.trace, w.last = append(w.trace, t), t
	w.times[t]++
	w.work += int64(8 + 2*len(w.rules[t]))
	// Losses go first, so that whatever the gains enable is enabled when the firing is over.
	for _, gains := range [...]bool{false, true} {
		from := len(w.enabled)
		for _, u := range w.rules[t] {
			if gains == (u.change > 0) {
				w.tally(u.place, -1)
				w.set(u.place, u.after(w.marking[u.place]))
				w.tally(u.place, 1)
				crowded = crowded || w.marking[u.place] > 1
			}
		}
		if gains {
			w.noteEnabled(from)
		}
	}
	w.Fired.add(t)
	return crowded
}

// noteEnabled records the transitions from a position of the list on.
func (w *Walker) noteEnabled(from int) {
	for _, t := range w.enabled[min(from, len(w.enabled)):] {
		w.Fired.add(t)
	}
}

func (w *Walker) tally(place, sign int) {
	switch count, then := w.marking[place], w.anchor[place]; {
	case count > then && !w.rigid[place]:
		w.gained += sign
	case count != then:
		w.short += sign
	}
}

func (w *Walker) sight(q Quarry, crowded bool) Ending {
	switch {
	case q.Unsafe && crowded:
		return AtUnsafe
	case q.Goal != nil && q.Goal.Holds(w.tokens):
		return AtGoal
	case q.Pump && w.short == 0 && w.gained > 0:
		return AtPump
	case len(w.enabled) == 0:
		return AtDead
	}
	return Tired
}

func (w *Walker) tokens(place int) int64 {
	w.work++
	return w.marking[place]
}

func (w *Walker) replay(steps []int) {
	w.moveTo(w.initial)
	for _, t := range steps {
		w.fire(t)
	}
}

// Loss returns the shortest first part of a run after which some transition of a kind is starved
// and so never fires, and all that are starved there. It returns none if the whole run starves no such transition.
func (w *Walker) Loss(steps []int, counts func(t int) bool) (prefix, lost []int) {
	w.replay(steps)
	return w.LossOnWalk(steps, counts)
}

// LossOnWalk is Loss for the latest walk, which need not be fired again.
func (w *Walker) LossOnWalk(steps []int, counts func(t int) bool) (prefix, lost []int) {
	if !slices.ContainsFunc(w.starved(), counts) {
		return nil, nil
	}
	prefix = steps[:sort.Search(len(steps), func(length int) bool {
		w.replay(steps[:length])
		return slices.ContainsFunc(w.starved(), counts)
	})]
	prefix = w.Shorten(prefix)
	w.replay(prefix)
	return prefix, w.starved()
}

// Shorten cuts out of a run the stretches that return to a marking.
func (w *Walker) Shorten(steps []int) []int {
	salts := make([]uint64, len(w.marking))
	for p := range salts {
		salts[p] = w.rng.Uint64()
	}
	w.moveTo(w.initial)
	kept, hashes, lengths := []int{}, []uint64{0}, map[uint64]int{0: 0}
	for _, t := range steps {
		sum := hashes[len(kept)]
		for _, u := range w.rules[t] {
			sum += salts[u.place] * uint64(u.after(w.marking[u.place])-w.marking[u.place])
		}
		w.fire(t)
		if length, seen := lengths[sum]; seen && length <= len(kept) && hashes[length] == sum {
			kept, hashes = kept[:length], hashes[:length+1]
		} else {
			kept, hashes = append(kept, t), append(hashes, sum)
			lengths[sum] = len(kept)
		}
	}
	// Markings were compared by their hashes alone.
	end := slices.Clone(w.marking)
	w.moveTo(w.initial)
	for _, t := range kept {
		if w.unmet[t] > 0 || !w.fits(t) {
			return steps
		}
		w.fire(t)
	}
	if !slices.Equal(end, w.marking) {
		return steps
	}
	return kept
}
