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
	var sum Accumulator
	for _, part := range c.parts {
		b.Spend(c.gather(&sum, part, part.widest(b)))
	}
	x = sum.take()
	for column := range columns {
		if x.find(column) < 0 {
			zero = append(zero, column)
		}
	}
	if b.Err() != nil {
		return Vector{}, zero, b.Err()
	}
	x, ok := c.solution(b, x)
	if !ok {
		return Vector{}, nil, b.Err()
	}
	return x, zero, nil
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
