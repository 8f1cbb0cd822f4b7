package core

import (
	"cmp"
	"slices"

	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// IncidenceMatrix has a row for each place and a column for each transition, in the net's order.
// It is sparse. Read and inhibitor arcs move no tokens, and are not in it.
type IncidenceMatrix struct {
	Places, Transitions []petri.ID
	// Entries holds the cells that have an arc, by row and then by column.
	Entries []IncidenceEntry
	Ignored []string // as in petri.Info
}

// IncidenceEntry says what a transition does to a place.
type IncidenceEntry struct {
	Row, Column        int
	Consumed, Produced int64
	// Reset says that the place is emptied before it is produced into, so that Effect is only an upper bound.
	Reset bool
}

// Effect returns the entry of the incidence matrix proper. It is 0 for a self-loop.
func (e IncidenceEntry) Effect() int64 { return e.Produced - e.Consumed }

func (e IncidenceEntry) compare(other IncidenceEntry) int {
	return cmp.Or(cmp.Compare(e.Row, other.Row), cmp.Compare(e.Column, other.Column))
}

// Incidence returns a net's incidence matrix.
func Incidence(net *petri.Net) (*IncidenceMatrix, error) {
	lowered, err := pt.Lower(net)
	if err != nil {
		return nil, err
	}
	m := &IncidenceMatrix{Places: lowered.Places, Transitions: idsOfKind(lowered, petri.Transition), Ignored: net.Info().Ignored}
	for column, t := range lowered.Transitions {
		rows := slices.Clone(t.Reset)
		for _, a := range slices.Concat(t.Pre, t.Post) {
			rows = append(rows, a.Place)
		}
		for _, row := range rows {
			_, reset := slices.BinarySearch(t.Reset, row)
			m.Entries = append(m.Entries, IncidenceEntry{row, column, pt.Weight(t.Pre, row), pt.Weight(t.Post, row), reset})
		}
	}
	slices.SortFunc(m.Entries, IncidenceEntry.compare)
	m.Entries = slices.Compact(m.Entries)
	return m, nil
}

// At returns one cell, which is empty if the two nodes have no arc.
func (m *IncidenceMatrix) At(row, column int) IncidenceEntry {
	cell := IncidenceEntry{Row: row, Column: column}
	if i, found := slices.BinarySearchFunc(m.Entries, cell, IncidenceEntry.compare); found {
		return m.Entries[i]
	}
	return cell
}
