package panel

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Pages chooses among the pages of a net that has several.
type Pages struct {
	editor *editor.Editor
	pages  []petri.Page
	choice *widget.Select
}

// NewPages returns the page chooser of an editor.
func NewPages(e *editor.Editor) *Pages {
	p := &Pages{editor: e}
	p.choice = view.NewSelect(nil, func(i int) { e.SetPage(p.pages[i].ID) })
	p.choice.PlaceHolder = "Page 10 of 10: a name"
	return p
}

// Object implements Panel.
func (p *Pages) Object() fyne.CanvasObject { return p.choice }

// Sync implements Panel.
func (p *Pages) Sync() {
	if pages := p.editor.Pages(); !slices.Equal(pages, p.pages) {
		p.pages, p.choice.Options = pages, nil
		for i, page := range pages {
			p.choice.Options = append(p.choice.Options, fmt.Sprintf("Page %d of %d: %s", i+1, len(pages), cmp.Or(page.Name, string(page.ID))))
		}
	}
	view.SetVisible(p.choice, len(p.pages) > 1)
	if i := slices.IndexFunc(p.pages, func(page petri.Page) bool { return page.ID == p.editor.Page() }); i >= 0 {
		view.SetSelected(p.choice, p.choice.Options[i])
	}
}
