package core

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
)

// Reach is the question whether a marking that meets CheckOptions.Reach is reachable.
const Reach Property = "reach"

// CheckProperties returns the properties that Check knows, in the order of its report.
func CheckProperties() []Property {
	return []Property{Bounded, Safe, Deadlock, Live, QuasiLive, Reversible, Sound, Reach}
}

// CheckOptions says what to check, and at what cost.
type CheckOptions struct {
	// Limits defaults to 2 GiB and every core. If it sets neither states nor memory,
	// a net that is known to be unbounded is searched for a million states.
	// MaxStates holds for each search by itself, and does not limit proofs.
	Limits Limits
	// Only lists the properties wanted. Without any, all that apply to the net are.
	Only []Property
	// NoReduce keeps Check from using methods that reduce the net.
	NoReduce bool
	// Reach is a condition on token counts, such as "p1 + 2*p2 >= 3 and not 'a place' = 0".
	// It adds the property Reach. A mistake in it is a *ConditionError.
	Reach string
	// OnAnswer, if set, is called on Check's goroutine with each yes or no as it is found, and
	// again when its evidence improves. The verdict never changes. Answers are read-only.
	OnAnswer func(Answer)

	unfolding *Unfolding // if that is what the net is
}

// CheckReport holds an answer for each property asked about.
type CheckReport struct {
	Answers  []Answer
	States   int64    // the markings that exploration found
	Complete bool     // whether those are all
	Ignored  []string // features of the net's file that no answer takes into account
	// Unfolding is set for a coloured net, unless it was cut short or the coloured rules made it needless. The answers name its nodes.
	Unfolding *Unfolding
}

// Answer returns the answer about a property, if it was asked about.
func (r *CheckReport) Answer(property Property) (Answer, bool) {
	if i := slices.IndexFunc(r.Answers, func(a Answer) bool { return a.Property == property }); i >= 0 {
		return r.Answers[i], true
	}
	return Answer{}, false
}

// Method names how an answer was found.
type Method string

// The methods. More may be added.
const (
	ByExploration   Method = "exploration"   // a breadth-first search of the markings
	ByCoverability  Method = "coverability"  // a loop that adds tokens, or the coverability graph
	ByRandomWalk    Method = "randomWalk"    // guided random runs
	ByStubbornSets  Method = "stubbornSets"  // a search that leaves out other orders of independent firings
	ByReduction     Method = "reduction"     // a reduction rule, or any method on the reduced net
	ByComponents    Method = "components"    // any method on each of the parts that share no arc
	ByShortCircuit  Method = "shortCircuit"  // any method on a workflow net with its sink led back to its source
	ByInvariant     Method = "invariant"     // a weighted sum of tokens that never rises
	ByStateEquation Method = "stateEquation" // the state equation, with traps
	ByConcurrency   Method = "concurrency"   // the pairs of places that can be marked together
	BySiphons       Method = "siphons"       // siphons and traps
	ByRank          Method = "rank"          // the rank theorem of free-choice nets
	ByImplication   Method = "implication"   // another answer
	ByNothing       Method = "none"          // the verdict is Unknown
)

// Omega is the bound of a place that has none.
const Omega int64 = -1

// Answer is a verdict with its evidence. Fields that do not apply are zero.
type Answer struct {
	Property Property
	Verdict  Verdict
	By       Method
	Reason   string // a sentence or two for people

	// Witness is a run that shows the verdict. It has been fired on the net. A proof may give none.
	Witness *Witness
	// Places are the unbounded or unsafe ones, those with stranded tokens, or those of the condition.
	Places []petri.ID
	// Transitions are the ones that are not live, or that never fire.
	// Like Places, they are those known: a search that was cut short may miss some.
	Transitions []petri.ID
	// Grounds are the nodes that a proof rests on, such as the places of an invariant, a siphon or a trap.
	Grounds []petri.ID

	// Bounds gives each place's highest count, or Omega. It is set for Bounded, if all are known.
	Bounds map[petri.ID]int64
	// Dead lists up to 100 of the DeadCount dead markings found, the nearest first.
	Dead      []Witness
	DeadCount int64
	// OnlyProperEnd is set for Deadlock, if the proper end of a run is proved to be the only dead marking.
	OnlyProperEnd bool
	// Siphon is a minimal siphon that is empty where the witness of a deadlock ends.
	Siphon []petri.ID
	// Home is set for Reversible, if the home states are known.
	Home *HomeStates
	// Broken is the condition of soundness that fails.
	Broken SoundnessCondition
}

// Witness is a run and the marking that it ends in.
type Witness struct {
	Trace
	// Marking is the one after the Steps, and before the Loop.
	Marking petri.Marking
	// Finished says that the marking is the proper end of a run, not a fault.
	Finished bool
	// Start is set where the run does not start at the initial marking: soundness is judged from one token in the source.
	Start petri.Marking
	// TooLong says that the Steps, over a million, are left out.
	TooLong bool
}

// HomeStates describes the markings that stay reachable whatever happens.
type HomeStates struct {
	Count   int64
	Nearest *Witness // nil if there are none
}

// SoundnessCondition names one of the things that soundness asks for.
type SoundnessCondition string

// The conditions of soundness.
const (
	OptionToComplete  SoundnessCondition = "optionToComplete"  // the proper end stays reachable
	ProperCompletion  SoundnessCondition = "properCompletion"  // the sink is marked only at the proper end
	NoDeadTransitions SoundnessCondition = "noDeadTransitions" // each transition can fire
	Boundedness       SoundnessCondition = "boundedness"       // which follows from the first two
)

// Check answers questions about a net's behaviour. A limit, or the end of the context,
// leaves answers Unknown and is not an error. Results do not depend on the number of threads.
func Check(ctx context.Context, net *petri.Net, options CheckOptions) (*CheckReport, error) {
	if net.Kind() == petri.Symmetric {
		return checkColoured(ctx, net, options)
	}
	lowered, err := lowerForSearch(net)
	if err != nil {
		return nil, err
	}
	board, err := newCheckBoard(net, lowered, options)
	if err != nil {
		return nil, err
	}
	return board.solve(ctx)
}
