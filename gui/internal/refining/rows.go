package refining

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

const (
	openHypotheses = "hypotheses"
	mostSets       = 12
	mostNames      = 10
)

var theoremNumber = regexp.MustCompile(`Thm [\d.]+\(\d+\)`)

// Processes returns a button for each process of the gallery and, for a place, one that only splits it.
func (s *Session) Processes() []sheet.Button {
	processes := slices.Clone(Gallery())
	if node, _ := s.Editor.Net().Node(s.at); node.Kind == petri.Place {
		processes = append(processes, Split)
	}
	var buttons []sheet.Button
	for _, p := range processes {
		chosen := p == s.process
		buttons = append(buttons, sheet.Button{Label: strings.TrimSuffix(editor.Sentence(p.Name), "."), Chosen: chosen, Do: func() { s.Choose(p) }})
	}
	return buttons
}

// Sheet returns the side panel: the hypotheses, and a line for each property.
func (s *Session) Sheet() sheet.Sheet {
	name := editor.Label(s.Editor.Net(), s.at)
	title, action := "Refine "+name+" by "+s.process.Name, "Refine"
	if s.process.Net == nil {
		title, action = "Split "+name, "Split"
	}
	body := []sheet.Row{sheet.Text(sheet.Title, title)}
	covered := s.refinement == nil || s.refinement.Covered()
	if !covered {
		action = "Substitute anyway"
	}
	if s.refinement != nil {
		body = append(body, s.hypothesisRows()...)
	}
	if s.report != nil {
		body = append(body, s.propertyRows()...)
	} else if s.ready() {
		body = append(body, sheet.Text(sheet.Faint, "Checking what is preserved…"))
	}
	apply := sheet.Button{Label: action, Chosen: covered && s.ready(), Do: sheet.If(s.ready(), s.Apply)}
	folded := sheet.Button{Label: "Keep folded in a subnet", Box: true, Chosen: s.keepFolded, Do: func() {
		s.keepFolded = !s.keepFolded
		s.Editor.Update()
	}}
	return sheet.Sheet{Body: body, Foot: []sheet.Row{sheet.Buttons(folded), sheet.Buttons(sheet.Button{Label: "Cancel", Do: s.Cancel}, apply)}}
}

func (s *Session) toggle(key string, lit *evidence) {
	if s.open == key {
		key, lit = "", nil
	}
	s.open = key
	s.light(lit)
}

// hypothesisRows lists those that do not hold, and the others on request.
func (s *Session) hypothesisRows() []sheet.Row {
	all := s.refinement.Shape
	if s.report != nil {
		all = s.report.Hypotheses
	}
	unmet := slices.DeleteFunc(slices.Clone(all), func(h core.Hypothesis) bool { return h.Verdict == core.Yes })
	head := sheet.Line{Sign: sheet.Tick, Text: "Hypotheses", Value: fmt.Sprintf("%d of %d hold", len(all)-len(unmet), len(all)), Chosen: s.open == openHypotheses}
	if len(unmet) > 0 {
		head.Sign = sheet.SignOf(unmet[0].Verdict)
	}
	if !head.Chosen {
		all = unmet
	}
	return append([]sheet.Row{{Line: head, Tap: func() { s.toggle(openHypotheses, nil) }}}, s.conditionRows(all)...)
}

func (s *Session) conditionRows(conditions []core.Hypothesis) []sheet.Row {
	var rows []sheet.Row
	for _, h := range conditions {
		line := sheet.Line{Sign: sheet.SignOf(h.Verdict), Text: h.Statement, Note: h.Reason, Indent: 1, Chosen: s.lit != nil && s.lit.key == h.Statement}
		rows = append(rows, sheet.Row{Line: line, Tap: sheet.If(h.Verdict == core.No, func() { s.light(s.evidenceOf(h)) })})
	}
	return rows
}

func (s *Session) propertyRows() []sheet.Row {
	var rows []sheet.Row
	for _, p := range s.report.Properties {
		line := propertyLine(p)
		line.Chosen = s.open == p.Property
		rows = append(rows, sheet.Row{Line: line, Tap: func() { s.toggle(p.Property, s.evidenceFor(p)) }})
		if line.Chosen {
			rows = append(rows, s.detailRows(p)...)
		}
	}
	if ignored := s.report.Ignored; len(ignored) > 0 {
		rows = append(rows, sheet.Text(sheet.Faint, "Not taken into account: "+strings.Join(ignored, ", ")+"."))
	}
	return rows
}

