package linear

import (
	"math"
	"math/rand/v2"
)

// Both phases first choose pivots that keep the tableau sparse, breaking ties by a
// seeded generator. When that stalls they follow Bland's rule, which cannot cycle.

// patience is how many steps without progress are allowed before Bland's rule.
func (p *Programme) patience() int { return p.stepsPerRow * (10 + len(p.states)) }

// charge passes the work done to the budget, and reports whether more is allowed.
func (p *Programme) charge(b *Budget) bool {
	work := p.work
	p.work = 0
	return b.Spend(work+1) && b.Fits(p.tableau.size())
}

// equation returns column = definition·x as a row over the columns outside the basis.
func (p *Programme) equation(column int, definition Vector) Vector {
	row := definition.Neg()
	row.push(column, one)
	var next Vector
	for _, t := range definition.terms {
		if r := p.rowOf[t.Index]; r >= 0 {
			p.work += row.cost() + p.tableau.rows[r].cost()
			next.setCancelling(row, row.At(t.Index), p.tableau.rows[r], p.states[r].scale)
			row, next = next, row
		}
	}
	return row
}

func (p *Programme) addRow(column int, definition Vector) {
	p.tableau.addRow(p.equation(column, definition))
	p.rowOf[column], p.value[column] = len(p.states), 0
	p.states = append(p.states, rowState{basic: column})
	p.evaluate(p.rowOf[column])
}

func (p *Programme) setObjective(objective Vector) {
	p.tableau.setRow(0, p.equation(p.variables, objective))
	p.evaluate(0)
	p.ended = move{p.variables, 1}
}

func (p *Programme) evaluate(r int) {
	row, s := p.tableau.rows[r], &p.states[r]
	s.scale, s.rest = row.At(s.basic), row.Dot(p.value)
	p.work += row.cost()
	p.suspect(r)
}

func (p *Programme) suspect(r int) {
	if p.violation(r) != 0 {
		p.suspects.push(p.tableau.rows[r].Len(), r)
	}
}

// setValue moves a column that is outside the basis.
func (p *Programme) setValue(column int, value int64) {
	change := NewInt(value).Add(NewInt(p.value[column]).Neg())
	if change.Sign() == 0 {
		return
	}
	p.value[column] = value
	for _, r := range p.tableau.column(column) {
		p.states[r].rest = p.states[r].rest.Add(change.Mul(p.tableau.rows[r].At(column)))
		p.suspect(int(r))
		p.work += 8
	}
}

// room returns scale times how far row r's basic column may move in a direction; it is negative past the bound.
func (p *Programme) room(r, direction int) (room Int, limited bool) {
	s := &p.states[r]
	bound, limited := p.ranges[s.basic].limit(direction)
	if !limited {
		return Int{}, false
	}
	if room = s.scale.Mul(NewInt(bound)).Add(s.rest); direction < 0 {
		room = room.Neg()
	}
	return room, true
}

// violation returns the direction in which row r's basic column must move to enter its range, or 0.
func (p *Programme) violation(r int) int {
	for _, direction := range [...]int{1, -1} {
		if room, _ := p.room(r, direction); room.Sign() < 0 {
			return -direction
		}
	}
	return 0
}

// entering chooses a column outside the basis whose move takes row r's basic column in a
// direction: the least used one, or without a generator the first.
func (p *Programme) entering(r, direction int, ties *rand.PCG) (best move, found bool) {
	fewest, tied := math.MaxInt, uint64(0)
	p.work += p.tableau.rows[r].Len()
	for _, t := range p.tableau.rows[r].terms {
		m := move{t.Index, direction}
		if t.Value > 0 {
			m.direction = -direction
		}
		if bound, limited := p.ranges[m.column].limit(m.direction); p.rowOf[m.column] >= 0 || limited && bound == p.value[m.column] {
			continue
		}
		if ties == nil {
			return m, true
		}
		if users := p.tableau.count[m.column]; users < fewest {
			best, fewest, tied = m, users, 1
		} else if users == fewest {
			if tied++; ties.Uint64()%tied == 0 {
				best = m
			}
		}
	}
	return best, tied > 0
}

