package shell

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/assets"
	"github.com/knitnet/knitnet/gui/internal/editor"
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
	return strings.TrimSuffix(editor.Sentence(strings.ReplaceAll(name, "-", " ")), ".")
}

// OpenExample opens one of the nets that come with Knitnet, by its file's name without the extension.
func (w *Window) OpenExample(name string) {
	data, err := assets.FS.ReadFile("examples/" + name + ".pnml")
	if err != nil {
		w.fail("No such example", fmt.Errorf("there is no example %q; choose among %s", name, strings.Join(exampleNames(), ", ")))
		return
	}
	doc, err := formats.Read(context.Background(), bytes.NewReader(data), formats.ReadOptions{})
	if err != nil {
		w.fail("Cannot open the example", err)
		return
	}
	w.addTab(doc.Net, file{title: name})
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
	next := &widget.Label{Text: "Then drag one of the arrows around it to go on. Press ? for all gestures.", Alignment: fyne.TextAlignCenter}
	examples := container.NewHBox(widget.NewLabel("Or open an example:"))
	for _, name := range firstExamples {
		examples.Add(widget.NewButton(exampleTitle(name), func() { t.w.Guard(func() { t.w.OpenExample(name) }) }))
	}
	return container.NewBorder(nil, view.AtLeast(0, 64, container.NewCenter(examples)), nil, nil, container.NewCenter(view.Tight(headline, next)))
}
