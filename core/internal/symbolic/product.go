package symbolic

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/poly"
)

// Factor is a component or, if Others, all the colours but that one.
type Factor struct {
	Component
	Others bool
}

// Product is a multiple of one tuple as a textbook writes it, such as ⟨S−X, Y⟩.
type Product struct {
	Count   poly.Poly
	Factors []Factor
}

// Sum multiplies the product out.
func (p Product) Sum() Sum {
	sum := Tuple().Times(p.Count)
	for _, f := range p.Factors {
		factor := Tuple(f.Component)
		if f.Others {
			factor = Tuple(Component{}).Sub(factor)
		}
		sum = sum.Cross(factor)
	}
	return sum
}

// Product returns s as one product, if it is one.
func (s Sum) Product() (Product, bool) {
	if len(s) == 0 {
		return Product{}, false
	}
	// All sorts first, so the first term has it wherever the last has the colour left out.
	first, last := s[0], s[len(s)-1]
	p := Product{Count: first.Count}
	for i, c := range last.Tuple {
		if c != first.Tuple[i] && first.Tuple[i].Kind != All {
			return Product{}, false
		}
		p.Factors = append(p.Factors, Factor{c, c != first.Tuple[i]})
	}
	others := len(slices.DeleteFunc(slices.Clone(p.Factors), func(f Factor) bool { return !f.Others }))
	return p, len(s) == 1<<others && p.Sum().Equal(s)
}

// Products returns s as one product if it is one, and otherwise as a product for each term.
func (s Sum) Products() []Product {
	if p, ok := s.Product(); ok {
		return []Product{p}
	}
	products := make([]Product, len(s))
	for i := range s {
		products[i], _ = s[i : i+1].Product()
	}
	return products
}
