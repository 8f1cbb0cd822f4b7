package core

import (
	"context"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/internal/nettest"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// baselineCount is the plain search that speeds are measured against: a byte a place,
// a map of strings, and every transition tested in every marking. It knows only normal and read arcs.
func baselineCount(net *pt.Net) (states, edges int64) {
	next := make([]byte, len(net.Places))
	for p, count := range net.Initial {
		next[p] = byte(count)
	}
	needs := make([][]pt.Arc, len(net.Transitions))
	for t, tr := range net.Transitions {
		needs[t] = slices.Concat(tr.Pre, tr.Read)
	}
	queue := []string{string(next)}
	seen := map[string]struct{}{queue[0]: {}}
	for ; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
	transitions:
		for t := range net.Transitions {
			for _, a := range needs[t] {
				if int64(m[a.Place]) < a.Weight {
					continue transitions
				}
			}
			edges++
			copy(next, m)
			for _, a := range net.Transitions[t].Pre {
				next[a.Place] -= byte(a.Weight)
			}
			for _, a := range net.Transitions[t].Post {
				next[a.Place] += byte(a.Weight)
			}
			if _, known := seen[string(next)]; !known {
				key := string(next)
				seen[key], queue = struct{}{}, append(queue, key)
			}
		}
	}
	return int64(len(seen)), edges
}

type searchModel struct {
	name string
	net  *petri.Net
}

// searchModels returns the generated nets, and those under KNITNET_MODELS that have about as many states.
func searchModels(b *testing.B) []searchModel {
	models := []searchModel{
		{"Philosophers-13", nettest.Philosophers(13)}, {"Kanban-5", nettest.Kanban(5)}, {"Mutex-16", nettest.Mutex(16)},
		{"Queues-10-15", nettest.Queues(10, 15)}, {"Readers-10", nettest.Readers(10)}, {"Line-7-3", nettest.Line(7, 3)},
	}
	folder := os.Getenv("KNITNET_MODELS")
	if folder == "" {
		return models
	}
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".pnml" {
			return err
		}
		if doc, err := formats.ReadFile(b.Context(), path, formats.ReadOptions{}); err == nil && suitsBaseline(b.Context(), doc.Net) {
			models = append(models, searchModel{strings.TrimSuffix(entry.Name(), ".pnml"), doc.Net})
		}
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return models
}

func suitsBaseline(ctx context.Context, net *petri.Net) bool {
	counts, err := States(ctx, net, Limits{MaxStates: 6_500_000, Memory: 256 << 20})
	return err == nil && counts.Complete && counts.States >= 500_000 && counts.MaxInPlace < 256
}

// searchCost is in seconds and bytes, as the kernel counts them.
type searchCost struct{ wall, cpu, memory float64 }

func processCPUSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

func peakResidentBytes(b *testing.B) float64 {
	status, err := os.ReadFile("/proc/self/status")
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, scanErr := fmt.Sscan(line, &kibibytes); err != nil || scanErr != nil {
		b.Fatal(err, scanErr)
	}
	return 1024 * kibibytes
}

// medianSearchCost runs a job some times, each with the peak of resident memory reset.
func medianSearchCost(b *testing.B, runs int, job func()) searchCost {
	var wall, cpu, memory []float64
	for range runs {
		debug.FreeOSMemory()
		if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
			b.Skip("the peak of memory cannot be reset:", err)
		}
		before, spent, start := peakResidentBytes(b), processCPUSeconds(b), time.Now()
		job()
		wall, cpu = append(wall, time.Since(start).Seconds()), append(cpu, processCPUSeconds(b)-spent)
		memory = append(memory, peakResidentBytes(b)-before)
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[runs/2] }
	return searchCost{median(wall), median(cpu), median(memory)}
}

var searchColumns = []string{
	"baseline s", "baseline B/state", "count x", "count x (CPU)", "B/state", "2 threads x", "2 threads CPU x", "check x", "check x (CPU)",
}

