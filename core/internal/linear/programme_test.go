package linear

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// statement is a programme as the test knows it, for checking certificates.
type statement struct {
	rows                   []Vector
	constraints, variables []Range
	objective              Vector
}

func randomRange(rng *rand.Rand, huge bool) Range {
	a, b := randomEntry(rng, huge), randomEntry(rng, huge)
	return []Range{{}, AtLeast(0), AtLeast(0), AtMost(0), AtLeast(a), AtMost(a), Exactly(a), Between(min(a, b), max(a, b))}[rng.IntN(8)]
}

func scaled(bound int64, by *big.Int) *big.Int { return new(big.Int).Mul(big.NewInt(bound), by) }

// Value returns objective·Point.
func (p *Programme) Value() *big.Rat {
	return new(big.Rat).SetFrac(p.states[0].rest.Neg().view(), p.states[0].scale.view())
}

// Ray returns, after Unbounded, a direction that no range limits and in which the objective grows.
func (p *Programme) Ray() Vector {
	var ray Vector
	scales, step := make([]Int, p.variables), NewInt(int64(p.ended.direction))
	for v, r := range p.rowOf[:p.variables] {
		if v == p.ended.column {
			scales[v] = one
			ray.push(v, step)
		} else if r >= 0 {
			scales[v] = p.states[r].scale
			ray.push(v, p.tableau.rows[r].At(p.ended.column).Mul(step).Neg())
		}
	}
	return overCommonScale(ray, scales)
}

// holds tests x/scale against every range. With scale 0 it tests a ray.
func (s *statement) holds(x Vector, scale *big.Int) bool {
	within := func(value *big.Int, r Range) bool {
		return (!r.HasMin || value.Cmp(scaled(r.Min, scale)) >= 0) && (!r.HasMax || value.Cmp(scaled(r.Max, scale)) <= 0)
	}
	ok := true
	for v, r := range s.variables {
		ok = ok && within(x.At(v).Big(), r)
	}
	for i, row := range s.rows {
		ok = ok && within(product(row, x), s.constraints[i])
	}
	return ok
}

// ceiling returns the bound that multipliers put on goal·x, or nil if they put none.
func (s *statement) ceiling(y, goal Vector) *big.Int {
	total, ok := new(big.Int), true
	add := func(v Vector, ranges []Range) {
		for i, value := range v.All() {
			bound, exists := ranges[i].limit(value.Sign())
			total.Add(total, scaled(bound, value.Big()))
			ok = ok && exists
		}
	}
	add(y, s.constraints)
	add(Combine(one, goal, one.Neg(), new(Accumulator).Product(y, s.rows)), s.variables)
	if !ok {
		return nil
	}
	return total
}

func (s *statement) proves(p *Programme, status Status) bool {
	if status == Infeasible {
		y, _ := p.Multipliers()
		ceiling := s.ceiling(y, Vector{})
		return ceiling != nil && ceiling.Sign() < 0
	}
	x, scale := p.Point()
	if status == GaveUp || scale.Sign() <= 0 || !s.holds(x, scale.Big()) ||
		p.Value().Cmp(new(big.Rat).SetFrac(product(s.objective, x), scale.Big())) != 0 {
		return false
	}
	if status == Unbounded {
		return s.holds(p.Ray(), new(big.Int)) && product(s.objective, p.Ray()).Sign() > 0
	}
	y, scale := p.Multipliers()
	ceiling := s.ceiling(y, Combine(scale, s.objective, one, Vector{}))
	return ceiling != nil && p.Value().Cmp(new(big.Rat).SetFrac(ceiling, scale.Big())) == 0
}

// change alters the statement and the programme alike.
func (s *statement) change(rng *rand.Rand, p *Programme, huge bool) {
	r := randomRange(rng, huge)
	switch kind := rng.IntN(4); {
	case kind == 0:
		v := rng.IntN(len(s.variables))
		s.variables[v] = r
		p.SetVariable(v, r)
	case kind == 1 && len(s.rows) > 0:
		c := rng.IntN(len(s.rows))
		s.constraints[c] = r
		p.SetConstraint(c, r)
	default:
		row := randomRows(rng, 1, len(s.variables), huge)[0]
		s.rows, s.constraints = append(s.rows, row), append(s.constraints, r)
		p.Constrain(row, r)
	}
}

func TestEveryOutcomeHasAValidCertificate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	seen := map[Status]int{}
	for i := range 1500 {
		huge, variables := i%5 == 0, 1+rng.IntN(14)
		s, p := &statement{variables: slices.Repeat([]Range{AtLeast(0)}, variables)}, NewProgramme(variables)
		if i%3 == 0 {
			p.stepsPerRow = 0 // Bland's rule is seldom needed otherwise.
		}
		for range 8 {
			for range rng.IntN(6) {
				s.change(rng, p, huge)
			}
			s.objective = randomRows(rng, 1, variables, huge)[0]
			if rng.IntN(3) == 0 { // An interrupted attempt must leave the programme usable.
				p.Maximize(NewBudget(context.Background(), rng.Int64N(300)), s.objective)
			}
			status := p.Maximize(ample(), s.objective)
			if seen[status]++; !s.proves(p, status) {
				t.Fatalf("case %d: %v is not proved for %+v", i, status, s)
			}
		}
	}
	if min(seen[Optimal], seen[Infeasible], seen[Unbounded]) < 1000 {
		t.Errorf("the outcomes are lopsided: %v", seen)
	}
}

// stateEquation is m0 + Cx ≥ 0 for a random net with few tokens, which is highly degenerate.
func stateEquation(rng *rand.Rand, size int) (*statement, *Programme) {
	columns := make([]Vector, size)
	for t := range columns {
		columns[t] = NewVector(Term{t, -1}, Term{(t + 1) % size, 1}, Term{rng.IntN(size), -1}, Term{rng.IntN(size), 1})
	}
	s := &statement{rows: Transpose(columns, size), variables: slices.Repeat([]Range{AtLeast(0)}, size)}
	p := NewProgramme(size)
	for _, row := range s.rows {
		r := AtLeast(-int64(rng.IntN(5) / 4))
		s.constraints = append(s.constraints, r)
		p.Constrain(row, r)
	}
	return s, p
}

func TestDegenerateStateEquations(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	for range 5 {
		s, p := stateEquation(rng, 50)
		for _, s.objective = range s.rows[:5] {
			if status := p.Maximize(ample(), s.objective); status != Optimal || !s.proves(p, status) {
				t.Fatalf("%v is not a proved optimum of %+v", status, s)
			}
		}
	}
}

func TestGivingUpSaysWhy(t *testing.T) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	tight := ample()
	tight.Memory = 2000
	for want, b := range map[error]*Budget{
		ErrWork: NewBudget(context.Background(), 100), ErrMemory: tight, context.Canceled: NewBudget(cancelled, Unlimited),
	} {
		s, p := stateEquation(rand.New(rand.NewPCG(5, 0)), 50)
		if status := p.Maximize(b, s.rows[0]); status != GaveUp || !errors.Is(b.Err(), want) {
			t.Errorf("got %v, %v; want to give up with %v", status, b.Err(), want)
		}
	}
}

func BenchmarkDegenerateStateEquation(b *testing.B) {
	rng := rand.New(rand.NewPCG(6, 0))
	for b.Loop() {
		s, p := stateEquation(rng, 200)
		p.Maximize(ample(), s.rows[0])
	}
}
