package core_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/refine"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

const refinementCases = "testdata/refinement"

// succeeding ends a test by a panic, whose stack names the call that failed.
func succeeding[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func refinementCase(t *testing.T, file string) *petri.Net {
	return succeeding(formats.ReadFile(t.Context(), filepath.Join(refinementCases, file), formats.ReadOptions{})).Net
}

// caseLines returns, for each file, its comment lines of one sort.
func caseLines(pattern, sort string) map[string][]string {
	lines := map[string][]string{}
	for _, path := range succeeding(filepath.Glob(filepath.Join(refinementCases, pattern))) {
		for line := range strings.Lines(string(succeeding(os.ReadFile(path)))) {
			if rest, found := strings.CutPrefix(line, "# "+sort+": "); found {
				lines[filepath.Base(path)] = append(lines[filepath.Base(path)], strings.TrimSpace(rest))
			}
		}
	}
	return lines
}

func wordsAsIDs(text string) []petri.ID {
	var ids []petri.ID
	for word := range strings.FieldsSeq(text) {
		ids = append(ids, petri.ID(word))
	}
	return ids
}

var caseExpectation = regexp.MustCompile(`^([\w-]+)(?: \{(.*)\})? = (.*)$`)

func TestEveryExpectationOfTheRefinementCases(t *testing.T) {
	count := 0
	for file, lines := range caseLines("*.net", "expect") {
		net := refinementCase(t, file)
		for _, line := range lines {
			parts := caseExpectation.FindStringSubmatch(line)
			if got := caseFact(t, net, parts[1], parts[2]); got != parts[3] {
				t.Errorf("%s: %s, but got %s", file, line, got)
			}
			count++
		}
	}
	if count < 200 {
		t.Errorf("only %d expectations were read", count)
	}
}

var caseStructure = map[string]core.StructuralProperty{
	"state-machine": core.StateMachine, "marked-graph": core.MarkedGraph, "free-choice": core.ExtendedFreeChoice,
	"asymmetric-choice": core.AsymmetricChoice, "conservative": core.Conservative, "structurally-bounded": core.StructurallyBounded,
	"consistent": core.Consistent, "repetitive": core.Repetitive, "rank": core.Rank, "clusters": core.Clusters,
	"rank-cluster": core.RankCluster, "sm-coverable": core.SMCover, "cyclomatic": core.Cyclomatic, "longest-path": core.LongestPath,
}

func structuralFinding(t *testing.T, net *petri.Net, property core.StructuralProperty, without ...petri.ID) core.Finding {
	options := core.StructureOptions{Only: []core.StructuralProperty{property}, Without: without}
	return succeeding(core.Structure(t.Context(), net, options)).Finding(property)
}

func behaviouralAnswer(t *testing.T, net *petri.Net, property core.Property) core.Answer {
	options := core.CheckOptions{Only: []core.Property{property}, NoReduce: true, Limits: core.Limits{MaxStates: 5000, Threads: 1}}
	return succeeding(core.Check(t.Context(), net, options)).Answers[0]
}

func yesIf(holds bool) string { return map[bool]string{true: "yes", false: "no"}[holds] }

func asRefiningProcess(net *petri.Net) refine.Process {
	process, fault, err := refine.AsProcess(net)
	if err != nil || fault != nil {
		panic(fmt.Sprint(fault, err))
	}
	return process
}

func caseFact(t *testing.T, net *petri.Net, fact, argument string) string {
	ids := wordsAsIDs(argument)
	if property, found := caseStructure[strings.TrimSuffix(fact, "-without")]; found {
		return structuralFinding(t, net, property, ids...).Answer()
	}
	if rest, found := strings.CutPrefix(fact, "almost-"); found {
		return caseFact(t, succeeding(asRefiningProcess(net).Associated()), rest, argument)
	}
	switch fact {
	case "bounded", "live", "reversible":
		return string(behaviouralAnswer(t, net, core.Property(fact)).Verdict)
	case "bound":
		return fmt.Sprint(succeeding(core.States(t.Context(), net, core.Limits{})).MaxInPlace)
	case "bound-from-entry":
		return caseFact(t, succeeding(asRefiningProcess(net).Started()), "bound", "")
	case "markings":
		return fmt.Sprint(succeeding(core.States(t.Context(), net, core.Limits{})).States)
	case "deadlocks":
		return fmt.Sprint(succeeding(core.Check(t.Context(), net, core.CheckOptions{NoReduce: true})).Answers[2].DeadCount)
	case "proper":
		return yesIf(processMeets(t, net, "the process waits") && processMeets(t, net, "the process marks its exit once"))
	case "can-finish":
		return yesIf(processMeets(t, net, "the process can finish"))
	case "siphon":
		return yesIf(refine.Siphons.Holds(net, ids))
	case "trap":
		return yesIf(refine.Traps.Holds(net, ids))
	case "sm-components":
		return fmt.Sprint(len(structuralFinding(t, net, core.SMCover).Sets))
	case "sm-component":
		return yesIf(isSMComponent(t, net, ids))
	case "longest-path-via":
		return fmt.Sprint(longestPathThrough(net, ids[0]))
	case "place-invariant", "transition-invariant":
		return yesIf(balancesEverywhere(net, caseWeights(argument)))
	case "isolatable":
		places := succeeding(core.Isolations(net))
		return yesIf(places[slices.IndexFunc(places, func(p core.Isolation) bool { return p.Place == ids[0] })].Isolatable)
	case "minimal-01-invariants":
		return fpiSets(t, net)
	}
	return "an unknown kind of expectation"
}

func fpiSets(t *testing.T, net *petri.Net) string {
	var sets []string
	for _, invariant := range succeeding(core.FPI(t.Context(), net, core.Limits{})).Invariants {
		sets = append(sets, strings.ReplaceAll(invariant.String(), " + ", " "))
	}
	if sets == nil {
		return "none"
	}
	return strings.Join(sets, " | ")
}

// processMeets puts a process into a ring, and looks up one of the conditions for reversibility.
func processMeets(t *testing.T, process *petri.Net, statement string) bool {
	refinement := succeeding(core.Refine(refinementCase(t, "huang-conservative-host.net"), "t_r", process))
	line, _ := succeeding(refinement.Report(t.Context(), briefRefinementCheck)).Property("reversible")
	return line.Conditions[slices.IndexFunc(line.Conditions, func(h core.Hypothesis) bool {
		return strings.HasPrefix(h.Statement, statement)
	})].Verdict == core.Yes
}

func isSMComponent(t *testing.T, net *petri.Net, places []petri.ID) bool {
	var without []petri.ID
	inside := func(id petri.ID) bool { return slices.Contains(places, id) }
	for node := range net.Nodes() {
		if !inside(node.ID) && !slices.ContainsFunc(append(refine.Inputs(net, node.ID), refine.Outputs(net, node.ID)...), inside) {
			without = append(without, node.ID)
		}
	}
	return structuralFinding(t, net, core.StateMachine, without...).Verdict == core.Yes &&
		structuralFinding(t, net, core.StronglyConnected, without...).Verdict == core.Yes
}

// longestPathThrough tries every path. Only the first and the last transition may touch an end.
func longestPathThrough(net *petri.Net, via petri.ID) int {
	process := asRefiningProcess(net)
	longest := 0
	var walk func(place petri.ID, taken []petri.ID, passed bool)
	walk = func(place petri.ID, taken []petri.ID, passed bool) {
		if passed = passed || place == via; place == process.Exit && passed {
			longest = max(longest, len(taken))
		}
		for _, t := range refine.Outputs(net, place) {
			atEnd := slices.Contains(refine.Inputs(net, t), process.Entry) || slices.Contains(refine.Outputs(net, t), process.Exit)
			for _, next := range refine.Outputs(net, t) {
				if !slices.Contains(taken, t) && (!atEnd || taken == nil || next == process.Exit) {
					walk(next, append(slices.Clip(taken), t), passed || t == via)
				}
			}
		}
	}
	walk(process.Entry, nil, false)
	return longest
}

func caseWeights(text string) map[petri.ID]int64 {
	weights := map[petri.ID]int64{}
	for word := range strings.FieldsSeq(text) {
		id, factor, weighted := strings.Cut(word, "*")
		if weights[petri.ID(id)] = 1; weighted {
			weights[petri.ID(id)] = succeeding(strconv.ParseInt(factor, 10, 64))
		}
	}
	return weights
}

// imbalancesOf multiplies weights on nodes of one kind by the arcs themselves.
func imbalancesOf(net *petri.Net, weights map[petri.ID]int64) map[petri.ID]int64 {
	left := map[petri.ID]int64{}
	for a := range net.Arcs() {
		source, target, effect := net.Resolve(a.Source), net.Resolve(a.Target), a.Weight
		if node, _ := net.Node(source); node.Kind == petri.Place {
			effect = -effect
		}
		if a.Kind == petri.Normal {
			left[source] += effect * weights[target]
			left[target] += effect * weights[source]
		}
	}
	maps.DeleteFunc(left, func(_ petri.ID, sum int64) bool { return sum == 0 })
	return left
}

func balancesEverywhere(net *petri.Net, weights map[petri.ID]int64) bool {
	return len(imbalancesOf(net, weights)) == 0
}

var caseRefinement = regexp.MustCompile(`^(?:TR|PS|PR) (\w+) in (\S+)(?: by (\S+))? gives (\S+)$`)

func refinementOfCase(t *testing.T, name string) (refinement *core.Refinement, want *petri.Net) {
	file := "huang-" + name + "-result.net"
	parts := caseRefinement.FindStringSubmatch(caseLines(file, "op")[file][0])
	var process *petri.Net
	if parts[3] != "" {
		process = refinementCase(t, parts[3])
	}
	return succeeding(core.Refine(refinementCase(t, parts[2]), petri.ID(parts[1]), process)), refinementCase(t, parts[4])
}

func TestRefinementGivesEachCaseItsResult(t *testing.T) {
	for file := range caseLines("huang-*-result.net", "op") {
		refinement, want := refinementOfCase(t, strings.TrimSuffix(strings.TrimPrefix(file, "huang-"), "-result.net"))
		if refinement.Net.Hash() != want.Hash() {
			t.Errorf("%s: the refined net differs", file)
		}
		if wrongShape := strings.Contains(file, "guard-choice") || strings.Contains(file, "isolated"); refinement.Covered() == wrongShape {
			t.Errorf("%s: covered is %v", file, refinement.Covered())
		}
		checkRefinementClaims(t, refinement)
	}
}

func TestRefinementNamesTheConditionThatEachCounterexampleBreaks(t *testing.T) {
	for _, c := range []struct{ name, property, why string }{
		{"conservative", "conservative", "the process is almost conservative"},
		{"structbound", "structurallyBounded", "the process is almost structurally bounded"},
		{"structbound-live", "structurallyBounded", "the process is almost structurally bounded"},
		{"guard-choice", "extendedFreeChoice", "ri also leads to skip"},
		{"guard-leftover", "bounded", "the exit is marked after 1 step with the wrong count on a"},
		{"isolated", "live", "p has no arcs"},
		{"path-entry", "longestPath", "e is the entry or the exit"},
		{"path-loop", "longestPath", "t_r lies on a cycle"},
		{"path-split", "longestPath", "p4 lies on a cycle"},
		{"reversible-marked", "reversible", "nothing ever takes from it"},
		{"reversible-stuck", "reversible", "the process can finish"},
		{"unsafe-bound", "bounded", "p never holds two tokens, but p holds 2 tokens at the start"},
		{"unsafe-live", "live", "p never holds two tokens"},
	} {
		refinement, _ := refinementOfCase(t, c.name)
		line, _ := succeeding(refinement.Report(t.Context(), briefRefinementCheck)).Property(c.property)
		if line.Applies || !strings.Contains(line.Why, c.why) {
			t.Errorf("%s: %s is %s: %s", c.name, c.property, line.Standing, line.Why)
		}
	}
}

func TestRefinementShowsItsFormulas(t *testing.T) {
	for _, c := range []struct{ name, property, want string }{
		{"complaint", "rank", "r1 + r2 − h + d − 2 = 4 + 3 − 0 + 1 − 2 = 6"},
		{"complaint", "clusters", "c1 + c2 − 2 = 5 + 4 − 2 = 7"},
		{"complaint", "cyclomatic", "Z1 + Z2 − 1 = 2 + 3 − 1 = 4"},
		{"complaint", "longestPath", "max(LP1, LP1(t_r) + LP2 − 1) = max(3, 3 + 4 − 1) = 6"},
		{"complaint", "bounded", "no place holds more than max(k1, k2) = max(1, 1) = 1"},
		{"place-complaint", "rank", "r1 + r2 − h + d − 1 = 4 + 3 − 0 + 1 − 1 = 7"},
		{"place-complaint", "longestPath", "max(LP1, LP1(p3) + LP2) = max(3, 2 + 4) = 6"},
		{"rank-gap", "rank", "r1 + r2 − h + d − 2 = 3 + 1 − 1 + 2 − 2 = 3"},
		{"rank-signed", "rank", "r1 + r2 − h + d − 2 = 2 + 2 − 1 + 2 − 2 = 3"},
	} {
		refinement, _ := refinementOfCase(t, c.name)
		if line, _ := succeeding(refinement.Report(t.Context(), briefRefinementCheck)).Property(c.property); line.Formula != c.want {
			t.Errorf("%s: %s is %q (%s), want %q", c.name, c.property, line.Formula, line.Why, c.want)
		}
	}
}
