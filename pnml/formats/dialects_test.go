package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

const pipeFile = `<?xml version="1.0" encoding="ISO-8859-1"?><pnml><net id="Net-One" type="P/T net">
<token id="Default" enabled="true" red="0" green="0" blue="0"/><definition id="pace" expression="4"/>
<labels x="20" y="66" width="100" height="40" border="true"><text>Hello</text></labels>
<place id="P 0"><graphics><position x="60.0" y="90.0"/></graphics>
  <name><value>loose</value><graphics><offset x="-5.0" y="35.0"/></graphics></name>
  <initialMarking><value>Default,4,Red,0</value></initialMarking><capacity><value>5</value></capacity></place>
<place id=""><initialMarking><value/></initialMarking><capacity><value>0</value></capacity></place>
<transition id="T0"><graphics><position x="160.0" y="90.0"/></graphics><orientation><value>90</value></orientation>
  <rate><value>pace</value></rate><timed><value>true</value></timed><priority><value>1</value></priority></transition>
<arc id="P 0 to T0" source="P 0" target="T0"><graphics/><inscription><value>Default,2</value></inscription>
  <arcpath id="000" x="84" y="102"/><arcpath id="001" x="120" y="50"/><arcpath id="002" x="167" y="102"/><type value="normal"/></arc>
<arc id=" to T0" source="" target="T0"><inscription><value/></inscription><type value="inhibitor"/></arc>
</net></pnml>`

const wopedFile = `<pnml><net type="http://www.informatik.hu-berlin.de/top/pntd/ptNetb" id="noID">
<place id="p1"><name><text>start</text><graphics><offset x="30" y="70"/></graphics></name>
  <graphics><position x="30" y="30"/><dimension x="40" y="40"/></graphics><initialMarking><text>1</text></initialMarking></place>
<place id="p2"/>
<transition id="sub1"><name><text>check</text></name><toolspecific tool="WoPeD" version="1.0"><subprocess>true</subprocess></toolspecific></transition>
<arc id="a1" source="p1" target="sub1"/><arc id="a2" source="sub1" target="p2"/>
<page id="sub1"><net><place id="p1"><initialMarking><text>1</text></initialMarking></place><place id="p2"/>
<transition id="t1"><toolspecific tool="WoPeD" version="1.0"><trigger type="200"/><time>0</time></toolspecific></transition>
<arc id="a1" source="p1" target="t1"/><arc id="a1" source="t1" target="p2"/></net></page></net></pnml>`

const promFile = `<pnml><net id="n" type="http://www.pnml.org/version-2009/grammar/pnmlcoremodel"><page id="n0">
<place id="i"><initialMarking><text>1</text></initialMarking></place><place id="o"/>
<transition id="t" guard="x&gt;1"><toolspecific tool="ProM" version="6.4" activity="$invisible$"/></transition>
<arc id="140" source="i" target="t"><name><text>1</text></name><arctype><text>normal</text></arctype></arc>
<arc id="141" source="i" target="t"><arctype><text>reset</text></arctype></arc><arc id="142" source="t" target="o"/></page>
<finalmarkings><marking><place idref="i"><text>0</text></place><place idref="o"><text>1</text></place></marking></finalmarkings></net></pnml>`

const tapaalFile = `<pnml xmlns="http://www.informatik.hu-berlin.de/top/pnml/ptNetb">
<shared-place name="S" initialMarking="2" invariant="&lt;= 3"/><shared-transition name="T" urgent="false"/><constant name="N" value="3"/>
<net active="true" id="A" type="P/T net"><labels positionX="5" positionY="6">Note</labels>
<place id="S" name="S" initialMarking="2" positionX="30" positionY="45"/><place id="P" name="P" initialMarking="1" invariant="&lt; inf"/>
<transition id="T" name="T" angle="90" priority="0"/>
<arc id="x" source="S" target="T" type="timed" inscription="[1,4]" weight="2"/><arc id="y" source="T" target="P" type="normal" inscription="1" weight="N"/></net>
<net active="true" id="B" type="P/T net"><place id="S" name="S" initialMarking="2"/><place id="P" name="P" initialMarking="0"/>
<transition id="T" name="T"/><transition id="U" name="U"/>
<arc id="x" source="P" target="T" type="tapnInhibitor" inscription="[0,inf)" weight="1"/><arc id="y" source="U" target="S" inscription="1"/></net>
<net active="false" id="C" type="P/T net"><place id="Z" name="Z" initialMarking="9"/></net><k-bound bound="3"/></pnml>`

