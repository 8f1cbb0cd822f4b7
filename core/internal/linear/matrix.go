package linear

import "slices"

// matrix holds rows that change in place, and knows which rows use each column.
// Elimination and the simplex method share it.
type matrix struct {
	rows    []Vector
	count   []int     // for each column, the rows that use it
	users   [][]int32 // those rows, perhaps with repeats and former users
	bytes   int64
	scratch Vector
	seen    []bool
}

// newMatrix copies the rows.
func newMatrix(rows []Vector, columns int) *matrix {
	m := &matrix{rows: make([]Vector, 0, len(rows)), count: make([]int, columns), users: make([][]int32, columns)}
	for _, row := range rows {
		m.addRow(row)
	}
	return m
}

func (m *matrix) addColumn() {
	m.count, m.users = append(m.count, 0), append(m.users, nil)
}

func (m *matrix) addRow(v Vector) {
	m.rows, m.seen = append(m.rows, Vector{}), append(m.seen, false)
	m.bytes += Vector{}.Bytes()
	m.setRow(len(m.rows)-1, v)
}

// setRow copies v into row r.
func (m *matrix) setRow(r int, v Vector) {
	row := &m.rows[r]
	old, i := row.terms, 0
	for _, t := range v.terms {
		for ; i < len(old) && old[i].Index < t.Index; i++ {
			m.count[old[i].Index]--
		}
		if i < len(old) && old[i].Index == t.Index {
			i++
		} else {
			m.addUser(t.Index, r)
		}
	}
	for _, t := range old[i:] {
		m.count[t.Index]--
	}
	m.bytes -= row.Bytes()
	row.set(v)
	m.bytes += row.Bytes()
}

func (m *matrix) addUser(column, r int) {
	if len(m.users[column]) > 2*m.count[column]+16 {
		m.column(column)
	}
	m.count[column]++
	m.users[column] = append(m.users[column], int32(r))
}

// takeRow empties row r and returns what it held.
func (m *matrix) takeRow(r int) Vector {
	row := m.rows[r]
	for _, t := range row.terms {
		m.count[t.Index]--
	}
	m.rows[r] = Vector{}
	return row
}

// column returns the rows that use a column. The slice holds until a row gains that column.
func (m *matrix) column(c int) []int32 {
	if len(m.users[c]) != m.count[c] {
		m.users[c] = slices.DeleteFunc(m.users[c], func(r int32) bool {
			stale := m.seen[r] || m.rows[r].find(c) < 0
			m.seen[r] = m.seen[r] || !stale
			return stale
		})
		for _, r := range m.users[c] {
			m.seen[r] = false
		}
	}
	return m.users[c]
}

// cancel clears a column of row r by adding a multiple of pivot to a positive
// multiple of the row. It returns the work done.
func (m *matrix) cancel(r int, pivot Vector, column int) int {
	work := m.rows[r].cost() + pivot.cost()
	m.scratch.setCancelling(m.rows[r], m.rows[r].At(column), pivot, pivot.At(column))
	m.setRow(r, m.scratch)
	return 2 * work
}

// eliminate clears a column in every row, and reports whether the budget sufficed.
func (m *matrix) eliminate(b *Budget, pivot Vector, column int, changed func(r int)) bool {
	for _, r := range m.column(column) {
		if !b.Spend(m.cancel(int(r), pivot, column)) || !b.Fits(m.size()) {
			return false
		}
		changed(int(r))
	}
	return true
}

// size estimates the bytes held; the lists of users take up to half as much as the rows.
func (m *matrix) size() int64 { return m.bytes + m.bytes/2 }
