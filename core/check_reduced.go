package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/internal/graph"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/reduce"
	"github.com/knitnet/knitnet/core/internal/rule"
	"github.com/knitnet/knitnet/core/petri"
)

// effortOfNode is the effort, for each node and arc, from which a net is worth reducing.
const effortOfNode = 128

// checkReduction is a net reduced for one property.
type checkReduction struct {
	reduce.Result
	thorough bool // the costly rules have had their turn
	spent    bool // no more is to be had from the reduced net
}

// checkGoals pairs the properties with the reducer's names for them. An answer about liveness often settles others, so it goes first.
var checkGoals = []struct {
	Property
	rule.Goal
}{
	{Reach, 0}, {Live, rule.Live}, {Bounded, rule.Bounded}, {Deadlock, rule.Deadlock},
	{Safe, rule.Safe}, {QuasiLive, rule.QuasiLive}, {Reversible, rule.Reversible},
}

// solveReduced reduces the net for each open property alone, since a narrow goal allows the most rules, and asks about what is left.
func (b *checkBoard) solveReduced(ctx context.Context) (again bool) {
	if b.reduced {
		return false
	}
	if b.effort()*b.dilution < effortOfNode*int64(len(b.net.Places)+len(b.net.Transitions)+b.structure().Arcs()) {
		return true
	}
	for _, g := range checkGoals {
		if b.lacks(g.Property) && ctx.Err() == nil {
			runWithinShare(ctx, 0.6, func(ctx context.Context) { again = b.solveReducedFor(ctx, g.Property, g.Goal) || again })
		}
	}
	return again
}

func (b *checkBoard) solveReducedFor(ctx context.Context, p Property, goal rule.Goal) (again bool) {
	r := b.reductions[p]
	if r == nil || !r.thorough {
		// Linear programmes can take long, so the first reduction does without.
		thorough := r != nil
		var protected []int
		if p == Reach {
			protected = b.goal.Places()
		}
		r = &checkReduction{Result: reduce.Net(ctx, b.net, goal, protected, b.rulesForCheck(thorough)), thorough: thorough}
		b.reductions[p] = r
		b.takeDecided(r)
	}
	unchanged := r.State.Size() >= len(b.net.Places)+len(b.net.Transitions)
	if r.spent = r.spent || unchanged || b.knows(p); !r.spent {
		q := innerQuestion{net: r.Net, properties: []Property{p}, sharers: 4, reduced: true}
		if p == Reach {
			q.goal = b.goal.Renumbered(func(place int) int { return slices.Index(r.Net.Places, b.net.Places[place]) })
		}
		inner := b.ask(ctx, q)
		if answer, ok := inner.answers[p]; ok {
			b.adoptFromReduced(r, answer)
		}
		r.spent = !inner.hopeful() && ctx.Err() == nil
	}
	return !r.spent || !r.thorough
}

// provingRules settle a verdict and leave the net as it is.
var provingRules = []string{"always-enabled", "finite-supply", "no-repetition", "no-dead-marking"}

func (b *checkBoard) rulesForCheck(thorough bool) []*rule.Rule {
	return slices.DeleteFunc(slices.Clone(reduce.Catalog), func(r *rule.Rule) bool {
		return r.Stage == rule.Algebra && !thorough || b.options.NoReduce && !slices.Contains(provingRules, r.Name)
	})
}

// takeDecided settles what the steps themselves have shown.
func (b *checkBoard) takeDecided(r *checkReduction) {
	decided := r.State.Decided()
	for _, g := range checkGoals {
		if !decided.Known().Any(g.Goal) || b.knows(g.Property) {
			continue
		}
		answer := Answer{Property: g.Property, Verdict: No, By: ByReduction, Reason: r.summary() + "."}
		if decided.Yes.Any(g.Goal) {
			answer.Verdict = Yes
		}
		if i := slices.IndexFunc(r.State.Steps, func(step rule.Step) bool { return step.Decides.Known().Any(g.Goal) }); i >= 0 {
			answer.Reason, answer.Grounds = b.stepText(r, i)
			if b.options.NoReduce {
				answer.By = ByStateEquation
			}
		} else if b.options.NoReduce {
			continue
		} else if r.State.BasicCycle() {
			answer.Reason = r.stepCount() + " this answer, and leave a single cycle."
		}
		switch {
		case g.Property != Deadlock || answer.Verdict == No:
			// For an unsafe net, the reduced one may yet give a run that shows it.
			if answer.Verdict == Yes || g.Property != Safe {
				b.settle(answer)
			}
		case len(r.Net.Transitions) == 0:
			b.liftDeadlock(r, nil, answer)
		}
	}
}

func (r *checkReduction) stepCount() string {
	if len(r.State.Steps) == 1 {
		return "1 step of reduction keeps"
	}
	return countedNoun(int64(len(r.State.Steps)), "step") + " of reduction keep"
}

func (r *checkReduction) summary() string {
	return fmt.Sprintf("%s this answer, leaving %s and %s", r.stepCount(),
		countedNoun(int64(len(r.Net.Places)), "place"), countedNoun(int64(len(r.Net.Transitions)), "transition"))
}

