package core

import (
	"context"
	"fmt"

	"github.com/knitnet/knitnet/core/internal/pres"
)

// presSafetyStates bounds the search for the premise of the PRES+ rules.
const presSafetyStates = 2_000_000

func checkPresSafe(ctx context.Context, net *pres.Net) error {
	const premise = "the rules need a net that is safe with time and guards ignored"
	skeleton, err := net.Skeleton()
	if err != nil {
		return err
	}
	report, err := Check(ctx, skeleton, CheckOptions{Only: []Property{Safe}, Limits: Limits{MaxStates: presSafetyStates}})
	if err != nil {
		return err
	}
	switch answer, _ := report.Answer(Safe); {
	case answer.Verdict == Yes:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case answer.Verdict == No && len(answer.Places) > 0:
		return fmt.Errorf("%s, but then %s can get a second token", premise, skeleton.Label(answer.Places[0]))
	case answer.Verdict == No:
		return fmt.Errorf("%s, and this one is not", premise)
	default:
		return fmt.Errorf("%s, which could not be shown. %s", premise, answer.Reason)
	}
}
