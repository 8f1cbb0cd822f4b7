package shell

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/store"
	"github.com/knitnet/knitnet/gui/internal/view"
	"github.com/knitnet/knitnet/pnml/formats"
)

var pnmlFiles = view.FileType{Name: "PNML (.pnml)", Extensions: []string{".pnml", ".xml"}}

// save writes the net to its file, asking for one if need be.
// then is set when the tab is closing, and is called only on success.
func (t *tab) save(then func()) {
	switch now := store.StampOf(t.file.path); {
	case t.saving:
		// Two writes at once might finish in the wrong order.
		t.afterSaving = append(t.afterSaving, func() { t.save(then) })
	case !t.file.overwritable:
		t.saveAs(then)
	case now != t.file.stamp && now != store.Stamp{}:
		t.w.dialogs.Ask("The file has changed on disk", "Another program has changed "+t.file.path+" since Knitnet read it.",
			view.Choice{Label: "Cancel"},
			view.Choice{Label: "Overwrite", Do: func() { t.saveTo(t.file.path, then) }},
			view.Choice{Label: "Save as…", Do: func() { t.saveAs(then) }})
	default:
		t.saveTo(t.file.path, then)
	}
}

func (t *tab) saveAs(then func()) {
	t.w.dialogs.Pick(view.Pick{
		Title: "Save as", Action: "Save", Folder: t.w.folder(), Name: t.file.stem() + ".pnml", Types: []view.FileType{pnmlFiles},
		Chosen: func(path string, _ int) { t.saveTo(path, then) },
	})
}

type written struct {
	stamp    store.Stamp
	warnings []string
}

func (t *tab) saveTo(path string, then func()) {
	if t.saving {
		t.afterSaving = append(t.afterSaving, func() { t.saveTo(path, then) })
		return
	}
	net := t.editor.Net()
	t.saving = true
	// The job is the window's, so that closing the tab cannot drop it.
	jobs.Start(t.w.jobs, jobs.Spec{Key: fmt.Sprint("save ", t.netCopy.number), Title: "Saving " + filepath.Base(path)},
		func(ctx context.Context, _ func(core.Progress)) (written, error) {
			data, warnings, err := formats.Encode(net, formats.PNML)
			if err = cmp.Or(err, ctx.Err()); err == nil {
				err = store.WriteFile(path, data)
			}
			return written{store.StampOf(path), warnings}, err
		},
		func(result written, err error) {
			waiting := t.afterSaving
			t.saving, t.afterSaving = false, nil
			if err != nil {
				t.w.fail("The net was not saved", fmt.Errorf("%w. Nothing on disk has changed, and your work is still open", err))
				return
			}
			if path != t.file.path {
				t.file.path, t.file.net, t.file.title = path, "", filepath.Base(path)
			}
			t.file.saved, t.file.stamp, t.file.overwritable = net, result.stamp, true
			t.saved(result.warnings, then)
			runAll(waiting)
		})
}

func (t *tab) saved(warnings []string, then func()) {
	t.w.remember(t.file.path)
	t.w.watchFiles()
	t.banner.Dismiss(diskTopic)
	t.editor.Say("Saved " + t.file.path)
	t.w.changed()
	notice := panel.Notice{Topic: "saving", Tone: scene.Notable}
	for _, warning := range warnings {
		if !slices.Contains(t.file.warned, warning) {
			t.file.warned, notice.Lines = append(t.file.warned, warning), append(notice.Lines, editor.Sentence(warning))
		}
	}
	switch {
	case then == nil && notice.Lines != nil:
		t.banner.Show(notice)
	case then == nil:
	case notice.Lines == nil:
		then()
	default:
		// A banner would vanish with the tab.
		t.w.dialogs.Ask("Saved, with a warning", strings.Join(notice.Lines, "\n\n"), view.Choice{Label: "Close", Do: then})
	}
}
