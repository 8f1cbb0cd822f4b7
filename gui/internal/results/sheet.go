package results

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
)

// TableKind names a table that can stand beside the net.
type TableKind string

// The tables.
const (
	IncidenceMatrix      TableKind = "Incidence matrix"
	PlaceInvariants      TableKind = "Place invariants"
	TransitionInvariants TableKind = "Transition invariants"
)

const (
	tableJob = "table"
	copyJob  = "copy table"
	// mostCopiedCells keeps the clipboard to about ten megabytes.
	mostCopiedCells = 5_000_000
	// cachedRows is more than fit on a screen.
	cachedRows = 256
)

// Cell is a position in a table. -1 stands for the headings.
type Cell struct{ Row, Column int }

var noCell = Cell{-1, -1}

// Sheet keeps a table in step with the net, and links it to the drawing.
type Sheet struct {
	// unfolding is what the table of a coloured net is about.
	unfolding *core.Unfolding

	a        *Analysis
	kind     TableKind
	revision uint64
	started  bool
	table    *Table
	failure  string
	rows     map[int]map[petri.ID]string
	picked   Cell
}

// NewSheet returns a sheet that is filled from its first Sync on.
func (a *Analysis) NewSheet(kind TableKind) *Sheet { return &Sheet{a: a, kind: kind} }

// Net returns the net whose names the table shows.
func (s *Sheet) Net() *petri.Net {
	if s.unfolding != nil {
		return s.unfolding.Net
	}
	return s.a.e.Net()
}

// Table returns the table for the net as it stands, or nil while there is none.
func (s *Sheet) Table() *Table {
	if s.revision != s.a.e.Net().Revision() {
		return nil
	}
	return s.table
}

// Note says what the table holds, or why there is none.
func (s *Sheet) Note() string {
	switch {
	case s.Table() != nil:
		return s.table.Note
	case s.failure != "":
		return s.failure
	}
	return "Working…"
}

// Sync works the table out again after a change of meaning.
func (s *Sheet) Sync() {
	net, limits := s.a.e.Net(), s.a.limits()
	if s.started && s.revision == net.Revision() {
		return
	}
	*s = Sheet{a: s.a, kind: s.kind, revision: net.Revision(), started: true, rows: map[int]map[petri.ID]string{}}
	kind, incidence := petri.Place, s.kind == IncidenceMatrix
	if s.kind == TransitionInvariants {
		kind = petri.Transition
	}
	var unfolding *core.Unfolding
	var known *core.InvariantSet
	if r := s.a.shown(); r != nil && r.revision == s.revision {
		known = r.invariants[kind]
	}
	jobs.Start(s.a.e.Jobs, jobs.Spec{Key: tableJob, Title: string(s.kind)},
		func(ctx context.Context, report func(core.Progress)) (_ *Table, err error) {
			ctx, cancel := limits.within(ctx)
			defer cancel()
			if net.Kind() == petri.Symmetric {
				if unfolding, err = core.Unfold(ctx, net, core.UnfoldOptions{Complete: true, Limits: limits.forCore(report)}); err != nil {
					return nil, err
				}
				net = unfolding.Net
			}
			if err := net.Require(petri.PT); err != nil {
				return nil, err
			}
			if incidence {
				return incidenceTable(net)
			}
			if known == nil {
				if known, err = core.Invariants(ctx, net, core.InvariantOptions{Of: kind, Limits: limits.forCore(report)}); err != nil {
					return nil, err
				}
			}
			return invariantTable(net, kind, known), nil
		},
		func(table *Table, err error) {
			if s.table, s.unfolding = table, unfolding; err != nil {
				s.failure = editor.Sentence(err.Error())
				s.a.e.Fail(err)
			}
			s.a.e.Jobs.Changed()
		})
}

// Close stops the sheet's work, and puts out what it has lit.
func (s *Sheet) Close() {
	if s.a.e.Jobs.Drop(tableJob); s.Picked() {
		s.a.Lamp.PutOut()
	}
}

// Text returns an entry, which is empty where two nodes have nothing to do with each other.
func (s *Sheet) Text(c Cell) string {
	cells, ok := s.rows[c.Row]
	if !ok {
		if len(s.rows) == cachedRows {
			clear(s.rows)
		}
		cells = s.table.cells(c.Row)
		s.rows[c.Row] = cells
	}
	return cells[s.table.columns[c.Column]]
}

// Pick lights what a cell or a heading stands for.
func (s *Sheet) Pick(c Cell) {
	if s.Table() == nil || c == noCell {
		return
	}
	v := s.a.sketch().ShownOn(s.a.e.Net(), s.unfolding)
	if s.table.light(v, c.Row, c.Column); v.Title == "" {
		return
	}
	if s.picked = c; s.table.rowNodes == nil && c.Row >= 0 {
		s.picked.Column = -1
	}
	s.a.Lamp.Light(s, v)
}

// Cursor returns the row and the column to emphasise, or -1 for either: those lit, or else those of the selected node.
func (s *Sheet) Cursor() Cell {
	switch selection := s.a.e.Selection(); {
	case s.Table() == nil:
	case s.Picked():
		return s.picked
	case len(selection) == 1:
		id := s.Net().Resolve(selection[0])
		return Cell{slices.Index(s.table.rowNodes, id), slices.Index(s.table.columns, id)}
	}
	return noCell
}

// Copy makes CSV of the table in the background, and hands it over.
func (s *Sheet) Copy(to func(string)) {
	table, net, e := s.Table(), s.Net(), s.a.e
	if table == nil {
		return
	}
	if cells := int64(table.Rows) * int64(table.Columns()); cells > mostCopiedCells {
		e.Fail(fmt.Errorf("the table has %s, too many for the clipboard; save it as a file instead", counted(cells, "cell")))
		return
	}
	jobs.Start(e.Jobs, jobs.Spec{Key: copyJob, Title: "Copying"},
		func(ctx context.Context, _ func(core.Progress)) (string, error) {
			var text strings.Builder
			err := table.WriteCSV(ctx, &text, net)
			return text.String(), err
		},
		func(text string, err error) {
			if err != nil {
				e.Fail(err)
				return
			}
			to(text)
			e.Say("Copied " + counted(table.Rows, "row") + " as CSV.")
		})
}

// Picked reports whether what is lit was picked in this table.
func (s *Sheet) Picked() bool { return s.a.Lamp.Owner() == any(s) }
