package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).structureCommand) }

// structureSetsShown is how many siphons, and how many traps, are printed without --evidence.
const structureSetsShown = 10

func (a *app) structureCommand() *cobra.Command {
	var options core.StructureOptions
	var only, without []string
	var evidence bool
	command := &cobra.Command{
		Use:     "structure FILE",
		Short:   "Report the net's classes, rank, siphons, traps and other structural properties",
		Example: "  knit structure net.pnml\n  knit structure net.pnml --without restart --only longestPath --evidence",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if options.Effort < 1 {
				return usageErrorf("--effort must be at least 1")
			}
			for _, name := range only {
				if options.Only = append(options.Only, core.StructuralProperty(name)); !slices.Contains(core.StructuralProperties(), core.StructuralProperty(name)) {
					return usageErrorf("--only takes some of %v, not %q", core.StructuralProperties(), name)
				}
			}
			options.Without = asNodeIDs(without)
			net, err := a.load(command.Context(), args[0])
			if err != nil {
				return err
			}
			ctx, limits, done := a.job(command.Context())
			options.Limits = limits
			report, err := core.Structure(ctx, net, options)
			done()
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return a.report(structureResult(report), func(w io.Writer) { printStructure(w, net, report, evidence) })
		},
	}
	flags := command.Flags()
	flags.StringSliceVar(&without, "without", nil, "leave out the nodes with these `IDS`, and their arcs")
	flags.StringSliceVar(&only, "only", nil, "answer only these `properties`, such as rank,siphons")
	flags.IntVar(&options.Effort, "effort", 1, "multiply each property's budget by `N`")
	flags.BoolVar(&evidence, "evidence", false, "print all the weights, sets and nodes behind the answers")
	return command
}

// structureResult has a plain value for each property, and under "findings" the reasons and evidence.
func structureResult(report *core.StructureReport) map[string]any {
	findings := map[core.StructuralProperty]core.Finding{}
	result := map[string]any{"findings": findings}
	if len(report.Ignored) > 0 {
		result["ignored"] = report.Ignored
	}
	for _, f := range report.Findings {
		var value any
		switch {
		case f.Verdict == core.Yes || f.Verdict == core.No:
			value = f.Verdict == core.Yes
		case f.Number != nil && listsPlaceSets(f):
			value = append([][]petri.ID{}, f.Sets...)
		case f.Number != nil:
			value = *f.Number
		}
		result[string(f.Property)], findings[f.Property] = value, f
	}
	return result
}

func listsPlaceSets(f core.Finding) bool {
	return f.Property == core.Siphons || f.Property == core.Traps
}

func printStructure(w io.Writer, net *petri.Net, report *core.StructureReport, evidence bool) {
	for _, f := range report.Findings {
		fmt.Fprintf(w, "%s\t%s\t%s\n", f.Title, f.Answer(), f.Reason)
		if evidence && f.Weights.Len() > 0 {
			fmt.Fprintf(w, "\t\t%s\n", f.Weights.Format(func(id petri.ID) string { return label(net, id) }))
		}
		if evidence && len(f.Nodes) > 0 {
			fmt.Fprintf(w, "\t\t%s\n", labels(net, f.Nodes))
		}
		if !evidence && !listsPlaceSets(f) {
			continue
		}
		for i, set := range f.Sets {
			if !evidence && i == structureSetsShown {
				fmt.Fprintf(w, "\t\tand %d more, which --evidence prints\n", len(f.Sets)-i)
				break
			}
			fmt.Fprintf(w, "\t\t{%s}\n", labels(net, set))
		}
	}
	printIgnoredFeatures(w, report.Ignored)
}
