package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/prove"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// solveEquation shows by the state equation that the condition is never met, that a transition never fires, or that the net is safe.
func (b *checkBoard) solveEquation(ctx context.Context) (again bool) {
	if !b.lacks(Reach) && !b.lacks(Safe) && !b.wantsDeadTransitions() {
		return false
	}
	equation := prove.NewEquation(b.structure())
	for _, question := range [...]func(*prove.Equation, *linear.Budget){b.refuteGoal, b.refuteFirings, b.refuteCrowding} {
		budget := b.budget(ctx)
		question(equation, budget)
		again = again || budget.Err() != nil
	}
	return again
}

func (b *checkBoard) refuteGoal(equation *prove.Equation, budget *linear.Budget) {
	if !b.lacks(Reach) {
		return
	}
	if cases, refuted := equation.NeverMeets(budget, b.goal); refuted {
		why, grounds := b.refutationText(cases)
		b.settle(Answer{
			Property: Reach, Verdict: No, By: ByStateEquation, Places: placeIDsAt(b.net, b.goal.Places()), Grounds: grounds,
			Reason: "No reachable marking meets the condition: " + why,
		})
	}
}

// explainUnreachable adds an invariant, if one is quickly found, to a search's word that the condition is never met.
func (b *checkBoard) explainUnreachable(ctx context.Context) {
	answer := b.answers[Reach]
	if answer.Verdict != No || answer.By == ByStateEquation || ctx.Err() != nil {
		return
	}
	cases, refuted := prove.NewEquation(b.structure()).NeverMeets(linear.NewBudget(ctx, firstEffort), b.goal)
	if why, grounds := b.refutationText(cases); refuted && grounds != nil {
		answer.Reason, answer.Grounds = answer.Reason+" This is why: "+why, grounds
		b.settle(answer)
	}
}

func (b *checkBoard) refuteFirings(equation *prove.Equation, budget *linear.Budget) {
	for _, t := range b.firable.Missing(len(b.net.Transitions)) {
		if !b.wantsDeadTransitions() || budget.Err() != nil {
			return
		}
		if refutation := equation.NeverCovers(budget, prove.Needs(&b.net.Transitions[t])); refutation != nil {
			why, grounds := b.refutationText([]prove.Refutation{*refutation})
			b.foundNeverFiring(ByStateEquation, []int{t}, why, grounds)
		}
	}
}

func (b *checkBoard) refuteCrowding(equation *prove.Equation, budget *linear.Budget) {
	for b.lacks(Safe) && len(b.placesThatMayCrowd()) > 0 {
		refutation := equation.NeverCovers(budget, []pt.Arc{{Place: b.crowdable[0], Weight: 2}})
		if refutation == nil {
			return
		}
		b.crowdable = slices.DeleteFunc(b.crowdable[1:], refutation.KeepsSafe())
	}
	if b.lacks(Safe) {
		b.settle(Answer{Property: Safe, Verdict: Yes, By: ByStateEquation, Reason: "The state equation and the net's traps allow no place two tokens."})
	}
}

// refutationText ends a sentence with the first case's argument, and lists the places of all.
func (b *checkBoard) refutationText(cases []prove.Refutation) (text string, grounds []petri.ID) {
	used := make([]bool, len(b.net.Places))
	for _, r := range cases {
		for _, p := range slices.Concat(r.Weights.Support(), slices.Concat(r.Traps...)) {
			used[p] = true
		}
	}
	grounds = b.placesWhere(func(p int) bool { return used[p] })
	i := slices.IndexFunc(cases, func(r prove.Refutation) bool { return r.Weights.Len() > 0 || r.Traps != nil })
	if i < 0 {
		return "no marking at all does.", nil
	}
	var facts []string
	if r := cases[i]; r.Weights.Len() > 0 {
		facts = append(facts, b.boundText(r))
	}
	for _, trap := range cases[i].Traps[:min(2, len(cases[i].Traps))] {
		facts = append(facts, "the trap "+b.nodeList(placeIDsAt(b.net, trap)...)+" always holds a token")
	}
	text = strings.Join(facts, ", and ") + "."
	if len(cases) > i+1 {
		text += " The other cases fail in like ways."
	}
	return text, grounds
}

func (b *checkBoard) boundText(r prove.Refutation) string {
	relation := "never exceeds"
	if positive, negative := r.Weights.Signs(); negative > positive {
		r.Weights, r.Initial, relation = r.Weights.Neg(), r.Initial.Neg(), "never falls below"
	}
	if r.Constant {
		relation = "is always"
	}
	return fmt.Sprintf("%s %s %s", b.sumText(r.Weights), relation, r.Initial)
}

// sumText writes the first few terms of a weighted sum of places.
func (b *checkBoard) sumText(weights linear.Vector) string {
	const shown = 8
	var text strings.Builder
	terms := 0
	for p, weight := range weights.All() {
		if terms++; terms > shown {
			fmt.Fprintf(&text, " + … (%d places)", weights.Len())
			break
		}
		if weight.Sign() < 0 {
			text.WriteString(" − ")
		} else if terms > 1 {
			text.WriteString(" + ")
		}
		if factor := weight.Abs().String(); factor != "1" {
			text.WriteString(factor + "·")
		}
		text.WriteString(b.nodeList(b.net.Places[p]))
	}
	return strings.TrimSpace(text.String())
}
