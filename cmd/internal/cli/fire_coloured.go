package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// mostBindings is how many enabled bindings of one transition are listed.
const mostBindings = 100_000

type colouredFireResult struct {
	fireResult
	// Tokens spells what each place holds.
	Tokens map[petri.ID]string `json:"tokens"`
	// Complete is false if there may be further enabled bindings.
	Complete bool `json:"complete"`

	bindings []string
}

func (a *app) fireColoured(path string, net *petri.Net, steps []petri.ID) error {
	run, err := core.SimulateColoured(net)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for i, id := range steps {
		if err := run.Fire(id); err != nil {
			return fmt.Errorf("%s: step %d: %w", path, i+1, err)
		}
	}
	r := colouredFireResult{fireResult: fireResult{Marking: run.Marking(), Enabled: []petri.ID{}}, Tokens: map[petri.ID]string{}, Complete: true}
	for place := range net.Places() {
		if bag, sort := run.Tokens(place.ID); len(bag) > 0 {
			r.Tokens[place.ID] = bag.Spell(sort)
		}
	}
	for transition := range net.Transitions() {
		bindings, whole := run.Enabled(transition.ID, mostBindings)
		for _, b := range bindings {
			r.Enabled, r.bindings = append(r.Enabled, b.ID), append(r.bindings, fmt.Sprintf("%s [%s]", b.Label, b.ID))
		}
		r.Complete = r.Complete && whole
	}
	return a.report(r, func(w io.Writer) { r.print(w, net) })
}

func (r colouredFireResult) print(w io.Writer, net *petri.Net) {
	for place := range net.Places() {
		if tokens, marked := r.Tokens[place.ID]; marked {
			fmt.Fprintf(w, "%s\t%s\n", label(net, place.ID), tokens)
		}
	}
	lines := r.bindings[:min(len(r.bindings), listedForPeople)]
	switch more := len(r.bindings) - len(lines); {
	case !r.Complete:
		lines = append(lines, "and perhaps more")
	case more > 0:
		lines = append(lines, fmt.Sprintf("and %d more", more))
	case len(lines) == 0:
		lines = []string{"nothing: deadlock"}
	}
	fmt.Fprintf(w, "Enabled\t%s\n", strings.Join(lines, "\n\t"))
}
