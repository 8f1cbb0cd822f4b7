package explore

import "github.com/knitnet/knitnet/core/internal/condition"

// walkStyle is a way to choose among the enabled transitions.
type walkStyle int

const (
	rarely     walkStyle = iota // the least fired of a few
	ranked                      // by a fixed random order, which starves some processes and soon runs into a cycle
	aimed                       // along a chain that leads to something sought
	evenly                      // any
	insistent                   // the same again, which drains large counts
	headlong                    // the latest to be enabled, which takes one process far
	walkStyles                  // their number
)

const (
	// sampled is how many transitions the style rarely compares.
	sampled = 8
	// chainsPerAim is how many chains are followed before another transition is aimed at.
	chainsPerAim = 24
)

// guide is what a Walker remembers in order to choose.
type guide struct {
	times []uint64 // how often each transition has fired
	rank  []uint32
	last  int

	target, chains int
	next           int   // the next transition of the chain being followed, or -1
	leadsTo        []int // for each transition in the search for a chain, the one that it helps, or -1
	seen, castSeen []int // the number of the latest search that met each
	searches       int
	queue          []int
}

func newGuide(transitions, casts int) guide {
	return guide{
		times: make([]uint64, transitions), rank: make([]uint32, transitions),
		leadsTo: make([]int, transitions), seen: make([]int, transitions), castSeen: make([]int, casts),
	}
}

func (w *Walker) begin(style walkStyle) {
	w.last, w.next, w.chains = -1, -1, 0
	if style == ranked {
		w.work += int64(len(w.rank))
		for t := range w.rank {
			w.rank[t] = w.rng.Uint32()
		}
	}
}

func (w *Walker) any() int { return w.enabled[w.rng.IntN(len(w.enabled))] }

func (w *Walker) choose(style walkStyle, q Quarry) int {
	switch {
	case style == ranked:
		return w.highestRanked()
	case style == insistent && w.last >= 0 && w.unmet[w.last] == 0 && w.rng.IntN(1+len(w.trace)) > 0:
		return w.last
	case style == headlong && w.rng.IntN(16) > 0:
		return w.enabled[len(w.enabled)-1-w.rng.IntN(min(2, len(w.enabled)))]
	case style == aimed:
		if t := w.aim(q); t >= 0 {
			return t
		}
		return w.leastFired()
	case style == rarely:
		return w.leastFired()
	}
	return w.any()
}

func (w *Walker) highestRanked() int {
	best := w.enabled[0]
	w.work += int64(len(w.enabled))
	for _, t := range w.enabled {
		if w.rank[t] > w.rank[best] {
			best = t
		}
	}
	return best
}

func (w *Walker) leastFired() int {
	best := w.enabled[len(w.enabled)-1]
	for range min(sampled, 2*len(w.enabled)-2) {
		if t := w.any(); w.times[t] < w.times[best] {
			best = t
		}
		w.work += 3
	}
	return best
}

// aim returns the next transition of a chain that leads to something sought, or -1.
func (w *Walker) aim(q Quarry) int {
	if w.next < 0 || w.unmet[w.next] > 0 {
		w.searches++
		w.queue = w.queue[:0]
		w.seedChain(q)
		if w.next = w.findChain(); w.next < 0 {
			w.chains = 0
			return -1
		}
	}
	t := w.next
	w.next = w.leadsTo[t]
	return t
}

// seedChain queues the transitions that would bring the quarry nearer.
func (w *Walker) seedChain(q Quarry) {
	switch {
	case q.Goal != nil && (!q.Unfired || w.walks/int(walkStyles)%2 == 0):
		w.seedCondition(q.Goal, true)
	case q.Unfired:
		if w.chains--; w.chains < 0 || w.Fired.Has(w.target) {
			for range w.rules {
				if w.target = (w.target + 1) % len(w.rules); !w.Fired.Has(w.target) {
					break
				}
				w.work++
			}
			w.chains = chainsPerAim
		}
		w.seen[w.target], w.leadsTo[w.target], w.queue = w.searches, -1, append(w.queue, w.target)
	case q.Unsafe && w.last >= 0:
		for _, u := range w.rules[w.last] {
			if w.marking[u.place] > 0 {
				w.queueCast(u.place*roles+raises, -1)
			}
		}
	}
}

// seedCondition queues what moves one comparison that keeps a condition from having a value.
func (w *Walker) seedCondition(c *condition.Condition, value bool) {
	switch c.Op {
	case condition.Not:
		w.seedCondition(c.Parts[0], !value)
	case condition.NonNegative:
		for _, term := range c.Sum.Terms {
			if (term.Factor > 0) == value {
				w.queueCast(term.Place*roles+raises, -1)
			} else if w.marking[term.Place] > 0 {
				w.queueCast(term.Place*roles+lowers, -1)
			}
		}
	default:
		first := w.rng.IntN(max(1, len(c.Parts)))
		for i := range c.Parts {
			if part := c.Parts[(first+i)%len(c.Parts)]; part.Holds(w.tokens) != value {
				w.seedCondition(part, value)
				return
			}
		}
	}
}

func (w *Walker) queueCast(cast, helped int) {
	members := w.cast[cast]
	if w.castSeen[cast] == w.searches || len(members) == 0 {
		return
	}
	w.castSeen[cast] = w.searches
	w.work += int64(4 + len(members))
	first := w.rng.IntN(len(members))
	for _, part := range [...][]int{members[first:], members[:first]} {
		for _, t := range part {
			if w.seen[t] != w.searches {
				w.seen[t], w.leadsTo[t], w.queue = w.searches, helped, append(w.queue, t)
			}
		}
	}
}

// findChain searches backwards, through what each queued transition waits for, to one that is enabled.
func (w *Walker) findChain() int {
	for i := 0; i < len(w.queue); i++ {
		t := w.queue[i]
		if w.unmet[t] == 0 {
			return t
		}
		w.work += int64(2 + len(w.rules[t]))
		for _, u := range w.rules[t] {
			if count := w.marking[u.place]; !u.admits(count) {
				w.queueCast(u.place*roles+u.remedy(count), t)
			}
		}
	}
	return -1
}
