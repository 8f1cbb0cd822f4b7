package formats_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

const ptnet = `type="http://www.pnml.org/version-2009/grammar/ptnet"`

// onPage wraps elements in a standard document, in which they start on line 2.
func onPage(elements string) string {
	return `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml"><net id="n" ` + ptnet + `><page id="g">` + "\n" + elements + "\n</page></net></pnml>"
}

// withArc is a document whose arc from p to t, on line 3, has the given attributes and content.
func withArc(attributes, content string) string {
	return onPage(`<place id="p"/><transition id="t"/>` + "\n" + `<arc id="a" source="p" target="t" ` + attributes + ">" + content + "</arc>")
}

func withMarking(text string) string {
	return onPage(`<place id="p"><initialMarking><text>` + text + `</text></initialMarking></place>`)
}

func read(t testing.TB, text string) *formats.Document {
	t.Helper()
	doc, err := formats.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{})
	if err != nil {
		t.Fatalf("%v, in:\n%.3000s", err, text)
	}
	return doc
}

func encode(t testing.TB, net *petri.Net, format string) (text string, losses []string) {
	t.Helper()
	data, losses, err := formats.Encode(net, format)
	if err != nil {
		t.Fatal(err)
	}
	return string(data), losses
}

func save(t testing.TB, net *petri.Net) string {
	t.Helper()
	text, _ := encode(t, net, formats.PNML)
	return text
}

