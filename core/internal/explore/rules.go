package explore

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
)

const unlimited = math.MaxInt64

// touch is all that a transition asks of one place and does to it. Arcs of every
// kind, and the capacity, come down to an interval of counts and a change.
type touch struct {
	place       int
	least, most int64
	change      int64
	reset       bool // the change starts from zero
}

func (c touch) admits(count int64) bool { return c.least <= count && count <= c.most }

// rigid reports whether more tokens on the place can block the firing or be lost in it.
func (c touch) rigid() bool { return c.reset || c.most != unlimited }

// rule is a transition's touches, sorted by place.
type rule []touch

func (r rule) impossible() bool {
	return slices.ContainsFunc(r, func(c touch) bool { return c.least > c.most })
}

func rulesOf(net *pt.Net) []rule {
	rules := make([]rule, len(net.Transitions))
	var places []int
	for i := range net.Transitions {
		t := &net.Transitions[i]
		places = append(places[:0], t.Reset...)
		for _, arcs := range [...][]pt.Arc{t.Pre, t.Post, t.Read, t.Inhibit} {
			for _, a := range arcs {
				places = append(places, a.Place)
			}
		}
		slices.Sort(places)
		places = slices.Compact(places)
		rules[i] = make(rule, len(places))
		for j, p := range places {
			rules[i][j] = touchOf(t, p, net.Capacity[p])
		}
	}
	return rules
}

func touchOf(t *pt.Transition, p int, capacity int64) touch {
	pre, post := pt.Weight(t.Pre, p), pt.Weight(t.Post, p)
	c := touch{place: p, least: max(pre, pt.Weight(t.Read, p)), most: unlimited, change: post - pre}
	if _, c.reset = slices.BinarySearch(t.Reset, p); c.reset {
		c.change = post
	}
	if weight := pt.Weight(t.Inhibit, p); weight > 0 {
		c.most = weight - 1
	}
	switch {
	case capacity == 0 || post == 0:
	case post > capacity:
		c.most = -1
	case !c.reset && pre < unlimited-(capacity-post):
		c.most = min(c.most, capacity-post+pre)
	}
	return c
}

// RigidPlaces marks the places on which more tokens can block a firing or be lost
// in one. On all others, extra tokens are carried along by every run.
func RigidPlaces(net *pt.Net) []bool { return rigidPlaces(rulesOf(net), len(net.Places)) }

func rigidPlaces(rules []rule, places int) []bool {
	rigid := make([]bool, places)
	for _, r := range rules {
		for _, c := range r {
			rigid[c.place] = rigid[c.place] || c.rigid()
		}
	}
	return rigid
}

// user is a touch seen from its place.
type user struct {
	transition int
	*touch
}

func usersOf(rules []rule, places int) [][]user {
	users := make([][]user, places)
	for t, r := range rules {
		for i := range r {
			users[r[i].place] = append(users[r[i].place], user{t, &r[i]})
		}
	}
	return users
}

// huge reports whether sums of a few of the touch's numbers could overflow.
func (c touch) huge() bool {
	const limit = 1 << 60
	return max(c.least, c.change, -c.change) > limit || c.most > limit && c.most != unlimited
}
