package core_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/petri"
)

// The complaint workflow of Huang et al. 2004, section 5, in which t1 starts the next case.
const (
	complaintFrame   = "p1(1); t1: p7 -> p1; t3: p1 -> p3; t10: p3 -> p7; t2: p1 -> p2; t9: p6 -> p7;"
	complaintHost    = complaintFrame + "tr: p2 -> p6"
	complaintProcess = "t4: p2 -> p4; t5: p2 -> p4; t6: p4 -> p5; t7: p5 -> p4; t8: p4 -> p6"
)

func surveyStructure(t *testing.T, net string, options core.StructureOptions) *core.StructureReport {
	t.Helper()
	report, err := core.Structure(t.Context(), nettest.Parse(net), options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestStructuralAnswers(t *testing.T) {
	const complaint = "stateMachine=yes markedGraph=no freeChoice=yes asymmetricChoice=yes conservative=yes structurallyBounded=yes rankCluster=yes "
	const cyclic = "consistent=yes repetitive=yes smCover=yes siphons=1 traps=1 cyclomatic=undefined longestPath=undefined "
	for _, c := range []struct{ net, without, want string }{
		{complaintHost, "", complaint + cyclic + "rank=4 clusters=5"},
		{complaintHost, "t1", "cyclomatic=2 longestPath=3 stronglyConnected=no"},
		{complaintProcess, "", complaint + "rank=3 clusters=4 cyclomatic=3 longestPath=4 consistent=no smCover=no"},
		{complaintProcess + "; ta: p6 -> p2", "", cyclic},
		{complaintFrame + complaintProcess, "", complaint + cyclic + "rank=6 clusters=7"},
		{complaintFrame + complaintProcess, "t1", "cyclomatic=4 longestPath=6"},
		{"", "", "ordinary=yes stronglyConnected=yes rank=0 clusters=0 conservative=yes smCover=yes siphons=0 cyclomatic=undefined"},
		{"p(0)", "", "smCover=yes siphons=1 traps=1 longestPath=undefined"},
		{"t: ->", "", "smCover=no consistent=yes stateMachine=no markedGraph=yes"},
		{"t: a b -> c; u: a b -> d", "", "freeChoice=no extendedFreeChoice=yes"},
		{"t: a -> c; u: a b -> d", "", "extendedFreeChoice=no asymmetricChoice=yes"},
		{"t: a -> b*2; u: b*2 -> a", "", "ordinary=no stateMachine=no conservative=yes smCover=no"},
		{"t: a -> a b", "", "conservative=no structurallyBounded=no consistent=no repetitive=yes"},
		{"b(0/2); t: a -> a b", "", "ordinary=no structurallyBounded=yes consistent=no repetitive=unknown"},
		{"t: a b!2 -> a b", "", "structurallyBounded=unknown repetitive=unknown rank=1 rankCluster=undefined"},
		{"t: a?1 -> b", "", "structurallyBounded=no repetitive=yes stronglyConnected=no smCover=undefined"},
		{"t: a -> b; u: b a~ -> a", "", "conservative=no structurallyBounded=yes consistent=undefined repetitive=unknown rank=undefined"},
		{"t: a~ -> a", "", "structurallyBounded=unknown"},
	} {
		var options core.StructureOptions
		if c.without != "" {
			options.Without = []petri.ID{petri.ID(c.without)}
		}
		report := surveyStructure(t, c.net, options)
		for pair := range strings.FieldsSeq(c.want) {
			property, want, _ := strings.Cut(pair, "=")
			if f := report.Finding(core.StructuralProperty(property)); f.Answer() != want {
				t.Errorf("%s without %q: %s is %s (%s), want %s", c.net, c.without, property, f.Answer(), f.Reason, want)
			}
		}
		for _, f := range report.Findings {
			if f.Reason == "" || f.Answer() == "" || strings.Contains(f.Reason, "%!") {
				t.Errorf("%s: %+v lacks an answer or a reason", c.net, f)
			}
		}
	}
}

func TestStructuralEvidence(t *testing.T) {
	const forkJoin = "fork: i -> a b; join: a b -> o; back: o -> i"
	for _, c := range []struct {
		net      string
		property core.StructuralProperty
		want     string
	}{
		{forkJoin, core.StateMachine, "[i a b fork] [] 0"},
		{forkJoin, core.Conservative, "[] [] 2·i + a + b + 2·o"},
		{forkJoin, core.SMCover, "[] [[i a o fork join back] [i b o fork join back]] 0"},
		{forkJoin, core.Siphons, "[] [[i a o] [i b o]] 0"},
		{forkJoin, core.Clusters, "[] [[i fork] [a b join] [o back]] 0"},
		{complaintProcess, core.LongestPath, "[t4 t6 t7 t8] [] 0"},
		{complaintProcess, core.Consistent, "[t4 t5 t8] [] 0"},
		{"t: a -> a b; u: b -> c", core.StructurallyBounded, "[b c] [] 0"},
	} {
		report := surveyStructure(t, c.net, core.StructureOptions{Only: []core.StructuralProperty{c.property}})
		f := report.Findings[0]
		if got := fmt.Sprint(f.Nodes, " ", f.Sets, " ", f.Weights); got != c.want || len(report.Findings) != 1 {
			t.Errorf("%s of %s: the evidence is %s, want %s", c.property, c.net, got, c.want)
		}
	}
}

func TestAsymmetricChoiceSaysWhereDefinitionsDiffer(t *testing.T) {
	for net, want := range map[string]string{
		"t: a -> ; u: a b -> ; v: b ->": "says no)",
		"t: a b -> ; u: a c ->":         "says yes)",
		"t: a -> ; u: a b ->":           "all the other's",
	} {
		if f := surveyStructure(t, net, core.StructureOptions{}).Finding(core.AsymmetricChoice); !strings.HasSuffix(f.Reason, want) {
			t.Errorf("%s: the reason is %q, which should end in %q", net, f.Reason, want)
		}
	}
}

// ladderOfForks is a ring of stages with two places each, which has 2^stages minimal siphons and place invariants.
func ladderOfForks(stages int) string {
	var text strings.Builder
	for i := range stages {
		fmt.Fprintf(&text, "t%d: l%[1]d r%[1]d -> l%d r%[2]d;", i, (i+1)%stages)
	}
	return text.String()
}

func TestStructureKeepsToItsLimits(t *testing.T) {
	siphons := core.StructureOptions{Only: []core.StructuralProperty{core.Siphons}}
	if f := surveyStructure(t, ladderOfForks(14), siphons).Findings[0]; f.Verdict != core.Unknown || f.Number != nil || len(f.Sets) != 10000 {
		t.Errorf("got %s with %d sets, want unknown with 10000", f.Answer(), len(f.Sets))
	}
	siphons.Effort = 2
	if f := surveyStructure(t, ladderOfForks(14), siphons).Findings[0]; f.Answer() != "16384" {
		t.Errorf("with more effort the answer is %s, want 16384", f.Answer())
	}
	siphons.Limits.Memory = 1 << 16
	if f := surveyStructure(t, ladderOfForks(14), siphons).Findings[0]; f.Verdict != core.Unknown || !strings.Contains(f.Reason, "memory") {
		t.Errorf("with little memory the answer is %s: %s", f.Answer(), f.Reason)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	net := complaintFrame + complaintProcess
	cut, err := core.Structure(ctx, nettest.Parse(net), core.StructureOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, whole := range surveyStructure(t, net, core.StructureOptions{}).Findings {
		f := cut.Finding(whole.Property)
		costly := slices.Contains([]core.StructuralProperty{core.Rank, core.Conservative, core.SMCover, core.Traps}, f.Property)
		if cancelled := f.Verdict == core.Unknown && strings.Contains(f.Reason, "cancelled"); !cancelled && (costly || f.Answer() != whole.Answer()) {
			t.Errorf("after cancelling, %s is %s: %s", f.Property, f.Answer(), f.Reason)
		}
	}
}

func TestStructureRefusesUnknownNames(t *testing.T) {
	for _, options := range []core.StructureOptions{{Without: []petri.ID{"typo"}}, {Only: []core.StructuralProperty{"typo"}}} {
		if _, err := core.Structure(t.Context(), nettest.Parse(complaintHost), options); err == nil || !strings.Contains(err.Error(), `"typo"`) {
			t.Errorf("%+v gave %v, want an error that names the mistake", options, err)
		}
	}
}
