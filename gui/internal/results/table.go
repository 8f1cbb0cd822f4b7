package results

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Table is a sparse matrix about one meaning of a net. It never changes, and may be read from any goroutine.
type Table struct {
	Rows int
	// Note says what the numbers mean, and what is missing.
	Note string

	// columns are nodes, or empty for the column of sums. rowNodes is nil where rows are invariants.
	columns, rowNodes []petri.ID
	rowPrefix         string
	// cells returns a row's entries by column, leaving out those that are 0 for want of any link.
	cells func(row int) map[petri.ID]string
	light func(v *Evidence, row, column int)
}

// Columns returns the number of columns.
func (t *Table) Columns() int { return len(t.columns) }

// RowName returns a row's heading, with the names that the net has now.
func (t *Table) RowName(net *petri.Net, row int) string {
	if t.rowNodes == nil {
		return t.rowPrefix + strconv.Itoa(row+1)
	}
	return editor.Label(net, t.rowNodes[row])
}

// ColumnName is RowName for a column.
func (t *Table) ColumnName(net *petri.Net, column int) string {
	if t.columns[column] == "" {
		return "Sum"
	}
	return editor.Label(net, t.columns[column])
}

// WriteCSV writes the whole table with its headings, and with zeros.
func (t *Table) WriteCSV(ctx context.Context, w io.Writer, net *petri.Net) error {
	out, record := csv.NewWriter(w), make([]string, 1+len(t.columns))
	for column := range t.columns {
		record[1+column] = t.ColumnName(net, column)
	}
	err := out.Write(record)
	for row := 0; row < t.Rows && err == nil; row++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		cells := t.cells(row)
		record[0] = t.RowName(net, row)
		for column, id := range t.columns {
			if record[1+column] = cells[id]; record[1+column] == "" {
				record[1+column] = "0"
			}
		}
		err = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

func incidenceTable(net *petri.Net) (*Table, error) {
	m, err := core.Incidence(net)
	if err != nil {
		return nil, err
	}
	t := &Table{Rows: len(m.Places), rowNodes: m.Places, columns: m.Transitions, Note: "What each transition adds to each place. A 0 is a self-loop."}
	if slices.ContainsFunc(m.Entries, func(e core.IncidenceEntry) bool { return e.Reset }) {
		t.Note += " Where a reset arc empties the place, the entry is an upper bound (≤)."
	}
	t.cells = func(row int) map[petri.ID]string {
		cells := map[petri.ID]string{}
		first, _ := slices.BinarySearchFunc(m.Entries, row, func(e core.IncidenceEntry, row int) int { return e.Row - row })
		for _, entry := range m.Entries[first:] {
			if entry.Row != row {
				break
			}
			cells[m.Transitions[entry.Column]] = map[bool]string{true: "≤"}[entry.Reset] + strconv.FormatInt(entry.Effect(), 10)
		}
		return cells
	}
	t.light = func(v *Evidence, row, column int) {
		switch {
		case row < 0:
			v.showNode(m.Transitions[column])
		case column < 0:
			v.showNode(m.Places[row])
		default:
			v.showEntry(m.Places[row], m.Transitions[column], m.At(row, column))
		}
	}
	return t, nil
}

func (v *Evidence) showNode(id petri.ID) {
	var inputs, outputs []petri.ID
	for arc := range v.net.Arcs() {
		if source, target := v.ends(arc); target == id {
			inputs = append(inputs, source)
		} else if source == id {
			outputs = append(outputs, target)
		}
	}
	v.Title = v.name(id)
	v.lightSubnet(scene.Selected, id)
	if len(inputs) > 0 {
		v.say("Arcs come from " + v.names(inputs) + ".")
	}
	if len(outputs) > 0 {
		v.say("Arcs lead to " + v.names(outputs) + ".")
	}
}

func (v *Evidence) showEntry(place, transition petri.ID, entry core.IncidenceEntry) {
	v.Title = v.name(transition) + " and " + v.name(place)
	v.lightSet(scene.Selected, place, transition)
	var effects []string
	if entry.Reset {
		effects = append(effects, "empties")
	} else if entry.Consumed > 0 {
		effects = append(effects, "takes "+counted(entry.Consumed, "token")+" from")
	}
	if entry.Produced > 0 {
		effects = append(effects, "puts "+counted(entry.Produced, "token")+" on")
	}
	v.say(fmt.Sprintf("Firing %s %s %s.", v.name(transition), cmp.Or(strings.Join(effects, " and then "), "does not change"), v.name(place)))
}

func invariantTable(net *petri.Net, kind petri.NodeKind, set *core.InvariantSet) *Table {
	t := &Table{Rows: len(set.Invariants), rowPrefix: "y", Note: counted(len(set.Invariants), "invariant") + ". " + coverage(net, kind, set)}
	nodes := net.Transitions()
	if kind == petri.Place {
		t.rowPrefix, t.columns, nodes = "x", []petri.ID{""}, net.Places()
	}
	for n := range nodes {
		t.columns = append(t.columns, n.ID)
	}
	t.cells = func(row int) map[petri.ID]string {
		cells := map[petri.ID]string{}
		for id, weight := range set.Invariants[row].All() {
			cells[id] = weight.String()
		}
		if sum := set.Invariants[row].Sum(); sum != nil {
			cells[""] = sum.String()
		}
		return cells
	}
	t.light = func(v *Evidence, row, column int) {
		if row >= 0 {
			v.showInvariant(kind, set.Invariants, row)
		} else if t.columns[column] != "" {
			v.showNode(t.columns[column])
		}
	}
	return t
}
