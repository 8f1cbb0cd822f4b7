package panel

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Breadcrumbs shows the way from the top of a net to the page on show, and offers every other page.
type Breadcrumbs struct {
	editor *editor.Editor
	pages  []petri.Page
	page   petri.ID
	trail  *fyne.Container
	choice *view.Select
	root   *fyne.Container
}

// NewBreadcrumbs returns the breadcrumbs of an editor.
func NewBreadcrumbs(e *editor.Editor) *Breadcrumbs {
	b := &Breadcrumbs{editor: e, trail: container.NewHBox()}
	b.choice = view.NewSelect(nil, func(i int) { e.SetPage(b.pages[i].ID) })
	b.root = view.Tight(container.NewPadded(container.NewBorder(nil, nil, nil, view.AtLeast(220, 0, b.choice), container.NewHScroll(b.trail))), widget.NewSeparator())
	b.root.Hide()
	return b
}

// Object returns the line, which is hidden for a net of one page.
func (b *Breadcrumbs) Object() fyne.CanvasObject { return b.root }

// Show brings the line up to date, and reports whether it has come or gone.
func (b *Breadcrumbs) Show() (changed bool) {
	pages := b.editor.Pages()
	if changed = view.SetVisible(b.root, len(pages) > 1); len(pages) <= 1 || slices.Equal(pages, b.pages) && b.page == b.editor.Page() {
		return changed
	}
	b.pages, b.page, b.choice.Options, b.trail.Objects = pages, b.editor.Page(), nil, nil
	net := b.editor.Scene().Net()
	for i, page := range pages {
		name := pageName(net, page, i == 0)
		b.choice.Options = append(b.choice.Options, fmt.Sprintf("Page %d of %d: %s", i+1, len(pages), name))
		if !net.Within(b.page, page.ID) {
			continue
		}
		if len(b.trail.Objects) > 0 {
			b.trail.Add(widget.NewIcon(theme.NavigateNextIcon()))
		}
		if page.ID == b.page {
			b.trail.Add(widget.NewLabel(name))
			view.SetSelected(b.choice, b.choice.Options[i])
		} else {
			b.trail.Add(view.FlatButton(name, nil, func() { b.editor.SetPage(page.ID) }))
		}
	}
	b.root.Refresh()
	return changed
}

const topPage = "Top"

func pageName(net *petri.Net, page petri.Page, first bool) string {
	if first && page.Name == "" {
		return topPage
	}
	return editor.Label(net, page.ID)
}
