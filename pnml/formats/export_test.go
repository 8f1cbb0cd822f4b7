package formats_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

var ourBlock = regexp.MustCompile(`(?s)<toolspecific tool="knitnet".*</toolspecific>`)

// exported returns a net as another tool reads it from the export.
func exported(t *testing.T, net *petri.Net, format string, opts formats.EncodeOptions) (*petri.Net, []string) {
	t.Helper()
	data, losses, err := formats.EncodeWith(net, format, opts)
	if err != nil {
		t.Fatal(err)
	}
	doc := read(t, ourBlock.ReplaceAllString(string(data), ""))
	if warnings := strings.Join(doc.Warnings, "\n"); strings.Contains(warnings, "merged") {
		t.Fatalf("%s\n%s", warnings, data)
	}
	return doc.Net, losses
}

func idsOf(net *petri.Net, kind petri.NodeKind) (ids []petri.ID) {
	for n := range net.Nodes() {
		if n.Kind == kind && n.Ref == "" {
			ids = append(ids, n.ID)
		}
	}
	return ids
}

// firesAlike plays both nets side by side, pairing their nodes by order. The second may have more places.
func firesAlike(a, b *petri.Net, seed uint64) error {
	r := rand.New(rand.NewPCG(seed, 2))
	runA, errA := core.Simulate(a)
	runB, errB := core.Simulate(b)
	if errA != nil || errB != nil {
		return fmt.Errorf("%w, %w", errA, errB)
	}
	placesB, transitionsA, transitionsB := idsOf(b, petri.Place), idsOf(a, petri.Transition), idsOf(b, petri.Transition)
	for range 25 {
		for i, p := range idsOf(a, petri.Place) {
			if runA.Tokens(p) != runB.Tokens(placesB[i]) {
				return fmt.Errorf("the marking %v became %v", runA.Marking(), runB.Marking())
			}
		}
		i := r.IntN(len(transitionsA))
		if errA, errB = runA.Fire(transitionsA[i]), runB.Fire(transitionsB[i]); (errA == nil) != (errB == nil) {
			return fmt.Errorf("firing %q gives %w, but in the export %w", transitionsA[i], errA, errB)
		}
	}
	return nil
}

// tidy gives a net one page and plain ids, since only our block keeps the order across pages and the padding of ids.
func tidy(t *testing.T, net *petri.Net) *petri.Net {
	plain := func(id petri.ID) petri.ID {
		if id == "" {
			return ""
		}
		return petri.ID(fmt.Sprintf("x%x", id))
	}
	return edit(t, new(petri.Net), func(b *petri.Builder) {
		for n := range net.Nodes() {
			n.ID, n.Ref, n.Page = plain(n.ID), plain(n.Ref), ""
			b.AddNode(n)
		}
		for a := range net.Arcs() {
			a.ID, a.Source, a.Target, a.Page = plain(a.ID), plain(a.Source), plain(a.Target), ""
			b.AddArc(a)
		}
	})
}

func TestExportsFireAlikeOrSayThatTheyDoNot(t *testing.T) {
	admission := regexp.MustCompile(`Without its|no capacities`)
	for _, format := range []string{formats.PNML, formats.ISO, formats.PIPE, formats.Tina, formats.LoLA} {
		compared := 0
		for seed := range uint64(1200) {
			net := randomNet(t, seed)
			if format == formats.PNML {
				net = tidy(t, net)
			}
			out, losses := exported(t, net, format, formats.EncodeOptions{ComplementPlaces: seed%4 > 0})
			if admission.MatchString(strings.Join(losses, "\n")) {
				continue
			}
			compared++
			if err := firesAlike(net, out, seed); err != nil {
				t.Fatalf("%s, seed %d: %v\n%s\n%s", format, seed, err, meaning(t, net), meaning(t, out))
			}
		}
		if compared < 600 {
			t.Errorf("%s: only %d nets could be compared", format, compared)
		}
	}
}

