package shell

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/timed"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const compareTitle = "Compare with"

func outcomesCommand() *command {
	return &command{menu: analyseMenu, group: 4, title: "Outcomes", enabled: (*tab).presNet, run: (*tab).check}
}

func compareCommand() *command {
	return &command{menu: analyseMenu, group: 4, title: "Compare with…", enabled: (*tab).presNet, run: (*tab).askComparison}
}

// askComparison offers the other PRES+ tabs, and a file.
func (t *tab) askComparison() {
	others := slices.DeleteFunc(slices.Clone(t.w.tabs), func(other *tab) bool { return other == t || !other.presNet() })
	if len(others) == 0 {
		t.compareWithFile()
		return
	}
	var names []string
	for i, other := range others {
		names = append(names, fmt.Sprintf("%d. %s", i+1, other.file.title))
	}
	choice := view.NewSelect(names, func(int) {})
	choice.Selected = names[0]
	t.w.dialogs.Show(compareTitle, choice, view.Choice{Label: "Cancel"}, view.Choice{Label: "A file…", Do: t.compareWithFile}, view.Choice{Label: "Compare", Do: func() {
		other := others[choice.SelectedIndex()]
		t.compare(other.editor.Net(), other.file.title)
	}})
}

func (t *tab) compareWithFile() {
	t.w.dialogs.Pick(view.Pick{Title: "Compare with a file", Action: "Compare", Folder: t.w.folder(), Types: openableFiles, Chosen: func(path string, _ int) {
		t.w.load(path, "", func(l loaded) {
			if slices.Contains(t.w.tabs, t) {
				t.compare(l.Net, filepath.Base(path))
			}
		})
	}})
}

func (t *tab) compare(other *petri.Net, name string) {
	analyses[t].showPage()
	presTabs[t].Compare(other, name, t.w.checkLimits())
}

// playFinding plays a run where it belongs: here, in the tab that still has the other net, or else in a new one.
func (t *tab) playFinding(finding timed.Finding) {
	stage := t
	if finding.Other != nil {
		hash := finding.Other.Hash()
		if i := slices.IndexFunc(t.w.tabs, func(other *tab) bool { return other.presNet() && other.editor.Net().Hash() == hash }); i >= 0 {
			stage = t.w.tabs[i]
			t.w.tabBar.Select(stage.item)
		} else {
			stage = t.w.addTab(finding.Other, file{title: "Second net"})
		}
	}
	presTabs[stage].Play(*finding.Run)
}
