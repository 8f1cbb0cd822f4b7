package panel

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/colouring"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// newDeclarations gives a coloured net's declarations a whole panel. Outside the Edit mode they are for reading.
func newDeclarations(e *editor.Editor) Panel {
	f := &form{editor: e}
	f.begin("")
	f.column.Objects = []fyne.CanvasObject{f.problem}
	field := f.declarationsField()
	f.declarationFaults()
	return Of(container.NewVScroll(container.NewBorder(nil, f.column, nil, nil, field)), func() {
		f.sync()
		view.SetEnabled(field, e.Mode() == editor.Edit)
	})
}

func (f *form) declarationsField() *view.Field {
	const rows = 8
	field := view.NewField(func(typed string) {
		f.apply("declarations", "field Declarations", func(b *petri.Builder) error {
			colouring.SetDeclarations(b, typed)
			return nil
		})
	})
	field.MultiLine, field.Wrapping, field.TextStyle = true, fyne.TextWrapWord, fyne.TextStyle{Monospace: true}
	field.OnSubmitted, field.OnDone = nil, f.editor.EndRun
	field.SetMinRowsVisible(rows)
	f.restate = append(f.restate, func() { field.SetValue(f.editor.Net().Info().Declarations) })
	return field
}

// declarationFaults adds a line that names the first few faults.
func (f *form) declarationFaults() {
	const shown = 3
	checked, faults := "", ""
	f.colouredFault(func() string {
		if text := f.editor.Net().Info().Declarations; text != checked {
			_, problems := colour.Declare(text)
			var lines []string
			for _, p := range problems[:min(len(problems), shown)] {
				lines = append(lines, fmt.Sprintf("Line %d: %s", p.Line, p.Message))
			}
			checked, faults = text, strings.Join(lines, "\n")
		}
		return faults
	})
}

func declarationsHelp() fyne.CanvasObject {
	help := view.Paragraph("One on each line:\n" +
		"param n = 3\nclass Site = 1..n\nclass Seat = cyclic 0..n-1\nclass Light = {red, green}\nclass Pair = Site * Light\nvar s, t : Site")
	help.SizeName = theme.SizeNameCaptionText
	return help
}
