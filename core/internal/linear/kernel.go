package linear

import "slices"

// pivotRow is an equation solved for one of its columns.
type pivotRow struct {
	row    Vector
	column int
}

// Rank returns the rank of the rows, whose indices are below columns.
func Rank(b *Budget, rows []Vector, columns int) (int, error) {
	pivots := triangulate(b, newMatrix(rows, columns))
	return len(pivots), b.Err()
}

// Kernel returns a basis of the solutions x of row·x = 0 for every row. Each
// vector has coprime entries and a column that no other uses, and is multiplied
// out before it is returned. With an error there are no vectors.
func Kernel(b *Budget, rows []Vector, columns int) ([]Vector, error) {
	basis := kernel(b, rows, columns)
	check := checker{columns: Transpose(rows, columns)}
	for _, v := range basis {
		if !check.confirms(b, v) {
			return nil, b.Err()
		}
	}
	return basis, b.Err()
}

// kernel makes each vector positive in the column that no other uses.
func kernel(b *Budget, rows []Vector, columns int) (basis []Vector) {
	pivots := triangulate(b, newMatrix(rows, columns))
	solved, scale, free := parametrize(b, pivots, columns)
	if b.Err() != nil {
		return nil
	}
	byFree := Transpose(solved, columns)
	for _, c := range free {
		v := overCommonScale(byFree[c], scale)
		if basis = append(basis, v); !b.Spend(v.cost()) {
			return nil
		}
	}
	return basis
}

// overCommonScale returns the smallest integer multiple of the vector with entries v[i]/scale[i].
func overCommonScale(v Vector, scale []Int) Vector {
	common := one
	for _, t := range v.terms {
		common = lcm(common, scale[t.Index])
	}
	if common == one {
		return v
	}
	out := Vector{terms: make([]Term, 0, v.Len())}
	for index, value := range v.All() {
		out.push(index, value.Mul(common.Quo(scale[index])))
	}
	out.normalize()
	return out
}

// triangulate empties m by Gaussian elimination. No pivot row uses the column of
// an earlier one. To keep rows sparse it takes columns with one user first, which
// cost nothing, and otherwise the shortest row and its least used column.
func triangulate(b *Budget, m *matrix) []pivotRow {
	var pivots []pivotRow
	var shortest queue
	offer := func(r int) { shortest.push(m.rows[r].Len(), r) }
	for r := range m.rows {
		offer(r)
	}
	var lone []int
	for c, count := range m.count {
		if count == 1 {
			lone = append(lone, c)
		}
	}
	for len(shortest) > 0 && b.Spend(8) {
		var r, column int
		if len(lone) > 0 {
			if column, lone = lone[0], lone[1:]; m.count[column] != 1 {
				continue
			}
			r = int(m.column(column)[0])
		} else {
			var length int
			if length, r = shortest.pop(); length == 0 || length != m.rows[r].Len() {
				continue
			}
			column = m.cheapestColumn(m.rows[r])
		}
		pivot := m.takeRow(r)
		pivots = append(pivots, pivotRow{pivot, column})
		if !m.eliminate(b, pivot, column, offer) {
			return nil
		}
		for _, t := range pivot.terms {
			if m.count[t.Index] == 1 {
				lone = append(lone, t.Index)
			}
		}
	}
	return pivots
}

// cheapestColumn prefers few users, then a small entry, which keeps numbers small.
func (m *matrix) cheapestColumn(row Vector) int {
	best := 0
	for i, t := range row.terms {
		fewer := m.count[row.terms[best].Index] - m.count[t.Index]
		if fewer > 0 || fewer == 0 && row.value(i).bitLen() < row.value(best).bitLen() {
			best = i
		}
	}
	return row.terms[best].Index
}

// parametrize writes each column c in the free ones, which are no pivot's:
// scale[c]·x[c] = solved[c]·x, with a positive scale.
func parametrize(b *Budget, pivots []pivotRow, columns int) (solved []Vector, scale []Int, free []int) {
	solved, scale, free = make([]Vector, columns), make([]Int, columns), freeColumns(pivots, columns)
	for _, c := range free {
		solved[c], scale[c] = NewVector(Term{c, 1}), one
	}
	backSubstitute(b, pivots, solved, scale)
	return solved, scale, free
}

func freeColumns(pivots []pivotRow, columns int) (free []int) {
	bound := make([]bool, columns)
	for _, p := range pivots {
		bound[p.column] = true
	}
	for c := range columns {
		if !bound[c] {
			free = append(free, c)
		}
	}
	return free
}

// backSubstitute is given solved[c]/scale[c] for the free columns, and fills in the pivots'.
// The vectors given must not use a pivot's column as an index.
func backSubstitute(b *Budget, pivots []pivotRow, solved []Vector, scale []Int) {
	var sum Accumulator
	var bytes int64
	for _, p := range slices.Backward(pivots) {
		common, work := one, 0
		for _, t := range p.row.terms {
			if s := scale[t.Index]; s.Sign() != 0 {
				common = lcm(common, s)
			}
		}
		if p.row.At(p.column).Sign() > 0 {
			common = common.Neg()
		}
		for c, value := range p.row.All() {
			if c == p.column {
				sum.addEntry(c, value.Mul(common))
			} else {
				sum.add(value.Mul(common.Quo(scale[c])), solved[c])
			}
			work += solved[c].cost()
		}
		equation := sum.take()
		equation.normalize()
		scale[p.column] = equation.At(p.column).Neg()
		equation.remove(p.column)
		solved[p.column] = equation
		// The basis will hold each entry once more.
		if bytes += 2 * equation.Bytes(); !b.Spend(4*work) || !b.Fits(bytes) {
			break
		}
	}
}

// remove deletes, in place, an entry that the vector has.
func (v *Vector) remove(index int) {
	i := v.find(index)
	v.terms = slices.Delete(v.terms, i, i+1)
	if v.wide != nil {
		v.wide = slices.Delete(v.wide, i, i+1)
	}
}
