package pres

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Equivalence says what is compared of the tokens on the out-ports, beside their number (Xia, 2008).
type Equivalence struct {
	Name           string
	values, stamps bool
}

// Equivalences lists the four, the weakest first.
var Equivalences = [...]Equivalence{{"cardinality", false, false}, {"function", true, false}, {"time", false, true}, {"total", true, true}}

// side is one net of a comparison, with its ports in the order that both share.
type side struct {
	*Net
	// inputOf gives the shared number of each of InPorts, and outputOf that of each out-port's place.
	inputOf  []int
	outputOf map[int]int
}

// sighting is what an equivalence sees of a completed class: a text, and the stamps of the inputs and perhaps the outputs.
type sighting struct {
	text    string
	moments []moment
	zone    zone
	class   *class
}

func (d side) sight(s *search, c *class, e Equivalence) sighting {
	seen := sighting{moments: make([]moment, 1+len(c.arrived)), class: c}
	for i, m := range c.arrived {
		seen.moments[1+d.inputOf[i]] = m
	}
	text := func(o output) string {
		if e.values {
			return fmt.Sprintf("%d %s\n", d.outputOf[o.place], s.values.all[o.value])
		}
		return fmt.Sprintln(d.outputOf[o.place])
	}
	// Tokens with the same text stay in order of time, so equal multisets give equal vectors.
	for _, o := range slices.SortedStableFunc(slices.Values(c.outputs), func(a, b output) int { return cmp.Compare(text(a), text(b)) }) {
		if seen.text += text(o); e.stamps {
			seen.moments = append(seen.moments, o.at)
		}
	}
	instants := make([]int, len(seen.moments))
	for i, m := range seen.moments {
		instants[i] = m.instant
	}
	seen.zone = c.zone.pick(instants)
	return seen
}

// trial is both nets, explored for the same inputs.
type trial struct {
	sides    [2]side
	searches [2]*search
}

func (c *comparison) try(inputs []input, answers map[string]bool) trial {
	t := trial{sides: c.sides}
	for i, d := range c.sides {
		own := make([]input, len(inputs))
		for port, shared := range d.inputOf {
			own[port] = inputs[shared]
		}
		t.searches[i] = explore(c.budget, d.Net, own, answers)
		c.work += t.searches[i].classes
	}
	return t
}

// doubt says why agreement in this trial would not prove the nets equal on its inputs, if there is a reason.
func (t trial) doubt() string {
	for i, s := range t.searches {
		if len(s.faults) > 0 {
			return fmt.Sprintf("a run of the %s net stops (%s)", Ordinals[i], s.faults[0].Message)
		} else if s.limit != "" {
			return s.limit
		}
	}
	return ""
}

// Ordinals names the two nets of a comparison.
var Ordinals = [...]string{"first", "second"}

// Difference is a run of one net to a completed marking, whose outputs the other cannot match.
type Difference struct {
	Net int // 0 or 1
	Run Run
}

func (d *Difference) explain(end State, e Equivalence) string {
	var given, got []string
	for i, p := range end.net.InPorts {
		given = append(given, end.net.Places[p].Name+" = "+d.Run.Inputs[i].String())
	}
	for _, p := range end.net.OutPorts {
		got = append(got, e.describe(end.Tokens[p])+" on "+end.net.Places[p].Name)
	}
	return fmt.Sprintf("Given %s, the %s net can complete with %s; the %s cannot.",
		cmp.Or(strings.Join(given, " and "), "no input"), Ordinals[d.Net], strings.Join(got, " and "), Ordinals[1-d.Net])
}

func (e Equivalence) describe(tokens []Token) string {
	var texts []string
	for _, token := range tokens {
		switch {
		case e.values && e.stamps:
			texts = append(texts, token.String())
		case e.values:
			texts = append(texts, token.Value.String())
		case e.stamps:
			texts = append(texts, "a token stamped "+token.At.String())
		case len(tokens) == 1:
			return "one token"
		default:
			return fmt.Sprint(len(tokens), " tokens")
		}
	}
	return cmp.Or(strings.Join(texts, ", "), "nothing")
}

// difference seeks an outcome of one net that the other, fully explored, lacks. It finds none once the context has ended.
func (t trial) difference(b *Budget, e Equivalence) *Difference {
	spent := func() bool { return b.Context.Err() != nil }
	for i, s := range t.searches {
		other := t.searches[1-i]
		if other.limit != "" {
			continue
		}
		zones := map[string][]zone{}
		for _, c := range other.completed {
			seen := t.sides[1-i].sight(other, c, e)
			zones[seen.text] = append(zones[seen.text], seen.zone)
		}
		for _, c := range s.completed {
			seen := t.sides[i].sight(s, c, e)
			if point := seen.pointOutside(zones[seen.text], spent); point != nil {
				pinned := map[int]Time{}
				for k, m := range seen.moments {
					pinned[m.step] = point[k]
				}
				return &Difference{i, s.runTo(c, pinned)}
			}
		}
	}
	return nil
}

// pointOutside returns times that none of the zones holds, as round as can be had.
func (s sighting) pointOutside(zones []zone, spent func() bool) []Time {
	nearest, found := s.zone.outside(zones, 1, spent)
	if !found {
		return nil
	}
	for gap := Unit; gap > 1; gap /= 10 {
		if part, found := s.zone.outside(zones, gap, spent); found {
			return part.earliest()
		}
	}
	return nearest.earliest()
}
