package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/panel"
	"github.com/knitnet/knitnet/gui/internal/view"
)

const (
	leftWidth = 240
	sideWidth = 320
)

// modePanels are the panels that come and go with a mode. All but side may be nil.
type modePanels struct {
	title             string // of the side panel
	bar, side, bottom panel.Panel
	// previews marks a mode that shows another net than the document. The status
	// line then drops its verdicts, which would be taken for those of the net on show.
	previews bool
}

// sidePage is a page of the side panel. The first has no panel of its own, and shows the mode's.
type sidePage struct {
	button *widget.Button
	panel  panel.Panel
}

// workspace lays out a tab: a bar and banner above the drawing, a timeline below, and panels on both sides.
type workspace struct {
	tab    *tab
	canvas *view.Canvas
	banner *panel.Banner
	crumbs *panel.Breadcrumbs
	// overCanvas floats on the drawing, and barStart and barEnd hold what flanks the mode's bar.
	overCanvas, barStart, barEnd *fyne.Container

	modes map[editor.Mode]modePanels
	// kindModes replaces those for a kind of net.
	kindModes          map[petri.NetKind]map[editor.Mode]modePanels
	lastMode           editor.Mode
	bar, side, bottom  panel.Slot
	pages              []sidePage
	page               int
	pageBar, sidePanel *fyne.Container
	// sideNeeded shows the side panel for now, even if the user has hidden it.
	sideNeeded bool

	left, stage, stageRow, middle, root *fyne.Container
	beside                              *besideView
}

// besideView is what stands next to the drawing.
type besideView struct {
	title               string
	closed, restoreView func()
}

func newWorkspace(t *tab) *workspace {
	s := &workspace{
		tab: t, canvas: view.NewCanvas(t.editor.Board, t.w), banner: panel.NewBanner(t.w.dialogs), modes: map[editor.Mode]modePanels{},
		kindModes: map[petri.NetKind]map[editor.Mode]modePanels{},
		bar:       panel.NewSlot(), side: panel.NewSlot(), bottom: panel.NewSlot(), pageBar: container.NewHBox(), barStart: container.NewHBox(), barEnd: container.NewHBox(),
	}
	s.canvas.OnFrame = t.w.showStatus
	s.addSidePage("", nil)
	s.crumbs = panel.NewBreadcrumbs(t.editor)
	s.overCanvas = container.NewStack(s.canvas)
	s.stage = container.NewStack(s.overCanvas)
	s.left = container.NewStack()
	s.left.Hide()
	s.stageRow = container.New(view.Dock{Across: true}, s.left, s.stage)
	bar := container.NewPadded(container.NewBorder(nil, nil, s.barStart, nil, container.New(new(view.Bar), container.NewHScroll(s.bar.Container), s.barEnd)))
	s.middle = container.New(view.Dock{}, view.Tight(bar, widget.NewSeparator(), s.banner.Object(), s.crumbs.Object()), s.stageRow, s.bottom.Container)
	side := container.New(view.Dock{}, view.Tight(container.NewPadded(s.pageBar), widget.NewSeparator()), container.NewPadded(container.NewVScroll(s.side.Container)))
	s.sidePanel = container.New(view.Dock{Across: true}, widget.NewSeparator(), side)
	s.root = container.New(view.Dock{Across: true, Fixed: sideWidth}, view.Tight(), s.middle, s.sidePanel)
	s.banner.OnResize = s.relayout
	return s
}

// relayout runs twice, since wrapped text knows its height only once it has its width.
func (s *workspace) relayout() {
	for range 2 {
		s.middle.Layout.Layout(s.middle.Objects, s.middle.Size())
	}
}

// addSidePage adds a page to the side panel, and returns a function that brings it to the front.
func (s *workspace) addSidePage(title string, p panel.Panel) (show func()) {
	index := len(s.pages)
	show = func() {
		s.page, s.sideNeeded = index, s.sideNeeded || index > 0
		s.tab.w.changed()
	}
	s.pages = append(s.pages, sidePage{view.FlatButton(title, nil, show), p})
	s.pageBar.Add(s.pages[index].button)
	return show
}

