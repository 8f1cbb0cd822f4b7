package panel

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/gui/internal/results"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// Verdicts shows the live verdicts in the status line.
type Verdicts struct {
	a     *results.Analysis
	chips []*chip
	root  *fyne.Container
}

// NewVerdicts returns the verdicts. explain is called when one is clicked.
func NewVerdicts(a *results.Analysis, explain func(core.Property)) *Verdicts {
	v := &Verdicts{a: a, root: container.NewHBox()}
	for _, property := range results.LiveProperties {
		c := &chip{}
		c.tapped = func() { explain(property) }
		c.ExtendBaseWidget(c)
		v.chips = append(v.chips, c)
		v.root.Add(c)
	}
	return v
}

// Object implements panel.Panel.
func (v *Verdicts) Object() fyne.CanvasObject { return v.root }

// Sync implements panel.Panel.
func (v *Verdicts) Sync() {
	view.SetVisible(v.root, v.a.Live.Shown())
	for i, c := range v.chips {
		if face := v.a.Verdict(results.LiveProperties[i]); face != c.face {
			c.face = face
			c.Refresh()
		}
	}
}

// chip is one verdict. Its width does not follow its words, so that the line keeps still while one draws.
type chip struct {
	tappable
	face results.Face
}

// chipWords says a verdict in a word or two.
func chipWords(f results.Face) string {
	title := strings.ToLower(f.Title)
	switch f.Shape {
	case results.Tick:
		return title
	case results.Flag:
		return f.Word
	case results.Cross:
		if opposite := map[string]string{"bounded": "unbounded", "deadlock-free": "deadlock"}[title]; opposite != "" {
			return opposite
		}
		return "not " + title
	case results.Query:
		return title + "?"
	default:
		return title + "…"
	}
}

func (c *chip) CreateRenderer() fyne.WidgetRenderer {
	least := func() fyne.Size {
		no, pending := results.Face{Title: c.face.Title, Shape: results.Cross}, results.Face{Title: c.face.Title}
		return fyne.NewSize(indent+max(textWidth(chipWords(no), titleSize, false), textWidth(chipWords(pending), titleSize, false)), itemHeight)
	}
	return &composed{widget: c, least: least, compose: func(size fyne.Size) []fyne.CanvasObject {
		palette, top := view.Palette(), (size.Height-lineHeight)/2-1
		ink := palette.Tone(c.face.Tone)
		if c.face.Shape == results.Pending {
			ink = palette.Muted
		}
		c.shade()
		c.background.Resize(size)
		objects := []fyne.CanvasObject{&c.background, text(chipWords(c.face), titleSize, false, ink, indent-inset+2, top)}
		return append(objects, sign(c.face, fyne.NewPos(inset-2, top))...)
	}}
}
