package unfold

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri/colour"
)

// pool holds the colours that a place may ever get, in the order found. The first ready of them are on offer.
type pool struct {
	colours []int64
	index   map[int64]int
	ready   int
}

// use is a pattern, seen from its place.
type use struct{ transition, pattern int }

// reach finds the bindings that could occur if no token were ever used up. Each new
// colour is matched once, against those before it, so each binding is found once.
type reach struct {
	*job
	pools   []pool
	uses    [][]use
	queue   []int // a place for each colour that is not yet on offer
	steps   []Step
	waiting map[Token][]Step // by a token that they lack
	woken   []Step
}

func (r *reach) size(place int) int          { return r.pools[place].ready }
func (r *reach) colourAt(place, i int) int64 { return r.pools[place].colours[i] }

func (r *reach) has(place int, colour int64) bool {
	i, known := r.pools[place].index[colour]
	return known && i < r.pools[place].ready
}

func (j *job) possibleSteps() []Step {
	r := &reach{job: j, pools: make([]pool, len(j.Places)), uses: make([][]use, len(j.Places)), waiting: map[Token][]Step{}}
	for p, place := range j.Places {
		r.pools[p].index = map[int64]int{}
		r.supplyWith(p, place.Initial)
	}
	s := newSearch(j.Model, r, j.tick)
	for t := range j.plans {
		for i, p := range j.plans[t].patterns {
			r.uses[p.place] = append(r.uses[p.place], use{t, i})
		}
		if j.plans[t].patterns == nil {
			s.start(&j.plans[t], nil, func() bool { return r.propose(Step{t, s.values()}) })
			s.solve(nil)
		}
	}
	for j.err == nil && len(r.queue)+len(r.woken) > 0 {
		for ; len(r.queue) > 0 && j.err == nil; r.queue = r.queue[1:] {
			r.offer(s, r.queue[0])
		}
		// Waking last spares a step that needs many tokens from being tried for each.
		woken := r.woken
		r.woken = nil
		for _, step := range woken {
			r.admit(step)
		}
	}
	return r.steps
}

func (r *reach) supplyWith(place int, tokens *colour.Expr) {
	p := &r.pools[place]
	for _, t := range r.evaluate(tokens) {
		if _, known := p.index[t.Colour]; !known {
			p.index[t.Colour], p.colours, r.queue = len(p.colours), append(p.colours, t.Colour), append(r.queue, place)
			r.spend(nodeBytes)
		}
	}
}

// offer makes a place's next colour available, and finds the bindings that needed it last.
func (r *reach) offer(s *search, place int) {
	fresh := Token{place, r.pools[place].colours[r.pools[place].ready]}
	r.pools[place].ready++
	r.woken = append(r.woken, r.waiting[fresh]...)
	delete(r.waiting, fresh)
	for _, u := range r.uses[place] {
		p := &r.plans[u.transition]
		s.start(p, p.patterns, func() bool {
			foundBefore := slices.ContainsFunc(p.patterns[:u.pattern], func(earlier pattern) bool {
				return earlier.place == place && earlier.Colour(s.binding) == fresh.Colour
			})
			return foundBefore || r.propose(Step{u.transition, s.values()})
		})
		s.try(p.patterns[u.pattern].Expr, fresh.Colour, s.open)
	}
}

func (r *reach) propose(step Step) bool {
	r.count()
	r.admit(step)
	return r.err == nil
}

// admit accepts a step whose every input may be there, or makes it wait.
func (r *reach) admit(step Step) {
	if r.err != nil {
		return
	}
	step.Into(r.Model, r.binding)
	t := &r.Transitions[step.Transition]
	for _, arc := range t.Inputs {
		for _, tokens := range slices.Backward(r.evaluate(arc.Tokens)) {
			if _, known := r.pools[arc.Place].index[tokens.Colour]; !known {
				lacking := Token{arc.Place, tokens.Colour}
				r.waiting[lacking] = append(r.waiting[lacking], step)
				return
			}
		}
	}
	r.steps = append(r.steps, step)
	for _, arc := range t.Outputs {
		r.supplyWith(arc.Place, arc.Tokens)
	}
}
