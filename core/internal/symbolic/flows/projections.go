package flows

import (
	"cmp"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/poly"
	"github.com/knitnet/knitnet/core/internal/symbolic"
)

// A weighting of tokens splits into one part for each set D of classes: the part that tells the
// colours of D apart and no others. It is a flow if each part is, and the parts for D that are
// flows form the kernel of a small matrix of polynomials. Those parts are differences between
// colours, which read badly. So the families are sought among weightings that fix one colour of
// each class in D, and these are chosen until their parts span every kernel.

// classSet has a bit for each class that a place uses.
type classSet uint64

const (
	mostClasses = 64
	// widestDomain bounds the classes of a place, each subset of which has a matrix.
	widestDomain = 10
)

// unknown is the weight of a place's tokens that have the indices' colours in some classes, and any in the others.
type unknown struct {
	place int
	fixed classSet
}

// chosenFamily is a family with its weights by unknown.
type chosenFamily struct {
	over     classSet
	unknowns []unknown
	weights  poly.Vector
}

type projector struct {
	*symbolic.Net
	budget  *linear.Budget
	classes []*symbolic.Class
	domains []classSet
	chosen  []chosenFamily
	result  Result
}

func byProjections(b *linear.Budget, n *symbolic.Net) (*Result, error) {
	p := &projector{Net: n, budget: b}
	if err := p.numberClasses(); err != nil {
		return nil, err
	}
	sets := map[classSet]bool{}
	for _, domain := range p.domains {
		for _, set := range domain.subsets() {
			sets[set] = true
		}
	}
	// Supersets come first, since their families have parts in the subsets.
	for _, set := range slices.Backward(slices.Sorted(maps.Keys(sets))) {
		if err := p.cover(set); err != nil {
			return nil, err
		}
	}
	return &p.result, nil
}

func (s classSet) subsets() []classSet {
	all := []classSet{s}
	for subset := s; subset != 0; all = append(all, subset) {
		subset = (subset - 1) & s
	}
	return all
}

func (p *projector) numberClasses() error {
	for _, place := range p.Places {
		var domain classSet
		for _, class := range place.Domain {
			if !slices.Contains(p.classes, class) {
				p.classes = append(p.classes, class)
			}
			if len(p.classes) > mostClasses || len(place.Domain) > widestDomain {
				return symbolic.Blame(place.ID, "%s brings in too many classes", place.Label)
			} else if domain&p.bit(class) != 0 {
				return symbolic.Blame(place.ID, "the colour of %s has the class %s twice", place.Label, class.Sort)
			}
			domain |= p.bit(class)
		}
		p.domains = append(p.domains, domain)
	}
	return nil
}

func (p *projector) bit(class *symbolic.Class) classSet { return 1 << slices.Index(p.classes, class) }

// members lists a set's classes as they were declared.
func (p *projector) members(set classSet) []*symbolic.Class {
	members := slices.DeleteFunc(slices.Clone(p.classes), func(c *symbolic.Class) bool { return set&p.bit(c) == 0 })
	slices.SortFunc(members, func(a, b *symbolic.Class) int { return cmp.Compare(a.Number, b.Number) })
	return members
}

// cover chooses families over a set of classes until the parts for that set span its kernel.
func (p *projector) cover(set classSet) error {
	indices := p.members(set)
	unknowns, whole, leading := p.matrices(set, indices)
	kernel, pivots, err := poly.Kernel(p.budget, leading)
	if err != nil || len(kernel) == 0 {
		p.result.require(pivots, p.Symbols.Least)
		return err
	}
	dimension := poly.Const(int64(len(kernel)))
	for _, class := range indices {
		dimension = dimension.Mul(class.Size.Sub(poly.Const(1)))
	}
	p.result.Dimension = p.result.Dimension.Add(dimension)

	var span poly.Span
	var parts []poly.Vector
	widens := func(f chosenFamily) bool {
		part := p.part(f, set)
		if len(parts) == len(kernel) || !span.Add(p.budget, part) {
			return false
		}
		parts = append(parts, part)
		return true
	}
	for _, f := range p.chosen {
		widens(f)
	}
	if len(parts) < len(kernel) {
		for _, weights := range p.shortKernel(unknowns, whole) {
			if f := (chosenFamily{set, unknowns, weights}); widens(f) {
				p.chosen, p.result.Families = append(p.chosen, f), append(p.result.Families, p.family(f, indices))
			}
		}
	}
	_, independence, err := poly.Kernel(p.budget, parts)
	p.result.require(slices.Concat(pivots, independence), p.Symbols.Least)
	return err
}

