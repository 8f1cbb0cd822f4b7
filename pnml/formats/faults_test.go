package formats_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/pnml/formats"
)

func weighing(text string) string {
	return withArc("", "<inscription><text>"+text+"</text></inscription>")
}

var faults = []struct{ name, text, want string }{
	{"empty file", " \n", "the file is empty"},
	{"BPMN", "<?xml version='1.0'?>\n<bpmn:definitions/>", "line 2: this is not PNML: the root element is <definitions>; it looks like BPMN"},
	{"prose", "\nDear reader", `line 2: this is not a net in PNML or in TAPAAL's, Tina's or LoLA's format: it starts with "Dear reader"`},
	{"APT", ".type LPN", "it looks like APT's format"},
	{"zip", "PK\x03\x04...", "this is a zip archive"},
	{"binary", "pl p\n\x01\x02", "line 2: the character U+0001"},
	{"damaged gzip", "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x00abc", "the gzip data is damaged or cut short"},
	{"unknown encoding", "<?xml version='1.0' encoding='klingon'?><pnml>\xff</pnml>", `the encoding "klingon" is unknown`},
	{"no net", "<pnml/>", "line 1: <pnml> holds no <net>"},
	{"node outside the net", "<pnml><net/>\n<place id='p'/></pnml>", "line 2: <place> lies inside <pnml>"},
	{"cut short", "<pnml>\n<net>\n<place id='p'>", "line 3: the file ends inside <place>"},
	{"cut inside a tag", "<pnml>\n<net id='n", "line 2: the value of id in <net> never ends"},
	{"mismatched tags", onPage("<place id='p'>\n</transition>"), "line 3: </transition> does not match <place> on line 2"},
	{"two documents", onPage("") + "\n<pnml/>", `line 4: "<pnml/>" follows the end of the document`},
	{"lone ampersand", withMarking("R & D"), "line 2: \"& D\" is not a known character or entity"},
	{"attribute twice", withArc(`source="t"`, ""), "line 3: <arc> has the attribute source twice"},
	{"nesting", "<pnml><net>" + strings.Repeat("<page>", 9999), "nested more than 10000 deep"},

	{"unknown arc kind", withArc(`type="equal"`, ""), `line 3: arc "a": its kind "equal" is unknown`},
	{"contradictory arc kinds", withArc(`type="reset"`, `<type value="normal"/>`), `line 3: arc "a": its kind is both "reset" and "normal"`},
	{"weight 0", weighing("0"), `line 3: arc "a": inscription "0" is not a whole number from 1 to 2^63-1`},
	{"fractional weight", weighing("1.5"), `"1.5" is not a whole number`},
	{"symbolic weight", weighing("#(P0)"), `"#(P0)" is not a whole number`},
	{"two weights", weighing("1</text></inscription><inscription><text>2"), `<inscription> says both "1" and "2"`},
	{"negative marking", withMarking("-1"), `line 2: place "p": initialMarking "-1" is not a whole number from 0`},
	{"marking beyond 64 bits", withMarking("9223372036854775808"), "is not a whole number"},
	{"thousands comma", withMarking("1,000"), `"1,000" is not a whole number`},
	{"thousands point", withMarking("1.000"), `"1.000" is not a whole number`},
	{"merged weights overflow", weighing(`9223372036854775807</text></inscription></arc><arc source="p" target="t"><inscription><text>1`), "line 3: the weight of the arc from"},
	{"above capacity", onPage(`<place id="p"><initialMarking>2</initialMarking><capacity>1</capacity></place>`), `line 2: place "p" would hold 2 tokens`},
	{"marked transition", onPage(`<transition id="t"><initialMarking>2</initialMarking></transition>`), `line 2: transition "t" cannot hold tokens`},
	{"dangling arc", onPage(`<place id="p"/>` + "\n" + `<arc id="a" source="p" target="gone"/>`), `line 3: arc "a": its target "gone" is not a node`},
	{"arc without source", onPage(`<arc id="a" target="p"/>`), `line 2: arc "a": it has no source`},
	{"arc between places", onPage(`<place id="p"/><place id="q"/><arc id="a" source="p" target="q"/>`), `line 2: arc "a" joins two places`},
	{"one id on two nodes", onPage(`<place id="x"/>` + "\n" + `<transition id="x"/>`), `line 3: transition "x": another node has the same id`},
	{"node inside a node", onPage(`<place id="p"><transition id="t"/></place>`), `line 2: <transition> lies inside <place>`},
	{"nodes inside a wrapper", onPage(`<places><place id="p"/></places>`), `line 2: <place> lies inside <places>`},
	{"dangling reference", onPage(`<referencePlace id="r" ref="p"/>`), `line 2: reference "r" points to "p", which is not a place`},
	{"reference cycle", onPage(`<referencePlace id="r" ref="s"/><referencePlace id="s" ref="r"/>`), `line 2: reference "r" leads into a cycle`},
	{"dangling final marking", strings.Replace(promFile, `idref="o"`, `idref="x"`, 1), `line 6: the final marking names "x"`},
	{"high-level net", `<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/hlnet"/></pnml>`, "high-level (coloured) net"},
	{"high-level label", withArc("", "<hlinscription><text>x</text></hlinscription>"), `line 3: arc "a": it has <hlinscription>: this is a high-level`},
	{"token classes", withMarking("Red,1,Blue,2"), "uses the token class Blue besides Red"},

	{".net: stopwatch arc", "pl p\ntr t p!1 ->", `line 2: "!1" makes a stopwatch arc`},
	{".net: weight", "tr t p*1.5 -> q", `line 1: the weight "1.5" is not a whole number`},
	{".net: marking", "\npl p (10E)", `line 2: the marking "10E" is not a whole number`},
	{".net: no arrow", "tr t p q\n", `line 1: expected "->" after the inputs of t`},
	{".net: read arc as output", "tr t -> p?1", "line 1: read arc"},
	{".net: open brace", "pl p\npl {q", "line 2: a name in braces never ends"},
	{".ndr: dangling edge", "p 1 2 p 0 n\ne p t 1 n", `line 2: an edge names "t"`},
	{".ndr: node twice", "p 1 2 p 0 n\np 3 4 p 0 n", `line 2: the place "p" is declared twice`},
	{".ndr: short line", "p 1 2 p 0 n\nt 1 2 t", `line 2: a line that starts with "t" cannot have 4 fields`},
	{"LoLA: sorts", "{ x }\nSORT a = [1, 2];", "line 2: SORT belongs to LoLA's high-level format"},
	{"LoLA: undeclared place", "PLACE p;\nMARKING q;", `line 2: "q" is not declared as a place`},
	{"LoLA: weight", "PLACE p; MARKING;\nTRANSITION t CONSUME p: 0; PRODUCE;", `line 2: the weight "0" is not a whole number from 1`},
	{"LoLA: cut short", "PLACE p; MARKING;\nTRANSITION t CONSUME p;\n", `line 2: the file ends where "PRODUCE" should be`},
}