// stepText gives a step's reason, and the nodes of the user's net that it speaks of.
func (b *checkBoard) stepText(r *checkReduction, step int) (reason string, grounds []petri.ID) {
	root, phrase := derivationRoot{original: b.doc, names: b.names, prefix: reduce.FreshPrefix(b.net)}, r.State.Steps[step].Reason
	reason = root.phraseText(r.State, phrase)
	if slices.ContainsFunc(r.State.Steps[:step], func(s rule.Step) bool { return s.Decides.Known() == 0 }) {
		reason = "After " + countedNoun(int64(step), "step") + " of reduction: " + reason
	}
	var origins []graph.Node
	for _, n := range phrase.Nodes() {
		origins = append(origins, r.State.Origins(n).Nodes()...)
	}
	slices.Sort(origins)
	return reason, root.idsOf(r.State, slices.Compact(origins))
}

// adoptFromReduced takes over an answer about the reduced net, with a run of the user's net wherever one can be lifted.
func (b *checkBoard) adoptFromReduced(r *checkReduction, found Answer) {
	answer := Answer{Property: found.Property, Verdict: found.Verdict, By: ByReduction}
	answer.Reason = fmt.Sprintf("%s, where %s settles it.", r.summary(), methodNouns[found.By])
	var steps, loop []int
	if w := found.Witness; w != nil {
		index := r.Net.TransitionIndex()
		steps, loop = stepsAt(index, w.Steps), stepsAt(index, w.Loop)
	}
	written := found.Witness != nil && !found.Witness.TooLong
	switch p := found.Property; {
	case p == Reach:
		answer.Places = placeIDsAt(b.net, b.goal.Places())
		if !written {
			break
		}
		if lifted, ok := b.lift(r, steps); ok {
			b.foundGoal(ByReduction, claimedRun{steps: lifted})
		}
	case !written || found.Verdict == Yes && p != Deadlock:
	case p == Deadlock:
		b.liftDeadlock(r, steps, answer)
		return
	case len(loop) > 0:
		b.liftPump(r, steps, loop)
	case p == Safe:
		b.liftUnsafe(r, steps)
	default:
		if lifted, ok := b.lift(r, steps); ok {
			b.seekLoss(ByReduction, func(counts func(int) bool) ([]int, []int) { return b.walkerOfNet().Loss(lifted, counts) })
		}
	}
	b.offer(answer)
}

var methodNouns = map[Method]string{
	ByExploration: "exploration", ByCoverability: "the coverability graph", ByRandomWalk: "a random run",
	ByStubbornSets: "a search with stubborn sets", ByComponents: "a look at each independent part",
	ByInvariant: "an invariant", ByStateEquation: "the state equation", ByConcurrency: "the concurrency of places",
	BySiphons: "an argument from siphons", ByRank: "the rank theorem", ByImplication: "another property",
}

// lift returns a run of the user's net, unless it would be too long or overflow a count.
func (b *checkBoard) lift(r *checkReduction, steps []int) (lifted []int, ok bool) {
	lifted, err := r.Lift(steps)
	if _, overflow := errors.AsType[*pt.OverflowError](err); err != nil && !overflow && !errors.Is(err, rule.ErrTooLong) {
		b.fail("%w", err)
	}
	return lifted, err == nil
}

func (b *checkBoard) liftDeadlock(r *checkReduction, steps []int, proof Answer) {
	lifted, err := r.Lift(steps)
	switch _, overflow := errors.AsType[*pt.OverflowError](err); {
	case errors.Is(err, rule.ErrTooLong):
		proof.Reason += " The run to the deadlock is too long to write down."
		b.settle(proof)
	case err == nil:
		b.foundDead(proof.By, []claimedRun{{steps: lifted}}, 1, false)
	case !overflow:
		b.fail("%w", err)
	}
}

// liftPump lifts a loop a few times over, since merged places can make its first turns differ, and looks for turns that add tokens.
func (b *checkBoard) liftPump(r *checkReduction, steps, loop []int) {
	const turns = 4
	var runs [][]int
	for turn := range turns {
		lifted, ok := b.lift(r, slices.Concat(steps, slices.Repeat(loop, turn)))
		if !ok {
			return
		}
		after := b.fired(b.net.Initial, lifted)
		for _, earlier := range slices.Backward(runs) {
			if n := len(earlier); n < len(lifted) && slices.Equal(earlier, lifted[:n]) && b.repeats(lifted[n:], b.fired(b.net.Initial, earlier), after) {
				b.foundPump(ByReduction, claimedRun{steps: earlier}, lifted[n:])
				return
			}
		}
		runs = append(runs, lifted)
	}
}

// liftUnsafe looks along a lifted run for two tokens on a place, which may have moved on by its end.
func (b *checkBoard) liftUnsafe(r *checkReduction, steps []int) {
	lifted, _ := b.lift(r, steps)
	m := slices.Clone(b.net.Initial)
	for i, t := range lifted {
		if b.net.Fire(m, t) == nil && slices.ContainsFunc(b.net.Transitions[t].Post, func(a pt.Arc) bool { return m[a.Place] > 1 }) {
			b.foundUnsafe(ByReduction, claimedRun{steps: lifted[:i+1]}, func(int) bool { return false })
			return
		}
	}
}
