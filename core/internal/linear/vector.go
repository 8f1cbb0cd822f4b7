package linear

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// Term is one entry of a vector.
type Term struct {
	Index int
	Value int64
}

// Vector is an immutable sparse vector of integers. The zero value is all zeros.
type Vector struct {
	terms []Term // by ascending index, without zeros; only the signs if wide is set
	wide  []Int  // all the values, if any of them needs a big integer
	width int    // the bits of the largest magnitude, or more
}

// NewVector sums terms, which may come in any order and repeat an index. It does not keep the slice.
func NewVector(terms ...Term) Vector {
	byIndex := func(a, b Term) int { return cmp.Compare(a.Index, b.Index) }
	if !slices.IsSortedFunc(terms, byIndex) {
		terms = slices.Clone(terms)
		slices.SortFunc(terms, byIndex)
	}
	v := Vector{terms: make([]Term, 0, len(terms))}
	for i := 0; i < len(terms); {
		index, sum := terms[i].Index, NewInt(terms[i].Value)
		for i++; i < len(terms) && terms[i].Index == index; i++ {
			sum = sum.Add(NewInt(terms[i].Value))
		}
		v.push(index, sum)
	}
	return v
}

// push appends an entry, whose index must be the largest so far.
func (v *Vector) push(index int, value Int) {
	if value.small == 0 {
		return
	}
	v.width = max(v.width, value.bitLen())
	if value.wide == nil && v.wide == nil {
		v.terms = append(v.terms, Term{index, value.small})
		return
	}
	if v.wide == nil {
		v.wide = make([]Int, len(v.terms), cap(v.terms)+1)
		for i, t := range v.terms {
			v.wide[i], v.terms[i].Value = Int{small: t.Value}, int64(cmp.Compare(t.Value, 0))
		}
	}
	v.terms, v.wide = append(v.terms, Term{index, int64(value.Sign())}), append(v.wide, value)
}

// value returns the i-th entry that is not zero.
func (v Vector) value(i int) Int {
	if v.wide != nil {
		return v.wide[i]
	}
	return Int{small: v.terms[i].Value}
}

