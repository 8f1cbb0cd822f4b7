package cli

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

// describeColoured leaves Tokens nil if they cannot be counted.
func describeColoured(net *petri.Net, r *infoResult) {
	r.Tokens = nil
	for _, problem := range colour.Problems(net) {
		r.Problems = append(r.Problems, problem.Error())
	}
	declared, _ := colour.Declare(net.Info().Declarations)
	r.Parameters = map[string]int64{}
	for _, p := range declared.Parameters {
		r.Parameters[p.Name] = p.Value
		r.rows = append(r.rows, [2]string{"Parameter", fmt.Sprintf("%s = %d", p.Name, p.Value)})
	}
	for _, named := range declared.Sorts {
		r.rows = append(r.rows, [2]string{"Class", fmt.Sprintf("%s, of size %d", named.Name, named.Sort.Size)})
	}
	if run, err := core.SimulateColoured(net); err == nil {
		r.Tokens = new(big.Int)
		for place := range net.Places() {
			bag, _ := run.Tokens(place.ID)
			for _, tokens := range bag {
				r.Tokens.Add(r.Tokens, big.NewInt(tokens.Count))
			}
		}
	}
}

func describePres(net *petri.Net, r *infoResult) {
	var tokens int64
	for p := range net.Places() {
		if p.Annotations.Port == petri.InPort || p.Annotations.Marking != "" {
			tokens++
		}
	}
	r.Tokens = big.NewInt(tokens)
	r.rows = [][2]string{{"In-ports", cmp.Or(labels(net, portsOf(net, petri.InPort)), "none")}, {"Out-ports", cmp.Or(labels(net, portsOf(net, petri.OutPort)), "none")}}
	listed := 0
	for t := range net.Transitions() {
		if listed++; listed > listedForPeople {
			r.rows = append(r.rows, [2]string{"", fmt.Sprintf("and %d more", r.Transitions-listedForPeople)})
			break
		}
		r.rows = append(r.rows, [2]string{"Transition", label(net, t.ID) + ": " + presWork(t.Annotations)})
	}
	for _, problem := range core.PresProblems(net) {
		r.Problems = append(r.Problems, problem.Description)
	}
}

// presWork says what a transition computes, how long that takes, and when it may.
func presWork(a petri.Annotations) string {
	text := cmp.Or(a.Function, "copies its input") + ", after " + cmp.Or(a.Delay, "[0,0]")
	if a.Guard != "" {
		text += ", if " + a.Guard
	}
	return strings.Join(strings.Fields(text), " ")
}
