package cli

import (
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func init() { register((*app).infoCommand) }

type infoResult struct {
	Kind        string   `json:"kind"`
	Format      string   `json:"format"`
	ID          petri.ID `json:"id"`
	Name        string   `json:"name"`
	Places      int      `json:"places"`
	Transitions int      `json:"transitions"`
	Arcs        int      `json:"arcs"`
	// Tokens is a sum of 64-bit counts, which need not be one itself.
	Tokens        *big.Int `json:"tokens"`
	ReadArcs      int      `json:"readArcs"`
	InhibitorArcs int      `json:"inhibitorArcs"`
	ResetArcs     int      `json:"resetArcs"`
	Capacities    int      `json:"capacities"`
	Pages         int      `json:"pages"`
	Nets          []string `json:"nets"`
	Ignored       []string `json:"ignored"`
	// Problems lists the texts of a coloured or PRES+ net that are wrong or unfinished.
	Problems   []string         `json:"problems,omitempty"`
	Parameters map[string]int64 `json:"parameters,omitempty"`

	title string
	// rows are further names and values for people.
	rows [][2]string
}

func (a *app) infoCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "info FILE",
		Short:   "Print a net's kind and size",
		Example: "  knit info net.pnml\n  knit info --net second two-nets.pnml",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			doc, err := a.loadDocument(command.Context(), args[0])
			if err != nil {
				return err
			}
			result, err := describeDocument(doc)
			if err != nil {
				return fmt.Errorf("%s: %w", args[0], err)
			}
			return a.report(result, result.print)
		},
	}
}

func describeDocument(doc *formats.Document) (*infoResult, error) {
	net, err := doc.Net.Flatten()
	if err != nil {
		return nil, err
	}
	info, size := net.Info(), net.Size()
	r := &infoResult{
		Kind: info.Kind.String(), title: info.Kind.Title(), Format: doc.Format, ID: info.ID, Name: info.Name, Tokens: new(big.Int),
		Places: size.Places, Transitions: size.Transitions, Arcs: size.Arcs, Ignored: append([]string{}, info.Ignored...),
	}
	var tokens big.Int
	for place := range net.Places() {
		r.Tokens.Add(r.Tokens, tokens.SetInt64(place.Tokens))
		if place.Capacity > 0 {
			r.Capacities++
		}
	}
	arcs := map[petri.ArcKind]int{}
	for arc := range net.Arcs() {
		arcs[arc.Kind]++
	}
	r.ReadArcs, r.InhibitorArcs, r.ResetArcs = arcs[petri.Read], arcs[petri.Inhibitor], arcs[petri.Reset]
	for range doc.Net.Pages() {
		r.Pages++
	}
	for _, ref := range doc.Nets {
		r.Nets = append(r.Nets, ref.ID)
	}
	switch info.Kind {
	case petri.Symmetric:
		describeColoured(net, r)
	case petri.Pres:
		describePres(net, r)
	case petri.PT:
	}
	return r, nil
}

func (r *infoResult) print(w io.Writer) {
	row := func(shown bool, name string, value any) {
		if shown {
			fmt.Fprintf(w, "%s\t%v\n", name, value)
		}
	}
	row(r.Name != "", "Name", strings.Join(strings.Fields(r.Name), " "))
	row(true, "Kind", r.title+" net")
	row(true, "Places", r.Places)
	row(r.Capacities > 0, "  with a capacity", r.Capacities)
	row(true, "Transitions", r.Transitions)
	row(true, "Arcs", r.Arcs)
	row(r.ReadArcs > 0, "  read", r.ReadArcs)
	row(r.InhibitorArcs > 0, "  inhibitor", r.InhibitorArcs)
	row(r.ResetArcs > 0, "  reset", r.ResetArcs)
	row(r.Tokens != nil, "Tokens", r.Tokens)
	for _, extra := range r.rows {
		row(true, extra[0], extra[1])
	}
	for _, problem := range r.Problems {
		row(true, "Problem", problem)
	}
	row(r.Pages > 1, "Pages", r.Pages)
	row(len(r.Nets) > 1, "Nets in the file", strings.Join(r.Nets, ", "))
	row(len(r.Ignored) > 0, "Not used", strings.Join(r.Ignored, ", "))
}
