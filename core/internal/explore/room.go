package explore

import "slices"

// The memory limit is checked at counts that depend on the net alone, against an
// estimate that ignores the threads, so that a search always stops at the same state.

// scratchBytes is the part of the memory that is set aside for batches.
func (s *Space) scratchBytes() int64 { return min(s.options.Memory/16, 32<<20) }

func (s *Space) usableBytes() int64 {
	return int64(usableShare * float64(s.options.Memory-s.scratchBytes()))
}

func (s *Space) stateBytes(words int) int64 {
	if s.options.Components {
		return int64(8*words + 8)
	}
	return int64(8*words + 4)
}

// freeBytes returns what is left beside the states, the index and the sleep sets.
func (s *Space) freeBytes(words int) int64 {
	sleep := int64(s.widest) * int64(s.sleepWords) * 10 // a quarter is spent sets not yet dropped
	return s.usableBytes() - int64(s.count)*s.stateBytes(words) - 4*int64(len(s.index.slots)) - sleep
}

// makeRoom allows some more states, or sets the Limit. The source is the state being visited.
func (s *Space) makeRoom(source int) bool {
	if s.count >= s.options.MaxStates {
		s.Limit = StateLimit
		return false
	}
	s.widest = max(s.widest, s.count-source)
	each := s.stateBytes(s.kernel.words)
	if s.count >= s.index.capacity() {
		more := int64(s.count)
		if s.count < 1<<17 {
			more *= 3 // Small tables cost little memory, and rebuilding them as much time as ever.
		}
		more = min(more, s.freeBytes(s.kernel.words)/(each+6), int64(s.options.MaxStates-s.count))
		if more > int64(s.count/32) || s.count+int(more) == s.options.MaxStates {
			s.reindex(slotsFor(s.count + int(more) + 2))
		}
	}
	fitting := s.freeBytes(s.kernel.words) / (each + 10*int64(s.sleepWords))
	more := min(fitting, int64(min(s.count/16+32, s.index.capacity()-s.count, s.options.MaxStates-s.count)))
	if more <= 0 {
		s.Limit = MemoryLimit
		return false
	}
	s.room = s.count + int(more)
	s.growArrays()
	return true
}

func (s *Space) growArrays() {
	s.states.grow(s.room*s.kernel.words, s.options.Memory)
	s.tree.origins.grow(s.room, s.options.Memory)
	s.sleep.grow((s.room-s.sleepBase)*s.sleepWords, s.options.Memory)
}

func (s *Space) reindex(slots int) {
	s.index.rebuild(slots, s.states.items[:s.count*s.kernel.words], s.kernel.words, s.options.Threads)
}

// dropSleepSets forgets those of visited states, once that is worth moving the rest.
func (s *Space) dropSleepSets() {
	if spent := s.visited - s.sleepBase; spent > (s.count-s.visited)/4 {
		copy(s.sleep.items, s.sleep.items[spent*s.sleepWords:(s.count-s.sleepBase)*s.sleepWords])
		s.sleepBase = s.visited
	}
}

// widen repacks all states so that firing t at the first unvisited one fits, or sets the Limit.
func (s *Space) widen(t int) {
	old := s.kernel
	widths, ok := s.widthsFor(t)
	if !ok {
		s.Limit = CountLimit
		return
	}
	l := newLayout(widths, s.Marking(0))
	if s.freeBytes(l.words) < 0 {
		s.Limit = MemoryLimit
		return
	}
	s.widths, s.kernel, s.tabled, s.room = widths, compile(l, s.rules, s.users), false, s.count
	s.growArrays()
	m := old.marking(s.bounds)
	s.bounds = make([]uint64, l.words)
	l.pack(m, s.bounds)
	for state := s.count - 1; state >= 0; state-- { // A state never moves down.
		old.unpack(s.states.items[state*old.words:], m)
		l.pack(m, s.packed(state))
	}
	s.reindex(len(s.index.slots))
}

func (s *Space) widthsFor(t int) (widths []uint8, ok bool) {
	used := make([]uint64, s.kernel.words)
	for state := range s.count {
		Set(used).AddAll(s.packed(state))
	}
	widths = slices.Clone(s.widths)
	for p, f := range s.kernel.fields {
		widths[p] = max(widths[p], widthOf(f.get(used)))
	}
	var outgrown uint8
	for _, c := range s.rules[t] {
		f := s.kernel.fields[c.place]
		count := f.get(s.packed(s.visited))
		if c.reset || c.change <= 0 || count <= f.limit()-c.change {
			continue
		}
		if f.width == maxWidth {
			return nil, false
		}
		widths[c.place], outgrown = min(maxWidth, f.width+max(1, f.width/2)), f.width
	}
	// Where place after place outgrows its field, widen all that are as narrow.
	if s.widenWork += s.count + 256; s.widenWork > 6*s.count+8192 {
		s.widenWork = 0
		for p, width := range widths {
			if width <= outgrown {
				widths[p]++
			}
		}
	}
	return widths, true
}
