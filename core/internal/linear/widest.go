package linear

import "slices"

// Widest returns a solution x ≥ 0 of row·x = 0 that is positive wherever any
// solution is, multiplied out before it is returned, and the columns in which
// every solution is zero. With an error there is no solution, and only some of those columns.
func Widest(b *Budget, rows []Vector, columns int) (x Vector, zero []int, err error) {
	c := newCone(b, rows, columns)
	if c == nil {
		return Vector{}, nil, b.Err()
	}
	// Each variable is a multiple of one parameter, whose index is columns.
	solved, scale := make([]Vector, columns), make([]Int, columns)
	for _, part := range c.parts {
		x := part.widest(b)
		for i, column := range part.columns {
			solved[column].push(columns, x.At(i))
			scale[column] = one
		}
	}
	if b.Err() == nil {
		backSubstitute(b, c.sums, solved, scale)
	}
	if b.Err() == nil {
		if x = c.confirmed(b, Transpose(solved, columns+1)[columns], scale); b.Err() != nil {
			return Vector{}, nil, b.Err()
		}
	}
	return x, c.zeros(solved), b.Err()
}

// zeros is given the variables that remain, and adds the sums that have only zeros to add up.
func (c *cone) zeros(solved []Vector) (zero []int) {
	positive := make([]bool, len(solved))
	for column, v := range solved {
		positive[column] = v.Len() > 0
	}
	for _, sum := range slices.Backward(c.sums) {
		positive[sum.column] = slices.ContainsFunc(sum.row.terms, func(t Term) bool { return t.Index != sum.column && positive[t.Index] })
	}
	for column := range positive {
		if !positive[column] {
			zero = append(zero, column)
		}
	}
	return zero
}

// widest asks for every variable to be at least 1. Each refutation is a sum of equations
// that makes some of them zero; those are let off, and it asks again. If the budget
// runs out it returns no solution, but 1 for each variable not yet shown to be zero.
func (part conePart) widest(b *Budget) Vector {
	open := slices.Repeat([]int64{1}, len(part.columns))
	p := NewProgramme(len(open))
	for v := range open {
		p.SetVariable(v, AtLeast(1))
	}
	for _, row := range part.rows {
		p.Constrain(row, Exactly(0))
	}
	var sum Accumulator
	status := p.Solve(b)
	for ; status == Infeasible; status = p.Solve(b) {
		y, _ := p.Multipliers()
		for v := range sum.Product(y, part.rows).All() {
			open[v] = 0
			p.SetVariable(v, Exactly(0))
		}
	}
	var x Vector
	if status == Optimal {
		x, _ = p.Point()
		return x
	}
	for v, value := range open {
		x.push(v, NewInt(value))
	}
	return x
}
