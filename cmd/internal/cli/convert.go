package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/pnml/formats"
)

func init() { register((*app).convertCommand) }

type convertResult struct {
	Format string   `json:"format"`
	Losses []string `json:"losses"`
}

type convertFlags struct {
	reader  string
	kind    string
	options formats.EncodeOptions
}

// convertReaders gives, for each value of --for, its format and the format that OUT's extension must name.
var convertReaders = map[string]struct{ format, family string }{
	"iso": {formats.ISO, formats.PNML}, "pipe": {formats.PIPE, formats.PNML},
	"tina": {formats.Tina, formats.Tina}, "lola": {formats.LoLA, formats.LoLA}, "graphviz": {formats.DOT, formats.DOT},
}

func (a *app) convertCommand() *cobra.Command {
	var flags convertFlags
	command := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write a net in another format, or as a figure",
		Long: "Write a net in the format that OUT's extension names: .pnml, .net (Tina), .lola, .dot,\n" +
			"or a figure in .svg, .pdf, .png or .tex. What the format loses is listed on standard error.",
		Example: "  knit convert model.ndr model.pnml\n" +
			"  knit convert model.pnml portable.pnml --for iso --complement-places\n" +
			"  knit convert model.pnml - --for lola",
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			format, err := flags.formatOf(args[1])
			if err != nil {
				return err
			}
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			net, notes, err := a.convertKind(net, args[0], flags.kind)
			if err != nil {
				return err
			}
			result := convertResult{Format: format, Losses: append([]string{}, notes...)}
			losses, err := a.convert(command.Context(), net, args[1], format, flags.options)
			if err != nil {
				return err
			}
			result.Losses = append(result.Losses, losses...)
			return a.report(result, func(io.Writer) {})
		},
	}
	command.Flags().StringVar(&flags.reader, "for", "",
		"write for this `reader`: iso (portable PNML for pm4py, ProM, TAPAAL, WoPeD and Tina), pipe, tina, lola or graphviz")
	command.Flags().StringVar(&flags.kind, "kind", "", "turn a P/T net into a PRES+ net (pres), or that into its underlying P/T net (pt); the `kind` of OUT")
	command.Flags().BoolVar(&flags.options.ComplementPlaces, "complement-places", false,
		"keep capacities as complement places in portable PNML, .net and .lola")
	return command
}

func (f convertFlags) formatOf(path string) (string, error) {
	format, err := netOrFigureFormatOf(path)
	if err != nil {
		return "", err
	}
	if f.reader != "" {
		reader, known := convertReaders[f.reader]
		if !known {
			return "", usageErrorf("--for takes iso, pipe, tina, lola or graphviz, not %q", f.reader)
		}
		if extension := filepath.Ext(path); extension != "" && format != reader.family {
			return "", usageErrorf("--for %s does not write %s files", f.reader, extension)
		}
		format = reader.format
	}
	if f.options.ComplementPlaces && format != formats.ISO && format != formats.Tina && format != formats.LoLA {
		return "", usageErrorf("--complement-places needs --for iso, or a .net or .lola file; other formats keep capacities as they are")
	}
	return format, nil
}

func (a *app) convert(ctx context.Context, net *petri.Net, path, format string, opts formats.EncodeOptions) (losses []string, err error) {
	if handled, err := a.saveFigure(ctx, path, net); handled {
		return nil, err
	}
	// Other editors need a position on every node.
	if (format == formats.ISO || format == formats.PIPE) && hasUnplacedNode(net) {
		if net, err = a.layOut(ctx, net, figure.LayoutOptions{Missing: true}); err != nil {
			return nil, fmt.Errorf("cannot write %s: %w", path, err)
		}
	}
	return a.saveAs(path, net, format, opts)
}

func hasUnplacedNode(net *petri.Net) bool {
	for node := range net.Nodes() {
		if !node.Placed {
			return true
		}
	}
	return false
}
