package shell

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/export"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
	"github.com/knitnet/knitnet/pnml/formats"
)

// format is a kind of file with the name that its writer knows it by.
type format struct {
	view.FileType
	name string
}

func newFormat(name, title string, extensions ...string) format {
	return format{view.FileType{Name: fmt.Sprintf("%s (%s)", title, extensions[0]), Extensions: extensions}, name}
}

var (
	netFormats = []format{
		{pnmlFiles, formats.PNML},
		newFormat(formats.ISO, "Portable PNML", ".pnml"),
		newFormat(formats.PIPE, "PIPE", ".xml"),
		newFormat(formats.Tina, "Tina", ".net"),
		newFormat(formats.LoLA, "LoLA", ".lola"),
		newFormat(formats.DOT, "Graphviz", ".dot"),
	}
	figureFormats = []format{newFormat("svg", "SVG", ".svg"), newFormat("pdf", "PDF", ".pdf"), newFormat("png", "PNG", ".png"), newFormat("tex", "TikZ", ".tex")}
)

const openFileTitle = "That file is open"

// hasOpen reports whether a tab's net came from the file, by whatever name.
func (w *Window) hasOpen(path string) bool {
	target, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(w.tabs, func(t *tab) bool {
		open, err := os.Stat(t.file.path)
		return err == nil && os.SameFile(open, target)
	})
}

func (t *tab) pickOutput(title, suffix string, among []format, extra fyne.CanvasObject, chosen func(path, format string)) {
	pick := view.Pick{
		Title: title, Action: "Save", Folder: t.w.folder(), Name: t.file.stem() + suffix + among[0].Extensions[0], Extra: extra,
		Chosen: func(path string, i int) {
			if t.w.hasOpen(path) {
				t.w.dialogs.Tell(openFileTitle, filepath.Base(path)+" holds a net that is open in Knitnet, and this would replace it. Choose another name.")
				return
			}
			chosen(path, among[i].name)
		},
	}
	for _, f := range among {
		pick.Types = append(pick.Types, f.FileType)
	}
	t.w.dialogs.Pick(pick)
}

// writeFile writes in the background, and says so or says why not. then may be nil.
func (t *tab) writeFile(path string, write func(context.Context, io.Writer) error, then func()) {
	jobs.Start(t.w.jobs, jobs.Spec{Key: "write " + path, Title: "Writing " + filepath.Base(path)},
		func(ctx context.Context, _ func(core.Progress)) (struct{}, error) {
			return struct{}{}, formats.Replace(path, func(w io.Writer) error { return cmp.Or(write(ctx, w), ctx.Err()) })
		},
		func(_ struct{}, err error) {
			if err != nil {
				t.w.fail("The file was not written", err)
			} else if t.editor.Say("Wrote " + path); then != nil {
				then()
			}
		})
}

// writeSideFile asks where to put something that goes with the net, such as a trace, and writes it.
func (t *tab) writeSideFile(title, suffix string, fileType view.FileType, write func(context.Context, io.Writer) error) {
	t.pickOutput(title, suffix, []format{{FileType: fileType}}, nil, func(path, _ string) { t.writeFile(path, write, nil) })
}

// readSideFile asks for a file that goes with the net, and reads it in the background.
func readSideFile[T any](t *tab, title string, fileType view.FileType, read func(io.Reader) (T, error), done func(T)) {
	t.w.dialogs.Pick(view.Pick{Title: title, Action: "Open", Folder: t.w.folder(), Types: []view.FileType{fileType, {Name: "All files"}}, Chosen: func(path string, _ int) {
		jobs.Start(t.editor.Jobs, jobs.Spec{Key: title, Title: "Reading " + filepath.Base(path)},
			func(context.Context, func(core.Progress)) (result T, err error) {
				file, err := os.Open(path)
				if err != nil {
					return result, err
				}
				result, err = read(file)
				return result, cmp.Or(err, file.Close())
			},
			func(result T, err error) {
				if err != nil {
					t.w.fail("Cannot open "+filepath.Base(path), err)
				} else {
					done(result)
				}
			})
	}})
}

