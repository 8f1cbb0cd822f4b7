package pres

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
)

const (
	// mostCases bounds the ways in which guards may answer, when the inputs are formulas.
	mostCases = 512
	// workFactor is how many full searches' worth of classes each stage of a comparison may visit.
	workFactor = 8
)

// anyStamp leaves an input's time open.
var anyStamp = Interval{0, never}

// Finding is the answer for one equivalence: a difference, equality, or neither.
type Finding struct {
	Difference *Difference
	Equal      bool
	// Reason says what differs, or what was covered.
	Reason string
}

type comparison struct {
	sides  [2]side
	budget *Budget
	work   int64
	// anyOutcome says that some run of either net was seen to complete.
	anyOutcome bool
	findings   [len(Equivalences)]Finding
}

// Compare matches two nets' ports and decides the Equivalences. Every stamp of the inputs is covered
// at once, by zones. Their values are covered as formulas or one by one, or failing that are sampled.
func Compare(b *Budget, first, second *Net) ([]Finding, error) {
	c := &comparison{budget: b}
	if err := c.matchPorts(first, second); err != nil {
		return nil, err
	}
	if len(first.OutPorts) == 0 {
		return slices.Repeat([]Finding{{Reason: "Nothing to compare: the nets have no out-ports."}}, len(Equivalences)), nil
	}
	c.byFormulas()
	if slices.ContainsFunc(c.findings[:], func(f Finding) bool { return !f.Equal }) {
		c.byValues()
	}
	for i, f := range c.findings {
		if f.Equal && !c.anyOutcome {
			c.findings[i] = Finding{Reason: "Nothing to compare: no run of either net completes, leaving the in-ports empty and the internal places as they began."}
		}
		if d := f.Difference; d != nil {
			end, err := c.sides[d.Net].Replay(d.Run)
			if err != nil || !end.Completed() {
				return nil, unconfirmed(err)
			}
			c.findings[i].Reason = d.explain(end, Equivalences[i])
		}
	}
	return c.findings[:], nil
}

func (c *comparison) matchPorts(first, second *Net) error {
	inputs, err := pairPorts("in-port", first, second, first.InPorts, second.InPorts)
	if err != nil {
		return err
	}
	outputs, err := pairPorts("out-port", first, second, first.OutPorts, second.OutPorts)
	if err != nil {
		return err
	}
	c.sides = [2]side{{first, nil, map[int]int{}}, {second, inputs, map[int]int{}}}
	for i, shared := range inputs {
		c.sides[0].inputOf = append(c.sides[0].inputOf, i)
		if a, b := first.Places[first.InPorts[shared]], second.Places[second.InPorts[i]]; a.Domain != b.Domain {
			return fmt.Errorf("the in-port %s takes %s in the first net, but %s in the second", a.Name, a.Domain, b.Domain)
		}
	}
	for i, shared := range outputs {
		c.sides[0].outputOf[first.OutPorts[i]], c.sides[1].outputOf[second.OutPorts[i]] = i, shared
	}
	return nil
}

// pairPorts returns, for each port of the second net, the number of the first's that has its name. A lone port needs no name.
func pairPorts(kind string, first, second *Net, ours, theirs []int) ([]int, error) {
	if len(ours) != len(theirs) {
		return nil, fmt.Errorf("the nets cannot be compared: their numbers of %ss are %d and %d", kind, len(ours), len(theirs))
	}
	var partners []int
	for _, p := range theirs {
		name := second.Places[p].Name
		i := slices.IndexFunc(ours, func(q int) bool { return first.Places[q].Name == name || len(ours) == 1 })
		if i < 0 {
			return nil, fmt.Errorf("ports are matched by name, and the first net has no %s called %s", kind, name)
		} else if slices.Contains(partners, i) {
			return nil, fmt.Errorf("ports are matched by name, and the second net has two %ss called %s", kind, name)
		}
		partners = append(partners, i)
	}
	return partners, nil
}

func (c *comparison) spent() bool {
	return c.budget.Context.Err() != nil || c.work/workFactor >= c.budget.Classes
}

func (c *comparison) noteOutcomes(t trial) {
	c.anyOutcome = c.anyOutcome || len(t.searches[0].completed)+len(t.searches[1].completed) > 0
}

// byFormulas runs both nets on variables, once for each way in which the guards' comparisons could answer.
// Some of those ways may be impossible, so agreement proves equality but disagreement proves nothing.
func (c *comparison) byFormulas() {
	first := c.sides[0]
	if slices.ContainsFunc(slices.Concat(first.Transitions, c.sides[1].Transitions), func(t Transition) bool { return t.Function.CanFail() || t.Guard.CanFail() }) {
		return
	}
	inputs := make([]input, len(first.InPorts))
	for i, p := range first.InPorts {
		inputs[i] = input{expr.Variable(fmt.Sprint("input", i), i, first.Places[p].Type), anyStamp}
	}
	var differs [len(Equivalences)]bool
	for cases, tried := []map[string]bool{{}}, 0; len(cases) > 0; cases, tried = cases[1:], tried+1 {
		t := c.try(inputs, cases[0])
		if open := cmp.Or(t.searches[0].values.open, t.searches[1].values.open); open != "" {
			yes, no := maps.Clone(cases[0]), maps.Clone(cases[0])
			yes[open], no[open] = true, false
			cases = append(cases, yes, no)
		} else if t.doubt() != "" {
			return
		} else {
			c.noteOutcomes(t)
			for i, e := range Equivalences {
				differs[i] = differs[i] || t.difference(c.budget, e) != nil
			}
		}
		if tried > mostCases || c.spent() {
			return
		}
	}
	for i := range Equivalences {
		if !differs[i] {
			c.findings[i] = Finding{Equal: true, Reason: "Equal for every value and stamp of the inputs, by state classes over formulas, as long as nothing overflows."}
		}
	}
}

// byValues tries combinations of values: all of them, if they are few.
func (c *comparison) byValues() {
	c.work = 0
	samples := newSamples(c.sides[0].Net, c.sides[1].Net)
	tried, doubt := 0, ""
	for ; tried < samples.count && !c.spent() && c.undecided(); tried++ {
		t := c.try(samples.inputs(tried), nil)
		c.noteOutcomes(t)
		doubt = cmp.Or(doubt, t.doubt())
		for i, e := range Equivalences {
			if f := &c.findings[i]; !f.Equal && f.Difference == nil {
				f.Difference = t.difference(c.budget, e)
			}
		}
	}
	if c.budget.Context.Err() != nil || tried < samples.count {
		doubt = cmp.Or(doubt, "the time or the limit of work ran out")
	}
	rest := Finding{Equal: true, Reason: fmt.Sprintf("Equal for every stamp and every choice of input values, %d in all.", tried)}
	if !samples.whole || doubt != "" {
		rest = Finding{Reason: fmt.Sprintf("No difference found, at any stamps; choices of input values tried: %d%s.", tried, samples)}
	}
	if doubt != "" {
		rest.Reason += " Not every run was followed to its end: " + doubt + "."
	}
	for i, f := range c.findings {
		if !f.Equal && f.Difference == nil {
			c.findings[i] = rest
		}
	}
}

func (c *comparison) undecided() bool {
	return slices.ContainsFunc(c.findings[:], func(f Finding) bool { return !f.Equal && f.Difference == nil })
}
