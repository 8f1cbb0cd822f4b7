package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
)

func init() { register((*app).rulesCommand) }

type rulesResult struct {
	Rules []core.Rule `json:"rules"`
}

func (a *app) rulesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "rules [NAME...]",
		Short:   "List the reduction rules, with their conditions and what they preserve",
		Example: "  knit rules\n  knit rules murata implicit-place",
		RunE: func(_ *cobra.Command, names []string) error {
			if err := (core.ReduceOptions{Rules: names}).Validate(); err != nil {
				return usageErrorf("%w", err)
			}
			result := rulesResult{slices.DeleteFunc(core.Rules(), func(r core.Rule) bool {
				return len(names) > 0 && !slices.Contains(names, r.Name) && !slices.Contains(names, r.Family)
			})}
			return a.report(result, result.print)
		},
	}
}

func (r rulesResult) print(w io.Writer) {
	for i, rule := range r.Rules {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "%s (%s): %s\n  %s\n", rule.Name, rule.Family, rule.Title, rule.Doc)
		heading := "Conditions"
		for _, condition := range rule.Conditions {
			fmt.Fprintf(w, "  %s\t%s\n", heading, condition)
			heading = ""
		}
		fmt.Fprintf(w, "  Preserves\t%s\n  Source\t%s\n", keptText(rule.Preserves), rule.Source)
	}
}
