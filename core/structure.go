package core

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/internal/structure"
	"github.com/knitnet/knitnet/core/petri"
)

// StructuralProperty names a question that a net's arcs decide, whatever its marking.
// The manual's page on structure defines each.
type StructuralProperty string

// The structural properties that are answered yes or no.
const (
	Ordinary            StructuralProperty = "ordinary"
	StateMachine        StructuralProperty = "stateMachine"
	MarkedGraph         StructuralProperty = "markedGraph"
	FreeChoice          StructuralProperty = "freeChoice" // the strict kind
	ExtendedFreeChoice  StructuralProperty = "extendedFreeChoice"
	AsymmetricChoice    StructuralProperty = "asymmetricChoice" // by the nested inputs of transitions
	StronglyConnected   StructuralProperty = "stronglyConnected"
	Conservative        StructuralProperty = "conservative"
	StructurallyBounded StructuralProperty = "structurallyBounded"
	Consistent          StructuralProperty = "consistent"
	Repetitive          StructuralProperty = "repetitive"
	RankCluster         StructuralProperty = "rankCluster"
	SMCover             StructuralProperty = "smCover"
)

// The structural properties that are answered by a number, which for siphons and traps counts the minimal ones.
const (
	Rank        StructuralProperty = "rank"
	Clusters    StructuralProperty = "clusters"
	Siphons     StructuralProperty = "siphons"
	Traps       StructuralProperty = "traps"
	Cyclomatic  StructuralProperty = "cyclomatic"
	LongestPath StructuralProperty = "longestPath"
)

const (
	// structuralWork, about half a second, is what each property may spend at effort 1.
	structuralWork = 200_000_000
	// structuralSets is how many siphons, and how many traps, are listed at effort 1.
	structuralSets = 10_000
)

// StructureOptions says what to ask about a net's structure.
type StructureOptions struct {
	// Only, if not empty, lists the properties wanted.
	Only []StructuralProperty
	// Without lists nodes to leave out, with their arcs.
	Without []petri.ID
	// Effort multiplies each property's budget, which is counted in work so that answers repeat. 0 means 1.
	Effort int
	Limits Limits
}

// Finding answers one structural question, with the evidence to show on the drawing.
type Finding struct {
	Property StructuralProperty `json:"-"`
	Title    string             `json:"-"` // the property's name for people
	// Verdict is Unknown after a limit or where no method applies, Yes or No for
	// a question of that form, and empty for a number or if Undefined is set.
	Verdict Verdict `json:"verdict,omitempty"`
	Number  *int    `json:"number,omitempty"`
	// Undefined says that the property has no meaning for this net.
	Undefined bool   `json:"undefined,omitempty"`
	Reason    string `json:"reason"`
	// Nodes lists those that break the property, or the longest path's transitions in order.
	Nodes []petri.ID `json:"nodes,omitempty"`
	// Sets lists the clusters, strongly connected components, siphons, traps or SM-components.
	// With the verdict Unknown, these are the minimal siphons or traps found so far.
	Sets [][]petri.ID `json:"sets,omitempty"`
	// Weights proves a net conservative, structurally bounded, consistent or repetitive.
	Weights Weighting `json:"weights,omitzero"`
}

// Answer returns "yes", "no", "unknown", "undefined" or the number.
func (f Finding) Answer() string {
	switch {
	case f.Undefined:
		return "undefined"
	case f.Number != nil:
		return fmt.Sprint(*f.Number)
	}
	return string(f.Verdict)
}

// StructureReport holds the findings that were asked for, in a fixed order that suits a table.
type StructureReport struct {
	Findings []Finding
	Ignored  []string // as in petri.Info
}

// Finding returns the answer about one property; it is Unknown if that was not asked for.
func (r *StructureReport) Finding(property StructuralProperty) Finding {
	if i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.Property == property }); i >= 0 {
		return r.Findings[i]
	}
	return Finding{Property: property, Verdict: Unknown, Reason: "it was not asked for"}
}

type structuralQuestion struct {
	property StructuralProperty
	title    string
	answer   func(*structuralSurvey) Finding
}

