package shell

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// span is the part of one axis that is not clipped.
type span struct{ from, to float32 }

var unbounded = span{-1e9, 1e9}

func (s span) within(from, length float32) span {
	return span{max(s.from, from), min(s.to, from+length)}
}
func (s span) holds(from, length float32) bool { return from >= s.from-1 && from+length <= s.to+1 }

// cutOff lists the texts within an object that are shortened, or clipped where no scrolling up and down reveals them.
func cutOff(object fyne.CanvasObject, at fyne.Position, across, down span) (texts []string) {
	if !object.Visible() {
		return nil
	}
	at, size := at.Add(object.Position()), object.Size()
	switch o := object.(type) {
	case *canvas.Text:
		least := o.MinSize()
		at.X += (size.Width - least.Width) * float32(o.Alignment) / 2
		if strings.HasSuffix(o.Text, "…") || strings.TrimSpace(o.Text) != "" && (!across.holds(at.X, least.Width) || !down.holds(at.Y, least.Height)) {
			return []string{o.Text}
		}
		return nil
	case *container.Scroll:
		if across = across.within(at.X, size.Width); o.Direction != container.ScrollHorizontalOnly {
			down = unbounded
		}
	case *widget.Table:
		return nil // A matrix scrolls both ways.
	case *container.DocTabs:
		return cutOff(o.Selected().Content, at, across, down)
	case textField:
		return nil // The user's own text scrolls with the cursor.
	case *widget.Label:
		if shown := shownText(o); strings.Contains(shown, "…") && !strings.Contains(o.Text, "…") {
			return []string{o.Text}
		}
		across, down = across.within(at.X, size.Width), down.within(at.Y, size.Height)
	case *view.Select:
		if shown := shownText(o); strings.Contains(shown, "…") && !strings.Contains(o.Selected, "…") {
			return []string{o.Selected}
		}
	case *widget.Button, *widget.Check, *container.Clip:
		across = across.within(at.X, size.Width)
	}
	for _, child := range children(object) {
		texts = append(texts, cutOff(child, at, across, down)...)
	}
	// Dots that belong to a caption shorten nothing.
	switch o := object.(type) {
	case *widget.Button:
		return slices.DeleteFunc(texts, func(string) bool { return strings.HasSuffix(o.Text, "…") && o.MinSize().Width <= size.Width+1 })
	case *widget.Label:
		return slices.DeleteFunc(texts, func(string) bool { return strings.HasSuffix(o.Text, "…") })
	case *widget.ProgressBar:
		return nil
	}
	return texts
}

func shownText(object fyne.CanvasObject) (text string) {
	if line, ok := object.(*canvas.Text); ok {
		return line.Text
	}
	for _, child := range children(object) {
		text += shownText(child)
	}
	return text
}

func children(object fyne.CanvasObject) []fyne.CanvasObject {
	switch o := object.(type) {
	case *fyne.Container:
		return o.Objects
	case fyne.Widget:
		return test.WidgetRenderer(o).Objects()
	default:
		return nil
	}
}

// layOutAfresh does what the real driver does before it paints, and the test driver does not.
func layOutAfresh(object fyne.CanvasObject) {
	if !object.Visible() {
		return
	}
	switch o := object.(type) {
	case *fyne.Container:
		if o.Layout != nil {
			o.Layout.Layout(o.Objects, o.Size())
		}
	case fyne.Widget:
		test.WidgetRenderer(o).Layout(o.Size())
	}
	for _, child := range children(object) {
		layOutAfresh(child)
	}
}

// proofReader looks for text that is cut off, and reports each once.
type proofReader struct {
	*rig
	size fyne.Size
	// reported holds the faults, and tried the commands that have been read.
	reported, tried map[string]bool
	gestures        int
	uses            map[string]int
}

func (p *proofReader) read(state string) {
	p.settle()
	whole := p.window.Canvas()
	var faults []string
	for _, root := range append([]fyne.CanvasObject{whole.Content()}, whole.Overlays().List()...) {
		layOutAfresh(root)
		layOutAfresh(root)
		faults = append(faults, cutOff(root, fyne.Position{}, span{0, p.size.Width}, span{0, p.size.Height})...)
	}
	if least := whole.Content().MinSize(); least.Width > p.size.Width || least.Height > p.size.Height {
		faults = append(faults, fmt.Sprintf("the window needs %v in %s beside %q", least, p.current().editor.Mode(), p.current().besideTitle()))
	}
	for _, fault := range faults {
		if !p.reported[fault] {
			p.reported[fault] = true
			p.t.Errorf("%s: %q", state, fault)
		}
	}
}

