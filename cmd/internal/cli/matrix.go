package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

func init() { register((*app).matrixCommand) }

// printedPaths is the size of the largest matrix that is printed for people.
const printedPaths = 60

type matrixFlags struct {
	out     string
	between []string
}

type matrixResult struct {
	Paths     [][]petri.ID   `json:"paths"`
	Matrix    matrixCells    `json:"matrix"`
	Homes     []petri.ID     `json:"homes"`
	Iteration core.Iteration `json:"iteration"`
	Between   *matrixPair    `json:"between,omitempty"`
}

// matrixPair holds what is said of two nodes: first from the one to the other, then back.
type matrixPair struct {
	Nodes     [2]petri.ID   `json:"nodes"`
	LocalSets [2][]petri.ID `json:"localSets"`
	Distance  []core.Lead   `json:"distance,omitempty"`
}

type matrixCells struct{ *core.StructuralMatrix }

// MarshalJSON writes the rows itself, which spares millions of strings.
func (m matrixCells) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 5*len(m.Paths)*len(m.Paths)+2), '[')
	for i := range m.Paths {
		if i > 0 {
			text = append(text, ',')
		}
		for j, separator := 0, byte('['); j < len(m.Paths); j, separator = j+1, ',' {
			text = append(append(append(text, separator, '"'), m.At(i, j)...), '"')
		}
		text = append(text, ']')
	}
	return append(text, ']'), nil
}

func (a *app) matrixCommand() *cobra.Command {
	var f matrixFlags
	command := &cobra.Command{
		Use:   "matrix FILE",
		Short: "Cut a net into pseudo-processes, and say how each stands to each other",
		Example: "  knit matrix net.pnml\n" +
			"  knit matrix net.pnml -o matrix.tex\n" +
			"  knit matrix net.pnml --between t3,t4",
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error { return a.matrix(command.Context(), args[0], f) },
	}
	command.Flags().StringVarP(&f.out, "output", "o", "", "also write the matrix to this .csv or .tex `file`")
	command.Flags().StringSliceVar(&f.between, "between", nil, "two `ids`: add the LEX sets and synchronic distance of two transitions, or the LCN sets of two places")
	return command
}

var matrixWriters = map[string]func(*core.StructuralMatrix, io.Writer) error{
	".csv": (*core.StructuralMatrix).WriteCSV, ".tex": (*core.StructuralMatrix).WriteLaTeX,
}

func (a *app) matrix(ctx context.Context, in string, f matrixFlags) error {
	write := matrixWriters[strings.ToLower(filepath.Ext(f.out))]
	if f.out != "" && write == nil {
		return usageErrorf("%s: a matrix is written as .csv or .tex", f.out)
	}
	if f.between != nil && len(f.between) != 2 {
		return usageErrorf("--between takes two ids, such as t3,t4")
	}
	net, err := a.load(ctx, in)
	if err != nil {
		return err
	}
	job, limits, done := a.job(ctx)
	result, err := newMatrixResult(job, net, f.between, limits)
	done()
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the matrix was not done within %v", a.limits.timeout)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", in, err)
	}
	for arc := range net.Arcs() {
		if arc.Kind == petri.Inhibitor || arc.Kind == petri.Reset {
			a.warn("%s: the matrix leaves out inhibitor and reset arcs", in)
			break
		}
	}
	if write != nil {
		if err := formats.Replace(f.out, func(w io.Writer) error { return write(result.Matrix.StructuralMatrix, w) }); err != nil {
			return err
		}
	}
	return a.report(result, func(w io.Writer) { result.print(w, net) })
}

func newMatrixResult(ctx context.Context, net *petri.Net, between []string, limits core.Limits) (*matrixResult, error) {
	m, err := core.NewStructuralMatrix(ctx, net)
	if err != nil {
		return nil, err
	}
	result := &matrixResult{Paths: make([][]petri.ID, len(m.Paths)), Matrix: matrixCells{m}, Homes: m.Homes}
	for i, path := range m.Paths {
		result.Paths[i] = path.Nodes
	}
	if result.Iteration, err = core.ShortestIteration(ctx, net, limits); err != nil || between == nil {
		return result, err
	}
	pair := &matrixPair{Nodes: [2]petri.ID{petri.ID(between[0]), petri.ID(between[1])}}
	for i, id := range pair.Nodes {
		if pair.LocalSets[i], err = m.LocalSet(id, pair.Nodes[1-i]); err != nil {
			return nil, err
		}
	}
	if node, _ := net.Node(pair.Nodes[0]); node.Kind == petri.Transition {
		var leads [2]core.Lead
		leads, err = core.SynchronicDistance(ctx, net, pair.Nodes[0], pair.Nodes[1], limits)
		pair.Distance = leads[:]
	}
	result.Between = pair
	return result, err
}

func (r *matrixResult) print(w io.Writer, net *petri.Net) {
	fmt.Fprintln(w, "Path\tKind\tNodes")
	for i, path := range r.Matrix.Paths {
		if path.Ring {
			path.Kind += ", ring"
		}
		fmt.Fprintf(w, "%d\t%s\t%s\n", i, path.Kind, labels(net, path.Nodes))
	}
	fmt.Fprintln(w)
	if len(r.Paths) > printedPaths {
		fmt.Fprintln(w, "The matrix is too wide to print; use --json, or -o with a .csv or .tex file.")
	} else if len(r.Paths) > 0 {
		r.Matrix.print(w)
	}
	period := map[core.Verdict]string{core.No: "none: no run returns to the initial marking", core.Unknown: "unknown; raise --max-states"}[r.Iteration.Verdict]
	if r.Iteration.Verdict == core.Yes {
		period = fmt.Sprintf("%d: %s", len(r.Iteration.Run), labels(net, r.Iteration.Run))
	}
	fmt.Fprintf(w, "\nHome places\t%s\nIteration period\t%s\n", cmp.Or(labels(net, r.Homes), "none"), period)
	if r.Between != nil {
		r.Between.print(w, net)
	}
}

func (m matrixCells) print(w io.Writer) {
	for j := range m.Paths {
		fmt.Fprintf(w, "\t%d", j)
	}
	for i := range m.Paths {
		fmt.Fprintf(w, "\n%d", i)
		for j := range m.Paths {
			fmt.Fprintf(w, "\t%s", cmp.Or(m.At(i, j), "--"))
		}
	}
	fmt.Fprint(w, "\n\n")
	for _, relation := range core.PathRelations() {
		fmt.Fprintf(w, "%s\tthe row %s the column\n", relation, relation.Meaning())
	}
}

func (p *matrixPair) print(w io.Writer, net *petri.Net) {
	set := "LCN"
	if p.Distance != nil {
		set = "LEX"
	}
	for i, id := range p.Nodes {
		fmt.Fprintf(w, "%s(%s, %s)\t%s\n", set, label(net, id), label(net, p.Nodes[1-i]), labels(net, p.LocalSets[i]))
	}
	for i, lead := range p.Distance {
		fmt.Fprintf(w, "Distance from %s to %s\t%s\n", label(net, p.Nodes[i]), label(net, p.Nodes[1-i]), lead)
	}
}
