package panel

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/view"
)

// keepable returns the properties on offer for a kind of net, the usual ones first.
func keepable(kind petri.NetKind) []core.Property {
	all, usual := core.Keepable(kind)
	return append(usual, slices.DeleteFunc(all, func(p core.Property) bool { return p == core.Sound || slices.Contains(usual, p) })...)
}

// PropertyName names a property for people.
func PropertyName(p core.Property) string {
	if p == core.QuasiLive {
		return "Quasi-live"
	}
	return capitalised(string(p))
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// Reduction is the side panel of the Reduce mode: what to keep, what applies, and why nothing else does.
type Reduction struct {
	editor   *editor.Editor
	kind     petri.NetKind
	choices  *fyne.Container
	keep     map[core.Property]*widget.Check
	families []string
	use      map[string]*widget.Check
	summary  *widget.Label
	heading  *widget.Label
	back     *widget.Button
	options  *rowList
	answer   *widget.RichText
	answered string
	scroll   *container.Scroll
	root     *fyne.Container
}

// NewReduction returns the side panel of the Reduce mode.
func NewReduction(e *editor.Editor) *Reduction {
	r := &Reduction{editor: e, summary: view.Paragraph(""), heading: view.Heading(""), answer: &widget.RichText{Wrapping: fyne.TextWrapWord}}
	r.options = newRowList(r.optionRow)
	r.scroll = container.NewVScroll(r.answer)
	r.back = view.FlatButton("", theme.CancelIcon(), func() { e.Reduction.Explain("") })
	r.choices = view.Tight()
	r.offer(petri.PT)
	head := view.Tight(r.choices, widget.NewSeparator(),
		r.summary, widget.NewSeparator(), container.NewBorder(nil, nil, nil, r.back, r.heading))
	r.root = container.NewBorder(head, nil, nil, nil, r.options.Object(), r.scroll)
	return r
}

// offer shows the properties and the families of rules for a kind of net.
func (r *Reduction) offer(kind petri.NetKind) {
	r.kind = kind
	r.choices.Objects = []fyne.CanvasObject{view.Heading("Keep"), r.keepBoxes()}
	if families := r.familyBoxes(); len(r.families) > 1 {
		r.choices.Objects = append(r.choices.Objects, view.Heading("Rules"), families)
	}
}

func (r *Reduction) keepBoxes() fyne.CanvasObject {
	r.keep = map[core.Property]*widget.Check{}
	grid := container.NewGridWithColumns(3)
	for _, property := range keepable(r.kind) {
		r.keep[property] = view.NewCheck(PropertyName(property), func(bool) {
			settings := r.editor.Reduction.Settings()
			settings.Keep = slices.DeleteFunc(keepable(r.kind), func(p core.Property) bool { return !r.keep[p].Checked })
			r.editor.Reduction.SetSettings(settings)
		})
		grid.Add(r.keep[property])
	}
	return grid
}

func (r *Reduction) familyBoxes() fyne.CanvasObject {
	r.families, r.use = nil, map[string]*widget.Check{}
	grid := container.NewGridWithColumns(3)
	for _, rule := range core.Rules() {
		if r.use[rule.Family] != nil || rule.Kind != r.kind.String() {
			continue
		}
		r.families = append(r.families, rule.Family)
		r.use[rule.Family] = view.NewCheck(capitalised(rule.Family), func(bool) {
			settings := r.editor.Reduction.Settings()
			settings.Rules = slices.DeleteFunc(slices.Clone(r.families), func(family string) bool { return !r.use[family].Checked })
			r.editor.Reduction.SetSettings(settings)
		})
		grid.Add(r.use[rule.Family])
	}
	return grid
}

func (r *Reduction) optionRow(i int) row {
	reduction := r.editor.Reduction
	if i >= len(reduction.Options()) {
		return row{}
	}
	step := reduction.Options()[i]
	return row{text: step.Title, below: editor.Labels(reduction.Derivation().Net(), editor.Sites(step), 2), tapped: func() { reduction.Apply(step) }, hovered: func(inside bool) {
		if inside {
			reduction.PreviewStep(&step)
		} else {
			reduction.PreviewStep(nil)
		}
	}}
}

// Object implements Panel.
func (r *Reduction) Object() fyne.CanvasObject { return r.root }

// Sync implements Panel.
func (r *Reduction) Sync() {
	reduction := r.editor.Reduction
	if kind := reduction.Derivation().Original().Kind(); kind != r.kind {
		r.offer(kind)
		r.root.Refresh()
	}
	settings, chosen, options := reduction.Settings(), reduction.Explanation(), reduction.Options()
	for property, check := range r.keep {
		view.SetChecked(check, slices.Contains(settings.Keep, property))
	}
	for family, check := range r.use {
		view.SetChecked(check, settings.Rules == nil || slices.Contains(settings.Rules, family))
	}
	summary := summaryText(reduction)
	resized := summary != r.summary.Text
	view.SetText(r.summary, summary)
	switch {
	case chosen.Node != "":
		view.SetText(r.heading, "Why not "+editor.Label(reduction.Derivation().Net(), chosen.Node)+"?")
		r.showAnswer(chosen)
	case options == nil:
		view.SetText(r.heading, "Looking for reductions…")
	case len(options) == 0:
		view.SetText(r.heading, "No rule applies")
	default:
		view.SetText(r.heading, editor.Count(len(options), "possible step"))
	}
	r.options.SetCount(len(options))
	view.SetVisible(r.back, chosen.Node != "")
	view.SetVisible(r.scroll, chosen.Node != "")
	if view.SetVisible(r.options.Object(), chosen.Node == "") || resized {
		r.root.Refresh()
	}
}

func summaryText(reduction *editor.Reduction) string {
	d := reduction.Derivation()
	before, after := d.Original().Size(), d.Net().Size()
	lines := []string{editor.Count(after.Places, "place") + " and " + editor.Count(after.Transitions, "transition") + "."}
	if step, ok := reduction.LastStep(); ok {
		lines = []string{fmt.Sprintf("%s, down from %d and %d.", strings.TrimSuffix(lines[0], "."), before.Places, before.Transitions), "Last step: " + step.Reason}
	}
	var settled []string
	decided := d.Decided()
	for _, property := range keepable(d.Original().Kind()) {
		if verdict, ok := decided[property]; ok {
			settled = append(settled, fmt.Sprintf("%s %s", strings.ToLower(PropertyName(property)), verdict))
		}
	}
	if settled != nil {
		lines = append(lines, "This settles: "+strings.Join(settled, ", ")+".")
	}
	if ignored := d.Original().Info().Ignored; len(ignored) > 0 {
		lines = append(lines, "Not taken into account: "+strings.Join(ignored, ", ")+".")
	}
	return strings.Join(lines, "\n")
}

func (r *Reduction) showAnswer(chosen editor.Explanation) {
	origins := editor.MergedFrom(r.editor.Reduction.Derivation(), chosen.Node)
	if key := fmt.Sprint(origins, chosen); key != r.answered {
		r.answered, r.answer.Segments = key, nil
		add := func(text string, bold bool) {
			style := widget.RichTextStyleParagraph
			style.TextStyle.Bold = bold
			r.answer.Segments = append(r.answer.Segments, &widget.TextSegment{Text: text, Style: style})
		}
		if origins != "" {
			add(origins, false)
		}
		for _, refusal := range chosen.Refusals {
			add(refusal.Title, true)
			add(refusal.Reason, false)
		}
		r.answer.Refresh()
		r.scroll.ScrollToTop()
	}
}
