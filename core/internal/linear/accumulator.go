package linear

import "slices"

// Accumulator sums multiples of many vectors, in time proportional to their lengths.
// The zero value is ready for use.
type Accumulator struct {
	sums    []Int
	touched []int
}

// Product returns the sum of weights[i]·vectors[i].
func (a *Accumulator) Product(weights Vector, vectors []Vector) Vector {
	for i, t := range weights.terms {
		a.add(weights.value(i), vectors[t.Index])
	}
	return a.take()
}

func (a *Accumulator) add(factor Int, v Vector) {
	for i, t := range v.terms {
		a.addEntry(t.Index, factor.Mul(v.value(i)))
	}
}

func (a *Accumulator) addEntry(index int, value Int) {
	if index >= len(a.sums) {
		a.sums = append(a.sums, make([]Int, index+1-len(a.sums))...)
	}
	if a.sums[index].small == 0 {
		a.touched = append(a.touched, index)
	}
	a.sums[index] = a.sums[index].Add(value)
}

// take returns the sum and starts again from zero.
func (a *Accumulator) take() Vector {
	live := slices.DeleteFunc(a.touched, func(index int) bool { return a.sums[index].small == 0 })
	slices.Sort(live)
	v := Vector{terms: make([]Term, 0, len(live))}
	for _, index := range live {
		v.push(index, a.sums[index])
		a.sums[index] = Int{}
	}
	a.touched = live[:0]
	return v
}