// structuralQuestions has the costly ones last, so that a time limit leaves the most answered.
var structuralQuestions = []structuralQuestion{
	{Ordinary, "Ordinary", (*structuralSurvey).ordinary},
	{StateMachine, "State machine", (*structuralSurvey).stateMachine},
	{MarkedGraph, "Marked graph", (*structuralSurvey).markedGraph},
	{FreeChoice, "Free choice", (*structuralSurvey).freeChoice},
	{ExtendedFreeChoice, "Extended free choice", (*structuralSurvey).extendedFreeChoice},
	{AsymmetricChoice, "Asymmetric choice", (*structuralSurvey).asymmetricChoice},
	{StronglyConnected, "Strongly connected", (*structuralSurvey).stronglyConnected},
	{Rank, "Rank", (*structuralSurvey).rank},
	{Clusters, "Clusters", (*structuralSurvey).clusters},
	{RankCluster, "Rank-cluster property", (*structuralSurvey).rankCluster},
	{Conservative, "Conservative", (*structuralSurvey).conservative},
	{StructurallyBounded, "Structurally bounded", (*structuralSurvey).structurallyBounded},
	{Consistent, "Consistent", (*structuralSurvey).consistent},
	{Repetitive, "Repetitive", (*structuralSurvey).repetitive},
	{SMCover, "SM-coverable", (*structuralSurvey).smCover},
	{Cyclomatic, "Cyclomatic complexity", (*structuralSurvey).cyclomatic},
	{LongestPath, "Longest path", (*structuralSurvey).longestPath},
	{Siphons, "Minimal siphons", (*structuralSurvey).siphons},
	{Traps, "Minimal traps", (*structuralSurvey).traps},
}

// StructuralProperties lists all the properties, in the order of a report.
func StructuralProperties() []StructuralProperty {
	var properties []StructuralProperty
	for _, q := range structuralQuestions {
		properties = append(properties, q.property)
	}
	return properties
}

// Structure answers questions about a net's structure. A limit or a cancelled
// context is no error: the findings that it cuts short are Unknown.
func Structure(ctx context.Context, net *petri.Net, options StructureOptions) (*StructureReport, error) {
	for _, property := range options.Only {
		if !slices.Contains(StructuralProperties(), property) {
			return nil, fmt.Errorf("%q is not a structural property", property)
		}
	}
	lowered, err := lowerLeavingOut(net, options.Without)
	if err != nil {
		return nil, err
	}
	s := &structuralSurvey{
		doc: net, net: structure.New(lowered), effort: min(max(1, options.Effort), math.MaxInt32/structuralSets),
		weighable: [...]*weighable{newWeighable(lowered, petri.Place), newWeighable(lowered, petri.Transition)},
	}
	report := &StructureReport{Ignored: net.Info().Ignored}
	for i, q := range structuralQuestions {
		if len(options.Only) > 0 && !slices.Contains(options.Only, q.property) {
			continue
		}
		progress := Progress{"examining the structure", int64(i), int64(len(structuralQuestions))}
		s.budget = func() *linear.Budget {
			return algebraBudget(ctx, int64(s.effort)*structuralWork, options.Limits, progress)
		}
		finding := q.answer(s)
		finding.Property, finding.Title = q.property, q.title
		report.Findings = append(report.Findings, finding)
	}
	return report, nil
}

func lowerLeavingOut(net *petri.Net, without []petri.ID) (*pt.Net, error) {
	rest, err := net.Edit(func(b *petri.Builder) error {
		for _, id := range without {
			if _, found := net.Node(id); !found {
				return fmt.Errorf("the net has no place or transition with the id %q to leave out", id)
			}
			b.Remove(net.Resolve(id))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return pt.Lower(rest)
}

// structuralSurvey is one run of Structure, with the results that several questions share.
type structuralSurvey struct {
	doc       *petri.Net
	net       *structure.Net
	effort    int
	budget    func() *linear.Budget
	weighable [2]*weighable       // by kind of node
	covers    [2]*structure.Cover // likewise; nil until needed
	ranked    *Finding
}

func (s *structuralSurvey) ids(nodes structure.Nodes) []petri.ID {
	return append(s.idsOf(petri.Place, nodes.Places), s.idsOf(petri.Transition, nodes.Transitions)...)
}

func (s *structuralSurvey) idsOf(kind petri.NodeKind, indices []int) []petri.ID {
	return idsAtIndices(s.weighable[kind].ids, indices)
}

func (s *structuralSurvey) sets(sets []structure.Nodes) [][]petri.ID {
	var named [][]petri.ID
	for _, nodes := range sets {
		named = append(named, s.ids(nodes))
	}
	return named
}

// names lists the first few nodes for people.
func (s *structuralSurvey) names(ids []petri.ID) string {
	const shown = 3
	var text string
	for i, id := range ids {
		switch {
		case i == shown && len(ids) > shown+1:
			return fmt.Sprintf("%s and %d more", text, len(ids)-shown)
		case i > 0 && i == len(ids)-1:
			text += " and "
		case i > 0:
			text += ", "
		}
		text += s.doc.Label(id)
	}
	return cmp.Or(text, "none")
}

// blaming returns a finding whose reason names some nodes in place of its one verb.
func (s *structuralSurvey) blaming(verdict Verdict, format string, ids []petri.ID) Finding {
	return Finding{Verdict: verdict, Reason: fmt.Sprintf(format, s.names(ids)), Nodes: ids}
}

func (s *structuralSurvey) undefined(format string, ids []petri.ID) Finding {
	finding := s.blaming("", format, ids)
	finding.Undefined = true
	return finding
}

func unfinishedFinding(err error) Finding {
	return Finding{Verdict: Unknown, Reason: algebraStopReason(err)}
}
