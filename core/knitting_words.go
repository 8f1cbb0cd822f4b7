package core

import (
	"strings"

	"github.com/knitnet/knitnet/core/internal/knit"
	"github.com/knitnet/knitnet/core/internal/smatrix"
)

// knitWords puts a plan into words.
type knitWords struct {
	k             *Knitting
	plan          knit.Plan
	betweenPlaces bool
	from, to      string
}

func (w knitWords) describe(path *KnitPath) (rule, reason string) {
	switch path.Verdict {
	case Unknown:
		return "", "The guard reached its limit of states or memory before it could prove that the net stays live, bounded and reversible."
	case No:
		rule, reason = w.refusal()
		if path.Mishap != nil {
			reason += " With this path, " + path.Mishap.Reason + "."
		}
		return rule, reason
	default:
		if path.Pure {
			return w.pure()
		}
		return w.interactive()
	}
}

func (w knitWords) say(text string) string {
	return strings.NewReplacer("FROM", w.from, "TO", w.to).Replace(text)
}

func (w knitWords) pure() (rule, reason string) {
	switch marked := w.plan.Strands[0].Tokens > 0; {
	case w.betweenPlaces && w.plan.Backward:
		return "PP.1", w.say("A loop: from FROM the token may go back to TO.")
	case w.betweenPlaces:
		return "PP.1", w.say("A choice: another way from FROM to TO.")
	case w.plan.Backward && marked:
		return "TT.2", w.say("The path from FROM back to TO closes an empty cycle, so it gets a token: a new home place.")
	case w.plan.Backward:
		return "TT.2", w.say("The path from FROM back to TO closes a cycle that holds a token already.")
	case marked:
		return "TT.1", w.say("A concurrent branch from FROM to TO. It starts with as many tokens as the stretch beside it.")
	}
	return "TT.1", w.say("A concurrent branch from FROM to TO.")
}

func (w knitWords) interactive() (rule, reason string) {
	strand := w.plan.Strands[0]
	switch {
	case len(w.plan.Strands) > 1 && w.plan.Relation == smatrix.Exclusive:
		return "TT.3", w.say("FROM and TO exclude each other. A marked return path makes them take turns.")
	case len(w.plan.Strands) > 1:
		return "TT.3", w.say("FROM and TO lie in separate components. A marked return path keeps them in step.")
	case w.betweenPlaces:
		return "PP.2", w.say("Another way from FROM to TO.") +
			w.followUp(strand.From, " It must take from %s too, concurrent with FROM.") +
			w.followUp(strand.To, " It must fill %s too, concurrent with TO.")
	}
	reason = w.say("TO now waits for FROM.") +
		w.followUp(strand.From, " The path must be fed by %s too, which can fire in place of FROM.") +
		w.followUp(strand.To, " The path must feed %s too, which can fire in place of TO.")
	if strand.Tokens > 0 {
		reason += " The path closes an empty cycle, so it gets a token (TT.2)."
	}
	return "TT.4", reason
}

func (w knitWords) followUp(side []int, text string) string {
	if len(side) == 1 {
		return ""
	}
	before, after, _ := strings.Cut(text, "%s")
	return before + listNodes(w.k.net, w.k.planner.IDs(side[1:])) + w.say(after)
}

func (w knitWords) refusal() (rule, reason string) {
	switch {
	case w.plan.Ground == knit.MixedEnds && w.betweenPlaces:
		return "", "A path joins two places or two transitions. From a place to a transition, it takes tokens and gives none back."
	case w.plan.Ground == knit.MixedEnds:
		return "", "A path joins two transitions or two places. From a transition to a place, it adds tokens and takes none."
	case w.plan.Ground == knit.Concurrency:
		return "PP.3", w.say("FROM and TO lie on concurrent branches, and a token must not change branches.")
	case w.betweenPlaces:
		return "PP.3", w.say("A token must not go from FROM to TO, even with follow-up paths.")
	case w.plan.Relation == smatrix.Exclusive:
		return "TT.5", w.say("FROM and TO lie on exclusive branches, and even a return path does not keep them in step.")
	}
	return "TT.5", w.say("TO must not wait for FROM, even with follow-up paths.")
}