func TestReadArcsBecomeTheRightNormalArcs(t *testing.T) {
	for _, c := range []struct {
		net   string
		reset bool
		want  string
	}{
		{"tr t p?2 ->", false, "t p=0 p>t*2 t>p*2"},
		{"tr t p?3 p ->", false, "t p=0 p>t*3 t>p*2"},
		{"tr t p?2 p*3 -> p", false, "t p=0 p>t*3 t>p"},
		{"tr t p?3 p -> p*5", false, "t p=0 p>t*3 t>p*7"},
		{"tr t p?2 -> p", true, "t p=0 p>t*2 t>p p0t"},
	} {
		net := edit(t, read(t, c.net).Net, func(b *petri.Builder) {
			if c.reset {
				b.AddArc(petri.Arc{Source: "p", Target: "t", Kind: petri.Reset, Weight: 1})
			}
		})
		out, _ := exported(t, net, formats.PNML, formats.EncodeOptions{})
		wantMeaning(t, out, c.want)
	}
}

func TestExportsListTheirLosses(t *testing.T) {
	net := edit(t, read(t, "pl {a b} : first (1)\ntr t [1,2] {a b}?1 q?-2 -> q\nnt n 1 hello\npr t > u").Net, func(b *petri.Builder) {
		b.UpdateNode("q", func(n *petri.Node) { n.Capacity, n.Final, n.Placed = 1<<40, 1, true })
		b.UpdateNode("t", func(n *petri.Node) { n.Silent, n.Name = true, "two\nlines" })
		b.AddArc(petri.Arc{Source: "q", Target: "t", Kind: petri.Reset, Weight: 1})
		b.AddPage(petri.Page{Parent: b.AddPage(petri.Page{})})
	})
	common := []string{"priorities", "final marking", "silent", "pages are joined"}
	for format, want := range map[string][]string{
		formats.ISO:  {"no inhibitor or reset arcs", "no capacities", "1 read arc", `"a b" becomes "a_b"`, "notes"},
		formats.PIPE: {"1 reset arc", "weight 1", "32 bits", "1 read arc"},
		formats.Tina: {"1 reset arc", "no capacities", "the drawing", `becomes "two lines"`},
		formats.LoLA: {"1 inhibitor arc", "1 reset arc", "no capacities", "names", "the drawing", `"a b" becomes "a_b"`},
	} {
		_, losses := encode(t, net, format)
		wantIn(t, strings.Join(losses, "\n"), slices.Concat(want, common)...)
		if _, losses := encode(t, read(t, "pl p (1) tr t p -> q*2").Net, format); len(losses) > 0 {
			t.Errorf("%s: a plain net loses %q", format, losses)
		}
	}
	if _, _, err := formats.Encode(net, formats.NDR); err == nil {
		t.Error("a format that is only read was written")
	}
}

