package panel

import (
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Page is the Results page of the side panel.
type Page struct {
	a     *results.Analysis
	width float32

	notice  *widget.Label
	action  *widget.Button
	ignored *widget.Label
	tools   func()

	condition *conditionField
	headings  map[string]fyne.CanvasObject
	rows      map[string]*answerRow
	items     *itemList
	open      string

	column, root *fyne.Container
	scroll       *container.Scroll
}

// Tools is the bar of buttons at the foot of the page.
type Tools interface {
	Object() fyne.CanvasObject
	Sync()
}

// NewPage returns the page for a panel of the given width. check starts a check.
func NewPage(a *results.Analysis, width float32, check func(), tools Tools) *Page {
	p := &Page{
		a: a, width: width, notice: view.Paragraph(""), ignored: view.Paragraph(""), tools: tools.Sync,
		headings: map[string]fyne.CanvasObject{}, rows: map[string]*answerRow{}, items: newItemList(a, width), column: view.Tight(),
	}
	view.SetTone(p.ignored, scene.Notable)
	p.action = widget.NewButton("", func() {
		if job := a.Running(); job != nil {
			job.Cancel()
		} else {
			check()
		}
	})
	p.scroll = container.NewVScroll(p.column)
	p.condition = newConditionField(a, p.scroll)
	head := view.Tight(container.NewBorder(nil, nil, nil, container.NewCenter(p.action), p.notice), widget.NewSeparator())
	p.root = container.New(view.Dock{}, head, p.scroll, view.Tight(widget.NewSeparator(), container.New(layout.NewCustomPaddedLayout(4, 0, 0, 0), tools.Object())))
	return p
}

// Object implements panel.Panel.
func (p *Page) Object() fyne.CanvasObject { return p.root }

// Sync implements panel.Panel.
func (p *Page) Sync() {
	p.tools()
	p.syncHead()
	open, lit := p.a.Chosen()
	objects, changed := p.leading(), p.condition.sync()
	for _, section := range p.a.Sections() {
		if len(section.Rows) > 0 || section.Title == results.ConditionSection {
			objects = append(objects, p.heading(section.Title))
		}
		if section.Title == results.ConditionSection {
			objects = append(objects, p.condition.root)
		}
		for _, row := range section.Rows {
			widget := p.row(row.Key)
			changed = widget.show(row.Face, lit && row.Key == open && p.a.ChosenItem() < 0) || changed
			if objects = append(objects, widget); row.Key == open && row.Items.Len > 0 && !row.Stale {
				objects, changed = append(objects, p.items.root), p.items.show(row) || changed
			}
		}
	}
	if changed || !slices.Equal(objects, p.column.Objects) {
		p.rearrange(objects, open)
	}
}

// rearrange lays the rows out again. A row that has just opened stays where it was, as far as its list leaves room.
func (p *Page) rearrange(objects []fyne.CanvasObject, open string) {
	row := p.rows[open]
	above := float32(math.MaxFloat32)
	if row != nil && slices.Contains(p.column.Objects, fyne.CanvasObject(row)) {
		above = row.Position().Y - p.scroll.Offset.Y
	}
	p.column.Objects = objects
	for range 2 { // Wrapped text knows its height only once it has its width.
		p.column.Resize(fyne.NewSize(p.width, p.column.MinSize().Height))
		p.column.Layout.Layout(objects, p.column.Size())
	}
	if row != nil && open != p.open {
		height := row.Size().Height
		if slices.Contains(objects, fyne.CanvasObject(p.items.root)) {
			height += p.items.root.Size().Height
		}
		p.scroll.Offset.Y = max(0, row.Position().Y-max(0, min(above, p.scroll.Size().Height-height)))
	}
	p.open = open
	p.scroll.Refresh()
}

// leading returns what comes before the rows.
func (p *Page) leading() []fyne.CanvasObject {
	ignored := p.a.Ignored()
	if len(ignored) == 0 {
		return nil
	}
	view.SetText(p.ignored, "These answers leave out the file's "+strings.Join(ignored, ", ")+".")
	return []fyne.CanvasObject{p.ignored}
}

func (p *Page) syncHead() {
	notice, action, tone := "Click an answer to see it on the net.", "", scene.Plain
	switch job := p.a.Running(); {
	case job != nil:
		notice, action = job.Title+"…", "Cancel"
		if progress := job.Progress; progress.Stage != "" {
			notice = strings.TrimSuffix(editor.Sentence(progress.Stage), ".") + ": " + humanize.Comma(progress.Done)
		}
	case !p.a.Checked():
		notice, action = "Can the net get stuck? Can tokens pile up? What does it conserve?", "Check"
	case p.a.Stale():
		notice, action, tone = "The net has changed.", "Check again", scene.Notable
	}
	view.SetText(p.notice, notice)
	view.SetTone(p.notice, tone)
	if p.action.Text != action {
		view.SetVisible(p.action, action != "")
		p.action.SetText(action)
	}
}

func (p *Page) heading(title string) fyne.CanvasObject {
	if p.headings[title] == nil {
		label := &widget.Label{Text: strings.ToUpper(title), SizeName: theme.SizeNameCaptionText, TextStyle: fyne.TextStyle{Bold: true}, Importance: widget.HighImportance}
		p.headings[title] = container.New(layout.NewCustomPaddedLayout(2, -4, 0, 0), label)
	}
	return p.headings[title]
}

func (p *Page) row(key string) *answerRow {
	if p.rows[key] == nil {
		p.rows[key] = newAnswerRow(p.width, func() { p.a.Choose(key) })
	}
	return p.rows[key]
}
