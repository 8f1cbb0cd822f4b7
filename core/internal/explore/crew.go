package explore

import (
	"slices"
	"sync"
	"time"
)

const (
	maxDepth = 64 // batches under way
	// spinTime is how long a thread polls before it sleeps. Waking it takes as long as a batch.
	spinTime = 100 * time.Microsecond
)

// crew visits batches on several threads and gives them back in order. The thread
// that owns the Space alone adds states, and visits batches when it has none to add.
type crew struct {
	queue         []*batch // under way, oldest first
	assigned      int      // the end of the newest
	inline        bool     // the oldest was not handed to the workers
	retired       []*batch
	wordsPerState int // of successors, lately

	jobs    chan *batch
	hired   int
	workers sync.WaitGroup
}

func (c *crew) assign(b *batch, threads int) {
	c.queue, c.assigned = append(c.queue, b), b.end
	if len(c.queue) == 1 {
		c.inline = true
		return
	}
	if c.jobs == nil {
		c.jobs = make(chan *batch, maxDepth)
	}
	if c.hired < min(threads-1, len(c.queue)-1) {
		c.hired++
		c.workers.Go(c.work)
	}
	c.jobs <- b
}

func (c *crew) work() {
	for {
		b, open := receive(c.jobs)
		if !open {
			return
		}
		b.visit()
		b.ready <- struct{}{}
	}
}

func receive[T any](from <-chan T) (value T, open bool) {
	for start := time.Now(); len(from) == 0 && time.Since(start) < spinTime; {
		continue
	}
	value, open = <-from
	return value, open
}

// next returns the oldest batch, visited.
func (c *crew) next() *batch {
	b := c.queue[0]
	c.queue = slices.Delete(c.queue, 0, 1)
	if c.inline {
		c.inline = false
		b.visit()
		return b
	}
	for len(b.ready) == 0 && c.help() {
		continue
	}
	receive(b.ready)
	return b
}

func (c *crew) help() bool {
	select {
	case b := <-c.jobs:
		b.visit()
		b.ready <- struct{}{}
		return true
	default:
		return false
	}
}

// drain waits for the batches under way, and discards them.
func (c *crew) drain() {
	for len(c.queue) > 0 {
		c.retire(c.next())
	}
}

func (c *crew) retire(b *batch) { c.retired = append(c.retired, b) }

// spare returns a retired batch, or nil.
func (c *crew) spare() *batch {
	if len(c.retired) == 0 {
		return nil
	}
	b := c.retired[len(c.retired)-1]
	c.retired = c.retired[:len(c.retired)-1]
	return b
}

func (c *crew) measure(words, states int) {
	if states > 0 {
		c.wordsPerState = (3*c.wordsPerState + words/states + 3) / 4
	}
}

func (c *crew) dismiss() {
	if c.jobs != nil {
		close(c.jobs)
		c.workers.Wait()
	}
	c.jobs, c.hired, c.retired = nil, 0, nil
}
