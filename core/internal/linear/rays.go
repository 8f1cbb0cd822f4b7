package linear

import (
	"context"
	"errors"
	"slices"
)

// salvageWork is allowed, after a budget has run out, for handing over what was found.
const salvageWork = 30_000_000

// Rays returns the extreme rays of the cone of solutions x ≥ 0 of row·x = 0: the
// solutions of minimal support, of which every other is a non-negative combination.
// They are sorted, have coprime entries, and are multiplied out before they are
// returned. With an error, it returns some of them.
func Rays(b *Budget, rows []Vector, columns int) ([]Vector, error) {
	c := newCone(b, rows, columns)
	if c == nil {
		return nil, b.Err()
	}
	solved, scale, _ := parametrize(b, c.sums, columns)
	if b.Err() != nil {
		return nil, b.Err()
	}
	l := lifter{cone: c, lifting: Transpose(solved, columns), scale: scale}
	for _, part := range c.parts {
		found := l.lift(b, part, part.rays(b, l.held))
		if b.Err() == nil {
			continue
		}
		salvage := NewBudget(context.Background(), salvageWork)
		salvage.Memory = b.Memory
		l.lift(salvage, part, found)
		if errors.Is(b.Err(), errUnconfirmed) || errors.Is(salvage.Err(), errUnconfirmed) {
			return nil, errUnconfirmed
		}
		break
	}
	slices.SortFunc(l.rays, Vector.Compare)
	return l.rays, b.Err()
}

// lifter collects the rays of a cone's parts, written in the original variables.
type lifter struct {
	*cone
	lifting []Vector // for each variable that remains, what it adds to the original ones, over scale
	scale   []Int
	sum     Accumulator
	rays    []Vector
	held    int64
}

// lift consumes a part's rays, and returns those that the budget left no room for.
func (l *lifter) lift(b *Budget, part conePart, found []Vector) []Vector {
	var waiting int64
	for _, x := range found {
		waiting += x.Bytes()
	}
	for ; len(found) > 0 && b.Fits(l.held+waiting); found = found[1:] {
		x := found[0]
		for i, t := range x.terms {
			lifting := l.lifting[part.columns[t.Index]]
			l.sum.add(x.value(i), lifting)
			b.Spend(4 * lifting.cost())
		}
		ray := l.confirmed(b, l.sum.take(), l.scale)
		l.rays, found[0] = append(l.rays, ray), Vector{}
		l.held, waiting = l.held+ray.Bytes(), waiting-x.Bytes()
	}
	return found
}

// ray is an extreme ray of the cone that the constraints taken so far describe.
type ray struct {
	Vector
	support bitset // over the constraints taken so far
}

func (r *ray) bytes() int64 { return r.Bytes() + int64(64+8*len(r.support)) }

// description runs the double description method within the kernel (Wagner 2004): it starts from
// a basis that is non-negative in the free columns, and takes x[c] ≥ 0 for one other column at a time.
type description struct {
	rays               []*ray
	positive, negative []int // for each column, the rays of that sign
	dimension, taken   int
	held               int64
	scratch            Vector
}

// rays returns the part's extreme rays, or some of them if the budget runs out.
func (part conePart) rays(b *Budget, held int64) []Vector {
	columns := len(part.columns)
	basis := kernel(b, part.rows, columns)
	d := description{positive: make([]int, columns), negative: make([]int, columns), dimension: len(basis), held: held}
	for i, v := range basis {
		r := &ray{v, newBitset(columns)}
		r.support.set(i)
		if d.add(r); !b.Fits(d.held) {
			return nil
		}
	}
	for column := d.next(); column >= 0 && b.Spend(columns+20*len(d.rays)); column = d.next() {
		d.take(b, column)
	}
	// A ray that already meets the constraints not taken would have stayed to the end.
	var final []Vector
	for _, r := range d.rays {
		if _, negative := r.Signs(); negative == 0 {
			final = append(final, r.Vector)
		}
	}
	return final
}

func (d *description) add(r *ray) {
	d.rays = append(d.rays, r)
	d.tally(r, 1)
}

func (d *description) tally(r *ray, change int) {
	d.held += int64(change) * r.bytes()
	for _, t := range r.terms {
		if t.Value > 0 {
			d.positive[t.Index] += change
		} else {
			d.negative[t.Index] += change
		}
	}
}

// next returns the violated column that can add the fewest rays, or -1.
func (d *description) next() int {
	best, least := -1, 0
	for c, negative := range d.negative {
		if growth := (d.positive[c] - 1) * negative; negative > 0 && (best < 0 || growth < least) {
			best, least = c, growth
		}
	}
	return best
}

// take replaces the rays that are negative in a column by their combinations with adjacent positive ones.
func (d *description) take(b *Budget, column int) {
	var above, below []*ray
	all := d.rays
	d.rays = make([]*ray, 0, len(all))
	for _, r := range all {
		switch r.At(column).Sign() {
		case -1:
			below = append(below, r)
			continue
		case 1:
			above = append(above, r)
		}
		d.rays = append(d.rays, r)
	}
	few, many := above, below
	if len(few) > len(many) {
		few, many = many, few
	}
	// Adjacent rays share dimension − 2 zeros, of the dimension + taken constraints.
	search := newAdjacency(b, all, many, d.taken+2)
	for _, r := range few {
		search.neighbours(r, func(other *ray) { d.combine(b, r, other, column) })
	}
	if b.Err() != nil {
		return
	}
	for _, r := range above {
		r.support.set(d.dimension + d.taken)
	}
	for _, r := range below {
		d.tally(r, -1)
	}
	d.taken++
}

func (d *description) combine(b *Budget, r, other *ray, column int) {
	d.scratch.setCancelling(r.Vector, r.At(column), other.Vector, other.At(column))
	sum := &ray{support: slices.Clone(r.support)}
	sum.set(d.scratch)
	sum.support.setUnion(r.support, other.support)
	d.add(sum)
	b.rays = len(d.rays)
	b.Spend(3*(r.cost()+other.cost()) + 50)
	b.Fits(d.held)
}
