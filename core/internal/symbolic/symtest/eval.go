package symtest

import (
	"iter"
	"slices"

	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// Tuples yields every colour of a domain, counting through the last class fastest, as a product's colours are numbered.
func Tuples(domain []*symbolic.Class) iter.Seq2[int, []int64] {
	tuples := [][]int64{nil}
	for _, class := range domain {
		var longer [][]int64
		for _, tuple := range tuples {
			for c := range class.Sort.Size {
				longer = append(longer, append(slices.Clone(tuple), c))
			}
		}
		tuples = longer
	}
	return slices.All(tuples)
}

// Numbers returns what a sum gives each colour of a domain at the net's sizes. With a period, a variable matches modulo that.
func Numbers(n *symbolic.Net, s symbolic.Sum, domain []*symbolic.Class, binding []int64, period int) (numbers []int64) {
	for _, tuple := range Tuples(domain) {
		var number int64
		for _, t := range s {
			count, _ := t.Count.At(n.Symbols.Values).Int64()
			for i, c := range t.Tuple {
				modulus, value := domain[i].Sort.Size, int64(c.Value)
				if period > 0 {
					modulus = int64(period)
				}
				if c.Kind == symbolic.Variable {
					value = binding[value]
				}
				if c.Kind != symbolic.All && (value+int64(c.Shift)-tuple[i])%modulus != 0 {
					count = 0
				}
			}
			number += count
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// Bindings yields every way to give the variables colours, as values for all that are declared.
func Bindings(n *symbolic.Net, variables []int) iter.Seq[[]int64] {
	var domain []*symbolic.Class
	for _, v := range variables {
		domain = append(domain, &symbolic.Class{Sort: n.Model.Variables[v].Sort})
	}
	return func(yield func([]int64) bool) {
		for _, tuple := range Tuples(domain) {
			binding := make([]int64, len(n.Model.Variables))
			for i, v := range variables {
				binding[v] = tuple[i]
			}
			if !yield(binding) {
				return
			}
		}
	}
}
