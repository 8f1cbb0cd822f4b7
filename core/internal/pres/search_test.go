package pres_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/internal/pres"
	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/internal/pres/prestest"
)

const tangle = "t1: a -> p | F(a) | D; t2: b -> q | F(b) | D | G(b); t3: p q -> y z | F(p q) | D; t4: p -> y | F(p) | D | G(p)"

func read(t *testing.T, text string) *pres.Net {
	t.Helper()
	net, err := pres.Read(prestest.Net(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return net
}

func budget(t *testing.T) *pres.Budget {
	return &pres.Budget{Context: t.Context(), Classes: 1500, Bytes: 8 << 20, Tick: func(int) {}}
}

func randomInputs(r *rand.Rand) []pres.Token {
	token := func() pres.Token {
		return pres.Token{Value: expr.IntValue(r.Int64N(3)), At: pres.Unit * pres.Time(r.IntN(3))}
	}
	return []pres.Token{token(), token()}
}

// finiteNet returns the text of a random net in which no run goes on for ever.
func finiteNet(r *rand.Rand) string {
	for {
		if text := prestest.Surround(r, tangle, "p", "q"); !strings.Contains(text, "u: m ->") {
			return text
		}
	}
}

func TestWindowsAgreeWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	completed, faulty := 0, 0
	for i := range 400 {
		text, inputs, step := finiteNet(r), randomInputs(r), pres.Unit/pres.Time(1+i%8/7)
		net := read(t, text)
		found, err := net.Outcomes(budget(t), inputs)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		runs := prestest.Enumerate(net, inputs, step, 100*pres.Unit)
		if runs == nil || found.Limit != "" {
			continue
		}
		got, want := map[string]bool{}, map[string]bool{}
		for _, o := range found.All {
			if o.Completed {
				addTokens(got, net, o, step)
			}
		}
		for contents := range runs.Completed {
			for token := range strings.FieldsSeq(contents) {
				want[seenAs(contents, "function")+": "+token] = true
			}
		}
		if !maps.Equal(got, want) || runs.Faulty != (len(found.Faults) > 0) {
			t.Fatalf("%s with %v:\nzones give %v and %d faults\nruns give %v, faulty: %v", text, inputs, got, len(found.Faults), want, runs.Faulty)
		}
		completed, faulty = completed+min(1, len(want)), faulty+min(1, len(found.Faults))
	}
	if completed < 100 || faulty < 5 {
		t.Errorf("only %d nets completed and %d had a fault", completed, faulty)
	}
}

func addTokens(set map[string]bool, net *pres.Net, o pres.Outcome, step pres.Time) {
	var values []string
	for _, token := range o.Tokens {
		values = append(values, net.Places[token.Place].Name+"="+token.Value.String())
	}
	for i, token := range o.Tokens {
		for _, w := range token.Windows {
			for at := w.From; at <= w.To; at += step {
				set[fmt.Sprintf("%s: %s@%s", seenAs(strings.Join(values, " "), "function"), values[i], at)] = true
			}
		}
	}
}

var hidden = map[string]*regexp.Regexp{
	"cardinality": regexp.MustCompile(`=\S*`), "function": regexp.MustCompile(`@\S*`), "time": regexp.MustCompile(`=[^@]*`), "total": regexp.MustCompile(`^$`),
}

func seenAs(contents, equivalence string) string {
	return strings.Join(slices.Sorted(strings.FieldsSeq(hidden[equivalence].ReplaceAllString(contents, ""))), " ")
}

// seenByRuns returns nil if there are too many runs.
func seenByRuns(net *pres.Net, inputs []pres.Token, step pres.Time, equivalence string) map[string]bool {
	runs := prestest.Enumerate(net, inputs, step, 100*pres.Unit)
	if runs == nil {
		return nil
	}
	seen := map[string]bool{}
	for contents := range runs.Completed {
		seen[seenAs(contents, equivalence)] = true
	}
	return seen
}

// Each net is compared with a mutant. Equality must survive enumeration, and a difference must show in it.
func TestComparisonAgreesWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	mutable := regexp.MustCompile(`\[\d,\d\]|\+1|>0`)
	equal, different := 0, 0
	for range 120 {
		text := finiteNet(r) + "; i is 0..2; j is 0..2"
		spots := mutable.FindAllStringIndex(text, -1)
		at := spots[r.IntN(len(spots))]
		mutant := text[:at[0]] + map[byte]string{'[': prestest.Fill(r, "D"), '+': "+2", '>': ">1"}[text[at[0]]] + text[at[1]:]
		nets := [2]*pres.Net{read(t, text), read(t, mutant)}
		findings, err := pres.Compare(budget(t), nets[0], nets[1])
		if err != nil {
			t.Fatalf("%s\n%s\n%v", text, mutant, err)
		}
		for i, f := range findings {
			name := pres.Equivalences[i].Name
			if d := f.Difference; d != nil && onWholeSteps(d.Run) {
				different++
				end, _ := nets[d.Net].Replay(d.Run)
				if seenByRuns(nets[1-d.Net], d.Run.Inputs, pres.Unit, name)[seenAs(prestest.Outputs(nets[d.Net], end), name)] {
					t.Fatalf("%s\n%s\n%s: the other net can do it too: %s", text, mutant, name, f.Reason)
				}
			} else if f.Equal {
				equal++
				inputs := randomInputs(r)
				if a, b := seenByRuns(nets[0], inputs, pres.Unit, name), seenByRuns(nets[1], inputs, pres.Unit, name); a != nil && b != nil && !maps.Equal(a, b) {
					t.Fatalf("%s\n%s\nare called equal in %s, but %v gives %v and %v", text, mutant, name, inputs, a, b)
				}
			}
		}
	}
	if equal < 50 || different < 50 {
		t.Errorf("only %d verdicts of equality and %d of difference", equal, different)
	}
}

func onWholeSteps(run pres.Run) bool {
	return !slices.ContainsFunc(run.Inputs, func(t pres.Token) bool { return t.At%pres.Unit != 0 }) &&
		!slices.ContainsFunc(run.Firings, func(f pres.Firing) bool { return f.At%pres.Unit != 0 })
}
