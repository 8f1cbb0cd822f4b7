package panel

import (
	"cmp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/view"
)

func newForm(e *editor.Editor, selection []petri.ID) *form {
	kind := e.Net().Kind()
	f := &form{editor: e, fits: func() bool { return e.Net().Kind() == kind }}
	if len(selection) == 0 {
		f.forNet()
	} else if len(selection) > 1 {
		f.forSeveral(selection)
	} else if n, ok := e.Net().Node(selection[0]); ok {
		f.forNode(n)
	} else if a, ok := e.Net().Arc(selection[0]); ok {
		f.forArc(a)
	} else if _, ok := e.Net().Page(selection[0]); ok {
		f.forSubnet(selection[0])
	} else {
		f.forNote(selection[0])
	}
	if extend := kindForms[kind]; extend != nil && len(selection) <= 1 {
		extend(f, e.Net().Resolve(cmp.Or(selection...)))
	}
	// Looks come after all that has a meaning.
	if len(e.SelectedNodes()) > 0 {
		f.fills()
	}
	return f
}

// kindForms holds, for each further kind of net, what adds its fields for a node or arc, or for the net if the id is empty.
var kindForms = map[petri.NetKind]func(f *form, id petri.ID){}

func (f *form) forSubnet(id petri.ID) {
	f.begin("Subnet " + string(id))
	f.field("Name", string(id), func() string {
		page, _ := f.editor.Net().Page(id)
		return page.Name
	}, func(b *petri.Builder, name string) error {
		edits.Rename(b, id, name)
		return nil
	})
	f.column.Add(container.NewGridWithColumns(2, widget.NewButton("Open", func() { f.editor.SetPage(id) }), widget.NewButton("Unfold", f.editor.Unfold)))
}

func (f *form) forNet() {
	net := f.editor.Net
	f.begin("Net")
	f.field("Name", "", func() string { return net().Info().Name }, func(b *petri.Builder, name string) error {
		info := b.Net().Info()
		info.Name = name
		b.SetInfo(info)
		return nil
	})
	f.fact("Places", func() string { return strconv.Itoa(net().Size().Places) })
	f.fact("Transitions", func() string { return strconv.Itoa(net().Size().Transitions) })
	f.fact("Arcs", func() string { return strconv.Itoa(net().Size().Arcs) })
	if ignored := net().Info().Ignored; len(ignored) > 0 {
		f.fact("Not used", func() string { return strings.Join(ignored, ", ") })
	}
	f.remark("Select a place, transition or arc to edit it here.")
}

func (f *form) forSeveral(selection []petri.ID) {
	f.begin(editor.Count(len(selection), "element") + " selected")
	f.column.Add(container.NewGridWithColumns(2,
		widget.NewButton("Align in a row", func() { f.editor.Align(true) }),
		widget.NewButton("Align in a column", func() { f.editor.Align(false) }),
		widget.NewButton("Distribute across", func() { f.editor.Distribute(true) }),
		widget.NewButton("Distribute down", func() { f.editor.Distribute(false) }),
		widget.NewButton("Lay out", f.editor.LayOut),
		widget.NewButton("Fold into a subnet", f.editor.Fold)))
}

