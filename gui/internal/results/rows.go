package results

import (
	"context"
	"errors"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Shape is the sign beside an answer, so that colour is never the only signal.
type Shape uint8

// The shapes.
const (
	Pending Shape = iota
	Tick
	Cross
	Query
	Flag   // a proper end
	Number // an answer that is a count
	Dash   // a question that has no meaning for this net
)

// Face is how an answer reads.
type Face struct {
	Title, Word, Reason string
	Shape               Shape
	Tone                scene.Tone
	// Stale says that it is about the net before a change of meaning.
	Stale bool
}

// Row is one question with its answer.
type Row struct {
	// unfolding is set if the row names the nodes of one.
	unfolding *core.Unfolding

	Key string
	Face
	// Items are listed while the row is open.
	Items Items
	light func(*Evidence)
}

// Items is a list of any length, whose lines are worded only when they are in view.
type Items struct {
	Title string
	Len   int
	At    func(i int) (text, detail string)
	light func(v *Evidence, i int)
}

// Section is a run of rows under a heading.
type Section struct {
	Title string
	Rows  []Row
}

// The sections' titles, in order.
const (
	behaviourSection  = "Behaviour"
	ConditionSection  = "Can this happen?"
	invariantsSection = "Invariants"
	structureSection  = "Structure"
)

// Sections returns the rows on show. It is cheap while nothing changes.
func (a *Analysis) Sections() []Section {
	if net := a.e.Net(); a.sections == nil || net != a.worded {
		a.sections, a.worded = a.word(), net
	}
	return a.sections
}

// Row returns the row with a key.
func (a *Analysis) Row(key string) (Row, bool) {
	for _, section := range a.Sections() {
		if i := slices.IndexFunc(section.Rows, func(r Row) bool { return r.Key == key }); i >= 0 {
			return section.Rows[i], true
		}
	}
	return Row{}, false
}

func (a *Analysis) word() []Section {
	sections := []Section{{Title: behaviourSection}, {ConditionSection, a.conditionRows()}, {Title: invariantsSection}, {Title: structureSection}}
	r := a.shown()
	if r == nil {
		return sections
	}
	if !a.Stale() && r.unfolding == nil {
		r.net = a.e.Net() // It means the same, and has the names of now.
	}
	checked := map[int][]Row{0: r.behaviourRows(), 2: r.invariantRows(), 3: r.structureRows()}
	if err := r.net.Require(petri.PT); err != nil {
		checked[2], checked[3] = nil, notPlainRows(err)
	}
	for i, rows := range checked {
		for k := range rows {
			rows[k].Stale, rows[k].unfolding = a.Stale(), r.unfolding
		}
		sections[i].Rows = rows
	}
	if r.unfolding != nil || r.net.Kind() == petri.Symmetric {
		sections[2].Rows = slices.Insert(sections[2].Rows, 0, r.familyRow(a.Stale()))
	}
	return sections
}

// unanswered is the face of a question whose answer has not arrived.
func (r *run) unanswered(title string) Face {
	if r.job != nil {
		return Face{Title: title, Word: "checking…"}
	}
	reason := "The check ended before this question."
	if r.failure != nil && !errors.Is(r.failure, context.Canceled) {
		reason = editor.Sentence(r.failure.Error())
	}
	return verdictFace(title, core.Unknown, reason, scene.Plain)
}

// verdictFace words a verdict. no is the tone of a No, which for many questions is no fault.
func verdictFace(title string, verdict core.Verdict, reason string, no scene.Tone) Face {
	face := Face{Title: title, Word: string(verdict), Reason: reason}
	switch verdict {
	case core.Yes:
		face.Shape, face.Tone = Tick, scene.Good
	case core.No:
		face.Shape, face.Tone = Cross, no
	default:
		face.Shape, face.Tone = Query, scene.Notable
	}
	return face
}

// counted writes a number, with separators, and its noun.
func counted[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return humanize.Comma(int64(n)) + " " + noun
}

// nodeItems lists nodes, each of which light lights by itself.
func nodeItems(net *petri.Net, title string, ids []petri.ID, light func(*Evidence, petri.ID)) Items {
	if len(ids) < 2 {
		return Items{}
	}
	return Items{
		Title: title, Len: len(ids),
		At:    func(i int) (string, string) { return editor.Label(net, ids[i]), "" },
		light: func(v *Evidence, i int) { light(v, ids[i]) },
	}
}
