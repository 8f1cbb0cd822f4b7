package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/gui/internal/view"
)

// Match is one result of a search. One without Do is a remark.
type Match struct {
	Text, Detail string
	Do           func()
}

// search lists what matches as one types. Up and Down choose, and Enter acts.
type search struct {
	field   *view.Field
	list    *rowList
	root    fyne.CanvasObject
	find    func(text string) []Match
	matches []Match
	chosen  int
}

func newSearch(prompt string, find func(text string) []Match, act func(do func())) *search {
	s := &search{find: find}
	take := func(i int) {
		if i < len(s.matches) && s.matches[i].Do != nil {
			s.choose(i)
			act(s.matches[i].Do)
		}
	}
	s.list = newRowList(func(i int) row {
		return row{text: s.matches[i].Text, detail: s.matches[i].Detail, chosen: i == s.chosen && s.matches[i].Do != nil, tapped: func() { take(i) }}
	})
	s.field = view.NewField(func(text string) {
		s.field.SetValue(text)
		s.update()
		s.choose(0)
	})
	s.field.PlaceHolder = prompt
	s.field.OnSubmitted = func(string) { take(s.chosen) }
	s.field.OnArrow = func(by int) { s.choose(s.chosen + by) }
	s.root = container.NewBorder(s.field, nil, nil, nil, s.list.Object())
	return s
}

func (s *search) update() {
	if s.matches = s.find(s.field.Text); len(s.matches) == 0 {
		s.matches = []Match{{Text: "Nothing matches."}}
	}
	s.chosen = min(s.chosen, len(s.matches)-1)
	s.list.SetCount(len(s.matches))
}

func (s *search) choose(i int) {
	s.chosen = max(0, min(i, len(s.matches)-1))
	s.list.ScrollTo(s.chosen)
}

// ShowSearch opens a search in a dialog, which closes when a match is taken.
func ShowSearch(dialogs *view.Dialogs, title, prompt string, find func(text string) []Match) {
	var dialog *view.Dialog
	s := newSearch(prompt, find, func(do func()) {
		dialog.Close()
		dialogs.Loop.Guard(do)
	})
	s.field.OnEscape = func() { dialog.Close() }
	dialog = dialogs.Show(title, view.AtLeast(0, 314, s.root), view.Choice{Label: "Close"})
	s.update()
	dialogs.Window.Canvas().Focus(s.field)
}
