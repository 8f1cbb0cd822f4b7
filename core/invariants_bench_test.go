package core_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

const (
	semiflowPatience = 10 * time.Second
	// denseCells is the largest matrix given to 4ti2, whose files and memory are dense.
	denseCells = 30_000_000
)

// eachStructureModel visits the place/transition nets in the folder that KNITNET_MODELS names.
func eachStructureModel(b *testing.B, visit func(name string, net *petri.Net)) {
	b.Helper()
	folder := os.Getenv("KNITNET_MODELS")
	paths, _ := filepath.Glob(filepath.Join(folder, "*.pnml*"))
	if folder == "" || len(paths) == 0 {
		b.Skip("KNITNET_MODELS names no folder of models")
	}
	for _, path := range paths {
		doc, err := formats.ReadFile(b.Context(), path, formats.ReadOptions{})
		if err != nil {
			b.Fatal(err)
		}
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		visit(name, doc.Net)
	}
}

func timeInvariants(b *testing.B, net *petri.Net, options core.InvariantOptions) (*core.InvariantSet, time.Duration) {
	b.Helper()
	ctx, cancel := context.WithTimeout(b.Context(), semiflowPatience)
	defer cancel()
	start := time.Now()
	set, err := core.Invariants(ctx, net, options)
	if err != nil {
		b.Fatal(err)
	}
	return set, time.Since(start)
}

func BenchmarkFlowBases(b *testing.B) {
	var times []time.Duration
	var total time.Duration
	eachStructureModel(b, func(name string, net *petri.Net) {
		for _, kind := range []petri.NodeKind{petri.Place, petri.Transition} {
			set, took := timeInvariants(b, net, core.InvariantOptions{Of: kind, Basis: true})
			if times, total = append(times, took), total+took; !set.Complete {
				b.Errorf("%s, %ss: %s", name, kind, set.Reason)
			}
		}
	})
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(total.Seconds(), "total-s")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
}

// BenchmarkSemiflowsBeside4ti2 sums the times of the problems that both finish, and
// compares the vectors. The time that 4ti2 takes for a trivial problem is deducted from each of its own.
func BenchmarkSemiflowsBeside4ti2(b *testing.B) {
	program, err := exec.LookPath("4ti2-rays")
	if err != nil {
		b.Skip(err)
	}
	peer := raysPeer{b, program, filepath.Join(b.TempDir(), "problem")}
	_, startUp, _ := peer.solve([][]int64{{1, -1}}, 2)
	metrics := map[string]float64{}
	eachStructureModel(b, func(name string, net *petri.Net) {
		m, err := core.Incidence(net)
		if err != nil {
			b.Fatal(err)
		}
		for kind, ids := range [][]petri.ID{petri.Place: m.Places, petri.Transition: m.Transitions} {
			set, ours := timeInvariants(b, net, core.InvariantOptions{Of: petri.NodeKind(kind)})
			if metrics["problems"]++; set.Complete {
				metrics["knitnet-finished"]++
			}
			if len(m.Places)*len(m.Transitions) > denseCells {
				metrics["too-large-for-4ti2"]++
				continue
			}
			rays, theirs, finished := peer.solve(denseEquations(m, petri.NodeKind(kind)), len(ids))
			if testing.Verbose() {
				fmt.Printf("%s, %ss: Knitnet %d in %v, 4ti2 %d in %v\n", name, petri.NodeKind(kind), len(set.Invariants), ours, len(rays), theirs)
			}
			if !finished {
				continue
			}
			if !set.Complete || !slices.Equal(rays, denseInvariants(set, ids)) {
				b.Errorf("%s: %d invariants (%s) are not 4ti2's %d", name, len(set.Invariants), set.Reason, len(rays))
			}
			metrics["4ti2-finished"]++
			metrics["knitnet-s"] += ours.Seconds()
			metrics["4ti2-s"] += max(0, theirs-startUp).Seconds()
		}
	})
	metrics["times-faster"], metrics["ns/op"] = metrics["4ti2-s"]/metrics["knitnet-s"], 0
	for unit, value := range metrics {
		b.ReportMetric(value, unit)
	}
}

func denseEquations(m *core.IncidenceMatrix, kind petri.NodeKind) [][]int64 {
	size := [...]int{petri.Place: len(m.Places), petri.Transition: len(m.Transitions)}
	rows := make([][]int64, size[kind.Opposite()])
	for i := range rows {
		rows[i] = make([]int64, size[kind])
	}
	for _, e := range m.Entries {
		at := [...]int{petri.Place: e.Row, petri.Transition: e.Column}
		rows[at[kind.Opposite()]][at[kind]] = e.Effect()
	}
	return rows
}

// denseInvariants returns sorted lines of weights, as raysPeer.solve does.
func denseInvariants(set *core.InvariantSet, ids []petri.ID) []string {
	position := map[petri.ID]int{}
	for i, id := range ids {
		position[id] = i
	}
	var lines []string
	for _, invariant := range set.Invariants {
		weights := slices.Repeat([]string{"0"}, len(ids))
		for id, weight := range invariant.All() {
			weights[position[id]] = weight.String()
		}
		lines = append(lines, strings.Join(weights, " "))
	}
	slices.Sort(lines)
	return lines
}

// raysPeer runs 4ti2 with its defaults.
type raysPeer struct {
	b                *testing.B
	program, project string
}

func (p raysPeer) solve(rows [][]int64, columns int) (rays []string, took time.Duration, finished bool) {
	text := fmt.Appendf(nil, "%d %d\n", len(rows), columns)
	for _, row := range rows {
		for _, entry := range row {
			text = append(strconv.AppendInt(text, entry, 10), ' ')
		}
		text = append(text, '\n')
	}
	if err := os.WriteFile(p.project+".mat", text, 0o600); err != nil {
		p.b.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(p.b.Context(), semiflowPatience)
	defer cancel()
	start := time.Now()
	err := exec.CommandContext(ctx, p.program, "-q", p.project).Run()
	if took = time.Since(start); err != nil {
		return nil, took, false
	}
	if text, err = os.ReadFile(p.project + ".ray"); err != nil {
		p.b.Fatal(err)
	}
	lines := bufio.NewScanner(bytes.NewReader(text))
	lines.Buffer(nil, len(text)+1)
	for lines.Scan(); lines.Scan(); { // The first line has the sizes.
		rays = append(rays, strings.Join(strings.Fields(lines.Text()), " "))
	}
	slices.Sort(rays)
	return rays, took, true
}
