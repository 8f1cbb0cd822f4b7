// Package transforming previews the transformations that carry invariants, follows pinned
// invariants through edits, and steps through algorithm FPI.
package transforming

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

const (
	// mostRows bounds each list of invariants, of which there can be exponentially many.
	mostRows = 40
	// mostTerms is the length past which one is only described.
	mostTerms = 24
)

var kindTitles = [...]string{"Place invariants", "Transition invariants"}

// equation writes an invariant with its sum, if it has one.
func equation(net *petri.Net, invariant core.Weighting) string {
	var text string
	if invariant.Len() <= mostTerms {
		text = invariant.Format(func(id petri.ID) string { return sheet.Unbroken(editor.Label(net, id)) })
	} else {
		text = "a weighted sum of " + editor.Labels(net, support(invariant), 3)
	}
	if sum := invariant.Sum(); sum != nil {
		return fmt.Sprint(text, sheet.Unbroken(" = "), sum)
	}
	return text
}

func support(invariant core.Weighting) []petri.ID {
	var ids []petri.ID
	for id := range invariant.All() {
		ids = append(ids, id)
	}
	return ids
}

// invariantLook lights an invariant, with a badge for each weight but 1.
func invariantLook(net *petri.Net, invariant core.Weighting) scene.Look {
	look := sheet.Subnet(net, support(invariant), scene.Notable)
	for id, weight := range invariant.All() {
		if mark, drawn := look.Marks[id]; drawn && weight.Cmp(big.NewInt(1)) != 0 {
			mark.Badge = "×" + strings.Replace(weight.String(), "-", "−", 1)
			look.Marks[id] = mark
		}
	}
	return look
}

// carriedLook lights what an invariant became, with the nodes that it was extended to or is broken at.
func carriedLook(net *petri.Net, c core.CarriedInvariant, oldNodes []petri.ID) scene.Look {
	look, tone := invariantLook(net, c.After), scene.Good
	if !c.Holds() {
		look, tone = sheet.Subnet(net, oldNodes, scene.Notable), scene.Bad
	}
	for i, id := range c.Nodes {
		mark := scene.Mark{Tone: tone, Style: scene.Halo | scene.Bold, Badge: look.Marks[id].Badge}
		if i == 0 && c.Imbalance != nil {
			mark.Badge = strings.Replace(fmt.Sprintf("%+d", c.Imbalance), "-", "−", 1)
		}
		look.Marks[id] = mark
	}
	return look
}

var fateSigns = map[core.Fate]sheet.Sign{
	core.Kept: sheet.Tick, core.Extended: sheet.Tick, core.Restricted: sheet.Tick,
	core.Broken: sheet.Cross, core.Gone: sheet.Dash, core.Undecided: sheet.Query,
}

// carriedLine shows an invariant in its new form or, if it has none, in its old.
func carriedLine(before, after *petri.Net, c core.CarriedInvariant) sheet.Line {
	line := sheet.Line{Sign: fateSigns[c.Fate], Text: equation(before, c.Before), Value: string(c.Fate)}
	if c.Holds() {
		line.Text = equation(after, c.After)
	}
	if c.Fate != core.Kept {
		line.Note = c.Why
	}
	return line
}

// highlight is an invariant lit on one of a transformation's nets.
type highlight struct {
	// summary is short enough to stand on the drawing, and caption is for the status line.
	key, summary, caption string
	tone                  scene.Tone
	net                   *petri.Net
	look                  scene.Look
}

// closeList says if a list is empty, or how many of its count are left out.
func closeList(rows []sheet.Row, count int) []sheet.Row {
	switch {
	case count == 0:
		return []sheet.Row{sheet.Text(sheet.Faint, "None.")}
	case count > len(rows):
		return append(rows, sheet.Text(sheet.Faint, fmt.Sprintf("and %d more", count-len(rows))))
	}
	return rows
}
