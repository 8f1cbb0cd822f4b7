package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
)

func init() { register((*app).layoutCommand) }

type layoutResult struct {
	Moved int `json:"moved"`
}

func (a *app) layoutCommand() *cobra.Command {
	var output string
	var only []string
	var opts figure.LayoutOptions
	command := &cobra.Command{
		Use:   "layout IN -o OUT",
		Short: "Place the nodes and route the arcs",
		Example: "  knit layout mined.pnml -o drawn.pnml\n" +
			"  knit layout net.pnml -o net.svg",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			opts.Only = asNodeIDs(only)
			return a.runLayout(command.Context(), args[0], output, opts)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write the net, or a figure of it, to this `file`")
	command.Flags().StringSliceVar(&only, "only", nil, "move just the nodes with these `IDS`")
	command.Flags().BoolVar(&opts.Missing, "missing", false, "move just the nodes that lack a position or lie on another")
	return command
}

func (a *app) runLayout(ctx context.Context, input, output string, opts figure.LayoutOptions) error {
	if output == "" {
		return usageErrorf("name the output with -o")
	}
	if _, err := netOrFigureFormatOf(output); err != nil {
		return err
	}
	before, err := a.load(ctx, input)
	if err != nil {
		return err
	}
	after, err := a.layOut(ctx, before, opts)
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	handled, err := a.saveFigure(ctx, output, after)
	if !handled {
		err = a.save(output, after)
	}
	if err != nil {
		return err
	}
	var result layoutResult
	for node := range after.Nodes() {
		if old, _ := before.Node(node.ID); old.Placed != node.Placed || old.Pos != node.Pos {
			result.Moved++
		}
	}
	return a.report(result, func(w io.Writer) { fmt.Fprintf(w, "Nodes moved\t%d\n", result.Moved) })
}

// layOut is figure.Layout within the command line's limits. Half a layout is of no use, so running out of time is an error.
func (a *app) layOut(ctx context.Context, net *petri.Net, opts figure.LayoutOptions) (*petri.Net, error) {
	ctx, bounds, done := a.job(ctx)
	defer done()
	if bounds.Progress != nil {
		opts.Progress = func(done, total int64) { bounds.Progress(core.Progress{Stage: "laying out", Done: done, Total: total}) }
	}
	net, err := figure.Layout(ctx, net, opts)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("the layout was not done within %v; nothing was written", a.limits.timeout)
	}
	return net, err
}
