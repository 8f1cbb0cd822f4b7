package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).compareCommand) }

func (a *app) compareCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "compare A B",
		Short: "Compare two PRES+ nets for cardinality, function, time and total equivalence",
		Long: "Compare what two PRES+ nets can put out, given the same inputs. Ports are matched by name.\n" +
			"The verdict is yes only if all inputs were covered, no with a run that shows it, and otherwise unknown.",
		Example: "  knit compare design.pnml reduced.pnml",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) (err error) {
			var nets [2]*petri.Net
			for i, path := range args {
				if nets[i], err = a.load(command.Context(), path); err != nil {
					return err
				}
			}
			ctx, limits, done := a.job(command.Context())
			verdicts, err := core.ComparePres(ctx, nets[0], nets[1], limits)
			if done(); err != nil {
				return fmt.Errorf("%s and %s: %w", args[0], args[1], err)
			}
			result := map[core.Property]core.PresVerdict{}
			for _, v := range verdicts {
				result[v.Equivalence] = v
			}
			return a.report(result, func(w io.Writer) {
				for _, v := range verdicts {
					if fmt.Fprintf(w, "%s\t%s\t%s\n", v.Equivalence, v.Verdict, v.Reason); v.Run != nil {
						fmt.Fprintf(w, "\t\tRun of %s: %s\n", args[v.Net-1], presRunText(nets[v.Net-1], *v.Run))
					}
				}
			})
		},
	}
}
