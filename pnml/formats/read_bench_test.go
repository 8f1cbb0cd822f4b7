package formats_test

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/pnml/formats"
)

// ringPNML returns a ring of about the given size in bytes: drawn, with names and
// positions, or else bare, which packs the most nodes and arcs into a file.
func ringPNML(size int, drawn bool) string {
	var text strings.Builder
	n := 0
	for ; text.Len() < size; n++ {
		for _, kind := range []string{"place", "transition"} {
			if fmt.Fprintf(&text, `<%s id="%c%d"`, kind, kind[0], n); !drawn {
				text.WriteString("/>\n")
				continue
			}
			fmt.Fprintf(&text, ">\n  <name><text>%s %d</text></name>\n  <graphics><position x=\"%d\" y=\"%d\"/></graphics>\n</%s>\n", kind, n, n%500*80, n/500*80, kind)
		}
		fmt.Fprintf(&text, "<arc id=\"i%d\" source=\"p%[1]d\" target=\"t%[1]d\"/>\n<arc id=\"o%[1]d\" source=\"t%[1]d\" target=\"p%d\"/>\n", n, n+1)
	}
	return onPage(strings.Replace(text.String(), fmt.Sprintf(`target="p%d"`, n), `target="p0"`, 1))
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

func peakBytes() int {
	status, _ := os.ReadFile("/proc/self/status") // Where there is none, no peak is reported.
	match := peakLine.FindSubmatch(status)
	if match == nil {
		return 0
	}
	kilobytes, _ := strconv.Atoi(string(match[1]))
	return kilobytes << 10
}

var benchmarkReaders = map[string]func(b *testing.B, path string) error{
	"knitnet": func(b *testing.B, path string) error {
		_, err := formats.ReadFile(b.Context(), path, formats.ReadOptions{})
		return err
	},
	"etree": func(_ *testing.B, path string) error { return etree.NewDocument().ReadFromFile(path) },
}

// BenchmarkRead reads each file in a process of its own, and reports that process's CPU time and the
// growth of its peak resident memory, as a multiple of the file's size. Beside it, etree only parses the XML.
func BenchmarkRead(b *testing.B) {
	const variable = "KNITNET_BENCHMARK_READ"
	if reader, path, isChild := strings.Cut(os.Getenv(variable), " "); isChild {
		before := peakBytes()
		if err := benchmarkReaders[reader](b, path); err != nil {
			b.Fatal(err)
		}
		fmt.Printf("growth %d\n", peakBytes()-before)
		return
	}
	for _, shape := range []string{"drawn", "bare"} {
		for _, megabytes := range []int{5, 50} {
			path := writeFile(b, b.TempDir(), "ring.pnml", ringPNML(megabytes*1e6, shape == "drawn"))
			for _, reader := range []string{"knitnet", "etree"} {
				b.Run(fmt.Sprintf("%s/%dMB/%s", shape, megabytes, reader), func(b *testing.B) {
					for b.Loop() {
						child := exec.CommandContext(b.Context(), os.Args[0], "-test.run=^$", "-test.bench=^BenchmarkRead$", "-test.benchtime=1x")
						child.Env = append(os.Environ(), variable+"="+reader+" "+path)
						reportChild(b, child, float64(megabytes))
					}
				})
			}
		}
	}
}

func reportChild(b *testing.B, child *exec.Cmd, megabytes float64) {
	out, err := child.CombinedOutput()
	match := regexp.MustCompile(`growth (\d+)`).FindSubmatch(out)
	if err != nil || match == nil {
		b.Fatalf("%v\n%s", err, out)
	}
	growth, _ := strconv.ParseFloat(string(match[1]), 64)
	b.ReportMetric(growth/1e6/megabytes, "peak/file")
	b.ReportMetric((child.ProcessState.UserTime()+child.ProcessState.SystemTime()).Seconds()*1000/megabytes, "cpu-ms/MB")
}
