// Package sheet describes, without a toolkit, what the side panel shows while a net is
// refined or transformed, and holds what those modes share.
package sheet

import (
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Sheet is a list that scrolls, above rows that stay in view.
type Sheet struct{ Body, Foot []Row }

// Sign is the symbol before a row, so that colour is never the only signal.
type Sign uint8

// The signs.
const (
	NoSign Sign = iota
	Tick
	Cross
	Query
	Dash
	Equals
	Plus
)

// SignOf returns the sign for a verdict.
func SignOf(v core.Verdict) Sign {
	return map[core.Verdict]Sign{core.Yes: Tick, core.No: Cross, core.Unknown: Query}[v]
}

// Tone returns the sign's colour.
func (s Sign) Tone() scene.Tone {
	return map[Sign]scene.Tone{Tick: scene.Good, Cross: scene.Bad, Query: scene.Notable, Equals: scene.Selected, Plus: scene.Selected}[s]
}

// Style is how a row's text is set.
type Style uint8

// The styles.
const (
	Normal Style = iota
	Title
	Heading
	Faint
)

// Line is all that a row shows, so that rows can be compared.
type Line struct {
	Sign   Sign
	Text   string // wraps
	Value  string // stands at the right, in the sign's colour
	Note   string // stands below, faintly
	Style  Style
	Indent int
	Chosen bool
}

// Row is a line of text or, if it has Buttons, a line of those.
type Row struct {
	Line
	Tap     func()
	Buttons []Button
}

// Button is disabled if it has nothing to do.
type Button struct {
	Label  string
	Chosen bool
	// Box makes it a box that is ticked while it is Chosen.
	Box bool
	Do  func()
}

// NoBreak is the space at which a row's text does not wrap.
const NoBreak = "\u00a0"

// Unbroken keeps a name on one line.
func Unbroken(name string) string { return strings.ReplaceAll(name, " ", NoBreak) }

// Text returns a row that only says something.
func Text(style Style, text string) Row { return Row{Line: Line{Text: text, Style: style}} }

// Buttons returns a row of buttons.
func Buttons(buttons ...Button) Row { return Row{Buttons: buttons} }

// If returns the action if it is possible, and otherwise none.
func If(possible bool, do func()) func() {
	if possible {
		return do
	}
	return nil
}