// matrices has a row for each unknown, and a column for each transition and way in which its variables can
// meet the indices. Leading is the paper's matrix: the rows and columns that involve every index.
func (p *projector) matrices(set classSet, indices []*symbolic.Class) (unknowns []unknown, whole, leading []poly.Vector) {
	var columns symbolic.Columns
	for place, domain := range p.domains {
		for _, fixed := range (domain & set).subsets() {
			u := unknown{place, fixed}
			var all, full []poly.Entry
			for _, t := range p.Places[place].Neighbours() {
				for _, term := range p.tuple(u, indices).Weigh(p.Places[place].Domain, len(indices), p.Transitions[t].Effect(place)) {
					entry := poly.Entry{Index: columns.Number(t, term.Tuple), Value: term.Count}
					if all = append(all, entry); !slices.Contains(term.Tuple, symbolic.Component{}) {
						full = append(full, entry)
					}
				}
			}
			unknowns, whole = append(unknowns, u), append(whole, poly.NewVector(all...))
			if fixed == set {
				leading = append(leading, poly.NewVector(full...))
			}
			if !p.budget.Spend(whole[len(whole)-1].Work()) {
				return nil, nil, nil
			}
		}
	}
	return unknowns, whole, leading
}

func (p *projector) tuple(u unknown, indices []*symbolic.Class) symbolic.Sum {
	domain := p.Places[u.place].Domain
	tuple := make([]symbolic.Component, len(domain))
	for i, class := range domain {
		if u.fixed&p.bit(class) != 0 {
			tuple[i] = symbolic.Var(slices.Index(indices, class))
		}
	}
	return symbolic.Tuple(tuple...)
}

// shortKernel returns a basis of short vectors, the shortest first. The budget keeps any error.
func (p *projector) shortKernel(unknowns []unknown, rows []poly.Vector) []poly.Vector {
	basis, _, err := poly.Kernel(p.budget, rows)
	if err != nil {
		return nil
	}
	compare := func(v, w poly.Vector) int { return slices.Compare(clutter(unknowns, v), clutter(unknowns, w)) }
	shorten(p.budget, basis, nil, func(v, with poly.Vector) poly.Vector {
		for _, e := range with {
			if !v.At(e.Index).IsZero() && p.budget.Spend(v.Work()+with.Work()) {
				if other := v.Without(e.Index, with); compare(other, v) < 0 {
					return other
				}
			}
		}
		return nil
	})
	slices.SortStableFunc(basis, compare)
	return basis
}

// clutter says how badly a family reads: by its degree in the sizes, then its places, then its terms.
func clutter(unknowns []unknown, v poly.Vector) []int {
	degree, places := 0, 0
	for i, e := range v {
		if degree = max(degree, e.Value.Degree()); i == 0 || unknowns[e.Index].place != unknowns[v[i-1].Index].place {
			places++
		}
	}
	return []int{degree, places, length(v)}
}

// part returns, by place, a multiple of a family's part for a set: its mean over the colours of its other indices.
func (p *projector) part(f chosenFamily, set classSet) poly.Vector {
	var entries []poly.Entry
	for _, e := range f.weights {
		if u := f.unknowns[e.Index]; u.fixed&set == set {
			for _, class := range p.members(f.over &^ u.fixed) {
				e.Value = e.Value.Mul(class.Size)
			}
			entries = append(entries, poly.Entry{Index: u.place, Value: e.Value})
		}
	}
	return poly.NewVector(entries...)
}

func (p *projector) family(f chosenFamily, indices []*symbolic.Class) symbolic.Family {
	family := symbolic.Family{Indices: indices}
	for _, e := range f.weights {
		u := f.unknowns[e.Index]
		family.Add(u.place, p.tuple(u, indices).Times(e.Value))
	}
	return family
}
