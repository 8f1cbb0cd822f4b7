// Package core simulates, analyses and reduces nets. Nets go in and come out as
// immutable petri.Net values, and every answer names nodes by their ids.
//
//   - Play the token game: [Simulate], [SimulateColoured], [StartPres].
//   - Decide behaviour: [Check], [States], [NewStateGraph], [RepairDeadlock].
//   - Read the structure: [Incidence], [Invariants], [Structure].
//   - Reduce, and carry runs back: [NewDerivation], [Replay], [Rules].
//   - Coloured nets: [Unfold], [SymbolicFlows]. PRES+ nets: [ExplorePres], [ComparePres].
//   - Knit: [NewKnitting], [NewStructuralMatrix], [Diagnose].
//   - Refine and transform: [Refine], [Insert], [Merge], [Compose], [CarryInvariant].
//
// A long job takes a context and [Limits]. Reaching either is usually no error:
// the job returns what it has, with the verdict [Unknown] for the rest.
package core

// Verdict is the answer to a question about a net. A limit gives Unknown, never a guess.
type Verdict string

// The verdicts.
const (
	Yes     Verdict = "yes"
	No      Verdict = "no"
	Unknown Verdict = "unknown"
)

// Property names a question about a net's behaviour.
type Property string

// The behavioural properties.
const (
	Bounded    Property = "bounded"    // every place has a bound
	Safe       Property = "safe"       // no place ever holds two tokens
	Deadlock   Property = "deadlock"   // a marking with nothing enabled is reachable
	Live       Property = "live"       // there are transitions, and each can always fire again
	QuasiLive  Property = "quasiLive"  // each transition can fire once
	Reversible Property = "reversible" // the initial marking can always be reached again
	Sound      Property = "sound"      // a workflow net always can finish, finishes cleanly and has no dead transition
)