func propertyLine(p core.Preservation) sheet.Line {
	switch _, arithmetic, hasFormula := strings.Cut(p.Formula, " = "); {
	case p.Standing == core.Preserved:
		return sheet.Line{Sign: sheet.Tick, Text: p.Title, Value: "preserved, " + theoremNumber.FindString(p.Source)}
	case p.Standing == core.NoGuarantee:
		return sheet.Line{Sign: sheet.Dash, Text: p.Title, Value: "no guarantee"}
	case hasFormula:
		return sheet.Line{Sign: sheet.Equals, Text: p.Title, Value: arithmetic}
	case len(p.Carried) > 0:
		carried := slices.DeleteFunc(slices.Clone(p.Carried), func(set core.CarriedSet) bool { return set.After == nil })
		return sheet.Line{Sign: sheet.Equals, Text: p.Title, Value: fmt.Sprintf("%d carried; %s in all", len(carried), p.Result.Answer())}
	case p.Result.Number == nil:
		return sheet.Line{Sign: sheet.Dash, Text: p.Title, Value: p.Result.Answer()}
	}
	return sheet.Line{Sign: sheet.Equals, Text: p.Title, Value: p.Result.Answer() + ", computed"}
}

// evidenceFor returns what opening a line lights: the longest path, or the condition that fails.
func (s *Session) evidenceFor(p core.Preservation) *evidence {
	if p.Property == string(core.LongestPath) && p.Result.Number != nil && p.Result.Nodes != nil {
		return s.onResult("", "A longest path: "+editor.Labels(s.refinement.Net, p.Result.Nodes, mostNames), p.Result.Nodes)
	}
	if unmet, found := p.Unmet(); found && unmet.Verdict == core.No && p.Standing == core.NoGuarantee {
		return s.evidenceOf(unmet)
	}
	return nil
}

func (s *Session) detailRows(p core.Preservation) []sheet.Row {
	var notes []string
	if p.Standing == core.Computed {
		notes = append(notes, strings.ReplaceAll(p.Why, " = ", " ="+sheet.NoBreak))
	} else if p.Formula != "" {
		notes = append(notes, editor.Sentence(p.Formula))
	}
	if p.Standing == core.NoGuarantee && p.Result.Reason != "" {
		notes = append(notes, "Computed on the refined net: "+p.Result.Answer()+".")
	} else if p.Standing == core.NoGuarantee {
		notes = append(notes, "The refined net may have it all the same; Check can tell.")
	}
	var rows []sheet.Row
	for _, note := range append(notes, p.Source+".") {
		rows = append(rows, sheet.Row{Line: sheet.Line{Text: note, Style: sheet.Faint, Indent: 1}})
	}
	// The general hypotheses that hold are listed once, at the top.
	own := slices.DeleteFunc(slices.Clone(p.Conditions), func(h core.Hypothesis) bool {
		return h.Verdict == core.Yes && slices.ContainsFunc(s.report.Hypotheses, func(g core.Hypothesis) bool { return g.Statement == h.Statement })
	})
	return slices.Concat(rows, s.conditionRows(own), s.setRows(p))
}

func (s *Session) setRows(p core.Preservation) []sheet.Row {
	var rows []sheet.Row
	for i, set := range p.Carried[:min(mostSets, len(p.Carried))] {
		from, origin := s.Editor.Net(), "from the host"
		if set.OnProcess {
			from, origin = s.process.Net, "from the process"
		}
		if set.After == nil {
			text := "{" + editor.Labels(from, set.Before, mostNames) + "}"
			rows = append(rows, sheet.Row{Line: sheet.Line{Sign: sheet.Dash, Text: text, Note: origin + ", not carried", Indent: 1}})
			continue
		}
		if set.United {
			origin += ", united with one through the process"
		}
		key, text := fmt.Sprint(p.Property, i), "{"+editor.Labels(s.refinement.Net, set.After, mostNames)+"}"
		rows = append(rows, sheet.Row{
			Line: sheet.Line{Sign: sheet.Tick, Text: text, Note: origin, Indent: 1, Chosen: s.lit != nil && s.lit.key == key},
			Tap:  func() { s.light(s.onResult(key, "A "+strings.TrimSuffix(p.Property, "s")+" "+origin, set.After)) },
		})
	}
	if more := len(p.Carried) - mostSets; more > 0 {
		rows = append(rows, sheet.Row{Line: sheet.Line{Text: fmt.Sprintf("and %d more", more), Style: sheet.Faint, Indent: 1}})
	}
	return rows
}

// summary says what the refinement did to behaviour, for the status line.
func (s *Session) summary() string {
	if !s.refinement.Covered() {
		return "It was a plain substitution, without guarantee."
	}
	if s.report == nil {
		return "The hypotheses had not been checked yet."
	}
	var kept []string
	for _, property := range []core.Property{core.Bounded, core.Live, core.Reversible} {
		if line, _ := s.report.Property(string(property)); line.Applies {
			kept = append(kept, string(property))
		}
	}
	if kept == nil {
		return "Nothing is guaranteed of its behaviour."
	}
	return "The net is still " + strings.Replace(strings.Join(kept, " and "), " and ", ", ", len(kept)-min(2, len(kept))) + "."
}