// showModePage brings the mode's own page of the side panel to the front.
func (s *workspace) showModePage() { s.pages[0].button.OnTapped() }

func (s *workspace) sideShown() bool { return s.sideNeeded || s.tab.w.shows(sidePanelKey) }

func (s *workspace) toggleSide() {
	s.tab.w.app.Preferences().SetBool(sidePanelKey, !s.sideShown())
	s.sideNeeded = false
}

// roomOnLeft counts a side panel that is about to be shown, which the present layout would not.
func (s *workspace) roomOnLeft() bool {
	width := s.root.Size().Width
	if s.sideShown() {
		width -= sideWidth
	}
	return s.beside == nil || width > s.stage.MinSize().Width+leftWidth+1
}

// showLeft shows or hides a panel to the left of the drawing.
func (s *workspace) showLeft(content fyne.CanvasObject, shown bool) {
	if shown && len(s.left.Objects) == 0 {
		s.left.Add(container.New(view.Dock{Across: true}, view.Tight(), view.AtLeast(leftWidth, 0, container.New(view.Overlay{}, content)), widget.NewSeparator()))
	}
	if view.SetVisible(s.left, shown) {
		s.stageRow.Layout.Layout(s.stageRow.Objects, s.stageRow.Size())
	}
}

// showBeside puts something next to the drawing, in place of what was there. closed is called when it goes.
func (s *workspace) showBeside(title string, content fyne.CanvasObject, closed func()) {
	s.closeBeside()
	s.beside = &besideView{title, closed, s.tab.editor.Board.Bookmark()}
	head := container.NewBorder(nil, nil, nil, view.FlatButton("", theme.CancelIcon(), s.closeBeside), view.Heading(title))
	s.stage.Objects = []fyne.CanvasObject{container.NewHSplit(s.overCanvas, container.New(view.Dock{}, head, container.NewVScroll(content)))}
	if !s.roomOnLeft() {
		s.showLeft(nil, false)
	}
	s.restage(s.tab.editor.Board.Fit)
}

// besideTitle returns the title of what stands next to the drawing, or nothing.
func (s *workspace) besideTitle() string {
	if s.beside == nil {
		return ""
	}
	return s.beside.title
}

func (s *workspace) closeBeside() {
	if old := s.beside; old != nil {
		s.beside, s.stage.Objects = nil, []fyne.CanvasObject{s.overCanvas}
		old.closed()
		s.restage(old.restoreView)
	}
}

func (s *workspace) restage(adjustView func()) {
	s.stage.Refresh()
	adjustView()
	s.tab.w.changed()
}

func (s *workspace) sync() {
	mode := s.tab.editor.Mode()
	panels, replaced := s.kindModes[s.tab.editor.Net().Kind()][mode]
	if !replaced {
		panels = s.modes[mode]
	}
	if mode != s.lastMode {
		// Results stay in view while their trace plays; other modes need their own panel.
		if s.lastMode = mode; mode != editor.Edit && mode != editor.Simulate {
			s.page, s.sideNeeded = 0, true
		} else if s.page == 0 {
			s.sideNeeded = false
		}
		s.pages[0].button.SetText(panels.title)
		s.pageBar.Refresh()
	}
	for _, sync := range s.tab.onSync {
		sync()
	}
	if view.SetVisible(s.sidePanel, s.sideShown()) {
		s.root.Layout.Layout(s.root.Objects, s.root.Size())
		s.relayout()
	}
	for i, page := range s.pages {
		view.SetChosen(page.button, i == s.page)
	}
	if s.page == 0 {
		s.side.Hold(panels.side)
	} else {
		s.side.Hold(s.pages[s.page].panel)
	}
	if bar, bottom := s.bar.Hold(panels.bar), s.bottom.Hold(panels.bottom); s.crumbs.Show() || bar || bottom {
		s.relayout()
	}
}
