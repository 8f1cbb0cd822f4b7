package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).unfoldCommand) }

type unfoldResult struct {
	Places      int        `json:"places"`
	Transitions int        `json:"transitions"`
	Arcs        int        `json:"arcs"`
	Impossible  []petri.ID `json:"impossible"`
}

func (a *app) unfoldCommand() *cobra.Command {
	var out string
	var options core.UnfoldOptions
	command := &cobra.Command{
		Use:   "unfold IN -o OUT",
		Short: "Turn a coloured net into a place/transition net",
		Long: "Give a coloured net a place for each colour and a transition for each binding.\n" +
			"Bindings that cannot occur are left out, but for one of each transition, which keeps every verdict the same.",
		Example: "  knit unfold database.pnml --set n=5 -o five-sites.pnml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if out == "" {
				return usageErrorf("name the file to write with -o")
			}
			return a.unfold(command.Context(), args[0], out, options)
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "write the unfolding to this `FILE`")
	command.Flags().BoolVar(&options.Complete, "complete", false, "keep every colour, and every binding that its guard allows")
	return command
}

func (a *app) unfold(parent context.Context, in, out string, options core.UnfoldOptions) error {
	if _, err := formatOfPath(out); err != nil {
		return err
	}
	net, err := a.load(parent, in)
	if err != nil {
		return err
	}
	ctx, bounds, done := a.job(parent)
	options.Limits = bounds
	unfolding, err := core.Unfold(ctx, net, options)
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", in, err)
	}
	if err := a.save(out, unfolding.Net); err != nil {
		return err
	}
	size := unfolding.Net.Size()
	result := unfoldResult{size.Places, size.Transitions, size.Arcs, append([]petri.ID{}, unfolding.Impossible...)}
	return a.report(result, func(w io.Writer) {
		fmt.Fprintf(w, "Places\t%d\nTransitions\t%d\nArcs\t%d\n", size.Places, size.Transitions, size.Arcs)
		if len(result.Impossible) > 0 {
			fmt.Fprintf(w, "Never enabled\t%s, and perhaps further bindings, which are left out\n", labels(unfolding.Net, result.Impossible))
		}
	})
}
