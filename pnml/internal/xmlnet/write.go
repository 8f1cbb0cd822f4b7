package xmlnet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

const (
	standardURL = "http://www.pnml.org/version-2009/"
	namespace   = standardURL + "grammar/pnml"
)

type writer struct {
	printer
	original *petri.Net
	net      *petri.Net // with normal arcs for read arcs
	loops    []rewrite.Loop
	features rewrite.Features
	codec    *codec // nil for a place/transition net, as is kind
	kind     kindWriter
	// portable leaves our block out.
	portable bool
	// shrink leads from the net's coordinates to the file's.
	shrink float64
	// listsFinal says that the file came with ProM's <finalmarkings>, which then holds ours.
	listsFinal bool

	keptRoot, keptNet *element
	parsed            map[string]*element
	invented          []petri.ID
	written           contents
	err               error

	privateFinal, privateSilent bool // only our block holds them
	droppedUnits                bool
}

// contents lists pages, nodes and arcs.
type contents struct{ pages, nodes, arcs []petri.ID }

// Write returns a net as PNML from which Read gets all of it back, and warns of
// what other tools will not.
func Write(net *petri.Net) (data []byte, warnings []string, err error) {
	w := &writer{original: net}
	if err := w.write(); err != nil {
		return nil, nil, err
	}
	return w.out.Bytes(), w.warnings(), nil
}

// WritePortable returns the standard content of a net alone.
func WritePortable(net *petri.Net) ([]byte, error) {
	w := &writer{original: net, portable: true}
	if err := w.write(); err != nil {
		return nil, err
	}
	return w.out.Bytes(), nil
}

func (w *writer) write() (err error) {
	if w.net, w.loops, err = rewrite.WithoutReads(w.original); err != nil {
		return err
	}
	w.features, w.parsed = rewrite.Survey(w.original), map[string]*element{}
	if err := w.startKind(); err != nil {
		return err
	}
	info := w.net.Info()
	w.keptRoot = cmp.Or(w.parse(info.Foreign), new(element))
	w.keptNet = w.withoutStaleUnits(w.keptRoot.Child("net"))
	w.listsFinal, w.shrink = listsFinalMarking(w.keptNet), 1
	if _, doubled := w.keptRoot.TakeAttr(doubledMark); doubled {
		w.shrink = 0.5
	}
	for _, loop := range w.loops {
		w.id(loop.Read.ID)
	}
	for note := range w.net.Notes() {
		w.id(note.ID)
	}

	// pm4py takes the root's last child for the net, so all else comes first.
	root := tag("pnml", "xmlns", namespace)
	merge(root, &element{Attrs: w.keptRoot.Attrs, Children: slices.DeleteFunc(slices.Clone(w.keptRoot.Children), isNet)})
	w.declare()
	w.open(root)
	w.writeNet(info)
	for _, other := range w.otherNets() {
		w.lines(copyOf(other))
	}
	w.close()
	return w.err
}

// withoutStaleUnits drops a NUPN block that describes the net as it was before
// an edit. Model checkers trust that block, so it would mislead them.
func (w *writer) withoutStaleUnits(kept *element) *element {
	size := w.net.Size()
	kept.Remove(func(e *element) bool {
		stated := e.Child("size")
		stale := e.Name == "toolspecific" && e.Attr("tool") == "nupn" && stated != nil &&
			(stated.Attr("places") != strconv.Itoa(size.Places) || stated.Attr("transitions") != strconv.Itoa(size.Transitions))
		w.droppedUnits = w.droppedUnits || stale
		return stale
	})
	return kept
}

func isNet(e *element) bool { return e.Name == "net" }

func (w *writer) otherNets() []*element {
	nets := w.keptRoot.All("net")
	return nets[min(1, len(nets)):]
}

func (w *writer) parse(foreign string) *element {
	if foreign == "" {
		return nil
	}
	kept, err := xmltree.Parse(foreign)
	if err != nil {
		w.err = cmp.Or(w.err, fmt.Errorf("the data kept from the original file is damaged: %w", err))
		return nil
	}
	return kept
}

// kept returns a Foreign string as a tree that must not be changed, or nil.
func (w *writer) kept(foreign string) *element {
	kept, ok := w.parsed[foreign]
	if !ok {
		if kept = w.parse(foreign); len(w.parsed) < maxShared {
			w.parsed[foreign] = kept
		}
	}
	return kept
}

func (w *writer) id(id petri.ID) string {
	if source.Printable(string(id)) != string(id) {
		w.err = cmp.Or(w.err, fmt.Errorf("the id %q has characters that XML cannot hold", id))
	}
	return string(id)
}

// invent returns an id that the file needs and the net lacks.
func (w *writer) invent(wanted string) petri.ID {
	id := rewrite.Fresh(wanted, w.original, w.net)
	w.invented = append(w.invented, id)
	return id
}

