package pres

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

const (
	mostSamples = 4096
	// nearZero is how far from zero every integer is tried.
	nearZero = 16
)

// samples numbers the choices of input values that a comparison tries.
type samples struct {
	net    *Net
	values [][]expr.Value // by in-port
	count  int
	// whole says that these are all the choices there are, and random that they are not even all combinations of values.
	whole, random bool
}

func newSamples(first, second *Net) *samples {
	s := &samples{net: first, count: 1, whole: true}
	numbers := tellingNumbers(first, second)
	for _, p := range first.InPorts {
		values, whole := first.Places[p].samples(numbers)
		s.values, s.whole = append(s.values, values), s.whole && whole
		if s.count *= len(values); s.count > mostSamples {
			s.count, s.whole, s.random = mostSamples, false, true
		}
	}
	return s
}

// tellingNumbers returns small numbers, and those at and beside the nets' constants, where guards tend to turn.
func tellingNumbers(nets ...*Net) []expr.Value {
	var numbers []expr.Value
	for i := range int64(nearZero + 1) {
		numbers = append(numbers, expr.IntValue(i), expr.IntValue(-i))
	}
	numbers = append(numbers, expr.RealValue(0.1), expr.RealValue(-0.5), expr.IntValue(1000), expr.IntValue(-1000))
	for _, net := range nets {
		for _, t := range net.Transitions {
			for _, e := range slices.Concat(slices.Collect(t.Guard.All()), slices.Collect(t.Function.All())) {
				if e.Op != expr.Const || e.Type == expr.Bool {
					continue
				}
				if value, err := e.Value.Stored(); err == nil {
					near := int64(max(-1<<62, min(value.Float(), 1<<62)))
					numbers = append(numbers, value, expr.IntValue(near-1), expr.IntValue(near+1))
				}
			}
		}
	}
	return numbers
}

func (d Domain) samples(numbers []expr.Value) (values []expr.Value, whole bool) {
	if d.Type == expr.Bool {
		return []expr.Value{expr.BoolValue(false), expr.BoolValue(true)}, true
	}
	if span := uint64(d.High - d.Low); d.Ranged && span < mostSamples {
		for i := range int64(span + 1) {
			values = append(values, expr.IntValue(d.Low+i))
		}
		return values, true
	}
	seen := map[string]bool{}
	for _, number := range slices.Concat([]expr.Value{expr.IntValue(d.Low), expr.IntValue(d.High)}, numbers) {
		if v, err := d.Admit(number); err == nil && !seen[v.String()] {
			seen[v.String()], values = true, append(values, v)
		}
	}
	return values, false
}

func (s *samples) inputs(number int) []input {
	random := rand.New(rand.NewPCG(1, uint64(number)))
	inputs := make([]input, len(s.values))
	for i, values := range s.values {
		if s.random {
			number = random.IntN(len(values))
		}
		inputs[i], number = input{expr.Constant(values[number%len(values)]), anyStamp}, number/len(values)
	}
	return inputs
}

// String gives the bounds, to follow a count.
func (s *samples) String() string {
	var text strings.Builder
	for i, values := range s.values {
		low, high := values[0], values[len(values)-1]
		for _, v := range values {
			if v.Float() < low.Float() {
				low = v
			} else if v.Float() > high.Float() {
				high = v
			}
		}
		fmt.Fprintf(&text, ", %s among %d from %s to %s", s.net.Places[s.net.InPorts[i]].Name, len(values), low, high)
	}
	return text.String()
}
