package cli

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
)

func init() {
	register((*app).unfoldCommand)
	infoOfKind[petri.Symmetric] = describeColoured
}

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

// setting is one --set.
type setting struct {
	name  string
	value int64
}

// settings is the flag --set.
type settings []setting

func (s *settings) Type() string   { return "settings" }
func (s *settings) String() string { return "" }

func (s *settings) Set(text string) error {
	for pair := range strings.SplitSeq(text, ",") {
		name, number, _ := strings.Cut(pair, "=")
		value, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
		if err != nil {
			return fmt.Errorf("write a name and a whole number, such as n=5, not %q", pair)
		}
		*s = append(*s, setting{strings.TrimSpace(name), value})
	}
	return nil
}

// applyTo gives a coloured net's parameters their values.
func (s *settings) applyTo(net *petri.Net) (*petri.Net, error) {
	if len(*s) == 0 {
		return net, nil
	}
	if err := net.Require(petri.Symmetric); err != nil {
		return nil, err
	}
	return net.Edit(func(b *petri.Builder) (err error) {
		info := net.Info()
		for _, one := range *s {
			if info.Declarations, err = colour.WithParameter(info.Declarations, one.name, one.value); err != nil {
				return err
			}
		}
		b.SetInfo(info)
		if problems := colour.Problems(b.Net()); problems != nil && colour.Problems(net) == nil {
			return problems[0]
		}
		return nil
	})
}

func describeColoured(net *petri.Net, r *infoResult) {
	r.Tokens = nil
	for _, problem := range colour.Problems(net) {
		r.Problems = append(r.Problems, problem.Error())
	}
	declared, _ := colour.Declare(net.Info().Declarations)
	r.Parameters = map[string]int64{}
	for _, p := range declared.Parameters {
		r.Parameters[p.Name] = p.Value
		r.rows = append(r.rows, [2]string{"Parameter", fmt.Sprintf("%s = %d", p.Name, p.Value)})
	}
	for _, named := range declared.Sorts {
		r.rows = append(r.rows, [2]string{"Class", fmt.Sprintf("%s, of size %d", named.Name, named.Sort.Size)})
	}
	if run, err := core.SimulateColoured(net); err == nil {
		r.Tokens = new(big.Int)
		for place := range net.Places() {
			bag, _ := run.Tokens(place.ID)
			for _, tokens := range bag {
				r.Tokens.Add(r.Tokens, big.NewInt(tokens.Count))
			}
		}
	}
}
