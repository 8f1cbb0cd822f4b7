package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	narrowestColumn = 30
	widestColumn    = 170
	// measuredNames is how many headings are measured. A table with more columns gives all one width.
	measuredNames = 200
)

// Table is a sheet with its controls. Only the cells in view exist as widgets.
type Table struct {
	sheet      *results.Sheet
	shown      *results.Table
	net        *petri.Net
	cursor     results.Cell
	grid       *widget.Table
	copy, save *widget.Button
	note       *widget.Label
	slot, root *fyne.Container
}

// NewTable returns the view of a sheet. The functions copy it and save it.
func NewTable(sheet *results.Sheet, copyCSV, saveCSV func()) *Table {
	t := &Table{sheet: sheet, note: footnote(), slot: container.NewStack()}
	t.copy = view.FlatButton("Copy as CSV", theme.ContentCopyIcon(), copyCSV)
	t.save = view.FlatButton("Save as CSV…", theme.DocumentSaveIcon(), saveCSV)
	t.root = besideView(container.NewHBox(t.copy, t.save), t.slot, t.note)
	return t
}

// Object implements panel.Panel.
func (t *Table) Object() fyne.CanvasObject { return t.root }

// Sync implements panel.Panel.
func (t *Table) Sync() {
	t.sheet.Sync()
	table, net, cursor := t.sheet.Table(), t.sheet.Net(), t.sheet.Cursor()
	view.SetEnabled(t.copy, table != nil)
	view.SetEnabled(t.save, table != nil)
	view.SetText(t.note, t.sheet.Note())
	fresh, moved, edited := table != t.shown, cursor != t.cursor, net != t.net
	t.shown, t.net, t.cursor = table, net, cursor
	if fresh {
		t.grid, t.slot.Objects = nil, nil
		if table != nil && table.Rows > 0 && table.Columns() > 0 {
			t.grid = t.newGrid(table)
			t.slot.Add(t.grid)
		}
		t.slot.Refresh()
	}
	if t.grid != nil && (moved || edited) {
		if moved && (cursor.Row < 0) != (cursor.Column < 0) && !t.sheet.Picked() {
			t.grid.ScrollTo(widget.TableCellID{Row: max(0, cursor.Row), Col: max(0, cursor.Column)})
		}
		t.grid.Refresh()
	}
}

func (t *Table) newGrid(table *results.Table) *widget.Table {
	width := func(name func(*petri.Net, int) string, from, to int) (most float32) {
		for i := from; i < min(to, from+measuredNames); i++ {
			most = max(most, textWidth(name(t.net, i), reasonSize, false))
		}
		return min(widestColumn, max(narrowestColumn, most+2*inset))
	}
	common := width(table.ColumnName, 0, table.Columns())
	fill := func(id widget.TableCellID, object fyne.CanvasObject) {
		if table == t.sheet.Table() {
			t.fill(object.(*cell), results.Cell{Row: id.Row, Column: id.Col})
		}
	}
	grid := widget.NewTableWithHeaders(func() (int, int) { return table.Rows, table.Columns() }, func() fyne.CanvasObject { return newCell(common) }, fill)
	headings := max(width(table.RowName, 0, table.Rows), width(table.RowName, table.Rows-1, table.Rows))
	grid.CreateHeader, grid.UpdateHeader = func() fyne.CanvasObject { return newCell(headings) }, fill
	for column := 0; column < table.Columns() && table.Columns() <= measuredNames; column++ {
		grid.SetColumnWidth(column, width(table.ColumnName, column, column+1))
	}
	return grid
}

func (t *Table) fill(c *cell, at results.Cell) {
	var content string
	switch {
	case at.Row < 0 && at.Column < 0:
	case at.Row < 0:
		content = t.shown.ColumnName(t.net, at.Column)
	case at.Column < 0:
		content = t.shown.RowName(t.net, at.Row)
	default:
		content = t.sheet.Text(at)
	}
	chosen := at.Row >= 0 && at.Row == t.cursor.Row || at.Column >= 0 && at.Column == t.cursor.Column
	c.tapped, c.leading = func() { t.sheet.Pick(at) }, at.Column < 0
	if content != c.text || chosen != c.chosen {
		c.text, c.chosen = content, chosen
		c.Refresh()
	}
}

// cell is an entry or a heading of a table.
type cell struct {
	tappable
	text    string
	width   float32
	leading bool
}

func newCell(width float32) *cell {
	c := &cell{width: width}
	c.tapped = func() {}
	c.ExtendBaseWidget(c)
	return c
}

func (c *cell) CreateRenderer() fyne.WidgetRenderer {
	return &composed{widget: c, least: func() fyne.Size { return fyne.NewSize(c.width, itemHeight) }, compose: func(size fyne.Size) []fyne.CanvasObject {
		c.shade()
		c.background.Resize(size)
		if c.text == "" {
			return []fyne.CanvasObject{&c.background}
		}
		line, x := reasonFont.Elide(c.text, size.Width-inset), float32(inset)
		if !c.leading {
			x = (size.Width - textWidth(line, reasonSize, false)) / 2
		}
		return []fyne.CanvasObject{&c.background, text(line, reasonSize, false, view.Palette().Tone(scene.Plain), x, (size.Height-lineHeight)/2)}
	}}
}