const tinaFile = `# A comment
net {a net}
tr t : {go \{now\}} ]1,2] p*2 q?1 r?-3K -> q
pl p (6K) u ->
tr u [0,w[
pr t > u
nt n1 1 {two\\nlines}
`

const drawingFile = `p 100.0 50.0 p 2K n {the start} w
t 100.0 150.0 t 0 w n
t 200.0 150.0 {u v} c -1 3 n label e
n 10.0 20.0 n0 1 {A note}
e p 0.5 60 t 0.5 60 2 n
e p 0.875 30 {u v} 0.375 30 ?-1 n
e t {u v} 1 n
h drawing
`

const lolaFile = `{ A comment } /* and { another */
PLACE a; SAFE 2: b, 3;
MARKING a: 2, a, 3;
TRANSITION a WEAK FAIR CONSUME a, a: 2; PRODUCE b;
TRANSITION */* CONSUME ; PRODUCE 3;
TRANSITION a1 CONSUME ; PRODUCE ;
`

var samples = []string{pipeFile, wopedFile, promFile, tapaalFile, tinaFile, drawingFile, lolaFile, foreignData}

func TestDialects(t *testing.T) {
	for _, c := range []struct {
		name, text, format, meaning, ignored string
		overwritable                         bool
	}{
		{"PIPE", pipeFile, formats.PIPE, "P 0=4/5 unnamed_place=0 T0 P 0>T0*2 unnamed_place!T0", "rates", false},
		{"WoPeD", wopedFile, formats.PNML, "p1=1 p2=0 t1 p1>t1 t1>p2", "triggers", false},
		{"ProM", promFile, formats.PNML, "i=1 o=0 t i>t i0t t>o", "data guards", true},
		{"TAPAAL", tapaalFile, formats.TAPAAL, "S=2 P=1 T B_P=0 U S>T*2 T>P*3 B_P!T U>S", "inactive components, age invariants, time intervals", false},
		{"TAPAAL's engine", `<pnml><net id="n" type="P/T net"><place id="p" initialMarking="1"/><place id="q" initialMarking="0"/><transition id="t"/>
			<inhibitorArc inscription="[0,inf)" source="q" target="t"/><outputArc inscription="2" source="t" target="p"/>
			<transportArc inscription="[0,inf)" source="p" transition="t" target="q" weight="3"/></net></pnml>`,
			formats.TAPAAL, "p=1 q=0 t q!t t>p*2 p>t*3 t>q*3", "token ages on transport arcs", false},
		{"Yasper", `<pnml><net id="n" type="http://www.yasper.org/specs/epnml-1.1"><place id="p"/><transition id="t"/>
			<arc id="a" source="t" target="p"><type><text>reset</text></type></arc><arc id="b" source="p" target="t"><type><text>biflow</text></type></arc></net></pnml>`,
			formats.PNML, "p=0 t p0t p>t t>p", "", false},
		{"Renew", `<pnml xmlns="RefNet"><net id="n" type="RefNet"><arc id="3" source="1" target="2"><type><text>test</text></type><inscription><text>[]</text></inscription></arc>
			<place id="1"><initialMarking><text>[]; []</text></initialMarking></place><transition id="2"><uplink><text>:go()</text></uplink></transition></net></pnml>`,
			formats.PNML, "1=2 2 1?2", "synchronous channels", false},
		{"PNEditor", `<pnml><net id="n" type="VIPschema.xsd"><place id="p"><initialMarking><token><value>3</value></token></initialMarking></place></net></pnml>`,
			formats.PNML, "p=3", "", true},
		{"open net", `<pnml><module><ports><port id="x"/></ports><net id="n" type="PTNet"><place id="p"/></net></module></pnml>`, formats.PNML, "p=0", "ports", false},
		{"void labels", onPage(`<transition id="t" urgent="False"><timed><value>FALSE</value></timed></transition>`), formats.PNML, "t", "", true},
		{"unknown label", onPage(`<transition id="t"><firingCost>3</firingCost></transition>`), formats.PNML, "t", "<firingCost> labels", true},
		{"unknown attribute", withArc(`multiplicity="2"`, ""), formats.PNML, "p=0 t p>t", "multiplicity attributes", true},
		{"XOR connector", onPage(`<transition id="t"><type><text>XOR</text></type></transition>`), formats.PNML, "t", "XOR routing (those transitions fire as ordinary ones)", true},
		{"reference chain", onPage(`<arc id="a" source="r2" target="t"/><page id="h"><referencePlace id="r2" ref="r1"/><page id="p"><transition id="t"/></page></page>
			<referencePlace id="r1" ref="p"/><place id="p"/>`), formats.PNML, "p=0 t p>t", "", true},
		{".net", tinaFile, formats.Tina, "t p=6000 q=0 r=0 u p>t*2 q?t r!t*3000 t>q u>p", "time intervals, priorities", false},
		{".net with a later node named like an arc", "tr t p -> q\ntr a1 q -> p", formats.Tina, "t p=0 q=0 a1 p>t t>q q>a1 a1>p", "", false},
		{".ndr", drawingFile, formats.NDR, "p=2000 t u v p>t*2 p!u v", "time intervals, priorities", false},
		{"LoLA", lolaFile, formats.LoLA, "a=3 b=0 3=1 a_2 */* a1 a>a_2*3 a_2>b */*>3", "SAFE bounds, fairness", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := read(t, c.text)
			wantMeaning(t, doc.Net, c.meaning)
			ignored := strings.Join(doc.Net.Info().Ignored, ", ")
			if doc.Format != c.format || ignored != c.ignored || doc.Overwritable != c.overwritable {
				t.Errorf("format %q, ignored %q, overwritable %v", doc.Format, ignored, doc.Overwritable)
			}
			if ignored != "" && strings.Count(strings.Join(doc.Warnings, "\n"), ignored) != 1 {
				t.Errorf("warnings %q", doc.Warnings)
			}
			checkSaving(t, doc)
		})
	}
}

