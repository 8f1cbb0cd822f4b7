package cli

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/pnml/formats"
)

func init() { register((*app).reportCommand) }

func (a *app) reportCommand() *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:     "report IN LOG -o OUT.html",
		Short:   "Write saved reduction steps as a page with figures",
		Example: "  knit reduce net.pnml --log steps.json\n  knit report net.pnml steps.json -o report.html",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			if out != standardStream && !strings.EqualFold(filepath.Ext(out), ".html") {
				return usageErrorf("-o must name an .html file, or - for standard output")
			}
			return a.writeReport(command.Context(), args[0], args[1], out)
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "write the page to this `file`")
	return command
}

func (a *app) writeReport(ctx context.Context, in, log, out string) error {
	d, err := a.replayed(ctx, in, log)
	if err != nil {
		return err
	}
	// With one layout for all steps, survivors stay where they were from picture to picture.
	if figure.NeedsLayout(d.Original()) {
		net, err := a.layOut(ctx, d.Original(), figure.LayoutOptions{Missing: true})
		if err != nil {
			return err
		}
		if d, err = core.Replay(ctx, net, d.Log()); err != nil {
			return err
		}
	}
	write := func(w io.Writer) error { return figure.WriteReport(ctx, w, d) }
	if out == standardStream {
		return write(a.stdout)
	}
	if err := formats.Replace(out, write); err != nil {
		return err
	}
	return a.report(map[string]int{"steps": d.Len()}, func(io.Writer) {})
}
