package panel

import (
	"fmt"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// LimitsTitle is the title of the dialog for the limits.
const LimitsTitle = "Limits of a check"

// AskLimits lets the user change the limits.
func AskLimits(dialogs *view.Dialogs, limits results.Limits, set func(results.Limits)) {
	settings := []struct {
		name, usual string
		value       *int64
		field       *view.Field
	}{
		{name: "Seconds", usual: strconv.Itoa(results.DefaultSeconds), value: &limits.Seconds},
		{name: "States", usual: "as many as fit in memory", value: &limits.States},
		{name: "Memory in MiB", usual: "2048", value: &limits.Mebibytes},
		{name: "Effort on structure", usual: "1", value: &limits.Effort},
	}
	var dialog *view.Dialog
	form, problem := container.New(layout.NewFormLayout()), widget.NewLabel("")
	view.SetTone(problem, scene.Bad)
	accept := func() {
		for _, s := range settings {
			text := strings.ReplaceAll(strings.TrimSpace(s.field.Text), ",", "")
			value, err := strconv.ParseInt(text, 10, 64)
			if text != "" && (err != nil || value < 1) {
				problem.SetText(fmt.Sprintf("%s must be a whole number from 1 up, or left empty.", s.name))
				return
			}
			*s.value = value
		}
		dialog.Close()
		set(limits)
	}
	for i := range settings {
		s := &settings[i]
		s.field = view.NewField(func(string) { problem.SetText("") })
		s.field.PlaceHolder, s.field.OnSubmitted, s.field.OnEscape = s.usual, func(string) { accept() }, func() { dialog.Close() }
		if *s.value > 0 {
			s.field.Reset(strconv.FormatInt(*s.value, 10))
		}
		form.Add(widget.NewLabel(s.name))
		form.Add(s.field)
	}
	about := view.Paragraph("A check that reaches a limit answers “unknown”, and says which. Effort multiplies the work spent on siphons, traps and the like.")
	dialog = dialogs.Show(LimitsTitle, container.NewVBox(about, form, problem), view.Choice{Label: "Cancel"}, view.Choice{Label: "Check", Do: accept, Stay: true})
	dialogs.Window.Canvas().Focus(settings[0].field)
}
