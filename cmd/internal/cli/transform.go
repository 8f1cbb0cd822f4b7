package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
)

func init() { register((*app).transformCommand) }

func (a *app) transformCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "transform OPERATION IN ... -o OUT",
		Short: "Insert, eliminate, replace, merge, compose or decompose, and carry the invariants across",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usageErrorf("name an operation: insert, eliminate, replace, merge, compose, decompose, isolatable or fpi")
		},
	}
	for _, operation := range []*cobra.Command{
		a.insertOperation(), a.eliminateOperation(), a.replaceOperation(), a.mergeOperation(),
		a.composeOperation(), a.decomposeOperation(), a.isolatableOperation(), a.fpiOperation(),
	} {
		operation.RunE = refusing(operation.RunE)
		command.AddCommand(operation)
	}
	return command
}

// transformRun is one operation's command line, once its first net has been read.
type transformRun struct {
	ctx  context.Context
	net  *petri.Net
	args []string
}

// transformOperation completes a command that makes a transformation, saves its nets and reports on it.
func (a *app) transformOperation(command *cobra.Command, transform func(transformRun) (*core.Transformation, error), required ...string) *cobra.Command {
	command.Flags().StringP("output", "o", "", "write the result to this `file`")
	for _, name := range required {
		command.MarkFlagsOneRequired(name)
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		outputs, err := transformOutputs(command)
		if err != nil {
			return err
		}
		net, err := a.load(command.Context(), args[0])
		if err != nil {
			return err
		}
		t, err := transform(transformRun{command.Context(), net, args})
		if err != nil {
			return fmt.Errorf("cannot %s: %w", command.Name(), err)
		}
		return a.finishTransformation(command.Context(), t, outputs)
	}
	return command
}

func transformOutputs(command *cobra.Command) ([]string, error) {
	outputs := []string{command.Flag("output").Value.String()}
	if err := checkNetOutput("-o", outputs[0]); err != nil || command.Flag("rest") == nil {
		return outputs, err
	}
	rest := command.Flag("rest").Value.String()
	if sameFile(rest, outputs[0]) {
		return nil, usageErrorf("-o and --rest both name %s", rest)
	}
	return append(outputs, rest), checkNetOutput("--rest", rest)
}

func (a *app) finishTransformation(parent context.Context, t *core.Transformation, outputs []string) error {
	ctx, limits, done := a.job(parent)
	report, err := t.Report(ctx, limits)
	done()
	if err != nil {
		return err
	}
	net := t.After[0]
	if !figure.NeedsLayout(t.Before[0]) && figure.NeedsLayout(net) {
		if net, err = a.layOut(parent, net, figure.LayoutOptions{Missing: true}); err != nil {
			return err
		}
	}
	if len(outputs) == 1 {
		err = a.save(outputs[0], net)
	} else {
		err = a.saveBoth(outputs, t.After)
	}
	if err != nil {
		return err
	}
	return a.reportTransformation(t, report)
}

const fragmentUsage = "take new nodes and arcs from this `file`, whose nodes with ids that IN has stand for those"

func (a *app) insertOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "insert IN --with FRAGMENT -o OUT", Aliases: []string{string(core.Insertion)},
		Short: "Add places, transitions and arcs", Args: cobra.ExactArgs(1),
	}
	with := command.Flags().String("with", "", fragmentUsage)
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		fragment, err := a.loadFragment(run.ctx, *with)
		if err != nil {
			return nil, err
		}
		return core.Insert(run.net, fragment)
	}, "with")
}

func (a *app) eliminateOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "eliminate IN --nodes IDS -o OUT", Aliases: []string{string(core.Elimination)},
		Short: "Remove places, transitions and arcs", Args: cobra.ExactArgs(1),
	}
	nodes := command.Flags().StringSlice("nodes", nil, "remove the nodes or arcs with these `IDS`")
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		return core.Eliminate(run.net, asNodeIDs(*nodes))
	}, "nodes")
}

