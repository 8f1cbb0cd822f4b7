//go:build unix

package layout

import (
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/modeltest"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// timedLayout returns a layout and the processor time that it took, on all threads.
func timedLayout(b *testing.B, net *petri.Net) (*petri.Net, time.Duration) {
	used := func() time.Duration {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	start := used()
	net = laidOut(b, net, Options{})
	return net, used() - start
}

// runDot lays the net out with Graphviz, from left to right with unnamed nodes of Knitnet's
// sizes and otherwise its defaults, and returns the arcs and the processor time.
func runDot(b *testing.B, net *petri.Net) ([]scene.Path, time.Duration) {
	if _, err := exec.LookPath("dot"); err != nil {
		b.Skip("Graphviz's dot is not on PATH")
	}
	var source strings.Builder
	source.WriteString(`digraph { rankdir=LR; node [label="", fixedsize=true, height=0.5];`)
	index := map[petri.ID]int{}
	for node := range net.Nodes() {
		index[node.ID] = len(index)
		fmt.Fprintf(&source, "%d [shape=%s];\n", index[node.ID], [...]string{"circle, width=0.5", "box, width=0.33"}[node.Kind])
	}
	for arc := range net.Arcs() {
		fmt.Fprintf(&source, "%d -> %d;\n", index[arc.Source], index[arc.Target])
	}
	dot := exec.CommandContext(b.Context(), "dot", "-Tplain")
	dot.Stdin = strings.NewReader(source.String() + "}")
	plain, err := dot.Output()
	if err != nil {
		b.Fatal(err)
	}
	var paths []scene.Path
	for line := range strings.Lines(string(plain)) {
		if words := strings.Fields(line); words[0] == "edge" {
			paths = append(paths, flatSpline(b, words[4:len(words)-2]))
		}
	}
	return paths, dot.ProcessState.UserTime() + dot.ProcessState.SystemTime()
}

func flatSpline(b *testing.B, inches []string) scene.Path {
	var controls []point
	for i := 0; i < len(inches); i += 2 {
		x, errX := strconv.ParseFloat(inches[i], 64)
		y, errY := strconv.ParseFloat(inches[i+1], 64)
		if errX != nil || errY != nil {
			b.Fatal(errX, errY)
		}
		controls = append(controls, point{X: 72 * x, Y: 72 * y})
	}
	path := scene.Path{controls[0]}
	for c := controls; len(c) >= 4; c = c[3:] {
		for t := 0.25; t <= 1; t += 0.25 {
			p, q, r := scene.Lerp(c[0], c[1], t), scene.Lerp(c[1], c[2], t), scene.Lerp(c[2], c[3], t)
			path = append(path, scene.Lerp(scene.Lerp(p, q, t), scene.Lerp(q, r, t), t))
		}
	}
	return path
}

// BenchmarkCrossingsBesideDot is meant for -benchtime 1x -v.
func BenchmarkCrossingsBesideDot(b *testing.B) {
	var nets, worse, theirs, arcs int
	var ours faults
	modeltest.Each(b, func(nodes int) bool { return nodes <= 300 }, func(b *testing.B, net *petri.Net) {
		paths, _ := runDot(b, net)
		for b.Loop() {
			net = laidOut(b, net, Options{})
		}
		f, dots := faultsOf(net), crossingsOf(paths)
		b.ReportMetric(float64(f.crossings), "crossings")
		b.ReportMetric(float64(dots), "dot-crossings")
		b.ReportMetric(float64(f.arcsOverNodes), "arcs-over-nodes")
		if nets, theirs, arcs = nets+1, theirs+dots, arcs+len(paths); 10*f.crossings > 12*dots {
			worse++
		}
		ours = faults{ours.overlaps + f.overlaps, ours.namesOnNodes + f.namesOnNodes, ours.namesOnNames + f.namesOnNames,
			ours.arcsOverNodes + f.arcsOverNodes, ours.crossings + f.crossings}
	})
	b.Logf("%d nets, %d arcs: %+v; dot has %d crossings: ratio %.2f, and above 1.2 on %d nets",
		nets, arcs, ours, theirs, float64(ours.crossings)/float64(theirs), worse)
}

func BenchmarkSpeedBesideDot(b *testing.B) {
	for _, c := range []struct {
		name  string
		paths []string
	}{{"workflow", workflow(1, 2000, 0)}, {"workflow with jumps", workflow(2, 1900, 100)}, {"mesh", mesh(26)}} {
		b.Run(c.name, func(b *testing.B) {
			net := netOf(b, c.paths...)
			paths, theirs := runDot(b, net)
			var ours time.Duration
			for b.Loop() {
				net, ours = timedLayout(b, net)
			}
			b.ReportMetric(float64(net.Size().Places+net.Size().Transitions), "nodes")
			b.ReportMetric(ours.Seconds(), "cpu-s")
			b.ReportMetric(theirs.Seconds()/ours.Seconds(), "times-dot's-speed")
			b.ReportMetric(float64(faultsOf(net).crossings), "crossings")
			b.ReportMetric(float64(crossingsOf(paths)), "dot-crossings")
		})
	}
}

func BenchmarkLarge(b *testing.B) {
	run := func(b *testing.B, net *petri.Net) {
		var used time.Duration
		for b.Loop() {
			_, used = timedLayout(b, net)
		}
		b.ReportMetric(float64(net.Size().Places+net.Size().Transitions), "nodes")
		b.ReportMetric(float64(net.Size().Arcs), "arcs")
		b.ReportMetric(used.Seconds(), "cpu-s")
	}
	b.Run("chain", func(b *testing.B) { run(b, netOf(b, chain(10000))) })
	b.Run("workflow", func(b *testing.B) { run(b, netOf(b, workflow(1, 20000, 0)...)) })
	b.Run("workflow with jumps", func(b *testing.B) { run(b, netOf(b, workflow(2, 19000, 1000)...)) })
	b.Run("mesh", func(b *testing.B) { run(b, netOf(b, mesh(82)...)) })
	b.Run("random", func(b *testing.B) { run(b, netOf(b, tangle(1, 10300)...)) })
	b.Run("fork", func(b *testing.B) { run(b, netOf(b, append(copies(6666, "tfork p#a t# p#b tjoin"), "ps* tfork")...)) })
	b.Run("star", func(b *testing.B) { run(b, netOf(b, copies(20000, "phub* t# phub")...)) })
	for _, size := range []int{5, 25, 150} {
		part := strings.NewReplacer("p", "p#_", "t", "t#_").Replace(strings.Join(tangle(1, size), ","))
		b.Run(fmt.Sprint("parts of ", 2*size), func(b *testing.B) { run(b, netOf(b, copies(10000/size, strings.Split(part, ",")...)...)) })
	}
	b.Run("models", func(b *testing.B) { modeltest.Each(b, func(nodes int) bool { return nodes > 1000 }, run) })
}
