package knitting

import (
	"context"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

const (
	matrixJob = "structural matrix"
	periodJob = "iteration period"
	pairJob   = "synchronic distance"
	// none stands for no path.
	none = -1
)

// Reader is the tool for the structural matrix: it colours the net by its paths, in step with the table.
type Reader struct {
	// Table shows the matrix.
	Table *board.Board
	// Matrix is nil until it is worked out, and if Err says why it cannot be.
	Matrix *core.StructuralMatrix
	Err    error
	// Iteration has no verdict until it is worked out.
	Iteration core.Iteration
	Pair      Pair

	e *editor.Editor
	// bodies holds each path's arcs and inner nodes, and owner the path that each of those is in.
	bodies [][]petri.ID
	owner  map[petri.ID]int
	// row and column are the paths under the pointer, in the table or on the net.
	row, column int
	inTable     bool
	chosen      int
}

// Pair is up to two nodes of one kind that the user chose, with what is known from the first to the second, and back.
type Pair struct {
	Nodes []petri.ID
	Kind  petri.NodeKind
	// Sets holds the LEX or LCN sets, and Leads the synchronic distance of transitions. Both are nil until worked out.
	Sets  [][]petri.ID
	Leads []core.Lead
}

// OpenMatrix enters the Knit mode with the structural matrix as its tool.
func (l *Loom) OpenMatrix() {
	l.e.SetMode(Mode)
	l.Knitter.reset()
	l.Reader = &Reader{e: l.e}
	l.Reader.Table = board.New(table{r: l.Reader})
	l.Reader.load()
	l.e.Say("")
	l.e.Update()
}

// CloseMatrix goes back to knitting.
func (l *Loom) CloseMatrix() {
	l.e.Jobs.Drop(matrixJob, periodJob, pairJob)
	l.Reader = nil
	l.e.Update()
}

// load forgets all about the last version of the document, and reads this one.
func (r *Reader) load() {
	net := r.e.Net()
	*r = Reader{Table: r.Table, e: r.e, row: none, column: none, chosen: none}
	r.Table.Invalidate()
	jobs.Start(r.e.Jobs, jobs.Spec{Key: matrixJob, Title: "Working out the structural matrix"},
		func(ctx context.Context, _ func(core.Progress)) (*core.StructuralMatrix, error) {
			return core.NewStructuralMatrix(ctx, net)
		},
		func(m *core.StructuralMatrix, err error) {
			if r.Matrix, r.Err = m, err; err != nil {
				r.e.Fail(err)
			} else {
				r.indexPaths()
			}
			r.Table.Fit()
			r.e.Update()
		})
	jobs.Start(r.e.Jobs, jobs.Spec{Key: periodJob},
		func(ctx context.Context, _ func(core.Progress)) (core.Iteration, error) {
			return core.ShortestIteration(ctx, net, core.Limits{})
		},
		func(iteration core.Iteration, err error) {
			if r.Iteration = iteration; err != nil {
				r.e.Fail(err)
			}
			r.e.Jobs.Changed()
		})
}

func (r *Reader) indexPaths() {
	arcs := indexArcs(r.e.Net())
	r.owner = map[petri.ID]int{}
	for i, path := range r.Matrix.Paths {
		r.bodies = append(r.bodies, arcs.body(path.Nodes))
		for _, id := range r.bodies[i] {
			r.owner[id] = i
		}
	}
}

// point notes the paths under the pointer.
func (r *Reader) point(row, column int, inTable bool) {
	if row != r.row || column != r.column {
		r.row, r.column, r.inTable = row, column, inTable
		r.e.Show(r.Shown())
		r.Table.Redraw()
		r.e.Jobs.Changed()
	}
}

// Choose tints all other paths by their relation to one. Choosing it again, or a negative index, chooses none.
func (r *Reader) Choose(path int) {
	if r.e.Jobs.Drop(pairJob); path == r.chosen {
		path = none
	}
	r.chosen, r.Pair = max(none, path), Pair{}
	r.Table.Invalidate()
	r.e.Update()
}

// chooseNode adds a node to the pair, or begins a new pair with it.
func (r *Reader) chooseNode(id petri.ID) {
	node, _ := r.e.Net().Node(r.e.Net().Resolve(id))
	first := r.Pair
	r.Choose(none)
	r.Pair = Pair{Nodes: []petri.ID{node.ID}, Kind: node.Kind}
	if len(first.Nodes) == 1 && first.Kind == node.Kind && first.Nodes[0] != node.ID {
		r.Pair.Nodes = []petri.ID{first.Nodes[0], node.ID}
		r.measure(r.Pair)
	}
	r.e.Update()
}

func (r *Reader) measure(pair Pair) {
	net, m := r.e.Net(), r.Matrix
	jobs.Start(r.e.Jobs, jobs.Spec{Key: pairJob, Title: "Comparing the two nodes"},
		func(ctx context.Context, _ func(core.Progress)) (Pair, error) {
			for i, id := range pair.Nodes {
				set, err := m.LocalSet(id, pair.Nodes[1-i])
				if err != nil {
					return Pair{}, err
				}
				pair.Sets = append(pair.Sets, set)
			}
			if pair.Kind == petri.Place {
				return pair, nil
			}
			leads, err := core.SynchronicDistance(ctx, net, pair.Nodes[0], pair.Nodes[1], core.Limits{})
			pair.Leads = leads[:]
			return pair, err
		},
		func(measured Pair, err error) {
			if err != nil {
				r.e.Fail(err)
				return
			}
			r.Pair = measured
			r.e.Update()
		})
}

// pathAt returns the path whose arc or inner node is at the pointer.
func (r *Reader) pathAt(p *board.Pointer) int {
	if p != nil {
		if path, ok := r.owner[r.e.Net().Resolve(r.e.HitTest(p.At).ID)]; ok {
			return path
		}
	}
	return none
}

// Hover implements board.Input.
func (r *Reader) Hover(p *board.Pointer) {
	if p != nil || !r.inTable {
		r.point(r.pathAt(p), none, false)
	}
}

// Press implements board.Input.
func (r *Reader) Press(p board.Pointer) board.Gesture {
	return board.Gesture{Click: func() {
		if id := nodeUnder(r.e, &p); id != "" && r.Matrix != nil {
			r.chooseNode(id)
		} else {
			r.Choose(r.pathAt(&p))
		}
	}}
}

// Menu implements board.Input.
func (*Reader) Menu(board.Pointer) []board.MenuItem { return nil }

// Key implements board.Input.
func (r *Reader) Key(key board.Key) {
	if key.Name == board.Escape {
		r.Choose(none)
	}
}
