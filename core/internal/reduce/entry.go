package reduce

import (
	"context"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// Result is a reduced net for an analysis to work on.
type Result struct {
	// Net has the goal's answers of the first net. Its protected places keep their
	// ids, and reach the same counts together as they did there.
	Net *pt.Net
	// State gives Decided, Preserves and the Steps with their reasons.
	State *rule.State
}

// Net reduces a net without building a document. The goal may be empty, where only
// the protected places matter. If the context ends, the result holds the steps made so far.
// A final marking counts only if the goal holds rule.Finish.
func Net(ctx context.Context, net *pt.Net, goal rule.Goal, protectedPlaces []int, rules []*rule.Rule) Result {
	protect := make([]node, len(protectedPlaces))
	for i, p := range protectedPlaces {
		protect[i] = node(p)
	}
	state := rule.Reduce(ctx, rule.Start(net, goal, protect), rules, nil)
	return Result{state.Net(FreshPrefix(net)), state}
}

// Lift turns a run of r.Net into a run of the first net, as rule.State.Lift describes.
func (r Result) Lift(trace []int) ([]int, error) { return r.State.Lift(r.Net, trace) }

// FreshPrefix returns a beginning for the ids of added nodes that neither a node of the net nor any of the further ids has.
func FreshPrefix(net *pt.Net, further ...petri.ID) string {
	prefix := "new"
	avoid := func(ids ...petri.ID) {
		for _, id := range ids {
			for strings.HasPrefix(string(id), prefix) {
				prefix += "_"
			}
		}
	}
	avoid(net.Places...)
	for i := range net.Transitions {
		avoid(net.Transitions[i].ID)
	}
	avoid(further...)
	return prefix
}