type encoded struct {
	data   []byte
	losses []string
}

// exportNet writes a net in a format of the user's choice, first saying what that loses.
func (t *tab) exportNet(title, suffix string, net *petri.Net, among []format) {
	var options formats.EncodeOptions
	var offer fyne.CanvasObject
	for p := range net.Places() {
		if p.Capacity > 0 {
			offer = view.NewCheck("Keep capacities as complement places, where the format has none", func(on bool) { options.ComplementPlaces = on })
			break
		}
	}
	t.pickOutput(title, suffix, among, offer, func(path, format string) {
		jobs.Start(t.w.jobs, jobs.Spec{Key: "write " + path, Title: "Exporting"},
			func(ctx context.Context, _ func(core.Progress)) (result encoded, err error) {
				result.data, result.losses, err = formats.EncodeWith(net, format, options)
				return result, cmp.Or(err, ctx.Err())
			},
			func(result encoded, err error) {
				if err != nil {
					t.w.fail("The net was not exported", err)
				} else {
					t.confirmExport(path, result)
				}
			})
	})
}

func (t *tab) confirmExport(path string, result encoded) {
	write := func() {
		t.writeFile(path, func(_ context.Context, w io.Writer) error {
			_, err := w.Write(result.data)
			return err
		}, nil)
	}
	if len(result.losses) == 0 {
		write()
		return
	}
	for i, loss := range result.losses {
		result.losses[i] = editor.Sentence(loss)
	}
	t.w.dialogs.Ask("The export differs from the net", strings.Join(result.losses, "\n\n"), view.Choice{Label: "Cancel"}, view.Choice{Label: "Export", Do: write})
}

// shownFigure returns a writer of the drawing as it is now, with or without its highlights.
func (t *tab) shownFigure() func(w io.Writer, format string, highlights bool) error {
	net, look := t.editor.Scene().Net(), t.editor.Look()
	return func(w io.Writer, format string, highlights bool) error {
		if !highlights {
			look = scene.Look{Marking: look.Marking}
		}
		return export.Write(w, net, format, export.Options{Look: look})
	}
}

// highlighted reports whether the drawing shows an answer, as opposed to a selection or what can be clicked.
func (t *tab) highlighted() bool { return t.editor.Draw.Spotlight() != nil }

func (t *tab) exportShownFigure() {
	write, highlights := t.shownFigure(), t.highlighted()
	var offer fyne.CanvasObject
	if len(t.editor.Look().Marks) > 0 {
		check := view.NewCheck("With the highlights on the screen", func(on bool) { highlights = on })
		check.Checked, offer = highlights, check
	}
	t.exportFigure("", offer, func(w io.Writer, format string) error { return write(w, format, highlights) })
}

// exportFigure asks for a file and a format, and writes a figure there. extra may be nil.
func (t *tab) exportFigure(suffix string, extra fyne.CanvasObject, write func(w io.Writer, format string) error) {
	t.pickOutput("Export figure", suffix, figureFormats, extra, func(path, format string) {
		t.writeFile(path, func(_ context.Context, w io.Writer) error { return write(w, format) }, nil)
	})
}

// print hands a PDF to the system's viewer, which knows the printers.
func (t *tab) print() {
	folder, err := os.MkdirTemp("", "knitnet-print-")
	if err != nil {
		t.w.fail("Cannot print", err)
		return
	}
	path, write, highlights := filepath.Join(folder, t.file.stem()+".pdf"), t.shownFigure(), t.highlighted()
	t.writeFile(path, func(_ context.Context, w io.Writer) error { return write(w, "pdf", highlights) }, func() {
		if err := t.w.app.OpenURL(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}); err != nil {
			t.w.fail("No PDF viewer was found", fmt.Errorf("the drawing is in %s, but it could not be opened: %w", path, err))
		}
	})
}