func TestFaultsAreRefusedWithLineAndCause(t *testing.T) {
	for _, c := range faults {
		doc, err := formats.Read(t.Context(), strings.NewReader(c.text), formats.ReadOptions{})
		if doc != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: error %v, want %q", c.name, err, c.want)
		}
	}
}

func TestNoTruncatedPNMLOpens(t *testing.T) {
	for end := range len(foreignData) {
		if _, err := formats.Read(t.Context(), strings.NewReader(foreignData[:end]), formats.ReadOptions{}); err == nil {
			t.Fatalf("the first %d bytes open", end)
		}
	}
}

func TestDeepestNestingOpensAndSaves(t *testing.T) {
	const depth = 9990
	checkSaving(t, read(t, onPage(strings.Repeat("<page>", depth)+`<place id="p"/>`+strings.Repeat("</page>", depth))))
}

func TestErrorsNameTheFile(t *testing.T) {
	folder := t.TempDir()
	huge := writeFile(t, folder, "huge.pnml", "")
	if err := os.Truncate(huge, 513<<20); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		writeFile(t, folder, "bad.pnml", weighing("x")): ": line 3: ", huge: ": the file holds more than 512 MiB", folder: ": ",
	} {
		if _, err := formats.ReadFile(t.Context(), path, formats.ReadOptions{}); err == nil || !strings.HasPrefix(err.Error(), path+want) {
			t.Errorf("error %v", err)
		}
	}
	if _, err := formats.ReadFile(t.Context(), filepath.Join(folder, "none"), formats.ReadOptions{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("error %v", err)
	}
}

func TestReadingReportsProgressAndStopsWhenCancelled(t *testing.T) {
	ring := read(t, ringPNML(3<<20, false)).Net
	for _, format := range []string{formats.PNML, formats.Tina, formats.LoLA} {
		text, _ := encode(t, ring, format)
		var reports []int64
		_, err := formats.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{Progress: func(done, total int64) {
			if total != int64(len(text)) || len(reports) > 0 && done < reports[len(reports)-1] {
				t.Errorf("%s: progress %d of %d after %v", format, done, total, reports)
			}
			reports = append(reports, done)
		}})
		if err != nil || len(reports) < 3 || reports[len(reports)-1] != int64(len(text)) {
			t.Errorf("%s: progress %v, error %v", format, reports, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		_, err = formats.Read(ctx, strings.NewReader(text), formats.ReadOptions{Progress: func(int64, int64) { calls++; cancel() }})
		if cancel(); !errors.Is(err, context.Canceled) || calls != 1 {
			t.Errorf("%s: error %v after %d reports", format, err, calls)
		}
	}
}