func TestEverySpellingOfAnInhibitorArc(t *testing.T) {
	for _, spelling := range [][2]string{
		{`type="inhibitor"`, ""}, {`type="tapnInhibitor"`, ""}, {"", "<arctype>inhibitor</arctype>"},
		{"", "<arctype><text> INHIBITOR </text></arctype>"}, {"", `<type value="inhibitor"/>`}, {"", "<type><text>inhibitor</text></type>"},
	} {
		wantMeaning(t, read(t, withArc(spelling[0], spelling[1]+"<inscription><text>2</text></inscription>")).Net, "p=0 t p!t*2")
	}
}

func TestEachToolsPositions(t *testing.T) {
	const place = `<place id="p"><graphics><position x="10,5" y="20"/></graphics></place>`
	for _, c := range []struct {
		text string
		id   petri.ID
		want petri.Point
	}{
		{onPage(place), "p", petri.Point{X: 10.5, Y: 20}},
		{onPage("<!-- Written by GreatSPN Editor. -->" + place), "p", petri.Point{X: 41, Y: 60}},
		{`<pnml><net id="n" ` + ptnet + `><page id="page0">` + place + `</page><name><text>n</text></name></net></pnml>`, "p", petri.Point{X: 25.5, Y: 35}},
		{`<pnml><net id="n" ` + ptnet + `><page id="page0"><name><text>Page</text></name>` + place + `</page><name><text>n</text></name></net></pnml>`, "p", petri.Point{X: 10.5, Y: 20}},
		{pipeFile, "P 0", petri.Point{X: 72, Y: 102}},
		{wopedFile, "p1", petri.Point{X: 50, Y: 50}},
		{tapaalFile, "S", petri.Point{X: 45, Y: 60}},
		{drawingFile, "p", petri.Point{X: 100, Y: 50}},
	} {
		if n := node(t, read(t, c.text).Net, c.id); n.Pos != c.want || !n.Placed || n.LabelPlaced {
			t.Errorf("%+v, want it at %v", n, c.want)
		}
	}
	doc := read(t, onPage(`<place id="p"><graphics><position x="NaN" y="1"/></graphics></place>`))
	if wantIn(t, doc.Warnings[0], "Line 2", "unusable"); node(t, doc.Net, "p").Placed {
		t.Error("a node at NaN is placed")
	}
}