// pivot brings a column into the basis at row r, whose own basic column leaves for
// its bound on the given side. It changes nothing if the result might not fit in memory.
func (p *Programme) pivot(b *Budget, r, column, side int) {
	users, row := p.tableau.column(column), p.tableau.rows[r]
	if !b.Fits(p.tableau.size() + int64(len(users))*row.Bytes()) {
		return
	}
	if row.At(column).Sign() < 0 {
		p.tableau.scratch.setCombination(one.Neg(), row, one, Vector{})
		p.tableau.rows[r].set(p.tableau.scratch)
		row = p.tableau.rows[r]
	}
	leaving := p.states[r].basic
	p.value[leaving], _ = p.ranges[leaving].limit(side)
	p.rowOf[leaving], p.rowOf[column], p.value[column], p.states[r].basic = -1, r, 0, column
	for _, user := range users {
		if int(user) != r {
			p.work += p.tableau.cancel(int(user), row, column)
		}
		p.evaluate(int(user))
	}
}

// repair pivots until every basic column is in its range (Dutertre and de Moura 2006).
func (p *Programme) repair(b *Budget) Status {
	ties := rand.NewPCG(1, 1)
	for steps := 0; p.charge(b); steps++ {
		if steps > p.patience() {
			ties = nil
		}
		r, found := p.violatedRow(ties == nil)
		if !found {
			return Optimal
		}
		direction := p.violation(r)
		m, found := p.entering(r, direction, ties)
		if !found {
			p.ended = move{p.states[r].basic, direction}
			return Infeasible
		}
		p.pivot(b, r, m.column, -direction)
	}
	return GaveUp
}

// violatedRow returns the shortest row that is out of range, or that with the first basic column.
func (p *Programme) violatedRow(first bool) (r int, found bool) {
	if crowded := len(p.suspects) > 4*len(p.states); crowded || first {
		p.suspects, r = p.suspects[:0], -1
		p.work += 4 * len(p.states)
		for other, s := range p.states {
			before := len(p.suspects)
			if p.suspect(other); len(p.suspects) > before && (r < 0 || s.basic < p.states[r].basic) {
				r = other
			}
		}
		if first {
			return r, r >= 0
		}
	}
	for ; len(p.suspects) > 0; p.suspects.pop() {
		p.work += 8
		if top := p.suspects[0]; top.key == p.tableau.rows[top.item].Len() && p.violation(top.item) != 0 {
			return top.item, true
		}
	}
	return 0, false
}

// improve raises the objective from a solution, by the primal simplex method.
func (p *Programme) improve(b *Budget) Status {
	ties := rand.NewPCG(1, 1)
	for stalled := 0; p.charge(b); stalled++ {
		chooser := ties
		if stalled > p.patience() {
			chooser = nil
		}
		m, found := p.entering(0, 1, chooser)
		if !found {
			return Optimal
		}
		stop, found := p.firstStop(m, chooser == nil)
		switch {
		case !found:
			p.ended = m
			return Unbounded
		case stop.row < 0:
			bound, _ := p.ranges[m.column].limit(m.direction)
			p.setValue(m.column, bound)
		default:
			p.pivot(b, stop.row, m.column, stop.side)
		}
		if stop.room.Sign() > 0 {
			stalled = 0
		}
	}
	return GaveUp
}

// stop is a bound that ends a move after the distance room/rate.
type stop struct {
	row, side  int // row is -1 for the moving column's own bound
	room, rate Int
}

// firstStop is the ratio test. Of tied rows it takes the shortest, or that with the first basic column.
func (p *Programme) firstStop(m move, first bool) (best stop, found bool) {
	if bound, limited := p.ranges[m.column].limit(m.direction); limited {
		best, found = stop{row: -1, room: NewInt(bound).Add(NewInt(p.value[m.column]).Neg()).Abs(), rate: one}, true
	}
	rank := func(r int) int {
		if first {
			return p.states[r].basic
		}
		return p.tableau.rows[r].Len()
	}
	for _, user := range p.tableau.column(m.column) {
		p.work += 12
		r := int(user)
		rate := p.tableau.rows[r].At(m.column)
		side := -m.direction * rate.Sign()
		room, limited := p.room(r, side)
		if !limited {
			continue
		}
		order := room.Mul(best.rate).Cmp(best.room.Mul(rate.Abs()))
		if !found || order < 0 || order == 0 && best.row >= 0 && rank(r) < rank(best.row) {
			best, found = stop{r, side, room, rate.Abs()}, true
		}
	}
	return best, found
}
