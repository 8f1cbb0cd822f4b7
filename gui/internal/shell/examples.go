package shell

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
	"github.com/knitnet/knitnet/pnml/formats"
)

// firstExamples are offered on the empty canvas.
var firstExamples = []string{"orders", "mutual-exclusion", "machine-cell", "producer-consumer"}

func exampleNames() []string {
	paths, _ := fs.Glob(assets.FS, "examples/*.pnml") // The pattern is well formed.
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(strings.TrimPrefix(path, "examples/"), ".pnml")
	}
	return paths
}

func exampleTitle(name string) string {
	return strings.TrimSuffix(editor.Sentence(strings.NewReplacer("pres-", "PRES+ ", "-", " ").Replace(name)), ".")
}

func readExample(name string) (*petri.Net, error) {
	data, err := assets.FS.ReadFile("examples/" + name + ".pnml")
	if err != nil {
		return nil, fmt.Errorf("there is no example %q; choose among %s", name, strings.Join(exampleNames(), ", "))
	}
	doc, err := formats.Read(context.Background(), bytes.NewReader(data), formats.ReadOptions{})
	if err != nil {
		return nil, err
	}
	return doc.Net, nil
}

// OpenExample opens one of the nets that come with Knitnet, by its file's name without the extension.
func (w *Window) OpenExample(name string) {
	if net, err := readExample(name); err != nil {
		w.fail("Cannot open the example", err)
	} else {
		w.addTab(net, file{title: name})
	}
}

// thumbnail returns a button that opens an example, after calling before.
func (w *Window) thumbnail(name string, before func()) fyne.CanvasObject {
	drawing := func() *scene.Scene {
		net, _ := readExample(name) // A tap reports the error.
		return scene.New(cmp.Or(net, new(petri.Net)), "")
	}
	return view.NewThumbnail(exampleTitle(name), drawing, func() {
		before()
		w.Guard(func() { w.OpenExample(name) })
	})
}

func (w *Window) showGallery() {
	var dialog *view.Dialog
	grid := container.NewGridWithColumns(6)
	for _, name := range exampleNames() {
		grid.Add(w.thumbnail(name, func() { dialog.Close() }))
	}
	dialog = w.dialogs.Show("Examples", view.AtLeast(min(1090, w.window.Canvas().Size().Width-60), 380, container.NewVScroll(container.NewVBox(grid))), view.Choice{Label: "Close"})
}

func (w *Window) exampleCommands() []*command {
	var commands []*command
	for _, name := range exampleNames() {
		commands = append(commands, &command{title: exampleTitle(name), run: func(*tab) { w.OpenExample(name) }})
	}
	return commands
}

// newWelcome returns what an empty canvas says. Its buttons keep to the bottom edge, out of the way of a first double click.
func newWelcome(t *tab) fyne.CanvasObject {
	headline := &widget.Label{Text: "Double-click to add a place", Alignment: fyne.TextAlignCenter, SizeName: theme.SizeNameHeadingText}
	next := &widget.Label{Text: "Then drag one of the arrows around it to go on. Press ? for all gestures.", Alignment: fyne.TextAlignCenter, Wrapping: fyne.TextWrapWord}
	var examples []fyne.CanvasObject
	for _, name := range firstExamples {
		examples = append(examples, t.w.thumbnail(name, func() {}))
	}
	offer := view.Fitting(append(examples, widget.NewButton("All examples…", t.w.showGallery))...)
	words := container.NewVBox(layout.NewSpacer(), view.Tight(headline, next), layout.NewSpacer())
	return container.NewClip(container.New(view.Overlay{}, container.NewBorder(nil, view.AtLeast(0, 140, offer), nil, nil, words)))
}