func (a *app) replaceOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "replace IN --nodes IDS --with FRAGMENT -o OUT", Aliases: []string{string(core.Replacement)},
		Short: "Exchange some places, or some transitions, for others", Args: cobra.ExactArgs(1),
	}
	nodes := command.Flags().StringSlice("nodes", nil, "remove the places, or the transitions, with these `IDS`")
	with := command.Flags().String("with", "", fragmentUsage)
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		fragment, err := a.loadFragment(run.ctx, *with)
		if err != nil {
			return nil, err
		}
		return core.Replace(run.net, asNodeIDs(*nodes), fragment)
	}, "nodes", "with")
}

func (a *app) mergeOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "merge IN --nodes IDS -o OUT", Short: "Make one node of some places, or of some transitions", Args: cobra.ExactArgs(1),
	}
	nodes := command.Flags().StringSlice("nodes", nil, "merge the places, or the transitions, with these `IDS`")
	as := command.Flags().String("as", "", "give the new node this `ID`")
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		return core.Merge(run.net, asNodeIDs(*nodes), petri.ID(*as))
	}, "nodes")
}

func (a *app) composeOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "compose FIRST SECOND -o OUT", Aliases: []string{string(core.Composition)},
		Short: "Join two nets by fusing places or transitions", Args: cobra.ExactArgs(2),
		Example: "  knit transform compose sender.pnml receiver.pnml -o both.pnml\n" +
			"  knit transform compose a.pnml b.pnml --fuse transitions --pair send=receive -o both.pnml",
	}
	fuse := command.Flags().String("fuse", "places", "fuse `places` or transitions")
	pairs := command.Flags().StringSlice("pair", nil, "fuse these `ID=ID` of the first and the second net (default: equal names)")
	tokens := command.Flags().String("tokens", string(core.TokensSum), "give a fused place the `sum`, the max, or the tokens of the first or second")
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		options, err := composeOptions(*fuse, *tokens, *pairs)
		if err != nil {
			return nil, err
		}
		second, err := a.loadSecond(run.ctx, run.args[1], run.net)
		if err != nil {
			return nil, err
		}
		if options.Pairs == nil {
			if options.Pairs = core.PairByName(run.net, second, options.Fuse); options.Pairs == nil {
				return nil, fmt.Errorf("no two %s have the same name; pair some with --pair", *fuse)
			}
		}
		return core.Compose(run.net, second, options)
	})
}

func composeOptions(fuse, tokens string, pairs []string) (options core.ComposeOptions, err error) {
	if options.Fuse, err = asNodeKind("--fuse", fuse); err != nil {
		return options, err
	}
	switch options.Tokens = core.FusedTokens(tokens); options.Tokens {
	case core.TokensSum, core.TokensMax, core.TokensFirst, core.TokensSecond:
	default:
		return options, usageErrorf("--tokens takes sum, max, first or second, not %q", tokens)
	}
	for _, pair := range pairs {
		first, second, found := strings.Cut(pair, "=")
		if !found {
			return options, usageErrorf("--pair takes two ids joined by =, not %q", pair)
		}
		options.Pairs = append(options.Pairs, core.Fusion{First: petri.ID(first), Second: petri.ID(second)})
	}
	return options, nil
}

func (a *app) decomposeOperation() *cobra.Command {
	command := &cobra.Command{
		Use: "decompose IN --part IDS -o FIRST --rest SECOND", Aliases: []string{string(core.Decomposition)},
		Short: "Cut a net in two, at places or at transitions", Args: cobra.ExactArgs(1),
	}
	part := command.Flags().StringSlice("part", nil, "the `IDS` of the first part's transitions, to cut at places, or of its places, to cut at transitions")
	command.Flags().String("rest", "", "write the second part to this `file`")
	return a.transformOperation(command, func(run transformRun) (*core.Transformation, error) {
		return core.Decompose(run.net, asNodeIDs(*part))
	}, "part")
}