// checkByExploration is Check without the other methods, which would answer before all states are visited.
func checkByExploration(ctx context.Context, net *petri.Net, limits Limits) (*CheckReport, error) {
	lowered, err := lowerForSearch(net)
	if err != nil {
		return nil, err
	}
	board, err := newCheckBoard(net, lowered, CheckOptions{Limits: limits})
	if err != nil {
		return nil, err
	}
	board.methods = nil
	return board.solve(ctx)
}

func compareWithBaseline(b *testing.B, net *petri.Net) (states int64, figures []float64) {
	lowered, err := pt.Lower(net)
	if err != nil {
		b.Fatal(err)
	}
	var edges int64
	baseline := medianSearchCost(b, 1, func() { states, edges = baselineCount(lowered) })
	count := func(threads int) searchCost {
		return medianSearchCost(b, 5, func() {
			if got, err := States(b.Context(), net, Limits{Threads: threads}); err != nil || got.States != states || got.Edges != edges {
				b.Fatalf("got %+v, %v; the baseline has %d states and %d edges", got, err, states, edges)
			}
		})
	}
	one, two := count(1), count(2)
	check := medianSearchCost(b, 3, func() {
		report, err := checkByExploration(b.Context(), net, Limits{Threads: 1})
		if err != nil || !report.Complete || slices.ContainsFunc(report.Answers, func(a Answer) bool { return a.Verdict == Unknown }) {
			b.Fatalf("the search did not answer everything: %+v, %v", report, err)
		}
	})
	return states, []float64{
		baseline.wall, baseline.memory / float64(states), baseline.wall / one.wall, baseline.cpu / one.cpu, one.memory / float64(states),
		one.wall / two.wall, two.cpu / one.cpu, baseline.wall / check.wall, baseline.cpu / check.cpu,
	}
}

// BenchmarkExploration prints the tables of docs/performance.md. Run it with -benchtime 1x.
func BenchmarkExploration(b *testing.B) {
	b.Run("Speed", benchmarkSearchSpeed)
	b.Run("MemoryLimit", benchmarkSearchMemory)
}

func benchmarkSearchSpeed(b *testing.B) {
	printRow := func(name string, states any, figures []float64) {
		fmt.Printf("| %s | %v |", name, states)
		for _, figure := range figures {
			fmt.Printf(" %.3g |", figure)
		}
		fmt.Println()
	}
	models, means := searchModels(b), slices.Repeat([]float64{1}, len(searchColumns))
	fmt.Printf("\n| net | states | %s |\n|%s\n", strings.Join(searchColumns, " | "), strings.Repeat("---|", len(searchColumns)+2))
	for _, model := range models {
		states, figures := compareWithBaseline(b, model.net)
		printRow(model.name, states, figures)
		for i, figure := range figures {
			means[i] *= math.Pow(figure, 1/float64(len(models)))
		}
	}
	printRow("geometric mean", "", means)
}

func benchmarkSearchMemory(b *testing.B) {
	fmt.Println("\n| net | limit MiB | count: peak / limit | check: peak / limit |\n|---|---|---|---|")
	for _, model := range []searchModel{{"Kanban-20", nettest.Kanban(20)}, {"Philosophers-200", nettest.Philosophers(200)}} {
		for _, limit := range []int64{64 << 20, 512 << 20} {
			var countErr, checkErr error
			count := medianSearchCost(b, 1, func() { _, countErr = States(b.Context(), model.net, Limits{Memory: limit}) })
			check := medianSearchCost(b, 1, func() { _, checkErr = checkByExploration(b.Context(), model.net, Limits{Memory: limit}) })
			if countErr != nil || checkErr != nil {
				b.Fatal(countErr, checkErr)
			}
			fmt.Printf("| %s | %d | %.2f | %.2f |\n", model.name, limit>>20, count.memory/float64(limit), check.memory/float64(limit))
		}
	}
}