func (f *form) forNode(shown petri.Node) {
	id := f.editor.Net().Resolve(shown.ID)
	node := func(id petri.ID) petri.Node {
		n, _ := f.editor.Net().Node(id)
		return n
	}
	title := [...]string{"Place ", "Transition "}[shown.Kind] + string(id)
	if id != shown.ID {
		title += " (a reference)"
	}
	f.begin(title)
	name := f.field("Name", string(id), func() string { return node(shown.ID).Name }, func(b *petri.Builder, name string) error {
		b.UpdateNode(shown.ID, func(n *petri.Node) { n.Name = name })
		return nil
	})
	name.MultiLine = strings.Contains(shown.Name, "\n")
	count := func(label, placeholder string, of func(*petri.Node) *int64) {
		f.field(label, placeholder, func() string { return countText(*of(new(node(id)))) }, func(b *petri.Builder, text string) error {
			count, err := editor.ParseCount(text, 0)
			b.UpdateNode(id, func(n *petri.Node) { *of(n) = count })
			return err
		})
	}
	flag := func(label string, id petri.ID, of func(*petri.Node) *bool) {
		f.check(label, func() bool { return *of(new(node(id))) }, func(b *petri.Builder, on bool) {
			b.UpdateNode(id, func(n *petri.Node) { *of(n) = on })
		})
	}
	switch plain := f.editor.Net().Kind() == petri.PT; {
	case shown.Kind == petri.Place && plain:
		count("Tokens", "0", func(n *petri.Node) *int64 { return &n.Tokens })
		count("Capacity", "unlimited", func(n *petri.Node) *int64 { return &n.Capacity })
		count("Final marking", "0", func(n *petri.Node) *int64 { return &n.Final })
	case shown.Kind == petri.Transition:
		if plain {
			flag("Silent", id, func(n *petri.Node) *bool { return &n.Silent })
		}
		flag("Rotated", shown.ID, func(n *petri.Node) *bool { return &n.Rotated })
	}
	if len(shown.Origins) > 1 {
		f.fact("Merged from", func() string { return editor.Labels(f.editor.Net(), shown.Origins, 40) })
	}
}

// fills offers the colours for the selected nodes.
func (f *form) fills() {
	row := container.New(layout.NewCustomPaddedHBoxLayout(3))
	var swatches []*view.Swatch
	for i, fill := range editor.Fills {
		swatches = append(swatches, view.NewSwatch(scene.ParseFill(fill.CSS), func() { f.editor.SetFill(fill.CSS) }))
		row.Add(swatches[i])
	}
	f.add("Fill", row)
	f.restate = append(f.restate, func() {
		css, shared := f.editor.SelectedFill()
		for i, fill := range editor.Fills {
			swatches[i].SetChosen(shared && scene.ParseFill(css) == scene.ParseFill(fill.CSS))
		}
	})
}

// countText leaves zero to the placeholder, which says what it means.
func countText(count int64) string {
	if count == 0 {
		return ""
	}
	return strconv.FormatInt(count, 10)
}

var arcMeanings = [...]string{
	petri.Normal:    "Moves as many tokens as its weight.",
	petri.Read:      "Needs at least as many tokens as its weight, and takes none.",
	petri.Inhibitor: "Needs fewer tokens than its weight.",
	petri.Reset:     "Empties the place, whatever it holds.",
}

func (f *form) forArc(shown petri.Arc) {
	arc := func() petri.Arc {
		a, _ := f.editor.Net().Arc(shown.ID)
		return a
	}
	sameKindOfNet := f.fits
	f.fits = func() bool { return sameKindOfNet() && arc().Kind == shown.Kind && arc().Source == shown.Source }
	f.begin("Arc " + string(shown.ID))
	f.fact("From", func() string { return f.editor.Net().Label(arc().Source) })
	f.fact("To", func() string { return f.editor.Net().Label(arc().Target) })
	if f.editor.Net().Kind() != petri.PT {
		return
	}
	if source, _ := f.editor.Net().Node(shown.Source); source.Kind == petri.Place {
		f.choice("Kind", editor.ArcKinds, func() int { return int(arc().Kind) }, func(b *petri.Builder, kind int) {
			edits.SetArcKind(b, shown.ID, petri.ArcKind(kind))
		})
	}
	if shown.Kind != petri.Reset {
		f.field("Weight", "1", func() string { return countText(arc().Weight) }, func(b *petri.Builder, text string) error {
			weight, err := editor.ParseCount(text, 1)
			b.UpdateArc(shown.ID, func(a *petri.Arc) { a.Weight = weight })
			return err
		})
	}
	f.remark(arcMeanings[shown.Kind])
}

func (f *form) forNote(id petri.ID) {
	f.begin("Note")
	text := f.field("Text", "", func() string {
		note, _ := f.editor.Net().Note(id)
		return note.Text
	}, func(b *petri.Builder, text string) error {
		b.UpdateNote(id, func(n *petri.Note) { n.Text = text })
		return nil
	})
	text.MultiLine, text.Wrapping, text.OnSubmitted = true, fyne.TextWrapWord, nil
	text.SetMinRowsVisible(8)
}