// find returns where an index is among the terms, or -1.
func (v Vector) find(index int) int {
	low, high := 0, len(v.terms)
	for low < high {
		if middle := int(uint(low+high) >> 1); v.terms[middle].Index < index {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(v.terms) && v.terms[low].Index == index {
		return low
	}
	return -1
}

// Len returns the number of entries that are not zero.
func (v Vector) Len() int { return len(v.terms) }

// At returns the entry at an index.
func (v Vector) At(index int) Int {
	if i := v.find(index); i >= 0 {
		return v.value(i)
	}
	return Int{}
}

// All yields the entries that are not zero, by ascending index.
func (v Vector) All() iter.Seq2[int, Int] {
	return func(yield func(int, Int) bool) {
		for i, t := range v.terms {
			if !yield(t.Index, v.value(i)) {
				return
			}
		}
	}
}

// Support returns the indices of the entries that are not zero, ascending.
func (v Vector) Support() []int {
	support := make([]int, len(v.terms))
	for i, t := range v.terms {
		support[i] = t.Index
	}
	return support
}

// Signs counts the positive and the negative entries.
func (v Vector) Signs() (positive, negative int) {
	for _, t := range v.terms {
		if t.Value > 0 {
			positive++
		}
	}
	return positive, len(v.terms) - positive
}

// Dot returns the scalar product with a dense vector, which must cover every index.
func (v Vector) Dot(dense []int64) Int {
	var sum Int
	for i, t := range v.terms {
		if factor := dense[t.Index]; factor != 0 {
			sum = sum.Add(v.value(i).Mul(NewInt(factor)))
		}
	}
	return sum
}

// Compare orders vectors by their entries, those that start at a lower index first.
func (v Vector) Compare(w Vector) int {
	for i := range min(len(v.terms), len(w.terms)) {
		if order := cmp.Compare(v.terms[i].Index, w.terms[i].Index); order != 0 {
			return order
		}
		if order := v.value(i).Cmp(w.value(i)); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(v.terms), len(w.terms))
}

// Neg returns −v.
func (v Vector) Neg() Vector { return Combine(one.Neg(), v, one, Vector{}) }

// Before returns the entries below an index, divided by their greatest common divisor.
func (v Vector) Before(limit int) Vector {
	var head Vector
	for index, value := range v.All() {
		if index < limit {
			head.push(index, value)
		}
	}
	head.normalize()
	return head
}

// Combine returns a·u + b·v.
func Combine(a Int, u Vector, b Int, v Vector) Vector {
	var sum Vector
	sum.setCombination(a, u, b, v)
	return sum
}

// setCombination reuses the receiver's storage, which u and v must not share.
func (v *Vector) setCombination(a Int, x Vector, b Int, y Vector) {
	*v = Vector{terms: slices.Grow(v.terms[:0], len(x.terms)+len(y.terms))}
	if a.bitLen()+x.width < 63 && b.bitLen()+y.width < 63 && a.small != 0 && b.small != 0 {
		v.mergeNarrow(a.small, x.terms, b.small, y.terms)
		return
	}
	for i, j := 0, 0; i < len(x.terms) || j < len(y.terms); {
		index, sum := min(indexAt(x.terms, i), indexAt(y.terms, j)), Int{}
		if indexAt(x.terms, i) == index {
			sum, i = a.Mul(x.value(i)), i+1
		}
		if indexAt(y.terms, j) == index {
			sum, j = sum.Add(b.Mul(y.value(j))), j+1
		}
		v.push(index, sum)
	}
}

func indexAt(terms []Term, i int) int {
	if i < len(terms) {
		return terms[i].Index
	}
	return math.MaxInt
}

// mergeNarrow is the inner loop of everything here; its caller has ruled out overflow.
func (v *Vector) mergeNarrow(a int64, x []Term, b int64, y []Term) {
	out, n, i := v.terms[:len(x)+len(y)], 0, 0
	var seen uint64
	for _, t := range y {
		for ; i < len(x) && x[i].Index < t.Index; i, n = i+1, n+1 {
			out[n] = Term{x[i].Index, a * x[i].Value}
			seen |= magnitude(a * x[i].Value)
		}
		sum := b * t.Value
		if i < len(x) && x[i].Index == t.Index {
			sum, i = sum+a*x[i].Value, i+1
		}
		if sum != 0 {
			out[n], n = Term{t.Index, sum}, n+1
			seen |= magnitude(sum)
		}
	}
	for ; i < len(x); i, n = i+1, n+1 {
		out[n] = Term{x[i].Index, a * x[i].Value}
		seen |= magnitude(a * x[i].Value)
	}
	v.terms, v.width = out[:n], bits.Len64(seen)
}

// normalize divides, in place, by the greatest common divisor of the entries.
func (v *Vector) normalize() {
	var divisor Int
	for i := range v.terms {
		if divisor = gcd(divisor, v.value(i)); divisor == one {
			return
		}
	}
	old := *v
	*v = Vector{terms: v.terms[:0]}
	for i, t := range old.terms {
		v.push(t.Index, old.value(i).Quo(divisor))
	}
}

// setCancelling makes the receiver the smallest positive multiple of x, plus a
// multiple of y, in which an entry that is a in x and b in y becomes zero.
func (v *Vector) setCancelling(x Vector, a Int, y Vector, b Int) {
	divisor := gcd(a, b)
	if b.Sign() > 0 {
		a = a.Neg()
	}
	v.setCombination(b.Abs().Quo(divisor), x, a.Quo(divisor), y)
	v.normalize()
}

// set copies w into the receiver's storage.
func (v *Vector) set(w Vector) {
	*v = Vector{append(v.terms[:0], w.terms...), slices.Clone(w.wide), w.width}
}

// cost weighs a pass over the vector, in units of work.
func (v Vector) cost() int {
	if v.wide != nil {
		words := v.width/64 + 1
		return len(v.terms) * (32 + words*words)
	}
	return len(v.terms) + 4
}

// Bytes estimates the memory that the vector holds.
func (v Vector) Bytes() int64 {
	return int64(56 + 16*cap(v.terms) + len(v.wide)*(96+v.width/8))
}

// Transpose turns rows, whose indices are below columns, into columns.
func Transpose(rows []Vector, columns int) []Vector {
	counts, total := make([]int, columns), 0
	for _, row := range rows {
		for _, t := range row.terms {
			counts[t.Index]++
		}
		total += len(row.terms)
	}
	storage, out := make([]Term, total), make([]Vector, columns)
	for c, count := range counts {
		out[c].terms, storage = storage[:0:count], storage[count:]
	}
	for r, row := range rows {
		for i, t := range row.terms {
			out[t.Index].push(r, row.value(i))
		}
	}
	return out
}
