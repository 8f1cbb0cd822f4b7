package xmlnet

import (
	"strconv"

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
	if w.shrink != 1 {
		w.line(tag(doubledEntry))
	}
	if e := tag("net"); spellOut(e, info.Name) {
		w.line(e)
	}
	for _, feature := range info.Ignored {
		if feature != newerData {
			e := tag("ignored")
			e.SetText(PlainText(feature))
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
	if w.kind != nil {
		for _, entry := range w.kind.entries() {
			w.line(entry)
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
	needed := PlainText(text) != text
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
	if node.Final > 0 && !w.listsFinal {
		setCount(e, "final", node.Final)
		w.privateFinal = true
	}
	if node.Silent && !markedSilent(w.kept(node.Foreign)) {
		e.CreateAttr("silent", "true")
		w.privateSilent = true
	}
	// The grammar has no graphics without a position.
	if color := PlainText(node.Fill); color != "" && !node.Placed {
		e.CreateAttr("fill", color)
	}
	if node.Rotated && node.Kind == petri.Transition {
		e.CreateAttr("rotated", "true")
	}
	spellOut(e, node.Name)
	if node.LabelPlaced {
		e.AddChild(pointTag("label", node.LabelOffset))
	}
	for _, id := range node.Origins {
		origin := tag("origin", "id", PlainText(string(id)))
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
		w.addBends(e, read.Bends)
		w.addWhereAndKept(e, read.Page, read.Foreign)
	}
	return e
}

func (w *writer) noteEntry(note petri.Note) *etree.Element {
	e := tag("note", "id", string(note.ID), "x", decimal(note.Pos.X), "y", decimal(note.Pos.Y))
	spellOut(e, note.Text)
	e.CreateElement("text").SetText(PlainText(note.Text))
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
