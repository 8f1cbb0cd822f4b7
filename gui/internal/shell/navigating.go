package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

var navigators = perTab[*panel.Navigator]{}

func init() {
	register(feature{order: 12, attach: attachNavigator, commands: func(*Window) []*command {
		return []*command{
			{menu: editMenu, group: 9, title: "Find…", shortcut: ctrl(fyne.KeyF), run: (*tab).find},
			navigatorCommand(),
		}
	}})
}

func navigatorCommand() *command {
	return &command{
		menu: viewMenu, group: 3, title: "Navigator", key: fyne.KeyF8, icon: view.NavigatorIcon,
		checked: (*tab).navigatorShown, run: (*tab).toggleNavigator,
	}
}

// navigatorShown is false for a while if a view beside the drawing needs the room.
func (t *tab) navigatorShown() bool {
	return t.w.app.Preferences().Bool(navigatorKey) && t.roomOnLeft()
}

func (t *tab) toggleNavigator() {
	wanted := !t.navigatorShown()
	if t.w.app.Preferences().SetBool(navigatorKey, wanted); wanted && !t.roomOnLeft() {
		t.closeBeside()
	}
	if wanted {
		t.focusNavigator()
	}
}

func (t *tab) chooseSection(section panel.Section) {
	t.w.app.Preferences().SetString(sectionKey, string(section))
	t.focusNavigator()
}

// focusNavigator syncs first, as only what is on show can take the keyboard.
func (t *tab) focusNavigator() {
	if t.sync(); t.navigatorShown() {
		navigators[t].TakeKeys()
	}
	t.w.changed()
}

func attachNavigator(t *tab) {
	w := t.w
	navigator := panel.NewNavigator(t.editor, w.window.Canvas(), w, t.chooseSection)
	navigators.put(t, navigator)
	toggle, syncToggle := w.button(navigatorCommand())
	t.barStart.Add(toggle)
	t.barStart.Add(widget.NewSeparator())
	t.onSync = append(t.onSync, func() {
		syncToggle()
		if t.showLeft(navigator.Object(), t.navigatorShown()); t.navigatorShown() {
			navigator.Show(panel.Section(w.app.Preferences().String(sectionKey)))
		}
	})
}

// find uses the navigator if it is open. Otherwise a dialog spares the drawing from moving aside.
func (t *tab) find() {
	if t.navigatorShown() {
		t.chooseSection(panel.FindSection)
		return
	}
	panel.ShowSearch(t.w.dialogs, "Find", panel.FindPrompt, func(text string) []panel.Match { return panel.NodeMatches(t.editor, text) })
}
