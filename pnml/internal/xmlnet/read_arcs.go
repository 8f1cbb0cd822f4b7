package xmlnet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// arcType is an arc kind as files have it.
type arcType struct {
	kind     petri.ArcKind
	bothWays bool
}

var arcTypes = map[string]arcType{
	"normal": {}, "ordinary": {}, "regular": {}, "standard": {}, "timed": {}, "transport": {},
	"inhibitor": {kind: petri.Inhibitor}, "tapninhibitor": {kind: petri.Inhibitor}, "inhibitory": {kind: petri.Inhibitor},
	"inhibit": {kind: petri.Inhibitor},
	"reset":   {kind: petri.Reset}, "clear": {kind: petri.Reset},
	"read": {kind: petri.Read}, "test": {kind: petri.Read},
	"both": {bothWays: true}, "biflow": {bothWays: true},
}

func (r *reader) readArcs() error {
	for _, s := range r.sheets {
		if err := r.each(s.arcs, func(e *element) error { return r.readArc(e, s) }); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readArc(e *element, on *sheet) error {
	id, _ := r.takeID(e, "id")
	arcs, err := r.arcsOf(e, on.scope, r.arcBuffer[:0])
	if err != nil {
		if id == "" {
			return r.File.Errorf(e.Offset, "<%s>: %w", e.Name, err)
		}
		return r.File.Errorf(e.Offset, "arc %q: %w", id, err)
	}
	for i, arc := range arcs {
		if arc.Source == refined || arc.Target == refined {
			continue
		}
		if arc.Page = on.page.ID; id != "" {
			arc.ID = r.Unused(id)
		}
		if i == 0 && string(arc.ID) != id && !on.scope.closed {
			r.Notice(e.Offset, "an arc repeats the id %q and was given the id %q", id, arc.ID)
		}
		if err := r.DrawnArc(e.Offset, arc); err != nil {
			return err
		}
	}
	return nil
}

// arcsOf appends the one or two arcs that an element stands for.
func (r *reader) arcsOf(e *element, in *scope, arcs []petri.Arc) ([]petri.Arc, error) {
	var arc petri.Arc
	var via petri.ID
	var err error
	if arc.Source, err = r.takeEnd(e, "source", in); err != nil {
		return nil, err
	}
	if arc.Target, err = r.takeEnd(e, "target", in); err != nil {
		return nil, err
	}
	if e.Name == "transportArc" {
		if via, err = r.takeEnd(e, "transition", in); err != nil {
			return nil, err
		}
	}
	typ, err := r.takeArcLabels(e, &arc)
	if err != nil {
		return nil, err
	}
	arc.Kind, arc.Bends = typ.kind, r.takeBends(e)
	if r.writer == contest {
		r.untwist(arc)
	}
	r.noteUnused(e)
	r.noteHiddenKind(e, arc.Kind)
	arc.Foreign = r.keep(e)
	switch {
	case via != "":
		onward := petri.Arc{Source: via, Target: arc.Target, Weight: arc.Weight, Inscription: arc.Inscription}
		arc.Target = via
		return append(arcs, arc, onward), nil
	case typ.bothWays:
		r.Altered = true
		back := reversed(arc)
		back.Foreign = ""
		return append(arcs, arc, back), nil
	case arc.Kind != petri.Normal:
		if from, _ := r.Net().Node(arc.Source); from.Kind == petri.Transition {
			if arc = reversed(arc); r.writer != yasper && r.writer != renew {
				r.Notice(e.Offset, "the %s arc from the transition %q was turned round to start at its place", arc.Kind, from.ID)
			}
			r.Altered = true
		}
	}
	return append(arcs, arc), nil
}

func (r *reader) takeArcLabels(e *element, arc *petri.Arc) (typ arcType, err error) {
	if r.kind == nil {
		if err = r.refuseColours(e); err != nil {
			return typ, err
		}
	}
	switch typ, err = r.takeArcType(e); {
	case err != nil:
	case r.kind == nil:
		arc.Weight, err = r.takeWeight(e, typ.kind)
	case typ.kind != petri.Normal:
		err = fmt.Errorf("a %s net cannot have %s arcs", r.Info.Kind.Title(), typ.kind)
	default:
		// A copy, so that the arcs of plain nets stay off the heap.
		labelled := *arc
		labelled.Weight = 1
		err = r.kind.arc(e, &labelled)
		*arc = labelled
	}
	return typ, err
}

func reversed(arc petri.Arc) petri.Arc {
	arc.Source, arc.Target, arc.Bends = arc.Target, arc.Source, slices.Clone(arc.Bends)
	slices.Reverse(arc.Bends)
	return arc
}

// untwist turns round bends that were listed from the arc's target to its source.
func (r *reader) untwist(arc petri.Arc) {
	if len(arc.Bends) < 2 {
		return
	}
	from, _ := r.Net().Node(arc.Source)
	to, _ := r.Net().Node(arc.Target)
	first, last := arc.Bends[0], arc.Bends[len(arc.Bends)-1]
	if from.Placed && to.Placed && from.Pos.Sub(last).Len()+to.Pos.Sub(first).Len() < from.Pos.Sub(first).Len()+to.Pos.Sub(last).Len() {
		slices.Reverse(arc.Bends)
	}
}

func (r *reader) takeEnd(e *element, end string, in *scope) (petri.ID, error) {
	name, found := r.takeID(e, end)
	if !found {
		return "", fmt.Errorf("it has no %s", end)
	}
	id := in.find(name)
	if _, ok := r.Net().Node(id); !ok && id != refined {
		return "", fmt.Errorf("its %s %q is not a node of this net", end, name)
	}
	return id, nil
}

// takeArcType takes every spelling of the kind. They must agree.
func (r *reader) takeArcType(e *element) (arcType, error) {
	var buffer [4]string
	words := buffer[:0]
	if e.Name == "inhibitorArc" {
		words = append(words, "inhibitor")
	}
	for _, name := range [...]string{"type", "arctype", "arcType", "kind"} {
		if word, _ := e.TakeAttr(name); xmltree.Trim(word) != "" {
			words = append(words, xmltree.Trim(word))
		}
		e.Remove(func(label *element) bool {
			if label.Name == name && valueOf(label) != "" {
				words = append(words, valueOf(label))
			}
			return label.Name == name
		})
	}
	var typ arcType
	for i, word := range words {
		next, known := arcTypes[strings.ToLower(word)]
		if !known {
			return typ, fmt.Errorf("its kind %q is unknown; Knitnet has normal, read, inhibitor and reset arcs", source.Excerpt(word))
		}
		if i > 0 && next != typ {
			return typ, fmt.Errorf("its kind is both %q and %q", words[0], word)
		}
		typ = next
	}
	if e.Name == "transportArc" || slices.Contains(words, "transport") {
		r.Ignore("token ages on transport arcs")
	}
	return typ, nil
}

func (r *reader) takeWeight(e *element, kind petri.ArcKind) (int64, error) {
	// TAPAAL's inscription is a time interval or, in old files, a weight.
	if inscription := e.Attr("inscription"); strings.HasPrefix(inscription, "[") || strings.HasPrefix(inscription, "(") {
		e.TakeAttr("inscription")
		if inscription != "[0,inf)" {
			e.SetAttr("interval", inscription)
		}
	} else if e.Has("weight") && inscription == "1" {
		e.TakeAttr("inscription")
	}
	least := int64(1)
	if kind == petri.Reset || kind == petri.Inhibitor && r.writer == pipe {
		least = 0 // These arcs have no weight of their own, for which some tools write 0.
	}
	weight, inscribed, err := r.takeCount(e, "inscription", least)
	if err != nil {
		return 0, err
	}
	other, weighted, err := r.takeCount(e, "weight", least)
	e.Take("weight")
	switch {
	case err != nil:
		return 0, err
	case weighted && inscribed && other != weight:
		return 0, fmt.Errorf("its weight is both %d and %d", weight, other)
	case kind == petri.Reset && max(weight, other) > 1:
		r.Altered = true
		r.Notice(e.Offset, "a reset arc empties its place, so its weight of %d was dropped", max(weight, other))
		return 1, nil
	}
	return cmp.Or(max(weight, other), 1), nil
}

func (r *reader) takeBends(e *element) []petri.Point {
	points := r.pointBuffer[:0]
	collect := func(parent *element, name string) {
		parent.Remove(func(child *element) bool {
			if child.Name != name {
				return false
			}
			x, y := "x", "y"
			if child.Has("xCoord") {
				x, y = "xCoord", "yCoord"
			}
			if p, ok := r.position(child, x, y); ok {
				points = append(points, p)
			}
			return true
		})
	}
	// A path includes both ends of the arc.
	if collect(e, "arcpath"); len(points) > 0 {
		points = append(points[:0], points[1:max(1, len(points)-1)]...)
		e.Unite("graphics").Take("position")
	}
	collect(e.Unite("graphics"), "position")
	if r.pointBuffer = points; len(points) == 0 {
		return nil
	}
	return slices.Clone(points)
}