func (w *writer) netType() string {
	switch inhibits, resets := w.features.Inhibitors > 0, w.features.Resets > 0; {
	case w.codec != nil:
		return w.codec.netType
	case inhibits && resets:
		return standardURL + "extensions/resetinhibitorptnet"
	case inhibits:
		return standardURL + "extensions/inhibitorptnet"
	case resets:
		return standardURL + "extensions/resetptnet"
	}
	return standardURL + "grammar/ptnet"
}

func addName(e *etree.Element, name string) *etree.Element {
	if name = PlainText(name); name == "" {
		return nil
	}
	return addLabel(e, "name", "text", name)
}

func (w *writer) writeNet(info petri.Info) {
	if info.ID == "" {
		info.ID = w.invent("net")
	}
	e := tag("net", "id", w.id(info.ID), "type", w.netType())
	addName(e, info.Name)
	// What was kept follows the pages: a final marking must, for ProM.
	var after []*element
	if w.keptNet != nil {
		before := element{Attrs: w.keptNet.Attrs}
		for _, child := range w.keptNet.Children {
			if child.Name == "name" {
				before.With(child)
			} else if child.Name != "" {
				after = append(after, child)
			}
		}
		merge(e, &before)
	}
	w.open(e)
	w.writePages()
	if w.kind != nil {
		for _, label := range w.kind.labels() {
			w.lines(label)
		}
	}
	for _, child := range after {
		if child.Name == "finalmarkings" && child.Child("marking") != nil {
			w.lines(w.finalMarkings(child))
		} else {
			w.line(copyOf(child))
		}
	}
	if !w.portable {
		w.writeBlock()
	}
	w.close()
}

func (w *writer) finalMarkings(kept *element) *etree.Element {
	e := copyOf(kept)
	first := e.SelectElement("marking")
	for place := range w.net.Places() {
		if place.Final > 0 {
			addLabel(first, "place", "text", strconv.FormatInt(place.Final, 10)).CreateAttr("idref", string(place.ID))
		}
	}
	return e
}

func (w *writer) writePages() {
	on := map[petri.ID]*contents{"": {}}
	for page := range w.net.Pages() {
		on[page.ID] = new(contents)
		on[page.Parent].pages = append(on[page.Parent].pages, page.ID)
	}
	for node := range w.net.Nodes() {
		on[node.Page].nodes = append(on[node.Page].nodes, node.ID)
	}
	for arc := range w.net.Arcs() {
		on[arc.Page].arcs = append(on[arc.Page].arcs, arc.ID)
	}
	if len(on) > 1 {
		w.writeContents(on, "")
		return
	}
	w.open(tag("page", "id", string(w.invent("page"))))
	w.writeContents(on, "")
	w.close()
}

func (w *writer) writeContents(on map[petri.ID]*contents, page petri.ID) {
	for _, id := range on[page].nodes {
		node, _ := w.net.Node(id)
		w.lines(w.nodeElement(node))
	}
	for _, id := range on[page].arcs {
		arc, _ := w.net.Arc(id)
		w.lines(w.arcElement(arc))
	}
	w.written.nodes = append(w.written.nodes, on[page].nodes...)
	w.written.arcs = append(w.written.arcs, on[page].arcs...)
	for _, id := range on[page].pages {
		w.written.pages = append(w.written.pages, id)
		inner, _ := w.net.Page(id)
		e := tag("page", "id", w.id(id))
		if addName(e, inner.Name); inner.Placed {
			e.CreateElement("graphics").AddChild(pointTag("position", inner.Pos.Scale(w.shrink)))
		}
		merge(e, w.withoutStaleUnits(w.parse(inner.Foreign)))
		w.open(e)
		w.writeContents(on, id)
		w.close()
	}
}

// SpecialArcsWarning holds for any PNML with inhibitor or reset arcs.
const SpecialArcsWarning = "Standard PNML has no inhibitor or reset arcs. They are written in the ways that most tools know, but a tool that lacks them may read them as normal arcs."

func (w *writer) warnings() []string {
	var warnings []string
	warn := func(applies bool, sentence string) {
		if applies {
			warnings = append(warnings, sentence)
		}
	}
	if w.kind != nil {
		warnings = w.kind.warnings()
	}
	f := w.features
	warn(f.Inhibitors+f.Resets > 0, SpecialArcsWarning)
	warn(f.Capacities > 0, "Standard PNML has no capacities, so other tools will read those places as unlimited. The portable export can replace capacities by complement places.")
	warn(f.Pages > 1 || f.References > 0, "pm4py, TAPAAL and WoPeD read only one page and no reference nodes. For them, use the portable export.")
	warn(w.privateFinal, "Standard PNML has no final marking, so only Knitnet will read it.")
	warn(w.privateSilent, "Standard PNML has no silent transitions, so other tools will read them as visible.")
	warn(len(w.otherNets()) > 0, "The other nets of the original file are saved after this one. Some tools read only a file's first or last net; for them, use the portable export.")
	warn(w.droppedUnits, "The NUPN units of the original file no longer fit the net, and are left out.")
	warn(slices.Contains(w.original.Info().Ignored, newerData), "What a newer Knitnet saved in the original file, and this one does not know, is left out.")
	return warnings
}
