package colour

import (
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Model is a coloured net with its texts checked and its references resolved.
// Places and transitions follow the document's order.
type Model struct {
	*Declarations
	Places      []Place
	Transitions []Transition
}

// Place is a place of a Model.
type Place struct {
	ID      petri.ID
	Sort    *Sort
	Initial *Expr // nil if it starts empty
}

// Transition is a transition of a Model.
type Transition struct {
	ID    petri.ID
	Guard *Expr // nil if there is none
	// Variables lists those in the guard and on the arcs, as ascending indices of Declarations.Variables.
	Variables []int
	// Inputs and Outputs hold each place at most once.
	Inputs, Outputs []Arc
}

// Arc is an arc of a Model, seen from its transition.
type Arc struct {
	ID     petri.ID
	Place  int
	Tokens *Expr
}

// Problem is a text that is wrong or unfinished.
type Problem struct {
	// ID is the node or arc that has the text. If it is empty, Line counts from 1 in the declarations.
	ID   petri.ID
	Line int
	// Message says what to type. Error puts the name of the text before it.
	Message string

	where string
}

func (p Problem) Error() string { return p.where + ": " + p.Message }

// Compile checks a coloured net. The error wraps its first Problem, if it has any.
func Compile(net *petri.Net) (*Model, error) {
	if err := net.Require(petri.Symmetric); err != nil {
		return nil, err
	}
	switch m, problems := compile(net); len(problems) {
	case 0:
		return m, nil
	case 1:
		return nil, problems[0]
	default:
		return nil, fmt.Errorf("%w (and %d more to mend)", problems[0], len(problems)-1)
	}
}

// Problems lists all that is wrong with the texts of a coloured net.
func Problems(net *petri.Net) []Problem {
	_, problems := compile(net)
	return problems
}

type compiler struct {
	*Model
	net      *petri.Net
	index    map[petri.ID]int
	problems []Problem
}

func compile(net *petri.Net) (*Model, []Problem) {
	c := compiler{Model: new(Model), net: net, index: map[petri.ID]int{}}
	c.Declarations, c.problems = Declare(net.Info().Declarations)
	for node := range net.Places() {
		c.addPlace(node)
	}
	for node := range net.Transitions() {
		guard, err := c.Guard(node.Annotations.Guard)
		c.note(err, node.ID, "the guard of %s", node.Label())
		c.index[node.ID], c.Transitions = len(c.Transitions), append(c.Transitions, Transition{ID: node.ID, Guard: guard})
	}
	for arc := range net.Arcs() {
		c.addArc(arc)
	}
	for i := range c.Transitions {
		c.Transitions[i].findVariables()
	}
	return c.Model, c.problems
}

func (c *compiler) note(err error, id petri.ID, where string, args ...any) {
	if err != nil {
		c.problems = append(c.problems, Problem{ID: id, where: fmt.Sprintf(where, args...), Message: err.Error()})
	}
}

func (c *compiler) addPlace(node petri.Node) {
	sort, err := c.Sort(node.Annotations.Domain)
	c.note(err, node.ID, "the colour of %s", node.Label())
	place := Place{ID: node.ID, Sort: sort}
	if sort != nil {
		place.Initial, err = c.Marking(node.Annotations.Marking, sort)
		c.note(err, node.ID, "the tokens of %s", node.Label())
	}
	if node.Tokens != 0 || node.Capacity != 0 || node.Final != 0 {
		c.note(errors.New("a coloured place has no plain count or capacity: type its tokens instead"), node.ID, "the place %s", node.Label())
	}
	c.index[node.ID], c.Places = len(c.Places), append(c.Places, place)
}

func (c *compiler) addArc(arc petri.Arc) {
	place, transition := c.net.Resolve(arc.Source), c.net.Resolve(arc.Target)
	source, _ := c.net.Node(place)
	if source.Kind == petri.Transition {
		place, transition = transition, place
	}
	added := Arc{ID: arc.ID, Place: c.index[place]}
	sort := c.Places[added.Place].Sort
	if sort == nil {
		return // The place has the problem.
	}
	var err error
	if added.Tokens, err = c.Inscription(arc.Inscription, sort); arc.Kind != petri.Normal || arc.Weight != 1 {
		err = errors.New("a coloured net has only normal arcs without weights: draw it again, and type a count as in 2'x")
	}
	if err != nil {
		c.note(err, arc.ID, "the arc from %s to %s", c.net.Label(arc.Source), c.net.Label(arc.Target))
		return
	}
	side := &c.Transitions[c.index[transition]].Inputs
	if source.Kind == petri.Transition {
		side = &c.Transitions[c.index[transition]].Outputs
	}
	twin := slices.IndexFunc(*side, func(a Arc) bool { return a.Place == added.Place })
	if twin < 0 {
		*side = append(*side, added)
		return
	}
	sum := &Expr{Op: Add, Args: []*Expr{(*side)[twin].Tokens, added.Tokens}, Sort: sort}
	if (*side)[twin].Tokens = sum; sum.most(true) >= largest {
		c.note(errTooMany, arc.ID, "the arc from %s to %s", c.net.Label(arc.Source), c.net.Label(arc.Target))
	}
}

func (t *Transition) findVariables() {
	collect := func(e *Expr) {
		if e.Op == Variable {
			t.Variables = append(t.Variables, int(e.Value))
		}
	}
	t.Guard.Walk(collect)
	for _, arc := range slices.Concat(t.Inputs, t.Outputs) {
		arc.Tokens.Walk(collect)
	}
	slices.Sort(t.Variables)
	t.Variables = slices.Compact(t.Variables)
}

// Guard parses and checks a guard. Blank text gives nil.
func (d *Declarations) Guard(text string) (*Expr, error) {
	e, err := parse(text, false)
	if e == nil {
		return nil, err
	}
	return d.condition(e)
}

// Marking parses and checks the initial tokens of a place. Blank text gives nil.
func (d *Declarations) Marking(text string, sort *Sort) (*Expr, error) {
	e, err := parse(text, true)
	if e == nil {
		return nil, err
	}
	if e, err = d.multiset(e, sort); err == nil && hasVariable(e) {
		return nil, fmt.Errorf("initial tokens cannot hold a variable: type all, or colours such as %s", sort.Spell(0))
	}
	return e, err
}

// Inscription parses and checks the text of an arc at a place of the sort. Blank text is one plain token.
func (d *Declarations) Inscription(text string, sort *Sort) (*Expr, error) {
	switch e, err := parse(text, true); {
	case err != nil:
		return nil, err
	case e != nil:
		return d.multiset(e, sort)
	case sort == Dot:
		return d.Pattern(Dot), nil
	}
	return nil, errors.New("the arc does not say which tokens it moves: " + d.advice(sort))
}
