package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).pathCommand) }

type knitPathResult struct {
	Rule     string     `json:"rule"`
	Pure     bool       `json:"pure"`
	Backward bool       `json:"backward"`
	Reason   string     `json:"reason"`
	Added    []petri.ID `json:"added"`
	Safe     bool       `json:"safe"` // guaranteed
}

func (a *app) pathCommand() *cobra.Command {
	var out string
	var options core.KnitOptions
	command := &cobra.Command{
		Use:   "path IN --from ID --to ID -o OUT",
		Short: "Knit a path into a net, keeping it live, bounded and reversible",
		Example: "  knit path cycle.pnml --from t1 --to t3 -o fork.pnml\n" +
			"  knit path fork.pnml --from p4 --to p1 --length 2 -o choice.pnml",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			return a.knitPath(command.Context(), args[0], out, options)
		},
	}
	flags := command.Flags()
	flags.StringVarP(&out, "output", "o", "", "write the net to this `file`; without it, only judge the path")
	flags.StringVar((*string)(&options.From), "from", "", "`id` of the node at which the path starts")
	flags.StringVar((*string)(&options.To), "to", "", "`id` of the node at which it ends")
	flags.IntVar(&options.Length, "length", 1, "put `N` places on a path between transitions, or N transitions on one between places")
	return command
}

func (a *app) knitPath(ctx context.Context, in, out string, options core.KnitOptions) error {
	switch _, err := formatOfPath(out); {
	case err != nil:
		return err
	case options.From == "" || options.To == "":
		return usageErrorf("name the path's ends with --from and --to")
	case options.Length < 1 || options.Length > core.MaxKnitLength:
		return usageErrorf("--length is from 1 to %d, not %d", core.MaxKnitLength, options.Length)
	}
	net, err := a.load(ctx, in)
	if err != nil {
		return err
	}
	path, err := a.legalPath(ctx, net, options)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the path was not proved legal within %v", a.limits.timeout)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in, err)
	}
	if out != "" {
		if err := a.save(out, path.Net); err != nil {
			return err
		}
	}
	result := knitPathResult{path.Rule, path.Pure, path.Backward, path.Reason, path.Added, path.Result.Safe()}
	return a.report(result, func(w io.Writer) {
		guarantee := "live, bounded and reversible"
		if result.Safe {
			guarantee += ", and safe"
		}
		fmt.Fprintf(w, "Rule\t%s\nWhy\t%s\nAdded\t%s\nThe net is\t%s\n", path.Title(), path.Reason, labels(path.Net, path.Added), guarantee)
	})
}

func (a *app) legalPath(ctx context.Context, net *petri.Net, options core.KnitOptions) (*core.KnitPath, error) {
	for _, id := range []petri.ID{options.From, options.To} {
		if _, ok := net.Node(id); !ok {
			return nil, fmt.Errorf("the net has no node with the id %q", id)
		}
	}
	ctx, limits, done := a.job(ctx)
	defer done()
	knitting, err := core.NewKnitting(ctx, net, limits)
	if err != nil {
		return nil, err
	}
	path, err := knitting.Path(ctx, options)
	if err == nil && path.Verdict != core.Yes {
		err = fmt.Errorf("no path from %s to %s. %s. %s", label(net, options.From), label(net, options.To), path.Title(), path.Reason)
	}
	return path, err
}
