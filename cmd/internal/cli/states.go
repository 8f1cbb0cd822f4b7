package cli

import (
	"fmt"
	"io"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
)

func init() { register((*app).statesCommand) }

type statesResult struct {
	Complete     bool     `json:"complete"`
	States       int64    `json:"states"`
	Edges        int64    `json:"edges"`
	MaxInPlace   int64    `json:"maxInPlace"`
	MaxInMarking int64    `json:"maxInMarking"`
	Unbounded    bool     `json:"unbounded,omitempty"`
	Reason       string   `json:"reason,omitempty"`
	Ignored      []string `json:"ignored,omitempty"`
}

func (a *app) statesCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "states FILE",
		Short: "Count the reachable markings",
		Long: "Count the reachable markings, using up to 2 GiB unless --memory says otherwise.\n" +
			"The count stops once the net proves unbounded, unless --max-states is given.",
		Example: "  knit states net.pnml --timeout 10s",
		Args:    cobra.ExactArgs(1),
	}
	threads := addThreadsFlag(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		net, err := a.load(command.Context(), args[0])
		if err != nil {
			return err
		}
		ctx, bounds, done := a.job(command.Context())
		bounds.Threads = int(*threads)
		c, err := core.States(ctx, net, bounds)
		done()
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		result := statesResult{c.Complete, c.States, c.Edges, c.MaxInPlace, c.MaxInMarking, c.Unbounded, c.Reason, net.Info().Ignored}
		return a.report(result, result.print)
	}
	return command
}

func (r statesResult) print(w io.Writer) {
	row := func(name string, count int64) {
		if r.Complete {
			fmt.Fprintf(w, "%s\t%s\n", name, humanize.Comma(count))
		} else {
			fmt.Fprintf(w, "%s\tat least %s\n", name, humanize.Comma(count))
		}
	}
	row("States", r.States)
	row("Edges", r.Edges)
	row("Most tokens in a place", r.MaxInPlace)
	row("Most tokens in a marking", r.MaxInMarking)
	if !r.Complete {
		fmt.Fprintln(w, "Incomplete.", r.Reason)
	}
	printIgnoredFeatures(w, r.Ignored)
}
