package shell

import (
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/view"
)

var gestures = [][2]string{
	{"Double-click; with Shift", "New place; new transition"},
	{"P, T", "Place or transition at the pointer"},
	{"Drag a node's arrow", "Arc to another node, or to a new one"},
	{"Ctrl-click repeatedly", "Chain of places and transitions"},
	{"Ctrl+arrow", "Connected node in that direction"},
	{"Alt+arrow; A", "Next node; start or end an arc there"},
	{"Click, Shift-click, drag", "Select, toggle, select a box"},
	{"Drag a node; with Ctrl+Shift", "Move; duplicate. Ctrl suspends snapping"},
	{"Arrows; with Shift", "Nudge; by one grid step"},
	{"Drag an arc, its end, a name", "Bend, reconnect, reposition"},
	{"Double-click a node; Enter", "Rename"},
	{"Digits, +, −", "Tokens or weight under the pointer"},
	{"R", "Rotate the selected transitions"},
	{"Right-click", "Arc kind, reverse, align and more"},
	{"Wheel; Ctrl+wheel", "Scroll; zoom at the pointer"},
	{"Space-drag, middle-drag", "Pan"},
	{"Shift+1, Shift+2, Ctrl+0", "Fit all, fit selection, 100%"},
	{"Ctrl+G, Ctrl+Shift+G", "Fold into a subnet, unfold"},
	{"Ctrl+F, Ctrl+K", "Find; commands, patterns like cycle 5"},
	{"Ctrl+1 to Ctrl+4, F5", "Edit, Simulate, Knit, Reduce; Check"},
	{"F8, F9", "The navigator, the side panel"},
	{"M", "Simulate, or stop simulating"},
	{"Right, Left, Enter, Home", "Step, back, play or reduce all, reset"},
	{"Esc", "Cancel"},
}

func init() {
	register(feature{order: 100, commands: func(w *Window) []*command {
		return []*command{
			{menu: helpMenu, title: "Gestures and keys", key: fyne.KeyF1, run: func(*tab) { w.showShortcuts() }},
			{menu: helpMenu, title: "About Knitnet", run: func(*tab) {
				w.dialogs.Tell("Knitnet "+w.app.Metadata().Version, "A workbench for Petri nets, under the MIT licence. The program knit does the same work from the command line.")
			}},
		}
	}})
}

func (w *Window) showShortcuts() {
	columns := container.NewHBox()
	for half := range slices.Chunk(gestures, (len(gestures)+1)/2) {
		sheet := container.New(layout.NewFormLayout())
		for _, gesture := range half {
			for i, text := range gesture {
				if runtime.GOOS == "darwin" {
					text = strings.ReplaceAll(text, "Ctrl", "Cmd")
				}
				sheet.Add(&widget.Label{Text: text, TextStyle: fyne.TextStyle{Bold: i == 0}})
			}
		}
		columns.Add(sheet)
	}
	size := columns.MinSize().Min(w.window.Canvas().Size().SubtractWidthHeight(60, 140))
	w.dialogs.Show("Gestures and keys", view.AtLeast(size.Width, size.Height, container.NewScroll(columns)), view.Choice{Label: "Close"})
}
