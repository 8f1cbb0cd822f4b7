package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

func init() { register((*app).refineCommand) }

type refineFlags struct {
	at, split, with, gallery, output string
	without                          []string
	anyway, evidence                 bool
}

func (a *app) refineCommand() *cobra.Command {
	var f refineFlags
	command := &cobra.Command{
		Use:   "refine IN (--at ID --with SUBNET | --split ID) -o OUT",
		Short: "Replace a transition or a place by a process, and say what that preserves",
		Example: "  knit refine order.pnml --at ship --with shipping.pnml -o refined.pnml\n" +
			"  knit refine order.pnml --at pay --gallery retry -o refined.pnml\n" +
			"  knit refine order.pnml --split waiting -o refined.pnml",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.runRefine(command.Context(), args[0], f) },
	}
	flags := command.Flags()
	flags.StringVar(&f.at, "at", "", "refine the transition or place with this `ID`")
	flags.StringVar(&f.with, "with", "", "take the process from this `file`")
	flags.StringVar(&f.gallery, "gallery", "", "take the process of this `name`: "+galleryNames())
	flags.StringVar(&f.split, "split", "", "split the place with this `ID` into a place, a transition and a place")
	flags.BoolVar(&f.anyway, "anyway", false, "substitute, without guarantee, even if the shapes are wrong")
	flags.StringSliceVar(&f.without, "without", nil, "measure complexity and longest path without these `IDS` (default: the restarting transition)")
	flags.BoolVar(&f.evidence, "evidence", false, "print every condition checked, and the siphons and traps carried")
	flags.StringVarP(&f.output, "output", "o", "", "write the refined net to this `file`")
	command.MarkFlagsOneRequired("at", "split")
	command.MarkFlagsOneRequired("with", "gallery", "split")
	command.MarkFlagsMutuallyExclusive("at", "split")
	command.MarkFlagsMutuallyExclusive("with", "gallery", "split")
	return command
}

func galleryNames() string {
	var names []string
	for _, process := range core.Gallery() {
		names = append(names, process.Name)
	}
	return strings.Join(names, ", ")
}

func (a *app) refineProcess(ctx context.Context, f refineFlags, host *petri.Net) (*petri.Net, error) {
	if f.with != "" {
		return a.loadSecond(ctx, f.with, host)
	}
	gallery := core.Gallery()
	if i := slices.IndexFunc(gallery, func(p core.GalleryProcess) bool { return p.Name == f.gallery }); i >= 0 {
		return gallery[i].Net, nil
	}
	if f.split == "" {
		return nil, usageErrorf("name a process with --with, or with --gallery one of %s; there is no %q", galleryNames(), f.gallery)
	}
	return nil, nil
}

func (a *app) runRefine(ctx context.Context, input string, f refineFlags) error {
	if err := checkNetOutput("-o", f.output); err != nil {
		return err
	}
	host, err := a.load(ctx, input)
	if err != nil {
		return err
	}
	process, err := a.refineProcess(ctx, f, host)
	if err != nil {
		return err
	}
	refinement, err := core.Refine(host, petri.ID(f.at+f.split), process)
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	if err := refusalOfShape(refinement, input, f); err != nil {
		return err
	}
	ctx, limits, done := a.job(ctx)
	report, err := refinement.Report(ctx, core.RefinementOptions{Without: asNodeIDs(f.without), Limits: limits})
	done()
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	if err := a.save(f.output, refinement.Net); err != nil {
		return err
	}
	return a.report(newRefineResult(refinement, report), func(w io.Writer) { printRefinement(w, refinement, report, f.evidence) })
}

func refusalOfShape(refinement *core.Refinement, input string, f refineFlags) error {
	for _, h := range slices.Backward(refinement.Shape) {
		if h.Verdict == core.Yes || f.anyway && refinement.Net != nil {
			continue
		}
		file, way := input, "; --anyway substitutes without guarantee"
		if h.OnProcess {
			file = f.with
		}
		if refinement.Net == nil {
			way = ""
		}
		return fmt.Errorf("%s: refinement needs that %s, but %s%s", file, h.Statement, h.Reason, way)
	}
	return nil
}
