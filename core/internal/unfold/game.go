package unfold

import (
	"fmt"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/petri/colour"
)

// Game is a marking of a coloured net, with its firing rule.
type Game struct {
	*Names
	// Marking is for reading only, and changes with each firing.
	Marking []colour.Bag

	plans   []plan
	binding colour.Binding
	buffer  colour.Bag
}

// NewGame starts at the initial marking.
func NewGame(names *Names) (*Game, error) {
	if err := checkSpans(names); err != nil {
		return nil, err
	}
	m := names.Model
	g := &Game{Names: names, plans: plansOf(m), binding: make(colour.Binding, len(m.Variables))}
	for _, place := range m.Places {
		g.Marking = append(g.Marking, place.Initial.Tokens(nil, nil))
	}
	return g, nil
}

func (g *Game) size(place int) int               { return len(g.Marking[place]) }
func (g *Game) colourAt(place, i int) int64      { return g.Marking[place][i].Colour }
func (g *Game) has(place int, colour int64) bool { return g.Marking[place].Count(colour) > 0 }

// Enabled returns up to limit enabled bindings of a transition, in order. It gives up after
// about the given number of steps of work. If whole is set, there are no others.
func (g *Game) Enabled(t, limit int, work int64) (steps []Step, whole bool) {
	s := newSearch(g.Model, g, func() bool { work--; return work > 0 })
	s.start(&g.plans[t], g.plans[t].patterns, func() bool {
		for _, arc := range s.Inputs {
			g.buffer = arc.Tokens.Tokens(s.binding, g.buffer)
			work -= int64(len(g.buffer))
			if slices.ContainsFunc(g.buffer, func(needed colour.Tokens) bool { return g.Marking[arc.Place].Count(needed.Colour) < needed.Count }) {
				return true
			}
		}
		if len(steps) == limit {
			return false
		}
		steps = append(steps, Step{t, s.values()})
		return true
	})
	whole = s.solve(s.open)
	slices.SortFunc(steps, compareSteps)
	return steps, whole
}

// Moved returns the tokens that an arc of a step's transition carries.
func (g *Game) Moved(step Step, arc colour.Arc) colour.Bag {
	return arc.Tokens.Tokens(step.Into(g.Model, g.binding), nil)
}

// Obstacle is what keeps a step or a transition from firing.
type Obstacle struct {
	Place  int // negative if no one place is to blame
	Reason string
}

// Obstacles returns what keeps a step from firing.
func (g *Game) Obstacles(step Step) []Obstacle {
	t := &g.Model.Transitions[step.Transition]
	if !t.Guard.Holds(step.Into(g.Model, g.binding)) {
		return []Obstacle{{-1, fmt.Sprintf("the guard %s does not hold", t.Guard)}}
	}
	var obstacles []Obstacle
	for _, arc := range t.Inputs {
		var lacking colour.Bag
		for _, needed := range g.Moved(step, arc) {
			if needed.Count -= g.Marking[arc.Place].Count(needed.Colour); needed.Count > 0 {
				lacking = append(lacking, needed)
			}
		}
		if place := g.Model.Places[arc.Place]; lacking != nil {
			const shown = 5
			obstacles = append(obstacles, Obstacle{arc.Place, fmt.Sprintf("%s lacks %s", g.doc.Label(place.ID), lacking.Brief(place.Sort, shown))})
		}
	}
	return obstacles
}

// Blame says why a transition has no enabled binding.
func (g *Game) Blame(t int) []Obstacle {
	var empty, others []Obstacle
	for _, arc := range g.plans[t].Inputs {
		place := g.doc.Label(g.Model.Places[arc.Place].ID)
		if len(g.Marking[arc.Place]) == 0 {
			empty = append(empty, Obstacle{arc.Place, place + " is empty"})
		} else {
			others = append(others, Obstacle{arc.Place, fmt.Sprintf("%s must hold %s", place, arc.Tokens)})
		}
	}
	if empty != nil {
		return empty
	}
	if guard := g.plans[t].Guard; guard != nil {
		others = append(others, Obstacle{-1, fmt.Sprintf("the guard %s must hold", guard)})
	}
	return append(others, Obstacle{-1, "no binding fits"})
}

// Fire fires an enabled step. If a count would overflow, it changes nothing.
func (g *Game) Fire(step Step) error {
	t := &g.Model.Transitions[step.Transition]
	g.move(step, t.Inputs, -1)
	for _, arc := range t.Outputs {
		for _, added := range g.Moved(step, arc) {
			if g.Marking[arc.Place].Count(added.Colour) > math.MaxInt64-added.Count {
				g.move(step, t.Inputs, 1)
				return fmt.Errorf("%s cannot fire: the count of %s would overflow 64 bits", g.StepLabel(step), g.tokenLabel(Token{arc.Place, added.Colour}))
			}
		}
	}
	g.move(step, t.Outputs, 1)
	return nil
}

// Unfire takes back the step that was fired last.
func (g *Game) Unfire(step Step) {
	t := &g.Model.Transitions[step.Transition]
	g.move(step, t.Outputs, -1)
	g.move(step, t.Inputs, 1)
}

func (g *Game) move(step Step, arcs []colour.Arc, sign int64) {
	for _, arc := range arcs {
		old, moved := g.Marking[arc.Place], g.Moved(step, arc)
		sum := make(colour.Bag, 0, len(old)+len(moved))
		for _, tokens := range moved {
			i, held := old.Find(tokens.Colour)
			sum, old, tokens.Count = append(sum, old[:i]...), old[i:], sign*tokens.Count
			if held {
				tokens.Count, old = tokens.Count+old[0].Count, old[1:]
			}
			if tokens.Count != 0 {
				sum = append(sum, tokens)
			}
		}
		g.Marking[arc.Place] = append(sum, old...)
	}
}
