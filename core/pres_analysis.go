package core

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/petri"
)

// The equivalences of PRES+ nets. The first four compare the out-ports at completed markings.
const (
	CardinalityEquivalence Property = "cardinality" // the same numbers of tokens
	FunctionEquivalence    Property = "function"    // the same values
	TimeEquivalence        Property = "time"        // the same stamps
	TotalEquivalence       Property = "total"       // the same values with the same stamps
	TraceEquivalence       Property = "trace"       // the same stamped tokens by any given time
)

const (
	presDefaultClasses = 200_000
	presDefaultMemory  = 1 << 30
)

func presBudget(ctx context.Context, limits Limits) *pres.Budget {
	meter := newSearchMeter(limits)
	meter.stage.Stage = "exploring state classes"
	return &pres.Budget{Context: ctx, Classes: cmp.Or(limits.MaxStates, presDefaultClasses), Bytes: cmp.Or(limits.Memory, presDefaultMemory), Tick: meter.tick}
}

// PresOutcomes is all that a PRES+ net can do with given inputs.
type PresOutcomes struct {
	// Complete says that every run was followed; otherwise Limit says why not, and the windows may be too narrow.
	Complete bool            `json:"complete"`
	Limit    string          `json:"limit,omitempty"`
	Classes  int64           `json:"classes"`
	Outcomes []PresOutcome   `json:"outcomes"`
	Faults   []PresFaultyRun `json:"faults"`
}

// PresOutcome is one content of the out-ports, at a completed marking or else at one where nothing can fire.
type PresOutcome struct {
	Completed bool `json:"completed"`
	// Ports gives each out-port's tokens, in the order of their arrival.
	Ports map[petri.ID][]PresArrival `json:"ports"`
	// Run is one that leads there. It has been fired on the net.
	Run PresRun `json:"run"`
}

// PresArrival is a token of an outcome with all the times at which it can come.
// The windows of two tokens may depend on each other.
type PresArrival struct {
	Value   PresValue    `json:"value"`
	Windows []PresWindow `json:"windows"`
}

func (a PresArrival) String() string {
	times := make([]string, len(a.Windows))
	for i, w := range a.Windows {
		if times[i] = "during " + w.String(); w.From == w.To {
			times[i] = "at " + w.From.String()
		}
	}
	return string(a.Value) + " " + strings.Join(times, " or ")
}

// Describe lists the tokens for people, a line each.
func (o PresOutcome) Describe(net *petri.Net) []string {
	var lines []string
	for p := range net.Places() {
		for _, arrival := range o.Ports[p.ID] {
			lines = append(lines, pres.NameOf(p)+" = "+arrival.String())
		}
	}
	if lines == nil {
		return []string{"nothing comes out"}
	}
	return lines
}

// PresFaultyRun is a run whose last firing is a fault.
type PresFaultyRun struct {
	PresFault
	Run PresRun `json:"run"`
}

// ExplorePres finds every outcome by state classes, so that the windows are exact.
// A limit, or the end of the context, leaves the result incomplete and is not an error.
func ExplorePres(ctx context.Context, net *petri.Net, inputs PresInputs, limits Limits) (*PresOutcomes, error) {
	parsed, err := pres.Read(net)
	if err != nil {
		return nil, err
	}
	tokens, err := inputs.tokens(parsed)
	if err != nil {
		return nil, err
	}
	found, err := parsed.Outcomes(presBudget(ctx, limits), tokens)
	if err != nil {
		return nil, err
	}
	all := &PresOutcomes{found.Limit == "", found.Limit, found.Classes, []PresOutcome{}, []PresFaultyRun{}}
	for _, o := range found.All {
		all.Outcomes = append(all.Outcomes, presOutcome(parsed, o))
	}
	for _, f := range found.Faults {
		all.Faults = append(all.Faults, PresFaultyRun{PresFault(*f.Fault), presRun(parsed, f.Run)})
	}
	return all, nil
}

func presOutcome(net *pres.Net, o pres.Outcome) PresOutcome {
	outcome := PresOutcome{o.Completed, map[petri.ID][]PresArrival{}, presRun(net, o.Run)}
	for _, p := range net.OutPorts {
		outcome.Ports[net.Places[p].ID] = []PresArrival{}
	}
	for _, token := range o.Tokens {
		arrival, port := PresArrival{Value: PresValue(token.Value.String())}, net.Places[token.Place].ID
		for _, w := range token.Windows {
			arrival.Windows = append(arrival.Windows, presWindow(w))
		}
		outcome.Ports[port] = append(outcome.Ports[port], arrival)
	}
	return outcome
}

// PresVerdict says whether two nets are equivalent: Yes only if all inputs were covered, and No with a run.
type PresVerdict struct {
	Equivalence Property `json:"-"`
	Verdict     Verdict  `json:"verdict"`
	Reason      string   `json:"by"`
	// Run, for No, is a run of one net whose outputs the other cannot match. Net is 1 or 2, and says which.
	Run *PresRun `json:"run,omitempty"`
	Net int      `json:"net,omitempty"`
}

// ComparePres judges two PRES+ nets for cardinality, function, time and total equivalence, in that order.
// Ports are matched by name, unless each net has only one of the kind. The limits bound each single search.
func ComparePres(ctx context.Context, first, second *petri.Net, limits Limits) ([]PresVerdict, error) {
	var nets [2]*pres.Net
	for i, net := range [...]*petri.Net{first, second} {
		var err error
		if nets[i], err = pres.Read(net); err != nil {
			return nil, fmt.Errorf("the %s net: %w", pres.Ordinals[i], err)
		}
	}
	findings, err := pres.Compare(presBudget(ctx, limits), nets[0], nets[1])
	var verdicts []PresVerdict
	for i, f := range findings {
		v := PresVerdict{Equivalence: Property(pres.Equivalences[i].Name), Verdict: Unknown, Reason: f.Reason}
		if d := f.Difference; d != nil {
			v.Verdict, v.Run, v.Net = No, new(presRun(nets[d.Net], d.Run)), d.Net+1
		} else if f.Equal {
			v.Verdict = Yes
		}
		verdicts = append(verdicts, v)
	}
	return verdicts, err
}
