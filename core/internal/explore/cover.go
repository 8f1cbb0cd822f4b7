package explore

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

// Omega stands for as many tokens as one likes.
const Omega = -1

// Cover is a coverability graph (Karp and Miller 1969). Only places that are not rigid
// become Omega, which keeps it exact with inhibitor arcs, reset arcs and capacities.
// Each marking in it is reachable, with as many tokens as one likes for Omega. If it is
// complete, each reachable marking agrees with one of them wherever that is not Omega.
type Cover struct {
	Complete bool
	// Full says that more work would not help: a limit on states, memory or counts was reached.
	Full     bool
	Markings []pt.Marking
	Bounds   pt.Marking
	Fired    Set
	// NeverDead says that each marking enables a transition that needs nothing from an Omega.
	NeverDead bool
}

type coverSearch struct {
	Cover
	rules   []rule
	rigid   []bool
	parents []int
	seen    map[string]struct{}
	key     []byte

	work, workLimit int
}

// NewCover builds as much of the coverability graph as the limits allow, and some work, in counts read.
func NewCover(ctx context.Context, net *pt.Net, options Options, work int) *Cover {
	c := coverSearch{rules: rulesOf(net), seen: map[string]struct{}{}, workLimit: work}
	c.rigid = rigidPlaces(c.rules, len(net.Places))
	c.Bounds, c.Fired, c.NeverDead = slices.Clone(net.Initial), NewSet(len(c.rules)), true
	c.add(slices.Clone(net.Initial), -1)
	limit := min(int64(options.MaxStates), options.Memory/int64(2*(10*len(net.Places)+100)))
	// The newest marking goes first: it tends to have the most Omegas.
	for waiting := []int{0}; len(waiting) > 0; {
		node, known := waiting[len(waiting)-1], len(c.Markings)
		if !c.visit(node, limit) || ctx.Err() != nil {
			return &c.Cover
		}
		waiting = waiting[:len(waiting)-1]
		for added := known; added < len(c.Markings); added++ {
			waiting = append(waiting, added)
		}
	}
	c.Complete = true
	return &c.Cover
}

func (c *coverSearch) visit(node int, limit int64) bool {
	m, surelyEnabled := c.Markings[node], false
	c.work += len(c.rules)
	for t, r := range c.rules {
		if slices.ContainsFunc(r, func(u touch) bool { return m[u.place] != Omega && !u.admits(m[u.place]) }) {
			continue
		}
		c.Fired.add(t)
		surelyEnabled = surelyEnabled || !slices.ContainsFunc(r, func(u touch) bool { return m[u.place] == Omega && u.least > 0 })
		next, fits := fireCovering(m, r)
		if c.Full = !fits || int64(len(c.Markings)) > limit; c.Full || c.work > c.workLimit {
			return false
		}
		if !c.has(next) {
			c.accelerate(next, node)
			c.add(next, node)
		}
	}
	c.NeverDead = c.NeverDead && surelyEnabled
	return true
}

func fireCovering(m pt.Marking, r rule) (next pt.Marking, fits bool) {
	next = slices.Clone(m)
	for _, u := range r {
		switch count := m[u.place]; {
		case u.reset:
			next[u.place] = u.change
		case count == Omega:
		case u.change > unlimited-count:
			return nil, false
		default:
			next[u.place] += u.change
		}
	}
	return next, true
}

func (c *coverSearch) accelerate(m pt.Marking, node int) {
	for ; node >= 0; node = c.parents[node] {
		if earlier := c.Markings[node]; c.pumps(earlier, m) {
			for p := range m {
				if m[p] != earlier[p] {
					m[p] = Omega
				}
			}
		}
	}
}

func (c *coverSearch) pumps(earlier, m pt.Marking) bool {
	for p, count := range m {
		// As an unsigned number, Omega is the greatest.
		if uint64(count) < uint64(earlier[p]) || c.rigid[p] && count != earlier[p] {
			c.work += p + 4
			return false
		}
	}
	c.work += 2 * len(m)
	return true
}

func (c *coverSearch) has(m pt.Marking) bool {
	c.work += 4*len(m) + 100
	c.key = appendKey(c.key[:0], m)
	_, seen := c.seen[string(c.key)]
	return seen
}

func (c *coverSearch) add(m pt.Marking, parent int) {
	if c.has(m) {
		return
	}
	c.seen[string(c.key)] = struct{}{}
	c.Markings, c.parents = append(c.Markings, m), append(c.parents, parent)
	for p, count := range m {
		c.Bounds[p] = int64(max(uint64(c.Bounds[p]), uint64(count)))
	}
}

func appendKey(key []byte, m pt.Marking) []byte {
	for _, count := range m {
		key = binary.AppendVarint(key, count)
	}
	return key
}
