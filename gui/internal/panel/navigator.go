package panel

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Section names a part of the navigator. The values are saved in the preferences.
type Section string

// The sections.
const (
	FindSection         Section = "Find"
	PagesSection        Section = "Pages"
	DeclarationsSection Section = "Declarations"
)

// FindPrompt stands in an empty search for nodes.
const FindPrompt = "A name or id"

const mostNodesFound = 200

var sections = []Section{FindSection, PagesSection, DeclarationsSection}

// Navigator is the panel to the left of the drawing: a net's nodes, its pages, and its colours.
type Navigator struct {
	editor  *editor.Editor
	window  fyne.Canvas
	search  *search
	buttons map[Section]*widget.Button
	panels  map[Section]Panel
	slot    Slot
	root    fyne.CanvasObject
}

// NewNavigator returns the navigator of an editor. The user's choice of a section goes to chosen.
func NewNavigator(e *editor.Editor, window fyne.Canvas, loop view.Loop, chosen func(Section)) *Navigator {
	n := &Navigator{editor: e, window: window, slot: NewSlot(), buttons: map[Section]*widget.Button{}}
	n.search = newSearch(FindPrompt, func(text string) []Match { return NodeMatches(e, text) }, func(do func()) {
		// The next keys are likelier meant for the search, and on the drawing they would edit what was found.
		window.Focus(n.search.field)
		loop.Guard(do)
	})
	var searched *petri.Net
	n.panels = map[Section]Panel{
		FindSection: Of(n.search.root, func() {
			if net := e.Scene().Net(); net != searched {
				searched = net
				n.search.update()
			}
		}),
		PagesSection: newPageList(e), DeclarationsSection: newDeclarations(e),
	}
	bar := container.NewHBox()
	for _, section := range sections {
		n.buttons[section] = view.FlatButton(string(section), nil, func() { chosen(section) })
		bar.Add(n.buttons[section])
	}
	n.root = container.New(view.Dock{}, container.NewPadded(bar), container.NewPadded(n.slot.Container))
	return n
}

// Object returns the panel.
func (n *Navigator) Object() fyne.CanvasObject { return n.root }

// Show brings a section to the front and up to date. Where the net has no such section, it shows the search.
func (n *Navigator) Show(section Section) {
	coloured := n.editor.Net().Kind() == petri.Symmetric
	if view.SetVisible(n.buttons[DeclarationsSection], coloured) {
		n.root.Refresh()
	}
	if n.panels[section] == nil || section == DeclarationsSection && !coloured {
		section = FindSection
	}
	for s, button := range n.buttons {
		view.SetChosen(button, s == section)
	}
	if n.slot.Hold(n.panels[section]) {
		view.ReleaseKeys(n.root)
	}
}

// TakeKeys gives the search the keyboard, with its text selected, if it is in front.
func (n *Navigator) TakeKeys() {
	if n.slot.Objects[0] == n.search.root {
		n.window.Focus(n.search.field)
		n.search.field.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
}

// NodeMatches finds nodes and subnets of the net on show. Taking one brings it into view.
func NodeMatches(e *editor.Editor, text string) []Match {
	var matches []Match
	for i, found := range e.Find(text, mostNodesFound+1) {
		match := Match{Text: editor.Label(e.Scene().Net(), found.ID), Detail: found.Kind, Do: func() { e.GoTo(found.ID) }}
		if i == mostNodesFound {
			match = Match{Text: fmt.Sprintf("These are the first %d. Type more to narrow them down.", mostNodesFound)}
		}
		matches = append(matches, match)
	}
	return matches
}

// newPageList lists the pages, each under the one that holds it.
func newPageList(e *editor.Editor) Panel {
	var pages []petri.Page
	var current petri.ID
	var rows []row
	list := newRowList(func(i int) row { return rows[i] })
	help := view.Paragraph("A subnet is a page. Select some nodes and fold them into one from the Edit menu.")
	root := container.NewBorder(nil, help, nil, nil, list.Object())
	return Of(root, func() {
		now := e.Pages()
		if rows != nil && slices.Equal(now, pages) && current == e.Page() {
			return
		}
		pages, current, rows = now, e.Page(), nil
		children := map[petri.ID][]petri.Page{}
		for _, page := range pages {
			children[page.Parent] = append(children[page.Parent], page)
		}
		var add func(parent petri.ID, depth int)
		add = func(parent petri.ID, depth int) {
			for _, page := range children[parent] {
				rows = append(rows, row{text: pageName(e.Scene().Net(), page, page == pages[0]), depth: depth, chosen: page.ID == current, tapped: func() { e.SetPage(page.ID) }})
				add(page.ID, depth+1)
			}
		}
		if add("", 0); rows == nil {
			rows = []row{{text: topPage, chosen: true}}
		}
		list.SetCount(len(rows))
		view.SetVisible(help, len(rows) == 1)
		root.Refresh()
	})
}
