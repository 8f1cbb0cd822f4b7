package panel

import (
	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// Match is one result of a search.
type Match struct {
	Text, Detail string
	Do           func()
}

type search struct {
	dialogs *view.Dialogs
	dialog  *view.Dialog
	list    *rowList
	matches []Match
	chosen  int
}

// ShowSearch opens a dialog that lists what matches as one types. Up and Down choose, and Enter acts.
func ShowSearch(dialogs *view.Dialogs, title, prompt string, find func(text string) []Match) {
	s := &search{dialogs: dialogs}
	s.list = newRowList(func(i int) row {
		return row{text: s.matches[i].Text, detail: s.matches[i].Detail, chosen: i == s.chosen, tapped: func() { s.act(i) }}
	})
	update := func(text string) {
		s.matches = find(text)
		s.choose(0)
	}
	field := view.NewField(update)
	field.PlaceHolder = prompt
	field.OnSubmitted = func(string) { s.act(s.chosen) }
	field.OnEscape = func() { s.dialog.Close() }
	field.OnArrow = func(by int) { s.choose(s.chosen + by) }
	content := container.NewBorder(field, nil, nil, nil, view.AtLeast(0, 280, s.list.List))
	s.dialog = dialogs.Show(title, content, view.Choice{Label: "Close"})
	update("")
	dialogs.Window.Canvas().Focus(field)
}

func (s *search) choose(i int) {
	s.chosen = max(0, min(i, len(s.matches)-1))
	s.list.setCount(len(s.matches))
	s.list.ScrollTo(s.chosen)
}

func (s *search) act(i int) {
	if i < len(s.matches) {
		s.dialog.Close()
		s.dialogs.Loop.Guard(s.matches[i].Do)
	}
}
