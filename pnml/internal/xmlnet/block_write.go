package xmlnet

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
)

// writeBlock writes all that the standard has no place for.
func (w *writer) writeBlock() {
	w.open(tag("toolspecific", "tool", blockTool, "version", strconv.Itoa(blockVersion)))
	info := w.original.Info()
	for _, id := range w.invented {
		w.line(tag("invented", "id", string(id)))
	}
	if e := tag("net"); spellOut(e, info.Name) {
		w.line(e)
	}
	for _, feature := range info.Ignored {
		if feature != newerData {
			e := tag("ignored")
			e.SetText(plainText(feature))
			spellOut(e, feature)
			w.line(e)
		}
	}
	for page := range w.original.Pages() {
		if e := tag("page", "id", string(page.ID)); spellOut(e, page.Name) {
			w.line(e)
		}
	}
	for node := range w.original.Nodes() {
		if e := w.nodeEntry(node); len(e.Attr) > 1 || len(e.Child) > 0 {
			w.line(e)
		}
	}
	for _, loop := range w.loops {
		w.line(w.readEntry(loop))
	}
	for note := range w.original.Notes() {
		w.line(w.noteEntry(note))
	}
	if e := w.orderEntry(); len(e.Attr) > 0 {
		w.line(e)
	}
	w.close()
}

// spellOut adds a text in quotes if XML alone would not bring it back, and reports whether it did.
func spellOut(entry *etree.Element, text string) bool {
	needed := plainText(text) != text
	if needed {
		entry.CreateAttr("exact", strconv.QuoteToASCII(text))
	}
	return needed
}

func setCount(e *etree.Element, name string, count int64) {
	if count != 0 {
		e.CreateAttr(name, strconv.FormatInt(count, 10))
	}
}

func (w *writer) nodeEntry(node petri.Node) *etree.Element {
	e := tag("node", "id", string(node.ID))
	setCount(e, "capacity", node.Capacity)
	if node.Final > 0 && !listsFinalMarking(w.keptNet) {
		setCount(e, "final", node.Final)
		w.privateFinal = true
	}
	if node.Silent && !markedSilent(w.kept(node.Foreign)) {
		e.CreateAttr("silent", "true")
		w.privateSilent = true
	}
	if node.Rotated && node.Kind == petri.Transition {
		e.CreateAttr("rotated", "true")
	}
	spellOut(e, node.Name)
	if node.LabelPlaced {
		e.AddChild(pointTag("label", node.LabelOffset))
	}
	for _, id := range node.Origins {
		origin := tag("origin", "id", plainText(string(id)))
		spellOut(origin, string(id))
		e.AddChild(origin)
	}
	return e
}

func (w *writer) readEntry(loop rewrite.Loop) *etree.Element {
	read := loop.Read
	e := tag("read", "id", string(read.ID), "source", string(read.Source), "target", string(read.Target))
	setCount(e, "weight", read.Weight)
	setCount(e, "taken", loop.Taken)
	setCount(e, "returned", loop.Returned)
	if !w.net.Has(read.ID) {
		addBends(e, read.Bends)
		w.addWhereAndKept(e, read.Page, read.Foreign)
	}
	return e
}

func (w *writer) noteEntry(note petri.Note) *etree.Element {
	e := tag("note", "id", string(note.ID), "x", decimal(note.Pos.X), "y", decimal(note.Pos.Y))
	spellOut(e, note.Text)
	e.CreateElement("text").SetText(plainText(note.Text))
	w.addWhereAndKept(e, note.Page, note.Foreign)
	return e
}

func (w *writer) addWhereAndKept(entry *etree.Element, page petri.ID, foreign string) {
	if page != "" {
		entry.CreateAttr("page", string(page))
	}
	if kept := w.kept(foreign); kept != nil {
		entry.AddChild(copyOf(kept))
	}
}

// orderEntry gives the rank in the net of each element, in the order in which reading will meet them.
func (w *writer) orderEntry() *etree.Element {
	arcs := slices.DeleteFunc(w.written.arcs, func(id petri.ID) bool { return !w.original.Has(id) })
	for _, loop := range w.loops {
		if !w.net.Has(loop.Read.ID) {
			arcs = append(arcs, loop.Read.ID)
		}
	}
	e := tag("order")
	setRanks(e, "pages", w.written.pages, w.original.Pages(), func(p petri.Page) petri.ID { return p.ID })
	setRanks(e, "nodes", w.written.nodes, w.original.Nodes(), func(n petri.Node) petri.ID { return n.ID })
	setRanks(e, "arcs", arcs, w.original.Arcs(), func(a petri.Arc) petri.ID { return a.ID })
	return e
}

func setRanks[T any](e *etree.Element, name string, written []petri.ID, items iter.Seq[T], idOf func(T) petri.ID) {
	ids := make([]petri.ID, 0, len(written))
	for item := range items {
		ids = append(ids, idOf(item))
	}
	if slices.Equal(ids, written) {
		return
	}
	rank := make(map[petri.ID]int, len(ids))
	for i, id := range ids {
		rank[id] = i
	}
	ranks := make([]string, len(written))
	for i, id := range written {
		ranks[i] = strconv.Itoa(rank[id])
	}
	e.CreateAttr(name, strings.Join(ranks, " "))
}
