package transforming

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// Buttons returns the mode's bar.
func (s *Search) Buttons() []sheet.Button {
	key := func(label string, name board.KeyName, possible bool) sheet.Button {
		return sheet.Button{Label: label, Do: sheet.If(possible, func() { s.Key(board.Key{Name: name}) })}
	}
	return []sheet.Button{
		key("Isolatable places", board.Home, s.position > 0 || s.lit >= 0), {}, key("Back", board.Left, s.position > 0),
		key("Step", board.Right, s.position < s.Len()), key("Next invariant", board.Enter, s.position < s.Len()),
	}
}

// Sheet returns the side panel.
func (s *Search) Sheet() sheet.Sheet {
	body := []sheet.Row{{Line: sheet.Line{Text: "Invariants by eliminating places", Note: "Algorithm FPI of Zeng 1994, as corrected", Style: sheet.Title}}}
	if s.position > 0 {
		body = append(body, s.stepRows()...)
	}
	body = append(append(body, sheet.Text(sheet.Heading, "Minimal invariants of weights 0 and 1")), s.invariantRows()...)
	if s.position == 0 {
		body = append(append(body, sheet.Text(sheet.Heading, "Places")), s.placeRows()...)
	}
	pin := func() {
		s.pins.Pin(s.search.Invariants[s.lit])
		s.close()
	}
	return sheet.Sheet{Body: body, Foot: []sheet.Row{
		sheet.Buttons(sheet.Button{Label: "Pin this invariant", Do: sheet.If(s.lit >= 0, pin)}, sheet.Button{Label: "Close", Do: s.close}),
	}}
}

func (s *Search) stepRows() []sheet.Row {
	step, net := s.search.Step(s.position-1), s.Editor.Net()
	rows := []sheet.Row{sheet.Text(sheet.Heading, fmt.Sprint("Step ", s.position)), sheet.Text(sheet.Normal, step.Text)}
	for i, places := range [...][]petri.ID{step.Gone, step.Needed} {
		rows = append(rows, sheet.Text(sheet.Faint, [...]string{"Eliminated: ", "Needed: "}[i]+cmp.Or(editor.Labels(net, places, mostRows), "none")))
	}
	if left := s.search.Steps - s.Len(); s.position == s.Len() && left > 0 {
		rows = append(rows, sheet.Text(sheet.Faint, "The search went on for "+editor.Count(left, "step")+", which were not kept."))
	}
	return rows
}

func (s *Search) invariantRows() []sheet.Row {
	if s.search == nil {
		return []sheet.Row{sheet.Text(sheet.Faint, "Searching…")}
	}
	var rows []sheet.Row
	for i, invariant := range s.search.Invariants[:min(mostRows, len(s.search.Invariants))] {
		rows = append(rows, sheet.Row{Line: sheet.Line{Text: equation(s.Editor.Net(), invariant), Chosen: i == s.lit}, Tap: func() {
			s.lit = i
			s.Editor.Update()
		}})
	}
	switch {
	case !s.search.Complete:
		return append(rows, sheet.Text(sheet.Faint, "There may be more, and these may not be minimal: "+s.search.Reason+"."))
	case rows == nil:
		return []sheet.Row{sheet.Text(sheet.Faint, "None. The net may still have invariants with other weights.")}
	}
	return closeList(rows, len(s.search.Invariants))
}

// placeRows lists those that cannot be eliminated first.
func (s *Search) placeRows() []sheet.Row {
	var stuck, free []sheet.Row
	for _, p := range s.places {
		line := sheet.Line{Sign: sheet.Tick, Text: editor.Label(s.Editor.Net(), p.Place), Value: "isolatable"}
		if p.Isolated {
			line.Value = "isolated"
		}
		if p.Isolated || p.Isolatable {
			free = append(free, sheet.Row{Line: line})
		} else {
			line.Sign, line.Value, line.Note = sheet.Cross, "non-isolatable", p.Why
			stuck = append(stuck, sheet.Row{Line: line})
		}
	}
	return closeList(slices.Concat(stuck, free)[:min(mostRows, len(s.places))], len(s.places))
}
