package transforming

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// reportRows lists what a transformation does to each invariant. Tapping one lights it.
func reportRows(t *core.Transformation, report *core.TransformationReport, litKey string, light func(highlight)) []sheet.Row {
	var rows []sheet.Row
	for kind, title := range kindTitles {
		list := invariantList{t: t, title: title, litKey: litKey, light: light}
		for _, c := range report.Invariants {
			if int(c.Of) == kind {
				list.addCarried(c)
			}
		}
		for _, f := range report.Further {
			if int(f.Of) == kind {
				list.addFurther(f)
			}
		}
		rows = append(rows, sheet.Row{Line: sheet.Line{Text: title, Note: report.Sources[kind], Style: sheet.Heading}})
		rows = append(rows, closeList(list.rows, list.count)...)
	}
	if !report.Complete {
		rows = append(rows, sheet.Text(sheet.Faint, "These lists are not complete: "+report.Reason+"."))
	}
	return append(rows, sheet.Row{Line: sheet.Line{Style: sheet.Heading}},
		sheet.Text(sheet.Faint, "Each vector shown has been multiplied out. Nothing is promised about behaviour."))
}

type invariantList struct {
	t             *core.Transformation
	title, litKey string
	light         func(highlight)
	rows          []sheet.Row
	count         int
}

// add makes a row, unless the list is full. The line and the look are made only when needed.
func (l *invariantList) add(to int, line func() sheet.Line, look func(*petri.Net) scene.Look) {
	if l.count++; l.count > mostRows {
		return
	}
	row, key, net := sheet.Row{Line: line()}, fmt.Sprint(l.title, l.count), l.t.After[to]
	if len(l.t.After) > 1 {
		row.Note = strings.TrimSuffix([...]string{"first", "second"}[to]+" part: "+row.Note, ": ")
	}
	caption, tone := editor.Sentence(cmp.Or(row.Note, row.Text)), scene.Notable
	if row.Sign == sheet.Cross {
		tone = scene.Bad
	}
	row.Chosen, row.Tap = key == l.litKey, func() { l.light(highlight{key, "This invariant is " + row.Value, caption, tone, net, look(net)}) }
	l.rows = append(l.rows, row)
}

func (l *invariantList) addCarried(c core.CarriedInvariant) {
	l.add(c.To, func() sheet.Line {
		line := carriedLine(l.t.Before[c.From], l.t.After[c.To], c)
		if len(l.t.Before) > 1 {
			line.Note = strings.TrimSuffix([...]string{"from this net", "from the other net"}[c.From]+", "+line.Note, ", ")
		}
		return line
	}, func(net *petri.Net) scene.Look {
		old := support(c.Before)
		for i := 0; c.From > 0 && i < len(old); i++ {
			old[i] = l.t.Became(old[i])
		}
		return carriedLook(net, c, old)
	})
}

func (l *invariantList) addFurther(f core.FurtherInvariant) {
	l.add(f.To, func() sheet.Line {
		return sheet.Line{Sign: sheet.Plus, Text: equation(l.t.After[f.To], f.Invariant), Value: "new"}
	}, func(net *petri.Net) scene.Look { return invariantLook(net, f.Invariant) })
}
