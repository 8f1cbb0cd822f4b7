package explore

import (
	"math"
	"slices"
)

const (
	floodsFrom = 512 // states
	maxPivots  = 8
)

// direction is the firing rule, forwards or backwards.
type direction struct {
	kernel *kernel
	order  *order
}

// backwards returns the rule that undoes firings, unless a reset arc or a huge number is in the way.
// It leads to no count above a place's bound, and so never outgrows the layout.
func (s *Space) backwards() (d direction, ok bool) {
	rules, bounds := make([]rule, len(s.rules)), s.Bounds()
	for t, r := range s.rules {
		for _, c := range r {
			if c.reset || c.huge() || bounds[c.place] > 1<<60 {
				return d, false
			}
			before := min(c.most, bounds[c.place])
			rules[t] = append(rules[t], touch{c.place, c.least + c.change, min(before+c.change, bounds[c.place]), -c.change, false})
		}
	}
	users := usersOf(rules, len(bounds))
	return direction{compile(s.kernel.layout, rules, users).withTables(users), newOrder(rules, users, s.sleepWords)}, true
}

// settleByFloods searches backwards from the initial state, the dead ones and a few pivots.
// A pivot lies in a bottom component if all that it leads to leads back to it.
func (b *bottomSearch) settleByFloods() error {
	backwards, ok := b.backwards()
	if !ok {
		return nil
	}
	f := flood{bottomSearch: b, batch: emptyBatch(len(b.Fired), b.sleepWords)}
	defer f.close()
	f.batch.bounds, f.batch.softLimit = slices.Repeat([]uint64{math.MaxUint64}, b.kernel.words), batchWords
	f.seed(0, b.settled)
	f.seedDead()
	if err := f.spread(backwards, b.settled); err != nil {
		return err
	}
	for pivot, tried := b.limit-1, 0; pivot > 0 && tried < maxPivots && b.handled < 3*b.limit; pivot-- {
		if !b.settled.Has(pivot) {
			tried++
			if err := f.judge(pivot, backwards); err != nil {
				return err
			}
		}
	}
	return nil
}

// flood is a breadth-first search with sleep sets among the states of a complete Space. Sleep sets
// hold backwards too: however a path back to a reachable marking is reordered, it stays among them.
type flood struct {
	*bottomSearch
	batch         *batch
	current, next level
}

type level struct {
	markings, sleep array[uint64]
	size            int
}

func (f *flood) close() {
	for _, l := range [...]*level{&f.current, &f.next} {
		l.markings.free()
		l.sleep.free()
	}
}

func (f *flood) seed(state int, reached Set) {
	reached.add(state)
	clear(f.batch.asleep)
	f.enqueue(f.packed(state), f.batch.asleep)
}

func (f *flood) seedDead() {
	none := NewSet(len(f.rules))
	for state, left := 0, f.DeadCount; left > 0 && f.check() == nil; state++ {
		if listed := f.DeadCount - left; listed < int64(len(f.Dead)) {
			state = f.Dead[listed]
		}
		if f.kernel.enabled(f.packed(state), f.enabled); f.enabled.Len() == 0 {
			left--
			f.report(Bottom{state, 1, none})
			f.seed(state, f.settled)
		}
	}
}

func (f *flood) enqueue(m, sleep []uint64) {
	l := &f.next
	if (l.size+1)*len(m) > len(l.markings.items) || (l.size+1)*len(sleep) > len(l.sleep.items) {
		l.markings.grow((l.size+1)*len(m), 8*int64(f.limit+1)*int64(len(m)))
		l.sleep.grow((l.size+1)*len(sleep), 8*int64(f.limit+1)*int64(len(sleep)))
	}
	copyWords(l.markings.items[l.size*len(m):], m)
	copyWords(l.sleep.items[l.size*len(sleep):], sleep)
	l.size++
}

// check returns the reason to stop, if there is one. The levels may use the memory kept for Tarjan's search.
func (f *flood) check() error {
	if size := f.current.size + f.next.size; size > 1024 && 8*int64(size)*int64(f.kernel.words+f.sleepWords) > f.spare+4*int64(f.limit) {
		return errMemory
	}
	return f.ctx.Err()
}

// spread adds to a set all that can be reached from the seeds without passing through the set.
func (f *flood) spread(d direction, reached Set) error {
	b := f.batch
	b.kernel, b.order = d.kernel, d.order
	clear(b.fired)
	for f.next.size > 0 {
		if err := f.check(); err != nil {
			return err
		}
		f.current, f.next = f.next, f.current
		f.next.size = 0
		b.states, b.sleep, b.next, b.end = f.current.markings.items, f.current.sleep.items, 0, f.current.size
		for b.next < b.end {
			from := b.next
			b.visit()
			f.take(b.successors, reached)
			f.handled += b.next - from
			f.tick(min(f.handled, f.limit))
			if err := f.check(); err != nil {
				return err
			}
		}
	}
	f.current.size = 0
	return nil
}

func (f *flood) take(successors []uint64, reached Set) {
	stride, words := f.batch.stride(), f.kernel.words
	for rest := successors; len(rest) > 0; rest = rest[stride:] {
		f.index.prepare(rest, stride, f.states.items, words)
		m := rest[headerWords:][:words]
		if state, _ := f.index.find(rest[0], m, f.states.items); state >= 0 && !reached.Has(state) {
			reached.add(state)
			f.enqueue(m, rest[headerWords+words:stride])
		}
	}
}

// judge reports the component of an unsettled state if it is a bottom one, and settles all that leads to it.
// What is settled is closed backwards, so nothing ahead of the pivot was settled before.
func (f *flood) judge(pivot int, backwards direction) error {
	ahead := NewSet(f.limit)
	f.seed(pivot, ahead)
	if err := f.spread(direction{f.kernel, f.order}, ahead); err != nil {
		return err
	}
	bottom := Bottom{Size: ahead.Len(), Fired: slices.Clone(f.batch.fired)}
	for !ahead.Has(bottom.First) {
		bottom.First++
	}
	f.seed(pivot, f.settled)
	if err := f.spread(backwards, f.settled); err != nil {
		return err
	}
	if ahead.Intersect(f.settled); ahead.Len() == bottom.Size {
		f.report(bottom)
	}
	return nil
}