func TestDrawingForTinyNodesIsShownDoubledAndSavedAsItWas(t *testing.T) {
	doc := read(t, onPage(`<place id="p"><graphics><position x="11.3" y="7"/><dimension x="12.5" y="12.5"/></graphics></place>
		<transition id="t"/><arc id="a" source="p" target="t"><graphics><position x="0.1" y="3"/></graphics></arc>`))
	if pos := node(t, doc.Net, "p").Pos; pos != (petri.Point{X: 22.6, Y: 14}) {
		t.Errorf("the place is at %v", pos)
	}
	wantIn(t, save(t, doc.Net), `<position x="11.3" y="7"/><dimension x="12.5" y="12.5"/>`, `<position x="0.1" y="3"/>`)
	checkSaving(t, doc)
}

func TestBends(t *testing.T) {
	for text, want := range map[string][][]petri.Point{
		pipeFile:    {{{X: 120, Y: 50}}, nil},
		drawingFile: {{{X: 60, Y: 76}, {X: 60, Y: 124}}, nil},
	} {
		for i, arc := range slices.Collect(read(t, text).Net.Arcs()) {
			if !slices.Equal(arc.Bends, want[i]) {
				t.Errorf("arc %q has the bends %v, want %v", arc.ID, arc.Bends, want[i])
			}
		}
	}
}

func TestOnlyTheContestsBendsAreUntwisted(t *testing.T) {
	const elements = `<place id="p"><graphics><position x="0" y="0"/></graphics></place><transition id="t"><graphics><position x="0" y="200"/></graphics></transition>
		<arc id="a" source="p" target="t"><graphics><position x="90" y="200"/><position x="90" y="0"/></graphics></arc>`
	contest := `<pnml><net id="n" ` + ptnet + `><page id="page0"><name><text>Page</text></name>` + elements + `</page><name><text>n</text></name></net></pnml>`
	for text, firstY := range map[string]float64{contest: 0, onPage(elements): 200} {
		doc := read(t, text)
		if arc, _ := doc.Net.Arc("a"); arc.Bends[0].Y != firstY {
			t.Errorf("the bends are %v in\n%s", arc.Bends, text)
		}
		checkSaving(t, doc)
	}
}

func TestOnlyDeliberateLabelOffsetsAreUsed(t *testing.T) {
	place := func(id, offset string) string {
		return `<place id="` + id + `"><name><text>name</text><graphics><offset ` + offset + `/></graphics></name></place>`
	}
	const common = `x="0" y="30"`
	net := read(t, onPage(place("chosen", `x="-40" y="3"`)+place("on", `x="0" y="-10"`)+place("far", `x="400" y="300"`)+
		place("a", common)+place("b", common)+place("c", common)+place("d", common)+place("e", common))).Net
	for n := range net.Nodes() {
		if n.LabelPlaced != (n.ID == "chosen") {
			t.Errorf("%+v", n)
		}
	}
	wantIn(t, save(t, net), `x="-40" y="3"`, `x="0" y="-10"`, `x="400" y="300"`, common)
}

func TestNotesNamesAndMarks(t *testing.T) {
	for text, want := range map[string]string{pipeFile: "Hello", tapaalFile: "Note", tinaFile: "two\nlines", drawingFile: "A note"} {
		if notes := slices.Collect(read(t, text).Net.Notes()); len(notes) != 1 || notes[0].Text != want {
			t.Errorf("notes %+v, want %q", notes, want)
		}
	}
	if prom := read(t, promFile).Net; !node(t, prom, "t").Silent || len(prom.FinalMarking()) != 1 || prom.FinalMarking()["o"] != 1 {
		t.Errorf("final marking %v, %+v", prom.FinalMarking(), node(t, prom, "t"))
	}
	tina := read(t, tinaFile).Net
	if name := node(t, tina, "t").Name; name != "go {now}" || tina.Info().Name != "a net" {
		t.Errorf("names %q and %q", name, tina.Info().Name)
	}
	wantIn(t, save(t, tina), `closure="open-closed"><cn>1</cn><cn>2</cn>`, `<higher idref="t"/><lower idref="u"/>`)
}

