package pres

import (
	"math"
	"slices"
)

// never is the bound that bounds nothing.
const never Time = math.MaxInt64

// zone is a convex set of vectors of instants, as a matrix of bounds on their differences
// (Dill, 1989). It is kept tight. Instant 0 is the origin of time.
type zone struct {
	size   int
	bounds []Time
}

// most returns the upper bound of instant i minus instant j.
func (z zone) most(i, j int) Time { return z.bounds[i*z.size+j] }

// sum saturates, so bounds beyond the Horizon are not exact; the search stops before it relies on one.
func sum(a, b Time) Time {
	if a == never || b == never {
		return never
	}
	return max(-Horizon-Longest, min(a+b, Horizon+Longest))
}

func (z zone) clone() zone { return zone{z.size, slices.Clone(z.bounds)} }

// limit demands, in place, that instant i minus instant j be at most bound. It reports whether anything is left.
func (z zone) limit(i, j int, bound Time) bool {
	if bound >= z.most(i, j) {
		return true
	}
	if sum(bound, z.most(j, i)) < 0 {
		return false
	}
	for a := range z.size {
		through, row := sum(z.most(a, i), bound), z.bounds[a*z.size:]
		if through >= row[j] {
			continue
		}
		for b := range z.size {
			row[b] = min(row[b], sum(through, z.most(j, b)))
		}
	}
	return true
}

// unrelated, given to pick, makes an instant about which nothing is known.
const unrelated = -1

// pick returns the zone of some of the instants, in any order and with repeats.
func (z zone) pick(instants []int) zone {
	picked := zone{len(instants), make([]Time, 0, len(instants)*len(instants))}
	for a, i := range instants {
		for b, j := range instants {
			switch {
			case a == b:
				picked.bounds = append(picked.bounds, 0)
			case i == unrelated || j == unrelated:
				picked.bounds = append(picked.bounds, never)
			default:
				picked.bounds = append(picked.bounds, z.most(i, j))
			}
		}
	}
	return picked
}

func (z zone) includes(other zone) bool {
	for i, bound := range z.bounds {
		if bound < other.bounds[i] {
			return false
		}
	}
	return true
}

func (z zone) window(i int) Interval { return Interval{-z.most(0, i), z.most(i, 0)} }

// earliest returns the zone's least vector.
func (z zone) earliest() []Time {
	point := make([]Time, z.size)
	for i := range point {
		point[i] = z.window(i).From
	}
	return point
}

// outside returns a part of z that lies at least gap beyond each of the others, if there is one.
// With a gap of 1 that decides inclusion, since all bounds are multiples of a thousand.
// It gives up, finding nothing, once spent returns true.
func (z zone) outside(others []zone, gap Time, spent func() bool) (zone, bool) {
	if len(others) == 0 {
		return z, true
	}
	if spent() || slices.ContainsFunc(others, func(other zone) bool { return other.includes(z) }) {
		return z, false
	}
	inside := z.clone()
	for at, bound := range others[0].bounds {
		if i, j := at/z.size, at%z.size; !inside.limit(i, j, bound) {
			return z.outside(others[1:], gap, spent)
		}
	}
	rest := z.clone()
	for at, bound := range others[0].bounds {
		i, j := at/z.size, at%z.size
		if bound >= rest.most(i, j) {
			continue
		}
		if beyond := rest.clone(); beyond.limit(j, i, -bound-gap) {
			if part, found := beyond.outside(others[1:], gap, spent); found {
				return part, true
			}
		}
		rest.limit(i, j, bound)
	}
	return z, false
}
