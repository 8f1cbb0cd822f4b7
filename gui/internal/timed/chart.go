package timed

import (
	"encoding/csv"
	"io"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

// Chart is a run laid out in time. It never changes.
type Chart struct {
	net   *petri.Net
	spans []span // in the order in which they begin to exist
	steps int
	// end is the latest time in the run.
	end core.PresTime
}

// span is a token's stay on a place, or a transition's wait from its enabling to its firing.
type span struct {
	node     petri.ID
	kind     petri.NodeKind
	value    core.PresValue
	from, to core.PresTime
	// open marks a token that is still there at the end.
	open bool
	// made is the step that brings it about.
	made int
}

// Chart returns the whole run.
func (s *Simulation) Chart() *Chart {
	c := &Chart{net: s.net, steps: len(s.steps)}
	lying := map[petri.ID]int{}
	put := func(place petri.ID, token core.PresToken, step int) {
		lying[place], c.end = len(c.spans), max(c.end, token.At)
		c.spans = append(c.spans, span{node: place, value: token.Value, from: token.At, open: true, made: step})
	}
	first := s.states[0].Tokens()
	for _, place := range slices.Sorted(maps.Keys(s.inputs)) {
		put(place, first[place][0], 0)
		delete(first, place)
	}
	for _, place := range slices.Sorted(maps.Keys(first)) {
		put(place, first[place][0], 0)
	}
	for i, step := range s.steps {
		for _, place := range step.Inputs {
			taken := &c.spans[lying[place]]
			taken.to, taken.open = step.At, false
		}
		c.spans, c.end = append(c.spans, span{step.Transition, petri.Transition, step.Value, step.Since, step.At, false, i + 1}), max(c.end, step.At)
		for _, place := range step.Outputs {
			put(place, core.PresToken{Value: step.Value, At: step.At}, i+1)
		}
	}
	return c
}

// WriteCSV writes a row for each token and each firing. A token that stays has no end.
func (c *Chart) WriteCSV(w io.Writer) error {
	rows := [][]string{{"kind", "id", "name", "value", "from", "to"}}
	for _, s := range c.spans {
		to := s.to.String()
		if s.open {
			to = ""
		}
		rows = append(rows, []string{[...]string{"token", "firing"}[s.kind], string(s.node), editor.Label(c.net, s.node), string(s.value), s.from.String(), to})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
