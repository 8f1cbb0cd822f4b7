// Package rule says what a reduction rule is, and holds the drivers that apply
// rules and carry runs of the reduced net back to the first.
package rule

import (
	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/petri"
)

// Goal is a set of properties. To keep one is to give the same answer before
// and after, on every net, bounded or not.
type Goal uint16

// The properties.
const (
	Bounded Goal = 1 << iota
	Safe
	Deadlock
	Live
	QuasiLive
	Reversible
	Sound
	// Finish asks whether the final marking can be reached.
	Finish

	// Behaviour holds the properties that any net has.
	Behaviour = Bounded | Safe | Deadlock | Live | QuasiLive | Reversible
)

// Any reports whether the goal holds one of the given properties.
func (g Goal) Any(properties Goal) bool { return g&properties != 0 }

// Verdicts holds the properties known to be true, and those known to be false.
type Verdicts struct{ Yes, No Goal }

// Known returns the properties that have a verdict.
func (v Verdicts) Known() Goal { return v.Yes | v.No }

// With returns both sets of verdicts together.
func (v Verdicts) With(w Verdicts) Verdicts { return Verdicts{v.Yes | w.Yes, v.No | w.No} }

// Only returns the verdicts on the given properties.
func (v Verdicts) Only(properties Goal) Verdicts {
	return Verdicts{v.Yes & properties, v.No & properties}
}

// Scope says what a rule is tried on.
type Scope uint8

// The scopes.
const (
	Places      = Scope(petri.Place)
	Transitions = Scope(petri.Transition)
	WholeNet    = Transitions + 1
)

// Stage orders rules by cost. The batch driver turns to a stage only when the earlier ones have nothing to do.
type Stage uint8

// The stages.
const (
	// Classic rules come first, so that a log uses the best known name for a step.
	Classic Stage = iota
	// Local rules look at a node's neighbours, or should have their turn before those do.
	Local
	// Sweep rules take one pass over the net.
	Sweep
	// Search rules search a bounded neighbourhood, within the budget.
	Search
	// Algebra rules solve linear programmes, within the budget.
	Algebra

	stages = Algebra + 1
)

// Rule is one way to make a net smaller.
type Rule struct {
	Name, Title, Family, Doc, Source string
	// Version rises when a correction changes where the rule applies.
	Version int
	// Conditions are in the order in which Check tests them.
	Conditions []string
	// Keeps holds what every step keeps; OnRequest what Check keeps, by further
	// conditions, if the goal asks. Every rule also keeps protected nodes, the
	// counts that protected places can reach together, and a bounded net bounded.
	Keeps, OnRequest Goal

	On    Scope
	Stage Stage
	// Fuses is set if a step also concerns the neighbours of the node that it is tried on.
	Fuses bool
	// Candidates, if set, spares the drivers from trying every node.
	Candidates func(*Pass) []graph.Node
	// Check returns what the rule would do at a node, or nil after telling the pass
	// why not. It changes nothing, and the same graph gives the same answer, budget
	// permitting. A rule on the whole net gets graph.None.
	Check func(p *Pass, at graph.Node) *Plan
}

// Loses returns the part of a goal that the rule cannot keep.
func (r *Rule) Loses(goal Goal) Goal { return goal &^ (r.Keeps | r.OnRequest) }

// Suits reports whether the rule can keep all of a goal.
func (r *Rule) Suits(goal Goal) bool { return r.Loses(goal) == 0 }

// Plan is what a rule proposes.
type Plan struct {
	// Reason names the site: the nodes that it mentions.
	Reason Phrase
	// Rewrite, if set, runs before Removed goes. It says how to lift runs, too, and
	// cannot fail: Check has ruled out overflow.
	Rewrite func(*State)
	Removed []graph.Node
	// Path holds what the removed node stood for, if the step is to be shown as deleting a path.
	Path *graph.Origins
	// Decides holds verdicts that the step settles.
	Decides Verdicts
	// Waives holds settled properties that no later step can change, and which rules may therefore ignore.
	Waives Goal
}

// Step is a rule applied, or ready to be, at a node.
type Step struct {
	Rule *Rule
	At   graph.Node
	*Plan
	// IfLive marks a step that keeps Deadlock only because the net is live.
	IfLive bool
}
