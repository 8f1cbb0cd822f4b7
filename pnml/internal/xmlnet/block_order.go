package xmlnet

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/core/petri"
)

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

// reorder restores the order of the elements, where PNML's nesting could not hold it.
func (b block) reorder(net *petri.Net) (*petri.Net, error) {
	order := b.Child("order")
	if order == nil {
		return net, nil
	}
	pages := inOrder(slices.Collect(net.Pages()), order.Attr("pages"))
	seen := map[petri.ID]bool{"": true}
	for _, page := range pages {
		if !seen[page.Parent] {
			pages = slices.Collect(net.Pages())
			break
		}
		seen[page.ID] = true
	}
	return petri.Build(func(b *petri.Builder) error {
		b.SetInfo(net.Info())
		for _, page := range pages {
			b.AddPage(page)
		}
		for _, node := range inOrder(slices.Collect(net.Nodes()), order.Attr("nodes")) {
			b.AddNode(node)
		}
		for _, arc := range inOrder(slices.Collect(net.Arcs()), order.Attr("arcs")) {
			b.AddArc(arc)
		}
		for note := range net.Notes() {
			b.AddNote(note)
		}
		return nil
	})
}

// inOrder moves each item to its rank. Ranks that do not fit the items leave them as they are.
func inOrder[T any](items []T, ranks string) []T {
	fields := strings.Fields(ranks)
	if len(fields) != len(items) {
		return items
	}
	ordered, taken := make([]T, len(items)), make([]bool, len(items))
	for i, field := range fields {
		rank, err := strconv.Atoi(field)
		if err != nil || rank < 0 || rank >= len(items) || taken[rank] {
			return items
		}
		ordered[rank], taken[rank] = items[i], true
	}
	return ordered
}