func TestKindInAToolsOwnDataIsNamed(t *testing.T) {
	for content, want := range map[string]string{
		`<inhibitor/>`:                                "inhibitor",
		`<isReset><text>true</text></isReset>`:        "reset",
		`<arc><arcType>Test</arcType></arc>`:          "read",
		`<properties inhibitorArc="1"/>`:              "inhibitor",
		`<inhibitor>false</inhibitor>`:                "",
		`<type>normal</type><comment>reset</comment>`: "",
	} {
		doc := read(t, withArc("", `<toolspecific tool="other" version="1">`+content+`</toolspecific>`))
		if got := strings.Join(doc.Net.Info().Ignored, ""); (got == "") != (want == "") || !strings.HasPrefix(got, want) {
			t.Errorf("%s: ignored %q, want the kind %q", content, got, want)
		}
	}
	if doc := read(t, withArc(`type="inhibitor"`, `<toolspecific tool="other"><inhibitor/></toolspecific>`)); len(doc.Warnings) > 0 {
		t.Errorf("the data agrees with the arc, yet: %q", doc.Warnings)
	}
}

func TestTAPAALsDistributionsAreNamedAsRates(t *testing.T) {
	for _, c := range []struct{ transition, feature string }{
		{`distribution="uniform" a="1" b="2"`, ""},
		{`distribution="constant" value="5"`, `<feature isStochastic="true"/>`},
	} {
		doc := read(t, `<pnml><net active="true" id="n" type="P/T net"><transition id="t" `+c.transition+`/></net>`+c.feature+`</pnml>`)
		if got := doc.Net.Info().Ignored; !slices.Equal(got, []string{"rates"}) {
			t.Errorf("%s: ignored %q", c.transition, got)
		}
	}
}

func TestInactiveComponentsAreKept(t *testing.T) {
	doc := read(t, strings.Replace(tapaalFile, `active="true" id="A"`, `active="false" id="A"`, 1))
	wantMeaning(t, doc.Net, "S=2 P=0 T U P!T U>S")
	wantIn(t, save(t, doc.Net), `<net active="false" id="A"`, `<net active="false" id="C"`)
	checkSaving(t, doc)
}

func TestParallelArcsMergeWithANotice(t *testing.T) {
	doc := read(t, withArc("", `</arc><arc id="a" source="p" target="t"><inscription><text>2</text></inscription>`))
	wantMeaning(t, doc.Net, "p=0 t p>t*3")
	if wantIn(t, strings.Join(doc.Warnings, "\n"), `Line 3: parallel arcs from "p" to "t" were merged`); doc.Overwritable {
		t.Error("saving would drop an arc from the file")
	}
}

func TestChoosingAmongNets(t *testing.T) {
	const text = `<pnml><net id="a"><place id="p"/></net><net id="b"><name><text>Bee</text></name><place id="q"/></net><net><place id="r"/></net></pnml>`
	doc := read(t, text)
	if want := []formats.NetRef{{ID: "a"}, {ID: "b", Name: "Bee"}, {ID: "#3"}}; !slices.Equal(doc.Nets, want) {
		t.Errorf("nets %v", doc.Nets)
	}
	wantIn(t, doc.Warnings[0], "3 nets", "the first")
	for wanted, want := range map[string]string{"a": "p=0", "b": "q=0", "Bee": "q=0", "#3": "r=0"} {
		doc, err := formats.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{Net: wanted})
		if err != nil || len(doc.Warnings) > 0 || !doc.Overwritable {
			t.Fatalf("%s: %+v, %v", wanted, doc, err)
		}
		again := read(t, save(t, doc.Net))
		if wantMeaning(t, again.Net, want); len(again.Nets) != 3 {
			t.Errorf("after saving, the nets are %v", again.Nets)
		}
	}
	if _, err := formats.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{Net: "c"}); err == nil || !strings.Contains(err.Error(), `"a", "b", "#3"`) {
		t.Errorf("error %v", err)
	}
}
