package poly

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// tableau holds the rows of a matrix, each followed by the combination of the first rows that it is.
type tableau struct {
	rows    []Vector
	columns int
}

func newTableau(rows []Vector) *tableau {
	t := &tableau{rows: make([]Vector, len(rows))}
	for _, row := range rows {
		if len(row) > 0 {
			t.columns = max(t.columns, row[len(row)-1].Index+1)
		}
	}
	for i, row := range rows {
		t.rows[i] = append(slices.Clone(row), Entry{t.columns + i, Const(1)})
	}
	return t
}

// split parts a row into what lies in the matrix and what follows.
func (t *tableau) split(row Vector) (inside, after Vector) {
	end := slices.IndexFunc(row, func(e Entry) bool { return e.Index >= t.columns })
	return row[:end], row[end:]
}

// combination says how a row is made of the first rows.
func (t *tableau) combination(row Vector) Vector {
	_, after := t.split(row)
	v := slices.Clone(after)
	for i := range v {
		v[i].Index -= t.columns
	}
	return v
}

func (t *tableau) combinations() []Vector {
	all := make([]Vector, len(t.rows))
	for i, row := range t.rows {
		all[i] = t.combination(row)
	}
	return all
}

// pivot picks an entry of the lowest degree, since a number vanishes nowhere; and of those, one in a short row.
func (t *tableau) pivot(b *linear.Budget) (row int, at Entry, found bool) {
	var best [2]int
	for i, v := range t.rows {
		inside, _ := t.split(v)
		b.Spend(1 + len(v))
		for _, e := range inside {
			if cost := [2]int{e.Value.Degree(), len(v)}; !found || slices.Compare(cost[:], best[:]) < 0 {
				row, at, best, found = i, e, cost, true
			}
		}
	}
	return row, at, found && b.Err() == nil
}

// Kernel returns a basis of the combinations of the rows that give zero, by elimination without fractions.
// The vectors give zero for all values of the symbols, and are a basis wherever no pivot vanishes.
func Kernel(b *linear.Budget, rows []Vector) (basis []Vector, pivots []Poly, err error) {
	t := newTableau(rows)
	for {
		r, at, found := t.pivot(b)
		if !found {
			return t.combinations(), pivots, b.Err()
		}
		chosen := t.rows[r]
		t.rows, pivots = slices.Delete(t.rows, r, r+1), append(pivots, at.Value)
		for i, row := range t.rows {
			if !row.At(at.Index).IsZero() && b.Spend(row.Work()+chosen.Work()) {
				t.rows[i] = row.Without(at.Index, chosen)
			}
		}
	}
}

// Span is the space that some vectors span, for values of the symbols in general. The zero value is empty.
type Span struct {
	// rows are each zero where an earlier one starts.
	rows []Vector
}

// Add widens the span, and reports whether the vector lay outside it.
func (s *Span) Add(b *linear.Budget, v Vector) bool {
	for _, row := range s.rows {
		if lead := row[0].Index; !v.At(lead).IsZero() && b.Spend(v.Work()+row.Work()) {
			v = v.Without(lead, row)
		}
	}
	if len(v) > 0 {
		s.rows = append(s.rows, v)
	}
	return len(v) > 0
}

// Diagonal is a row of U with its entry in the diagonal matrix U·W·V.
type Diagonal struct {
	Row   Vector
	Entry Poly
}

// Diagonalise brings a matrix W in symbol 0 to diagonal form by Euclid's algorithm on rows and columns.
// U and V have inverses among the polynomials with rational coefficients. Surplus rows have the entry 0.
func Diagonalise(b *linear.Budget, rows []Vector) ([]Diagonal, error) {
	var diagonal []Diagonal
	t := newTableau(rows)
	for {
		r, at, found := t.pivot(b)
		if !found {
			break
		}
		// A remainder that is left has a lower degree, and gives the next pivot.
		if t.clearColumn(b, r, at) && t.clearRow(b, r, at.Index) {
			diagonal = append(diagonal, Diagonal{t.combination(t.rows[r]), t.rows[r].At(at.Index)})
			t.rows = slices.Delete(t.rows, r, r+1)
		}
	}
	for _, row := range t.combinations() {
		diagonal = append(diagonal, Diagonal{Row: row})
	}
	return diagonal, b.Err()
}

func (t *tableau) clearColumn(b *linear.Budget, r int, at Entry) (cleared bool) {
	cleared = true
	for i, row := range t.rows {
		if value := row.At(at.Index); i != r && !value.IsZero() && b.Spend(row.Work()+t.rows[r].Work()) {
			scale, quotient, remainder := value.Divide(at.Value, 0)
			t.rows[i], cleared = row.Less(scale, quotient, t.rows[r]).Reduced(), cleared && remainder.IsZero()
		}
	}
	return cleared && b.Err() == nil
}

// clearRow takes multiples of a cleared column from the others, which changes no other row.
func (t *tableau) clearRow(b *linear.Budget, r, column int) (cleared bool) {
	inside, _ := t.split(t.rows[r])
	for _, e := range inside {
		if row := t.rows[r]; e.Index != column && b.Spend(row.Work()) {
			scale, quotient, _ := row.At(e.Index).Divide(row.At(column), 0)
			t.rows[r] = row.Less(scale, quotient, Vector{{e.Index, row.At(column)}}).Reduced()
		}
	}
	inside, _ = t.split(t.rows[r])
	return len(inside) == 1
}
