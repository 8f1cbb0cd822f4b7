package shell

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheetpanel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// transformer is a tab's state for the transformations and the invariants that they carry.
type transformer struct {
	session  *transforming.Session
	search   *transforming.Search
	pins     *transforming.Pins
	tracking *transforming.Tracking
	// showPage brings the page of the pins, or of the edits being tracked, to the front.
	showPage func()
}

var transformers = perTab[*transformer]{}

func init() {
	register(feature{order: 60, attach: attachTransforming, commands: func(*Window) []*command { return transformingCommands() }})
}

func attachTransforming(t *tab) {
	e := t.editor
	x := &transformer{pins: transforming.NewPins(e), tracking: transforming.NewTracking(e)}
	x.search = transforming.AttachSearch(e, x.pins)
	x.session = transforming.Attach(e, func(parts []*petri.Net) {
		for i, part := range parts {
			t.w.addTab(part, file{title: fmt.Sprintf("%s-part-%d", t.file.stem(), i+1), unsaved: true})
		}
	})
	transformers.put(t, x)
	t.modes[transforming.Mode] = modePanels{title: "Transformation", previews: true, bar: sheetpanel.NewBar(t.w, x.session.Buttons), side: t.sheetPanel(x.session.Sheet)}
	t.modes[transforming.SearchMode] = modePanels{
		title: "FPI", previews: true, bar: sheetpanel.NewBar(t.w, x.search.Buttons), side: t.sheetPanel(x.search.Sheet), bottom: panel.NewTimeline(e),
	}
	x.attachPage(t)
	e.ExtendMenu(func(id petri.ID) []board.MenuItem {
		if id == "" || len(e.SelectedNodes()) < 2 {
			return nil
		}
		var items []board.MenuItem
		for _, c := range selectionTransformations() {
			if c.usable(t) {
				items = append(items, board.MenuItem{Label: c.title, Do: func() { c.run(t) }})
			}
		}
		return items
	})
}

// attachPage adds the page and the badge, which stay out of sight until they have something to say.
func (x *transformer) attachPage(t *tab) {
	index := len(t.pages)
	x.showPage = t.addSidePage("Pins", t.sheetPanel(func() sheet.Sheet {
		if x.tracking.Active() {
			return x.tracking.Sheet()
		}
		return x.pins.Sheet()
	}))
	button, badge, tracked := t.pages[index].button, view.FlatButton("", nil, x.showPage), false
	t.barEnd.Add(badge)
	t.onSync = append(t.onSync, func() {
		if tracked && !x.tracking.Active() && t.page == index {
			t.page = 0
		}
		tracked = x.tracking.Active()
		x.pins.Follow()
		text, tone := x.pins.Badge()
		title := map[bool]string{false: "Pins", true: "Edits"}[tracked]
		if view.SetVisible(button, text != "" || tracked || t.page == index) || button.Text != title {
			button.SetText(title)
			t.pageBar.Refresh()
		}
		if view.SetVisible(badge, text != "") || badge.Text != text {
			badge.Importance = map[scene.Tone]widget.Importance{scene.Good: widget.SuccessImportance, scene.Bad: widget.DangerImportance}[tone]
			badge.SetText(text)
			t.middle.Objects[0].Refresh()
		}
	})
}

func transformCommand(title string, run func(*tab, *transformer), enabled func(nodes []petri.Node) bool) *command {
	return &command{
		menu: designMenu, group: 4, title: title, run: func(t *tab) { run(t, transformers[t]) },
		enabled: func(t *tab) bool {
			return t.editingPlainNet() && (enabled == nil || enabled(t.editor.SelectedNodes()))
		},
	}
}

func allOfOneKind(nodes []petri.Node) bool {
	return len(nodes) > 0 && !slices.ContainsFunc(nodes, func(n petri.Node) bool { return n.Kind != nodes[0].Kind })
}

// selectionTransformations are those that start from the selection.
func selectionTransformations() []*command {
	return []*command{
		transformCommand("Eliminate…", func(_ *tab, x *transformer) { x.session.Eliminate() }, nil),
		transformCommand("Replace by drawing", func(_ *tab, x *transformer) {
			x.tracking.Replace()
			x.showPage()
		}, func(nodes []petri.Node) bool { return len(nodes) > 0 }),
		transformCommand("Merge…", func(_ *tab, x *transformer) { x.session.Merge() }, allOfOneKind),
		transformCommand("Decompose…", func(_ *tab, x *transformer) { x.session.Decompose() }, nil),
	}
}

func transformingCommands() []*command {
	return slices.Concat(
		[]*command{transformCommand("Insert by drawing", func(_ *tab, x *transformer) {
			x.tracking.Insert()
			x.showPage()
		}, nil)},
		selectionTransformations(),
		[]*command{
			transformCommand("Compose with another net…", func(t *tab, x *transformer) { x.session.Compose(t.otherNetButtons) }, nil),
			{menu: designMenu, group: 5, title: "Pin an invariant…", enabled: (*tab).plainNet, run: func(t *tab) { transformers[t].showPage() }},
			{menu: designMenu, group: 5, title: "Isolatable places and FPI", enabled: (*tab).plainNet, run: func(t *tab) { transformers[t].search.Start() }},
		})
}
