package explore

const (
	batchWords  = 16 << 10 // of successors: a batch should stay in the cache
	threadsFrom = 16 << 10 // states
)

// dispatch hands out the first unvisited states and, given threads, full batches beyond them.
func (s *Space) dispatch(until int) {
	c := &s.crew
	words := int(max(1, min(batchWords, s.scratchBytes()/8/16)))
	size := max(1, words/max(c.wordsPerState, headerWords+s.kernel.words+s.sleepWords))
	if len(c.queue) == 0 {
		c.assigned = s.visited
	}
	depth := 1
	if s.options.Threads > 1 && s.count >= threadsFrom {
		batchBytes := 8 * 3 * int64(max(words, c.wordsPerState))
		depth = int(max(1, min(4*int64(s.options.Threads), maxDepth, s.scratchBytes()/batchBytes)))
	}
	for len(c.queue) < depth && c.assigned < until {
		end := min(c.assigned+size, until)
		if end > s.count && len(c.queue) > 0 {
			return
		}
		c.assign(s.loadBatch(c.assigned, min(end, s.count), 2*words), s.options.Threads)
	}
}

func (s *Space) loadBatch(start, end, softLimit int) *batch {
	b := s.crew.spare()
	if b == nil {
		b = emptyBatch(len(s.Fired), s.sleepWords)
	}
	b.kernel, b.order, b.states, b.start, b.next, b.end = s.kernel, s.order, s.states.items, start, start, end
	b.softLimit, b.last, b.totals = softLimit, s.Limit != NoLimit, s.growing || start == 0
	b.sleep = append(b.sleep[:0], s.sleep.items[(start-s.sleepBase)*s.sleepWords:(end-s.sleepBase)*s.sleepWords]...)
	b.bounds, b.maxTotal = append(b.bounds[:0], s.bounds...), 0
	clear(b.fired)
	return b
}

// finish takes in a visited batch, and visits what is left of it.
func (s *Space) finish(b *batch) {
	defer s.crew.retire(b)
	for {
		s.crew.measure(len(b.successors), b.next-s.visited)
		s.addSuccessors(b)
		s.addFindings(b)
		s.dropSleepSets()
		if b.overflow >= 0 {
			s.crew.drain()
			if s.Limit == NoLimit {
				s.widen(b.overflow)
			}
			return
		}
		if b.next == b.end {
			return
		}
		b.visit()
	}
}

func (s *Space) addSuccessors(b *batch) {
	stride, words := b.stride(), s.kernel.words
	for rest := b.successors; len(rest) > 0 && s.Limit == NoLimit; rest = rest[stride:] {
		s.index.prepare(rest, stride, s.states.items, words)
		h, m := rest[0], rest[headerWords:][:words]
		state, slot := s.index.find(h, m, s.states.items)
		if state >= 0 {
			continue
		}
		source, t := int(rest[1]>>32), int(uint32(rest[1]))
		if s.count == s.room {
			if !s.makeRoom(source) {
				return
			}
			_, slot = s.index.find(h, m, s.states.items)
		}
		s.index.slots[slot] = s.index.entry(h, s.count)
		copyWords(s.states.items[s.count*words:], m)
		copyWords(s.sleep.items[(s.count-s.sleepBase)*s.sleepWords:], rest[headerWords+words:stride])
		s.tree.link(s.count, source, t)
		s.count++
	}
}

func (s *Space) addFindings(b *batch) {
	s.visited = b.next
	s.Edges += b.edges
	s.MaxTotal = max(s.MaxTotal, b.maxTotal)
	s.Fired.AddAll(b.fired)
	s.DeadCount += int64(len(b.dead))
	s.Dead = append(s.Dead, b.dead[:min(len(b.dead), maxDead-len(s.Dead))]...)
	for _, state := range b.records {
		highest := s.kernel.raise(s.bounds, s.packed(state))
		if highest > 1 && s.Unsafe < 0 {
			s.Unsafe = state
		}
		if highest > 0 && s.growing && s.Pump == nil {
			s.seekPump(state)
		}
	}
}