func TestTextExports(t *testing.T) {
	net := read(t, `net demo pl p : {in "stock" \} &} (3) tr {tr} p*2 q?1 -> q`).Net
	for format, want := range map[string]string{
		formats.Tina: "net demo\npl p : {in \"stock\" \\} &} (3)\npl q\ntr {tr} p*2 q?1 -> q\n",
		formats.LoLA: "PLACE\n  p,\n  q;\n\nMARKING\n  p: 3;\n\nTRANSITION tr\n  CONSUME p: 2, q: 1;\n  PRODUCE q: 2;\n",
		formats.DOT: `digraph "demo" {
  rankdir=LR;
  "p" [shape=circle, label="3", xlabel="in \"stock\" } &amp;"];
  "tr" [shape=box, label="tr"];
  "q" [shape=circle, label="", xlabel="q"];
  "p" -> "tr" [label="2"];
  "q" -> "tr" [arrowhead=none];
  "tr" -> "q";
}
`,
	} {
		if got, _ := encode(t, net, format); got != want {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}

func TestPIPEExportKeepsItsDrawingAndRates(t *testing.T) {
	net := read(t, pipeFile).Net
	text, losses := encode(t, net, formats.PIPE)
	wantIn(t, text, "<pnml>", `type="P/T net"`, "<rate><value>pace</value></rate>", `<definition id="pace"`, "<value>Default,2</value>")
	if strings.Contains(text, "<page") || strings.Contains(strings.Join(losses, ""), "rates") {
		t.Errorf("losses %q, file:\n%s", losses, text)
	}
	again := read(t, text).Net
	wantMeaning(t, again, meaning(t, net))
	if before, after := node(t, net, "T0"), node(t, again, "T0"); before.Pos != after.Pos || !after.Rotated {
		t.Errorf("%+v became %+v", before, after)
	}
}

func TestOnlyTheTinaExportKeepsTimeIntervals(t *testing.T) {
	const file = "net n\ntr a [1,2] ->\ntr b ]0,w[ ->\ntr c [3,4K[ ->\ntr d ->\n"
	net := read(t, save(t, read(t, file).Net)).Net
	if text, losses := encode(t, net, formats.Tina); text != file || strings.Contains(strings.Join(losses, ""), "time intervals") {
		t.Errorf("losses %q, file:\n%s", losses, text)
	}
	_, losses := encode(t, net, formats.ISO)
	wantIn(t, strings.Join(losses, ""), "time intervals")
}

func TestPortableExportIsFlatAndPlaced(t *testing.T) {
	for seed := range uint64(200) {
		net := randomNet(t, seed)
		text, _ := encode(t, net, formats.ISO)
		size := net.Size()
		if strings.Count(text, "<page") != 1 || strings.Contains(text, "<reference") || strings.Contains(text, "<toolspecific") ||
			strings.Count(text, "<dimension") != size.Places+size.Transitions || strings.Count(text, "<inscription") != strings.Count(text, "<arc ") {
			t.Fatalf("seed %d:\n%s", seed, text)
		}
	}
}

func writeFile(t testing.TB, folder, name, text string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesFollowTheOfficialGrammar(t *testing.T) {
	grammar := os.Getenv("PNML_GRAMMAR")
	if grammar == "" {
		t.Skip("PNML_GRAMMAR does not name the folder of the official grammar")
	}
	folder, args := t.TempDir(), []string{"-i", filepath.Join(grammar, "ptnet.pntd")}
	add := func(net *petri.Net, format string) {
		if text, _ := encode(t, net, format); !strings.Contains(text, "/extensions/") {
			args = append(args, writeFile(t, folder, fmt.Sprintf("%d-%s.pnml", len(args), format), text))
		}
	}
	for seed := range uint64(150) {
		add(tidy(t, randomNet(t, seed)), formats.PNML)
		add(randomNet(t, seed), formats.ISO)
	}
	add(new(petri.Net), formats.PNML)
	for _, sample := range samples {
		add(read(t, sample).Net, formats.ISO)
	}
	if out, err := exec.CommandContext(t.Context(), "jing", args...).CombinedOutput(); err != nil || len(args) < 150 {
		t.Errorf("jing on %d files: %v\n%.3000s", len(args)-2, err, out)
	}
}

func TestGraphvizReadsTheDOTExport(t *testing.T) {
	if _, err := exec.LookPath("gc"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var graphs, want strings.Builder
	for seed := range uint64(200) {
		net, _ := randomNet(t, seed).Flatten()
		text, _ := encode(t, net, formats.DOT)
		graphs.WriteString(text)
		size := net.Size()
		fmt.Fprintln(&want, size.Places+size.Transitions+len(slices.Collect(net.Notes())), size.Arcs)
	}
	out, err := exec.CommandContext(t.Context(), "gc", "-n", "-e", writeFile(t, t.TempDir(), "all.dot", graphs.String())).CombinedOutput()
	var got strings.Builder
	for _, counts := range regexp.MustCompile(`(?m)^ +(\d+) +(\d+) `).FindAllStringSubmatch(string(out), 200) {
		fmt.Fprintln(&got, counts[1], counts[2])
	}
	if err != nil || got.String() != want.String() {
		t.Errorf("gc counts other nodes and edges: %v\n%.2000s", err, out)
	}
}