// readPages reads each page of the side panel.
func (p *proofReader) readPages(state string) {
	for _, page := range slices.Backward(p.current().pages) {
		if page.button.Visible() {
			page.button.OnTapped()
			p.read(state + ", " + page.button.Text)
		}
	}
}

func (p *proofReader) readAnswers(state string) {
	p.do("Check")
	a := analyses[p.current()]
	for _, section := range a.Sections() {
		for _, row := range section.Rows {
			a.Choose(row.Key)
			p.read(state + ", " + row.Key)
		}
	}
}

func (p *proofReader) readLongNames() {
	p.OpenExample("machine-cell")
	e := p.current().editor
	e.Edit("Rename", func(b *petri.Builder) {
		for n := range e.Net().Nodes() {
			b.UpdateNode(n.ID, func(n *petri.Node) { n.Name += " on the second line of the north hall" })
		}
	})
	p.readAnswers("long names")
	for _, mode := range []editor.Mode{editor.Simulate, editor.Reduce} {
		p.dispatch(modeCommand(mode))
		p.read("long names, " + string(mode))
	}
	p.closeAll()
}

func (p *proofReader) readExample(name string) {
	p.OpenExample(name)
	t := p.current()
	p.readAnswers(name)
	for _, f := range features {
		if f.mode == "" {
			continue
		}
		p.dispatch(modeCommand(f.mode))
		p.readPages(name + ", " + string(f.mode))
		if f.mode == editor.Simulate || f.mode == editor.Reduce {
			for range 6 {
				p.typedKey(fyne.KeyRight)
				p.read(name + ", a step of " + string(f.mode))
			}
		}
	}
	p.dispatch(modeCommand(editor.Edit))
	for n := range t.editor.Scene().Nodes() {
		t.editor.Select(n.ID)
		p.read(name + ", " + string(n.ID))
	}
	p.do("Navigator")
	for _, section := range []panel.Section{panel.FindSection, panel.PagesSection, panel.DeclarationsSection} {
		t.chooseSection(section)
		p.read(name + ", " + string(section))
	}
	p.do("Navigator")
	p.readAtRandom(name)
	p.closeAll()
	p.readCommands(name)
}

// readCommands reads what each command opens.
func (p *proofReader) readCommands(example string) {
	for _, c := range p.menus.commands {
		if c.run == nil || c.title == quitTitle || c.menu == viewMenu || p.tried[c.title] {
			continue
		}
		p.OpenExample(example)
		p.settle()
		p.tried[c.title] = c.usable(p.current())
		p.dispatch(c)
		p.read(example + ", " + c.title)
		p.closeAll()
	}
}

// readAtRandom reaches the states that take several steps.
func (p *proofReader) readAtRandom(example string) {
	m := &monkey{rig: p.rig, uses: p.uses, rng: rand.New(rand.NewPCG(uint64(len(example)), 3))}
	for step := range p.gestures {
		m.gesture()
		if p.dialogs.Top() != "" || p.window.Canvas().Overlays().Top() == nil {
			p.read(fmt.Sprintf("%s, gesture %d", example, step))
		}
	}
}

func (p *proofReader) closeAll() {
	for overlays := p.window.Canvas().Overlays(); overlays.Top() != nil; {
		if p.typedKey(fyne.KeyEscape); p.dialogs.Top() == "" {
			overlays.Remove(overlays.Top())
		}
	}
	for _, t := range slices.Clone(p.tabs) {
		t.remove()
	}
	p.app.Preferences().SetBool(sidePanelKey, true)
	p.app.Preferences().SetBool(navigatorKey, false)
}

// Fyne lays out in points whatever the scale and theme, so 200% is a smaller window. Both sizes leave room for the title and menu bars.
func TestNoTextIsCutOff(t *testing.T) {
	screens := map[string]fyne.Size{"1920×1080 at 200%": {Width: 960, Height: 485}}
	examples, gestures := []string{"machine-cell", "coloured-philosophers", "pres-database"}, 0
	if os.Getenv("KNITNET_LONG") != "" {
		screens["1280×720"], examples, gestures = fyne.Size{Width: 1280, Height: 660}, exampleNames(), 100
	}
	for screen, size := range screens {
		t.Run(screen, func(t *testing.T) {
			p := &proofReader{rig: newRig(t), size: size, reported: map[string]bool{}, tried: map[string]bool{}, gestures: gestures, uses: map[string]int{}}
			p.app.Preferences().SetString(statesKey, "2000")
			p.app.Preferences().SetString(secondsKey, "2")
			p.window.Resize(size)
			for range 2 {
				p.do("Navigator")
				p.read("the empty window")
			}
			p.readLongNames()
			for _, name := range examples {
				p.readExample(name)
				expireWidgets()
			}
		})
	}
}