func edit(t testing.TB, net *petri.Net, change func(*petri.Builder)) *petri.Net {
	t.Helper()
	net, err := net.Edit(func(b *petri.Builder) error {
		change(b)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// meaning spells out a net's behaviour, as in "p=2/3 t p>t*2 p?t p!t p0t": tokens and capacity, then normal, read, inhibitor and reset arcs.
func meaning(t testing.TB, net *petri.Net) string {
	t.Helper()
	net, err := net.Flatten()
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	unless := func(void bool, format string, value int64) string {
		if void {
			return ""
		}
		return fmt.Sprintf(format, value)
	}
	for n := range net.Nodes() {
		words = append(words, string(n.ID)+unless(n.Kind == petri.Transition, "=%d", n.Tokens)+unless(n.Capacity == 0, "/%d", n.Capacity))
	}
	for a := range net.Arcs() {
		words = append(words, fmt.Sprintf("%s%c%s%s", a.Source, ">?!0"[a.Kind], a.Target, unless(a.Weight == 1, "*%d", a.Weight)))
	}
	return strings.Join(words, " ")
}

func wantMeaning(t testing.TB, net *petri.Net, want string) {
	t.Helper()
	if got := meaning(t, net); got != want {
		t.Errorf("the net is %q, want %q", got, want)
	}
}

func wantIn(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func node(t testing.TB, net *petri.Net, id petri.ID) petri.Node {
	t.Helper()
	n, ok := net.Node(id)
	if !ok {
		t.Fatalf("there is no node %q in %s", id, meaning(t, net))
	}
	return n
}

type snapshot struct {
	Info  petri.Info
	Pages []petri.Page
	Nodes []petri.Node
	Arcs  []petri.Arc
	Notes []petri.Note
}

func snapshotOf(net *petri.Net) snapshot {
	return snapshot{net.Info(), slices.Collect(net.Pages()), slices.Collect(net.Nodes()), slices.Collect(net.Arcs()), slices.Collect(net.Notes())}
}

// difference compares everything in two nets; foreign data only if asked to.
func difference(want, got *petri.Net, foreign bool) string {
	a, b := snapshotOf(want), snapshotOf(got)
	if fmt.Sprintf("%#v", a) == fmt.Sprintf("%#v", b) {
		return ""
	}
	skipped := func(path cmp.Path) bool { return !foreign && path.Last().String() == ".Foreign" }
	return cmp.Diff(a, b, cmpopts.EquateEmpty(), cmp.FilterPath(skipped, cmp.Ignore()))
}

var awkwardTexts = []string{
	"", "", "send", " padded ", "two\nlines", "tab\tand\r\nreturn\r", `R&D <50%> "q" {x}_1 #2 \ $`, "запуск 開始 τ 🙂", "]]>", " ",
	"bell\a\x00", "bad\xffbyte", "\ufffd\uffff", "\u00a0", "tr", "PLACE", "/* a", "1st", "a b", "a_b", `\n`, "page", "net",
}

// randomNet returns a small net that uses everything in the model, with awkward text wherever there is text.
func randomNet(t testing.TB, seed uint64) *petri.Net {
	r := rand.New(rand.NewPCG(seed, 1))
	chance := func(oneIn int) bool { return r.IntN(oneIn) == 0 }
	text := func() string { return awkwardTexts[r.IntN(len(awkwardTexts))] }
	point := func() petri.Point { return petri.Point{X: r.NormFloat64() * 300, Y: float64(r.IntN(900)-300) / 4} }
	return edit(t, new(petri.Net), func(b *petri.Builder) {
		id := func() petri.ID {
			if id := petri.ID(text()); chance(3) && !b.Net().Has(id) && !strings.ContainsAny(string(id), "\a\ufffd") {
				return id
			}
			return ""
		}
		pages := []petri.ID{""}
		page := func() petri.ID { return pages[r.IntN(len(pages))] }
		for range r.IntN(2) * r.IntN(5) {
			pages = append(pages, b.AddPage(petri.Page{ID: id(), Name: text(), Parent: page()}))
		}
		var nodes [2][]petri.ID
		pick := func(kind petri.NodeKind) petri.ID { return nodes[kind][r.IntN(len(nodes[kind]))] }
		for i := range 2 + r.IntN(6) {
			n := petri.Node{ID: id(), Name: text(), Page: page(), Kind: petri.NodeKind(i % 2)}
			if n.Placed = !chance(4); n.Placed {
				n.Pos = point()
			}
			if n.LabelPlaced = chance(3); n.LabelPlaced {
				n.LabelOffset = point()
			}
			n.Fill = []string{"", "", "#fde68a", "rgb(1, 2, 3)"}[i%4]
			for range r.IntN(2) * r.IntN(3) {
				n.Origins = append(n.Origins, petri.ID(text()))
			}
			switch {
			case i > 1 && chance(3):
				n.Ref = pick(n.Kind)
			case n.Kind == petri.Place:
				if n.Tokens, n.Final = r.Int64N(5), r.Int64N(4)/3; chance(4) {
					n.Capacity = max(1, n.Tokens+r.Int64N(3))
				}
			default:
				n.Silent, n.Rotated = chance(4), chance(4)
			}
			nodes[n.Kind] = append(nodes[n.Kind], b.AddNode(n))
		}
		kinds := []petri.ArcKind{petri.Normal, petri.Normal, petri.Normal, petri.Read, petri.Inhibitor, petri.Reset}[:3+r.IntN(4)]
		for range r.IntN(12) {
			a := petri.Arc{ID: id(), Source: pick(petri.Place), Target: pick(petri.Transition), Page: page(), Kind: kinds[r.IntN(len(kinds))], Weight: 1}
			if a.Kind == petri.Normal && !chance(3) {
				a.Source, a.Target = a.Target, a.Source
			}
			if a.Kind != petri.Reset {
				a.Weight += r.Int64N(3)
			}
			for range r.IntN(3) {
				a.Bends = append(a.Bends, point())
			}
			b.MergeArc(a)
		}
		for range r.IntN(3) {
			b.AddNote(petri.Note{ID: id(), Page: page(), Text: text(), Pos: point()})
		}
		b.SetInfo(petri.Info{ID: id(), Name: text(), Ignored: []string{"rates", "time intervals"}[:r.IntN(3)]})
	})
}
