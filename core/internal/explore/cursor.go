package explore

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// The roles that a transition can have at a place. A reset has all four.
const (
	raises = iota
	lowers
	needsEnough
	needsFew
	roles
)

func (c touch) has(role int) bool {
	return c.reset || [roles]bool{c.change > 0, c.change < 0, c.least > 0, c.most != unlimited}[role]
}

// remedy returns the role of the transitions that can bring a count that the touch does not admit nearer.
func (c touch) remedy(count int64) int {
	if count < c.least {
		return raises
	}
	return lowers
}

// demand is a transition's demand on one place.
type demand struct {
	transition  int
	least, most int64
}

func (g demand) admits(count int64) bool { return g.least <= count && count <= g.most }

// cursor is one marking that knows its enabled transitions. A firing costs only the arcs of the places that it changes.
type cursor struct {
	rules  []rule
	guards [][]demand
	// cast lists the transitions that have a role at a place, at place*roles+role.
	cast [][]int

	marking  pt.Marking
	unmet    []int32 // for each transition, the guards that fail
	enabled  []int
	position []int // in enabled
	work     int64
}

func newCursor(net *pt.Net) cursor {
	places, transitions := len(net.Places), len(net.Transitions)
	c := cursor{
		rules: rulesOf(net), guards: make([][]demand, places), cast: make([][]int, places*roles),
		marking: slices.Clone(net.Initial), unmet: make([]int32, transitions), position: make([]int, transitions),
	}
	for t, r := range c.rules {
		for _, u := range r {
			for role := range roles {
				if u.has(role) {
					c.cast[u.place*roles+role] = append(c.cast[u.place*roles+role], t)
				}
			}
			if u.least > 0 || u.most != unlimited {
				c.guards[u.place] = append(c.guards[u.place], demand{t, u.least, u.most})
			}
			if !u.admits(c.marking[u.place]) {
				c.unmet[t]++
			}
		}
		if c.unmet[t] == 0 {
			c.enable(t)
		}
	}
	return c
}

func (c *cursor) enable(t int) { c.position[t], c.enabled = len(c.enabled), append(c.enabled, t) }

func (c *cursor) disable(t int) {
	last := c.enabled[len(c.enabled)-1]
	c.enabled[c.position[t]], c.position[last] = last, c.position[t]
	c.enabled = c.enabled[:len(c.enabled)-1]
}

func (c *cursor) set(place int, count int64) {
	old := c.marking[place]
	if old == count {
		return
	}
	c.marking[place] = count
	c.work += int64(2 + len(c.guards[place]))
	for _, g := range c.guards[place] {
		switch before, now := g.admits(old), g.admits(count); {
		case now && !before:
			if c.unmet[g.transition]--; c.unmet[g.transition] == 0 {
				c.enable(g.transition)
			}
		case before && !now:
			if c.unmet[g.transition]++; c.unmet[g.transition] == 1 {
				c.disable(g.transition)
			}
		}
	}
}

func (c *cursor) moveTo(m pt.Marking) {
	c.work += int64(len(m))
	for p, count := range m {
		c.set(p, count)
	}
}

// fits reports whether firing t leaves every count within 64 bits.
func (c *cursor) fits(t int) bool {
	for _, u := range c.rules[t] {
		if !u.reset && u.change > unlimited-c.marking[u.place] {
			return false
		}
	}
	return true
}

func (c touch) after(count int64) int64 {
	if c.reset {
		return c.change
	}
	return count + c.change
}

// fire takes a transition that is enabled and fits.
func (c *cursor) fire(t int) {
	c.work += int64(4 + len(c.rules[t]))
	for _, u := range c.rules[t] {
		c.set(u.place, u.after(c.marking[u.place]))
	}
}

// starved returns transitions that can never fire from here: each waits for a count
// to rise or to fall, and so do all that could bring that about.
func (c *cursor) starved() []int {
	unmet, moves := slices.Clone(c.unmet), make([]bool, len(c.cast))
	possible := slices.Clone(c.enabled)
	for i := 0; i < len(possible); i++ {
		for _, u := range c.rules[possible[i]] {
			for _, role := range [...]int{raises, lowers} {
				if c.work++; !u.has(role) || moves[u.place*roles+role] {
					continue
				}
				moves[u.place*roles+role] = true
				c.work += int64(len(c.guards[u.place]))
				for _, g := range c.guards[u.place] {
					if count := c.marking[u.place]; !g.admits(count) && (count < g.least) == (role == raises) {
						if unmet[g.transition]--; unmet[g.transition] == 0 {
							possible = append(possible, g.transition)
						}
					}
				}
			}
		}
	}
	c.work += int64(len(unmet))
	var never []int
	for t, left := range unmet {
		if left > 0 {
			never = append(never, t)
		}
	}
	return never
}
