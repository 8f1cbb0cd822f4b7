package xmlnet

import (
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// Features that files have and the firing rule does not use, as Info.Ignored names them.
const (
	TimeIntervals = "time intervals"
	Priorities    = "priorities"
	Rates         = "rates"
	guards        = "data guards"
	ports         = "ports"
	channels      = "synchronous channels"
	inscriptions  = "Java inscriptions"
	newerData     = "data of a newer Knitnet"
)

// A meaning says what a label or attribute stands for, and which values make it void.
// Without a feature it never bears on behaviour.
type meaning struct {
	feature string
	void    []string
}

var cosmetic = meaning{}

func (m meaning) isVoid(value string) bool {
	return slices.Contains(m.void, strings.ToLower(strings.ReplaceAll(value, " ", "")))
}

func isTrue(value string) bool { return strings.EqualFold(value, "true") }

var labelMeanings = map[string]meaning{
	"": cosmetic, "name": cosmetic, "graphics": cosmetic, "initialMarking": cosmetic, "inscription": cosmetic,
	"orientation": cosmetic, "silent": cosmetic, "description": cosmetic, "label": cosmetic, "token": cosmetic,
	"tokenclass": cosmetic, "stategroup": cosmetic, "finalmarkings": cosmetic, "infiniteServer": cosmetic,
	"documentation": cosmetic, "comment": cosmetic,

	"rate": {Rates, []string{"1", "1.0"}}, "timed": {Rates, []string{"false"}}, "definition": {feature: Rates},
	"priority": {Priorities, []string{"1"}}, "tagged": {"tagged arcs", []string{"false"}},
	"delay": {feature: TimeIntervals},
	"guard": {feature: guards}, "readVariable": {feature: guards}, "writeVariable": {feature: guards},
	"variables": {guards, []string{""}},
	"ports":     {feature: ports}, "send": {feature: ports}, "receive": {feature: ports}, "synchronize": {feature: ports},
	"uplink": {feature: channels}, "downlink": {feature: channels},
	"create": {feature: inscriptions}, "action": {feature: inscriptions}, "expression": {feature: inscriptions},
}

var attributeMeanings = map[string]meaning{
	"invariant": {"age invariants", []string{"<inf", ""}}, "urgent": {"urgent transitions", []string{"false"}},
	"priority": {Priorities, []string{"0"}}, "player": {"game players", []string{"0"}},
	"guard": {guards, []string{"", "true"}}, "distribution": {Rates, []string{"constant"}}, "rate": {feature: Rates},
	"interval": {TimeIntervals, []string{"[0,inf)"}},

	"xmlns": cosmetic, "name": cosmetic, "active": cosmetic, "displayName": cosmetic, "angle": cosmetic, "invisible": cosmetic,
	"nameOffsetX": cosmetic, "nameOffsetY": cosmetic, "markingOffsetX": cosmetic, "markingOffsetY": cosmetic,
	"infiniteServer": cosmetic, "value": cosmetic, "weight": cosmetic, "firingMode": cosmetic, "transportID": cosmetic,
}

// distributionParameters are the attributes that go with the distribution of one of TAPAAL's transitions.
var distributionParameters = []string{"a", "b", "c", "p", "mean", "stddev", "logMean", "logStddev", "shape", "scale"}

// noteUnused names whatever is left in an element that could bear on behaviour.
// A label that nobody here knows may do so.
func (r *reader) noteUnused(e *element) {
	for _, a := range e.Attrs {
		m, known := attributeMeanings[a.Name]
		switch {
		case e.Has("distribution") && slices.Contains(distributionParameters, a.Name):
			r.Ignore(Rates)
		case !known && a.Prefix == "":
			r.Ignore(source.Excerpt(a.Name) + " attributes")
		case m.feature != "" && !m.isVoid(a.Value):
			r.Ignore(m.feature)
		}
	}
	for _, label := range e.Children {
		switch m, known := labelMeanings[label.Name]; {
		case label.Name == "toolspecific":
			r.noteToolData(label)
		case r.Info.Kind == petri.Symmetric && isHighLevelLabel(label.Name) && label.Child("structure") == nil:
		case label.Name == "delay" && unconstrained(label.Child("interval")):
		case label.Name == "type" && strings.EqualFold(valueOf(label), "xor"):
			r.Ignore("XOR routing (those transitions fire as ordinary ones)")
		case !known:
			r.Ignore("<" + source.Excerpt(label.Name) + "> labels")
		case m.feature != "" && (!m.isVoid(valueOf(label)) || label.Child("variable") != nil):
			r.Ignore(m.feature)
		}
	}
}

// unconstrained recognises Tina's [0,w[.
func unconstrained(interval *element) bool {
	return interval.Child("cn").Text() == "0" && interval.Child("ci") != nil && strings.HasPrefix(interval.Attr("closure"), "closed")
}

func (r *reader) noteToolData(block *element) {
	differs := func(name string, void ...string) bool {
		return block.Child(name) != nil && !meaning{void: void}.isVoid(valueOf(block.Child(name)))
	}
	switch block.Attr("tool") {
	case "StochasticPetriNet":
		r.Ignore("stochastic timing")
	case "WoPeD":
		if block.Child("trigger") != nil {
			r.Ignore("triggers")
		}
		if differs("time", "0") {
			r.Ignore("service times")
		}
		if differs("probability", "1.0", "1", "0.0") {
			r.Ignore("branching probabilities")
		}
	case "Yasper":
		if differs("tokenCaseSensitive", "false") {
			r.Ignore("case-sensitive places")
		}
		if block.Child("emitor") != nil || block.Child("collector") != nil || block.Child("processingTime") != nil {
			r.Ignore("simulation settings")
		}
	case "Tina":
		if block.Child("priority") != nil || block.Child("prio") != nil {
			r.Ignore(Priorities)
		}
	}
}

// noteHiddenKind names a special kind that only a tool's own data gives an arc.
// Nobody here knows that tool's rule, but the arc must not pass for an ordinary one.
func (r *reader) noteHiddenKind(e *element, kind petri.ArcKind) {
	note := func(word string) {
		if claimed := arcTypes[strings.ToLower(word)].kind; claimed != petri.Normal && claimed != kind {
			r.Ignore(claimed.String() + " arcs marked only in a tool's own data")
		}
	}
	flag := func(name, value string) {
		if name = strings.ToLower(name); value == "" || value == "1" || isTrue(value) {
			note(strings.TrimSuffix(strings.TrimPrefix(name, "is"), "arc"))
		} else if strings.HasSuffix(name, "type") || strings.HasSuffix(name, "kind") {
			note(value)
		}
	}
	for due := e.All("toolspecific"); len(due) > 0; due = append(due[1:], due[0].Children...) {
		flag(due[0].Name, valueOf(due[0]))
		for _, a := range due[0].Attrs {
			flag(a.Name, a.Value)
		}
	}
}
