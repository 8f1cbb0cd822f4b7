package core

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

const (
	// beyondSixRules is a fork and join with a cross path q and a shortcut skip.
	beyondSixRules = "p0(1); fork: p0 -> p1 p2; a: p1 -> p3 q; b: p2 q -> p4; join: p3 p4 -> p0; skip: p1 p2 -> p0"
	// twoJobs take a robot and a lathe in opposite orders.
	twoJobs = `robot(1) lathe(1) x0(1) y0(1)
		aStart: x0 robot -> x1; aPrepare: x1 -> x2; aGrab: x2 lathe -> x3; aDone: x3 -> x0 robot lathe
		bStart: y0 lathe -> y1; bPrepare: y1 -> y2; bGrab: y2 robot -> y3; bDone: y3 -> y0 robot lathe`
)

func startDerivation(t *testing.T, net *petri.Net, opts ReduceOptions) *Derivation {
	t.Helper()
	d, err := NewDerivation(net, opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func reduceFully(t *testing.T, net *petri.Net, opts ReduceOptions) *Derivation {
	t.Helper()
	d, err := startDerivation(t, net, opts).ReduceAll(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func replayThroughText(t *testing.T, d *Derivation, edit func(string) string) (*Derivation, error) {
	t.Helper()
	var saved bytes.Buffer
	if err := d.Log().Write(&saved); err != nil {
		t.Fatal(err)
	}
	log, err := ReadStepLog(strings.NewReader(edit(saved.String())))
	if err != nil {
		return nil, err
	}
	return Replay(t.Context(), d.Original(), log)
}

func wholeDrawing(net *petri.Net) string {
	return fmt.Sprint(slices.Collect(net.Nodes()), slices.Collect(net.Arcs()))
}

// drawnOnGrid gives every node a position and every arc a bend.
func drawnOnGrid(net *petri.Net) *petri.Net {
	drawn, err := net.Edit(func(b *petri.Builder) error {
		for i, n := range slices.Collect(net.Nodes()) {
			b.UpdateNode(n.ID, func(n *petri.Node) {
				n.Name, n.Pos, n.Placed = "the "+string(n.ID), petri.Point{X: float64(i%4) * 70, Y: float64(i/4) * 70}, true
			})
		}
		for a := range net.Arcs() {
			b.UpdateArc(a.ID, func(a *petri.Arc) { a.Bends = []petri.Point{{X: 1, Y: 2}} })
		}
		return nil
	})
	if err != nil {
		panic(err)
	}
	return drawn
}

func TestDerivationsOfRandomNets(t *testing.T) {
	goals := [][]Property{nil, {Deadlock}, {Live}, {Safe, Reversible}, {QuasiLive}}
	added := 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 3))
		special := seed%4 == 0
		net := drawnOnGrid(nettest.Random(rng, nettest.Shape{Places: 8, Transitions: 9, Weights: seed%3 == 0, SpecialArcs: special, Capacities: special}))
		d := reduceFully(t, net, ReduceOptions{Keep: goals[rng.IntN(len(goals))]})
		part, err := d.Prefix(t.Context(), rng.IntN(d.Len()+1))
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range []*Derivation{d, part} {
			if err := errors.Join(drawingFault(d), wordingFault(t.Context(), d)); err != nil {
				t.Fatalf("seed %d: %s\n%v", seed, nettest.Format(net), err)
			}
			again, err := replayThroughText(t, d, func(s string) string { return s })
			if err != nil || wholeDrawing(again.Net()) != wholeDrawing(d.Net()) || !reflect.DeepEqual(again.Steps(), d.Steps()) {
				t.Fatalf("seed %d: the log gives another derivation: %v", seed, err)
			}
			added += d.state.Len() - len(d.index)
		}
		stepwise, _ := d.Prefix(t.Context(), 0)
		for _, step := range d.Steps() {
			if stepwise, err = stepwise.Apply(t.Context(), step); err != nil {
				break
			}
		}
		if presumed := slices.ContainsFunc(d.Steps(), func(s Step) bool { return s.IfLive }); !presumed && (err != nil || wholeDrawing(stepwise.Net()) != wholeDrawing(d.Net())) {
			t.Fatalf("seed %d: single steps give another net: %v", seed, err)
		}
	}
	if added < 100 {
		t.Errorf("only %d new nodes were drawn", added)
	}
}

// drawingFault compares the document with the graph that the conformance test vouches for, and with the original's drawing.
func drawingFault(d *Derivation) error {
	lowered, err := pt.Lower(d.Net())
	if err != nil {
		return err
	}
	if fmt.Sprint(lowered) != fmt.Sprint(d.lowered()) {
		return fmt.Errorf("the document is %v, the graph %v", lowered, d.lowered())
	}
	for n := range d.Net().Nodes() {
		old, survivor := d.Original().Node(n.ID)
		if survivor && (n.Name != old.Name || n.Pos != old.Pos) || !n.Placed {
			return fmt.Errorf("%s has moved or changed its name", n.ID)
		}
		for other := range d.Net().Nodes() {
			if other.ID != n.ID && other.Pos.Sub(n.Pos).Len() < spotSize {
				return fmt.Errorf("%s lies on %s", n.ID, other.ID)
			}
		}
		origins, _ := d.Counterparts(n.ID)
		if n.Origins != nil && !slices.Equal(origins, n.Origins) || survivor && !slices.Contains(origins, n.ID) {
			return fmt.Errorf("%s has the origins %v and the counterparts %v", n.ID, n.Origins, origins)
		}
		for _, origin := range origins {
			if _, back := d.Counterparts(origin); !d.Original().Has(origin) || !slices.Contains(back, n.ID) {
				return fmt.Errorf("%s stands for %s, whose counterparts are %v", n.ID, origin, back)
			}
		}
	}
	for a := range d.Net().Arcs() {
		if old, ok := d.Original().ArcBetween(a.Source, a.Target, a.Kind); ok && (a.ID != old.ID || len(a.Bends) != 1) {
			return fmt.Errorf("the arc %s has lost its id or bend", old.ID)
		}
	}
	return nil
}

// wordingFault checks that every option applies, and that every reason is a whole sentence about nodes that are there.
func wordingFault(ctx context.Context, d *Derivation) error {
	options, err := d.Options(ctx)
	if err != nil {
		return err
	}
	var reasons []string
	var named []petri.ID
	for _, step := range options {
		if _, err := d.Apply(ctx, step); err != nil {
			return err
		}
		reasons, named = append(reasons, step.Reason), slices.Concat(named, step.Nodes, step.Removed)
	}
	for n := range d.Net().Nodes() {
		for _, why := range d.WhyNot(ctx, n.ID) {
			if slices.ContainsFunc(options, func(s Step) bool { return s.Rule == why.Rule && s.At == n.ID }) {
				return fmt.Errorf("%s is both offered and refused at %s", why.Rule, n.ID)
			}
			reasons, named = append(reasons, why.Reason), append(named, why.Nodes...)
		}
	}
	if i := slices.IndexFunc(reasons, func(s string) bool { return s == "" || strings.Contains(s, "%") }); i >= 0 {
		return fmt.Errorf("a reason reads %q", reasons[i])
	}
	if i := slices.IndexFunc(named, func(id petri.ID) bool { return !d.Net().Has(id) }); i >= 0 {
		return fmt.Errorf("a reason names %s, which is not there", named[i])
	}
	return nil
}

func TestReverseKnittingCases(t *testing.T) {
	const irreducible = "p0(1) p5(1); t0: p0 -> p1 p2; t1: p1 p7 -> p4; t2: p4 p9 -> p0 p5; t3: p5 -> p7 p8; t4: p8 p2 -> p9"
	for _, c := range []struct {
		net, family string
		left        int
	}{
		{beyondSixRules, "murata", 11},
		{beyondSixRules, "knitting", 2},
		{irreducible, "knitting", 13},
		{"p0(1); t0: p0 -> p1; t1: p1 -> p0; u: p0 p1 -> p0 p1", "murata", 5},
		{"p(1); t: p -> q; u: q -> q", "knitting", 4},
	} {
		size := reduceFully(t, nettest.Parse(c.net), ReduceOptions{Rules: []string{"murata", c.family}}).Net().Size()
		if size.Places+size.Transitions != c.left {
			t.Errorf("%s by %s leaves %+v, not %d nodes", c.net, c.family, size, c.left)
		}
	}
}

func TestDeletedPathIsWhole(t *testing.T) {
	net := nettest.Parse(strings.Replace(strings.Replace(beyondSixRules, "p3 q;", "p3 q0; x: q0 -> q;", 1), "; skip: p1 p2 -> p0", "", 1))
	var paths [][]petri.ID
	for _, step := range reduceFully(t, net, ReduceOptions{Protect: []petri.ID{"p2", "p3", "p4"}, Rules: []string{"series-transitions", "knitting"}}).Steps() {
		paths = append(paths, step.Path)
	}
	if len(paths) != 1 || paths[0] != nil {
		t.Fatalf("the cross path orders a before b, so it only shrinks; got %v", paths)
	}
	net = nettest.Parse("p0(1); fork: p0 -> p1 q0; x: q0 -> q; a: p1 -> p2; b: p1 -> p3; c: p3 -> p2; join: p2 q -> p0")
	steps := reduceFully(t, net, ReduceOptions{Rules: []string{"series-transitions", "tt-path"}}).Steps()
	i := slices.IndexFunc(steps, func(s Step) bool { return s.Rule == "tt-path" && slices.Contains(s.Path, "q") })
	if i < 0 || !slices.Equal(steps[i].Path, []petri.ID{"q0", "q", "x"}) {
		t.Errorf("the path q0 x q was not deleted whole: %+v", steps)
	}
}

func TestStepsThatRelyOnLiveness(t *testing.T) {
	net := nettest.Parse("p(1) r(1); fork: p -> a b; loop: a -> a; x: a r -> c r; y: c b -> p; z: r b -> r b")
	d := reduceFully(t, net, ReduceOptions{Rules: []string{"murata"}})
	first := slices.IndexFunc(d.Steps(), func(s Step) bool { return s.IfLive })
	if first < 0 || !d.BasicCycle() || d.Decided()[Deadlock] != No {
		t.Fatalf("no basic cycle by presuming liveness: %+v", d.Steps())
	}
	part, _ := d.Prefix(t.Context(), first+1)
	if _, err := replayThroughText(t, part, func(s string) string { return s }); err != nil {
		t.Errorf("a prefix does not replay: %v", err)
	}

	// Here the same step would hide that u keeps the net from a deadlock.
	faulty := startDerivation(t, nettest.Parse("p(1); t: p -> q; u: q -> q"), ReduceOptions{})
	forged := `{"rule":"self-loop-transition","at":"u","removed":["u"],"ifLive":true}]}`
	_, err := replayThroughText(t, faulty, func(s string) string { return strings.Replace(s, "]}\n", forged, 1) })
	if err == nil || !strings.Contains(err.Error(), "rely on the net being live") {
		t.Errorf("a forged step gave %v", err)
	}
	if _, err := faulty.Apply(t.Context(), Step{Rule: "self-loop-transition", At: "u", Removed: []petri.ID{"u"}, IfLive: true}); err == nil {
		t.Error("a forged step was applied")
	}
}

func TestBadStepLogs(t *testing.T) {
	d := reduceFully(t, nettest.Parse(twoJobs), ReduceOptions{Rules: []string{"murata"}})
	for _, c := range [][3]string{
		{`{"format"`, `<pnml`, "not a step log: byte 1"},
		{"knitnet-steps", "other", "not a step log"},
		{`"version":1,"net"`, `"version":2,"net"`, "version 2"},
		{`"keep":[`, `"keep":[7,`, "damaged"},
		{`"keep":[`, `"keep":["fair",`, `"fair" is not a property`},
		{"sha256:", "sha256:0", "another net"},
		{`"rule":"series-transitions"`, `"rule":"magic"`, `step 1: there is no rule "magic"`},
		{`"at":"x1"`, `"at":"robot"`, "step 1: series-transitions does not apply: robot has 2 arcs in and 2 out"},
		{`"at":"x1"`, `"at":"aStart"`, "not meant for that node"},
		{`"at":"x1",`, "", "not meant for that node"},
		{`"at":"x1"`, `"at":"new99999999999"`, "has no node"},
		{`"removed":["x1",`, `"removed":[`, "other nodes than the step says"},
		{`"steps"`, `"protect":["x1"],"steps"`, "x1 is protected"},
	} {
		_, err := replayThroughText(t, d, func(s string) string { return strings.Replace(s, c[0], c[1], 1) })
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestStaleStepIsRejected(t *testing.T) {
	d := startDerivation(t, nettest.Parse(twoJobs), ReduceOptions{})
	options, _ := d.Options(t.Context())
	next, err := d.Apply(t.Context(), options[0])
	if err != nil || next.Len() != 1 || d.Len() != 0 || d.Net() != d.Original() {
		t.Fatalf("applying changed the derivation before it, or failed: %v", err)
	}
	if _, err := next.Apply(t.Context(), options[0]); err == nil {
		t.Error("the same step was applied twice")
	}
}

func TestWhyNotPutsTheNearestMissFirst(t *testing.T) {
	for _, c := range [][3]string{
		{"p(1) permit(0); go: p -> q; back: q permit -> p permit", "permit", "permit holds 0 of the 1 tokens needed, so it blocks a transition for ever"},
		{"p(1) q(0/1); go: p -> q; back: q -> p", "q", "q has a capacity, which this rule does not cover"},
		{"p(1); go: p stop! -> q; back: q -> p", "go", "go has a read, inhibitor or reset arc, which this rule does not cover"},
	} {
		refusals := startDerivation(t, nettest.Parse(c[0]), ReduceOptions{Rules: []string{"murata"}}).WhyNot(t.Context(), petri.ID(c[1]))
		if len(refusals) == 0 || refusals[0].Reason != c[2] {
			t.Errorf("%s: got %+v", c[1], refusals)
		}
	}
}

func TestReasonsTellEqualLabelsApart(t *testing.T) {
	net, _ := nettest.Parse("p(1); t: p -> q; u: p -> q").Edit(func(b *petri.Builder) error {
		b.UpdateNode("t", func(n *petri.Node) { n.Name = "send" })
		b.UpdateNode("u", func(n *petri.Node) { n.Name, n.Silent, n.Foreign = "send", true, "rate" })
		return nil
	})
	d := reduceFully(t, net, ReduceOptions{Rules: []string{"parallel-transitions"}})
	if got := d.Steps()[0].Reason; !strings.HasPrefix(got, "send [t] has the same arcs as send [u]") {
		t.Errorf("got %q", got)
	}
	if u, _ := d.Net().Node("u"); u.Silent || u.Foreign != "" || !slices.Equal(u.Origins, []petri.ID{"t", "u"}) {
		t.Errorf("the merged transition is %+v", u)
	}
}

func TestLiftEndsInTheDeadlock(t *testing.T) {
	d := reduceFully(t, nettest.Parse(twoJobs), ReduceOptions{Rules: []string{"murata"}})
	lifted, err := d.Lift([]petri.ID{"aStart", "bStart"})
	if want := []petri.ID{"aStart", "aPrepare", "bStart", "bPrepare"}; err != nil || !slices.Equal(lifted, want) {
		t.Errorf("got %v, %v", lifted, err)
	}
	for _, bad := range []petri.ID{"aGrab", "aPrepare"} {
		if _, err := d.Lift([]petri.ID{bad}); err == nil || !strings.HasPrefix(err.Error(), "step 1") {
			t.Errorf("%s: got %v", bad, err)
		}
	}
	d = reduceFully(t, nettest.Parse("p(1000000000000); t: p -> q"), ReduceOptions{})
	if _, err := d.Lift(nil); d.Decided()[Deadlock] != Yes || !errors.Is(err, ErrRunTooLong) {
		t.Errorf("decided %v, and lifting gave %v", d.Decided(), err)
	}
}

// TestHugeCountsNeverWrap draws weights and counts from the top of the range. A wrapped one is negative, which the document refuses.
func TestHugeCountsNeverWrap(t *testing.T) {
	huge := []int64{math.MaxInt64, math.MaxInt64 - 1, 1 << 62, 1 << 32, 2}
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 4))
		net := nettest.Random(rng, nettest.Shape{Places: 5, Transitions: 6})
		net, _ = net.Edit(func(b *petri.Builder) error {
			for p := range net.Places() {
				b.UpdateNode(p.ID, func(p *petri.Node) { p.Tokens *= huge[rng.IntN(len(huge))] / max(1, p.Tokens) })
			}
			for a := range net.Arcs() {
				if rng.IntN(4) == 0 {
					b.UpdateArc(a.ID, func(a *petri.Arc) { a.Weight = huge[rng.IntN(len(huge))] })
				}
			}
			return nil
		})
		d := startDerivation(t, drawnOnGrid(net), ReduceOptions{Keep: [][]Property{nil, {Deadlock}, {Live}}[seed%3]})
		for options, _ := d.Options(t.Context()); len(options) > 0; options, _ = d.Options(t.Context()) {
			d, _ = d.Apply(t.Context(), options[rng.IntN(len(options))])
			if err := drawingFault(d); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
	net := nettest.Parse("s(1); a: s -> p q*9223372036854775807; b: p -> q; c: q -> s")
	why := startDerivation(t, net, ReduceOptions{Rules: []string{"series-transitions"}}).WhyNot(t.Context(), "p")
	if len(why) != 1 || !strings.Contains(why[0].Reason, "overflow") {
		t.Errorf("got %+v", why)
	}
}

func TestBadReduceOptions(t *testing.T) {
	for want, opts := range map[string]ReduceOptions{
		`"fair" is not a property`:       {Keep: []Property{"fair"}},
		`no rule or family "classic"`:    {Rules: []string{"classic"}},
		`cannot protect "drill"`:         {Protect: []petri.ID{"drill"}},
		"cannot keep sound: this is not": {Keep: []Property{Sound}},
	} {
		if _, err := NewDerivation(nettest.Parse(twoJobs), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancelledReductionReturnsWhatItHas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	d, err := startDerivation(t, nettest.Parse(twoJobs), ReduceOptions{}).ReduceAll(ctx)
	if !errors.Is(err, context.Canceled) || d == nil || d.Len() != 0 {
		t.Errorf("got %v, %v", d, err)
	}
}

func TestDerivationIsSharedSafely(t *testing.T) {
	d := startDerivation(t, nettest.Parse(beyondSixRules), ReduceOptions{})
	results := make([]string, 8)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			options, _ := d.Options(t.Context())
			next, _ := d.Apply(t.Context(), options[0])
			next, _ = next.ReduceAll(t.Context())
			results[i] = fmt.Sprint(wholeDrawing(next.Net()), d.WhyNot(t.Context(), "q"))
		})
	}
	if group.Wait(); len(slices.Compact(results)) != 1 {
		t.Errorf("results differ: %q", results)
	}
}

func TestNothingIsOfferedOnTheEmptyNet(t *testing.T) {
	d, err := NewDerivation(nettest.Parse("p(1); t: p -> q"), ReduceOptions{})
	if err == nil {
		d, err = d.ReduceAll(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	if options, err := d.Options(t.Context()); d.Net().Size() != (petri.Size{}) || len(options) > 0 || err != nil {
		t.Errorf("%v are left, with the options %+v, %v", d.Net().Size(), options, err)
	}
}
