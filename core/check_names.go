package core

import (
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/internal/explore"
	"github.com/knitnet/knitnet/core/petri"
)

func (w *Witness) isEmpty() bool { return len(w.Steps) == 0 && !w.TooLong }

func (w *Witness) when() string {
	switch {
	case w.TooLong:
		return "after more than " + countedNoun(explore.MaxTrace, "step")
	case w.isEmpty():
		return "at the start"
	}
	return "after " + countedNoun(int64(len(w.Steps)), "step")
}

// nodeList names the first few of some nodes for people.
func (b *checkBoard) nodeList(ids ...petri.ID) string {
	const shown = 5
	names := b.names.all(ids[:min(len(ids), shown)])
	if len(ids) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(ids)-shown)
	}
	return strings.Join(names, ", ")
}

func (b *checkBoard) placesWhere(holds func(place int) bool) []petri.ID {
	var ids []petri.ID
	for p, id := range b.net.Places {
		if holds(p) {
			ids = append(ids, id)
		}
	}
	return ids
}

// placesBeside adds to a list of places, keeping the net's order.
func (b *checkBoard) placesBeside(listed []petri.ID, also func(place int) bool) []petri.ID {
	known := make(map[petri.ID]bool, len(listed))
	for _, id := range listed {
		known[id] = true
	}
	return b.placesWhere(func(p int) bool { return known[b.net.Places[p]] || also(p) })
}
