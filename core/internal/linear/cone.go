package linear

import (
	"cmp"
	"slices"
)

// cone describes the solutions x ≥ 0 of some equations by fewer equations in fewer
// variables. An equation whose entries all have one sign makes its variables zero.
// One in which a single entry has its sign gives that variable as a sum of the
// others, so that it need not be kept from going negative. Extreme rays correspond
// one to one.
type cone struct {
	parts []conePart // smallest first
	sums  []pivotRow // the equations of the variables that are gone
	check checker
}

// conePart is a system that shares no variable with the others.
type conePart struct {
	rows    []Vector
	columns []int // the original number of each of its variables
}

// newCone returns nil if the budget runs out.
func newCone(b *Budget, rows []Vector, columns int) *cone {
	m := newMatrix(rows, columns)
	sums := substituteSums(b, m)
	if b.Err() != nil {
		return nil
	}
	return &cone{splitParts(m, freeColumns(sums, columns)), sums, checker{columns: Transpose(rows, columns)}}
}

// substituteSums eliminates the variables that are zero or sums of others, those that fill in least first.
func substituteSums(b *Budget, m *matrix) []pivotRow {
	var pivots []pivotRow
	var cheapest queue
	waiting := make([]bool, len(m.rows))
	offer := func(r int) {
		if _, fill, ok := m.sumColumn(r); ok && !waiting[r] {
			waiting[r] = true
			cheapest.push(fill, r)
		}
	}
	for r := range m.rows {
		offer(r)
	}
	for len(cheapest) > 0 {
		promised, r := cheapest.pop()
		waiting[r] = false
		column, fill, ok := m.sumColumn(r)
		if !b.Spend(m.rows[r].cost()) {
			return nil
		}
		if !ok || fill > promised {
			offer(r)
			continue
		}
		pivot := NewVector(Term{column, 1})
		if fill >= 0 {
			pivot = m.takeRow(r)
		}
		pivots = append(pivots, pivotRow{pivot, column})
		if !m.eliminate(b, pivot, column, offer) {
			return nil
		}
	}
	return pivots
}

// sumColumn finds a variable that row r gives as a sum of others, and estimates
// the entries that substituting it would add. That is -1 if the variable is zero.
func (m *matrix) sumColumn(r int) (column, fill int, ok bool) {
	row := m.rows[r]
	positive, negative := row.Signs()
	switch {
	case row.Len() == 0 || positive > 1 && negative > 1:
		return 0, 0, false
	case positive == 0 || negative == 0:
		return row.terms[0].Index, -1, true
	}
	for _, t := range row.terms {
		if alone := t.Value > 0 && positive == 1 || t.Value < 0 && negative == 1; alone && (!ok || m.count[t.Index] < m.count[column]) {
			column, ok = t.Index, true
		}
	}
	return column, (m.count[column] - 1) * (row.Len() - 1), true
}

// splitParts empties m into its connected parts, which together have the given columns.
func splitParts(m *matrix, columns []int) []conePart {
	var parts []conePart
	local := make([]int, len(m.count))
	taken := make([]bool, len(m.count))
	for _, start := range columns {
		if taken[start] {
			continue
		}
		part := conePart{columns: []int{start}}
		taken[start] = true
		for i := 0; i < len(part.columns); i++ {
			for _, r := range m.column(part.columns[i]) {
				part.rows = append(part.rows, m.takeRow(int(r)))
				for _, t := range part.rows[len(part.rows)-1].terms {
					if !taken[t.Index] {
						taken[t.Index], part.columns = true, append(part.columns, t.Index)
					}
				}
			}
		}
		slices.Sort(part.columns)
		for i, c := range part.columns {
			local[c] = i
		}
		for _, row := range part.rows {
			for i, t := range row.terms {
				row.terms[i].Index = local[t.Index]
			}
		}
		parts = append(parts, part)
	}
	slices.SortStableFunc(parts, func(a, b conePart) int { return cmp.Compare(len(a.columns), len(b.columns)) })
	return parts
}

// confirmed returns the vector with entries x[i]/scale[i] in coprime integers,
// having checked that it is a solution. The budget holds the error if it is not.
func (c *cone) confirmed(b *Budget, x Vector, scale []Int) Vector {
	x = overCommonScale(x, scale)
	x.normalize()
	if _, negative := x.Signs(); negative > 0 {
		b.err = errUnconfirmed
	}
	c.check.confirms(b, x)
	return x
}
