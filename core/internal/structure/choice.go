package structure

import "github.com/knitnet/knitnet/core/internal/linear"

// demand says that a set with one of the triggers must also have one of the options.
// Siphons, traps and state-machine components are the sets of places that meet certain demands.
type demand struct{ triggers, options []int }

// firstPatience is how many branchings a seed gets before the others have their turn.
const firstPatience = 64

type membership uint8

const (
	undecided membership = iota
	inside
	outside
)

// chooser searches for sets that meet all demands. It grows a set from a seed,
// follows each decision to its consequences, and backtracks.
type chooser struct {
	budget            *linear.Budget
	demands           []demand
	exclusive         bool    // a set may have only one option of each demand
	triggers, options [][]int // for each place, the demands that name it so
	state             []membership
	// For each demand: its triggers inside, its options inside, and its options not outside.
	active, met, possible []int
	decided               []int // places, in the order of deciding
	members               []int // those inside
	followed              int   // how many decisions have been counted and followed
	work                  int
}

func newChooser(b *linear.Budget, places int, demands []demand, exclusive bool) *chooser {
	c := &chooser{
		budget: b, demands: demands, exclusive: exclusive, state: make([]membership, places),
		active: make([]int, len(demands)), met: make([]int, len(demands)), possible: make([]int, len(demands)),
	}
	triggers, options := make([][]int, len(demands)), make([][]int, len(demands))
	for i, d := range demands {
		triggers[i], options[i], c.possible[i] = d.triggers, d.options, len(d.options)
	}
	c.triggers, c.options = invert(triggers, places), invert(options, places)
	for i := range demands {
		c.review(i)
	}
	c.follow()
	return c
}

// decide settles a place and all that follows. After false, which is a contradiction, undo.
func (c *chooser) decide(p int, m membership) bool {
	c.assign(p, m)
	return c.state[p] == m && c.follow()
}

// assign leaves a settled place as it is; the counts show any contradiction later.
func (c *chooser) assign(p int, m membership) {
	if c.state[p] != undecided {
		return
	}
	c.state[p], c.decided = m, append(c.decided, p)
	if m == inside {
		c.members = append(c.members, p)
	}
}

func (c *chooser) settle(places []int, m membership) {
	c.work += len(places)
	for _, p := range places {
		c.assign(p, m)
	}
}

func (c *chooser) count(p, change int) {
	c.work += 4 + 2*len(c.options[p])
	if c.state[p] == outside {
		for _, d := range c.options[p] {
			c.possible[d] -= change
		}
		return
	}
	c.work += 2 * len(c.triggers[p])
	for _, d := range c.options[p] {
		c.met[d] += change
	}
	for _, d := range c.triggers[p] {
		c.active[d] += change
	}
}

func (c *chooser) follow() bool {
	for c.followed < len(c.decided) {
		p := c.decided[c.followed]
		c.count(p, 1)
		c.followed++
		for _, d := range c.options[p] {
			if c.exclusive && c.state[p] == inside {
				c.settle(c.demands[d].options, outside)
			}
			if !c.review(d) {
				return false
			}
		}
		for _, d := range c.triggers[p] {
			if c.state[p] == inside && !c.review(d) {
				return false
			}
		}
	}
	return true
}

// review draws the conclusions from one demand's counts, and reports whether it can still be met.
func (c *chooser) review(d int) bool {
	switch {
	case c.possible[d] == 0:
		c.settle(c.demands[d].triggers, outside)
		return c.active[d] == 0
	case c.met[d] == 0 && c.active[d] > 0 && c.possible[d] == 1:
		c.settle(c.demands[d].options, inside)
	}
	return !c.exclusive || c.met[d] <= 1
}

// undo takes back all but the first decisions.
func (c *chooser) undo(keep int) {
	for i := len(c.decided) - 1; i >= keep; i-- {
		p := c.decided[i]
		if i < c.followed {
			c.count(p, -1)
		}
		if c.state[p] == inside {
			c.members = c.members[:len(c.members)-1]
		}
		c.state[p] = undecided
	}
	c.decided, c.followed = c.decided[:keep], keep
}

// unmet returns the triggered demand with the fewest options left and none taken, or -1.
func (c *chooser) unmet() int {
	best := -1
	for _, p := range c.members {
		c.work += 1 + len(c.triggers[p])
		for _, d := range c.triggers[p] {
			if c.met[d] == 0 && (best < 0 || c.possible[d] < c.possible[best]) {
				best = d
			}
		}
	}
	return best
}

// grower is what a search is after.
type grower interface {
	// hopeless reports that nothing wanted can come of the members, which leave a demand unmet.
	// It may decide places.
	hopeless() bool
	// order returns a demand's options in the order in which to try them.
	order(options []int) []int
	// found is told when the members meet all demands, and reports whether to go on.
	found() bool
}

// grow tries, once each, the sets that come of taking one option after another,
// a seed being the first. It reports whether it came to the end of them.
func (c *chooser) grow(options []int, g grower) bool {
	defer c.undo(len(c.decided))
	for _, p := range options {
		before := len(c.decided)
		if c.decide(p, inside) && !c.complete(g) {
			return false
		}
		if c.undo(before); !c.decide(p, outside) {
			break
		}
	}
	return true
}

func (c *chooser) complete(g grower) bool {
	d, work := c.unmet(), c.work
	switch c.work = 0; {
	case !c.budget.Spend(work):
		return false
	case d < 0:
		return g.found()
	}
	if before := len(c.decided); g.hopeless() {
		return true
	} else if len(c.decided) > before {
		return c.complete(g)
	}
	return c.grow(g.order(c.demands[d].options), g)
}
