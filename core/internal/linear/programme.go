package linear

import "slices"

// Range bounds a variable or a constraint. The zero value allows everything.
type Range struct {
	Min, Max       int64
	HasMin, HasMax bool
}

// AtLeast allows n and more.
func AtLeast(n int64) Range { return Range{Min: n, HasMin: true} }

// AtMost allows n and less.
func AtMost(n int64) Range { return Range{Max: n, HasMax: true} }

// Between allows low, high and all between. Low must not exceed high.
func Between(low, high int64) Range { return Range{low, high, true, true} }

// Exactly allows n alone.
func Exactly(n int64) Range { return Between(n, n) }

// limit returns the bound met when moving up (direction 1) or down (-1).
func (r Range) limit(direction int) (bound int64, exists bool) {
	if direction > 0 {
		return r.Max, r.HasMax
	}
	return r.Min, r.HasMin
}

// rest returns where a variable outside the basis starts: at a bound if it has one.
func (r Range) rest() int64 {
	switch {
	case r.HasMin && r.HasMax && r.Min > r.Max:
		panic("linear: a range's minimum exceeds its maximum")
	case r.HasMin:
		return r.Min
	case r.HasMax:
		return r.Max
	}
	return 0
}

// Status is the outcome of solving a Programme.
type Status uint8

// The outcomes.
const (
	GaveUp     Status = iota // the budget ran out; its Err says how
	Optimal                  // Point is a solution, and a best one if there was an objective
	Infeasible               // Multipliers proves that there is no solution
	Unbounded                // the objective grows without end from Point
)

// Programme is a linear programme over the rationals, solved exactly by the simplex
// method on a sparse tableau. It keeps its basis: after a change of ranges or of the
// objective, or after a constraint is added, solving again usually takes few steps.
// So ask a family of questions of one Programme. That holds after GaveUp too.
// Point and Multipliers describe the latest outcome, until the next change.
// It is not safe for concurrent use.
type Programme struct {
	// The tableau's columns are the variables, then the objective's value, then each
	// constraint's. Each row sums to zero and has one basic column, which no other
	// row uses and whose entry is positive. Row 0 is the objective's.
	tableau     *matrix
	variables   int
	ranges      []Range
	value       []int64 // of each column outside the basis; 0 for those in it
	rowOf       []int   // of each column in the basis; -1 for the others
	states      []rowState
	pending     []Vector // constraints that are not rows yet
	suspects    queue    // by length, rows that may be out of range
	work        int      // done, but not yet charged to a budget
	ended       move     // what the latest outcome rests on
	stepsPerRow int      // see patience
}

// rowState gives a basic column its value, −rest/scale.
type rowState struct {
	basic       int
	scale, rest Int
}

// move is a column, and whether it goes up (1) or down (-1).
type move struct{ column, direction int }

// NewProgramme returns a programme without constraints, whose variables are all at least 0.
func NewProgramme(variables int) *Programme {
	p := &Programme{
		tableau: newMatrix(nil, variables+1), variables: variables, stepsPerRow: 10,
		ranges: append(slices.Repeat([]Range{AtLeast(0)}, variables), Range{}),
		value:  make([]int64, variables+1), rowOf: slices.Repeat([]int{-1}, variables+1),
	}
	p.addRow(variables, Vector{})
	return p
}

// Constrain requires row·x to lie in a range. Constraints are numbered from 0, in the order added.
func (p *Programme) Constrain(row Vector, r Range) (constraint int) {
	p.tableau.addColumn()
	p.ranges, p.value, p.rowOf = append(p.ranges, Range{}), append(p.value, 0), append(p.rowOf, -1)
	p.pending = append(p.pending, row)
	constraint = len(p.ranges) - p.variables - 2
	p.SetConstraint(constraint, r)
	return constraint
}

// SetVariable changes a variable's range.
func (p *Programme) SetVariable(variable int, r Range) { p.setRange(variable, r) }

// SetConstraint changes a constraint's range. The zero Range switches it off.
func (p *Programme) SetConstraint(constraint int, r Range) { p.setRange(p.variables+1+constraint, r) }

func (p *Programme) setRange(column int, r Range) {
	p.ranges[column] = r
	if rest := r.rest(); p.rowOf[column] >= 0 {
		p.suspect(p.rowOf[column])
	} else {
		p.setValue(column, rest)
	}
}

// Solve looks for any solution, and returns Optimal, Infeasible or GaveUp.
func (p *Programme) Solve(b *Budget) Status {
	p.setObjective(Vector{})
	for len(p.pending) > 0 && p.charge(b) {
		p.addRow(len(p.ranges)-len(p.pending), p.pending[0])
		p.pending = p.pending[1:]
	}
	return p.repair(b)
}

// Maximize looks for a solution with the largest objective·x. To minimize, negate the objective.
func (p *Programme) Maximize(b *Budget, objective Vector) Status {
	if status := p.Solve(b); status != Optimal {
		return status
	}
	p.setObjective(objective)
	return p.improve(b)
}

// Point returns the solution as x/scale, with a positive scale that is 1 if the solution is integral.
func (p *Programme) Point() (x Vector, scale Int) {
	scale = one
	for _, s := range p.states {
		if s.basic < p.variables {
			scale = lcm(scale, s.scale.Quo(gcd(s.scale, s.rest)))
		}
	}
	for v, r := range p.rowOf[:p.variables] {
		if r < 0 {
			x.push(v, NewInt(p.value[v]).Mul(scale))
		} else {
			x.push(v, p.states[r].rest.Neg().Mul(scale).Quo(p.states[r].scale))
		}
	}
	return x, scale
}

// Multipliers returns the certificate y/scale, indexed by constraint. An entry is
// positive only where the constraint has a Max and negative only where it has a Min,
// so that every solution has (yA)·x ≤ y·bounds. After Infeasible, no x in the variables'
// ranges meets that. After Optimal, it limits the objective to its value at Point over those ranges.
func (p *Programme) Multipliers() (y Vector, scale Int) {
	r := p.rowOf[p.ended.column]
	for column, value := range p.tableau.rows[r].All() {
		if column > p.variables {
			y.push(column-p.variables-1, value.Mul(NewInt(int64(-p.ended.direction))))
		}
	}
	return y, p.states[r].scale
}
