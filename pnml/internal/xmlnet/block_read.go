package xmlnet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// Our <toolspecific> block, which docs/files.md describes.
const (
	blockTool    = "knitnet"
	blockVersion = 1
)

// block is our block as found in a file. The zero block is that of a file without one.
type block struct {
	*element
	newer    bool
	invented map[string]bool
	nodes    map[petri.ID]*element
}

func (r *reader) readBlock() error {
	var blocks []*element
	r.net.Remove(func(e *element) bool {
		ours := e.Name == "toolspecific" && strings.EqualFold(e.Attr("tool"), blockTool)
		if ours {
			blocks = append(blocks, e)
		}
		return ours
	})
	if len(blocks) == 0 {
		return nil
	}
	if len(blocks) > 1 {
		return r.File.Errorf(blocks[1].Offset, "the net has a second <toolspecific> block of Knitnet's")
	}
	b := block{element: blocks[0], invented: map[string]bool{}, nodes: map[petri.ID]*element{}}
	for _, e := range b.Children {
		switch e.Name {
		case "invented":
			b.invented[e.Exact("id")] = true
		case "node":
			b.nodes[petri.ID(e.Exact("id"))] = e
		case "ignored":
			r.Ignore(exactText(e, e.Text()))
		}
	}
	if b.newer = b.Attr("version") != strconv.Itoa(blockVersion); b.newer {
		r.Notice(b.Offset, "a newer Knitnet saved this file (version %q of the format), so it opens read-only", source.Excerpt(b.Attr("version")))
		r.Ignore(newerData)
	}
	r.block = b
	return nil
}

// plainText is what is left of a text once XML has held it and a reader has trimmed it.
func plainText(text string) string { return xmltree.Trim(source.Printable(text)) }

// exactText returns the text that an entry spells out, unless the plain one has changed since.
func exactText(entry *element, plain string) string {
	if exact, err := strconv.Unquote(entry.Attr("exact")); err == nil && plainText(exact) == plain {
		return strings.Clone(exact)
	}
	return strings.Clone(plain)
}

func (r *reader) stale(entry *element, what string) {
	r.Altered = true
	r.Notice(entry.Offset, "another tool has changed the net, so Knitnet's own record of %s %q no longer fits and was dropped", what, entry.Exact("id"))
}

func (r *reader) applyBlock() error {
	if r.block.element == nil {
		return nil
	}
	if err := r.restoreReads(); err != nil {
		return err
	}
	for _, e := range r.block.Children {
		id := petri.ID(e.Exact("id"))
		switch e.Name {
		case "node":
			if err := r.applyNodeEntry(e, id); err != nil {
				return err
			}
		case "net":
			r.Info.Name = exactText(e, r.Info.Name)
		case "page":
			if r.hasPage(id) {
				r.UpdatePage(id, func(p *petri.Page) { p.Name = exactText(e, p.Name) })
			}
		case "note":
			pos, _ := pointOf(e, "x", "y")
			r.AddNote(petri.Note{
				ID: r.Unused(strings.Clone(string(id))), Page: r.pageOf(e), Pos: pos,
				Text: exactText(e, e.Child("text").Text()), Foreign: r.keepInside(e),
			})
		}
	}
	return nil
}

func (r *reader) hasPage(id petri.ID) bool {
	_, ok := r.Net().Page(id)
	return ok
}

func (r *reader) pageOf(entry *element) petri.ID {
	if id := petri.ID(entry.Exact("page")); r.hasPage(id) {
		return id
	}
	return ""
}

func (r *reader) keepInside(entry *element) string {
	if kept := entry.Child(keptTag); kept != nil {
		return r.keep(kept)
	}
	return ""
}

// entryCounts reads attributes that hold numbers; a missing one is 0.
func (r *reader) entryCounts(e *element, names ...string) ([]int64, error) {
	counts := make([]int64, len(names))
	for i, name := range names {
		var err error
		if counts[i], err = draft.Count(cmp.Or(e.Attr(name), "0"), 0); err != nil {
			return nil, r.File.Errorf(e.Offset, "Knitnet's record of %q: %s %w", e.Exact("id"), name, err)
		}
	}
	return counts, nil
}

func (r *reader) applyNodeEntry(e *element, id petri.ID) error {
	counts, err := r.entryCounts(e, "capacity", "final")
	if err != nil {
		return err
	}
	node, ok := r.Net().Node(id)
	if !ok {
		r.stale(e, "the node")
		return nil
	}
	node.Name = exactText(e, node.Name)
	node.Silent = node.Silent || node.Kind == petri.Transition && e.Attr("silent") == "true"
	for _, origin := range e.All("origin") {
		node.Origins = append(node.Origins, petri.ID(exactText(origin, origin.Attr("id"))))
	}
	capacity, final := counts[0], counts[1]
	holdsTokens := node.Kind == petri.Place && node.Ref == ""
	if capacity > 0 && (!holdsTokens || node.Tokens > capacity || node.Capacity != 0 && node.Capacity != capacity) {
		r.stale(e, "the capacity of")
	} else if capacity > 0 {
		node.Capacity = capacity
	}
	if final > 0 && (!holdsTokens || listsFinalMarking(r.net.element)) {
		r.stale(e, "the final marking of")
	} else if final > 0 {
		node.Final = final
	}
	r.UpdateNode(id, func(n *petri.Node) { *n = node })
	return r.Check(e.Offset)
}

func listsFinalMarking(net *element) bool { return net.Child("finalmarkings").Child("marking") != nil }

// recordedLoop is a read arc as the block has it.
type recordedLoop struct {
	rewrite.Loop
	entry *element
}

// restoreReads turns normal arcs back into read arcs, wherever the net then fires exactly as the file says.
func (r *reader) restoreReads() error {
	var pairs []rewrite.Pair
	var reads []petri.Arc
	groups := map[rewrite.Pair][]recordedLoop{}
	for _, e := range r.block.All("read") {
		counts, err := r.entryCounts(e, "weight", "taken", "returned")
		if err != nil {
			return err
		}
		read := petri.Arc{
			ID: petri.ID(strings.Clone(e.Exact("id"))), Source: petri.ID(e.Exact("source")), Target: petri.ID(e.Exact("target")),
			Page: r.pageOf(e), Kind: petri.Read, Weight: counts[0], Bends: r.takeBends(e), Foreign: r.keepInside(e),
		}
		pair := rewrite.PairOf(r.Net(), read)
		if groups[pair] == nil {
			pairs = append(pairs, pair)
		}
		reads = append(reads, read)
		groups[pair] = append(groups[pair], recordedLoop{rewrite.Loop{Read: read, Taken: counts[1], Returned: counts[2]}, e})
	}
	if len(reads) == 0 {
		return nil
	}
	demands := rewrite.Demands(r.Net(), reads)
	restorable := map[*element]rewrite.Loop{}
	for _, pair := range pairs {
		if !r.fits(groups[pair], *demands[pair]) {
			r.stale(groups[pair][0].entry, "the read arc")
			continue
		}
		for _, loop := range groups[pair] {
			restorable[loop.entry] = loop.Loop
		}
	}
	for _, e := range r.block.Children {
		if loop, ok := restorable[e]; ok {
			r.restoreRead(loop)
		}
	}
	return r.Check(r.block.Offset)
}

// fits reports whether the read arcs of one place and transition say the same as the normal arcs in the file.
func (r *reader) fits(loops []recordedLoop, inFile rewrite.Demand) bool {
	consumed, needed := inFile.Consumed, int64(0)
	ends := map[[2]petri.ID]bool{}
	for _, l := range loops {
		from, isNode := r.Net().Node(l.Read.Source)
		to, _ := r.Net().Node(l.Read.Target)
		there, _ := r.Net().ArcBetween(from.ID, to.ID, petri.Normal)
		back, _ := r.Net().ArcBetween(to.ID, from.ID, petri.Normal)
		_, twin := r.Net().ArcBetween(from.ID, to.ID, petri.Read)
		returned := l.Taken
		if inFile.Reset {
			returned = 0
		}
		if !isNode || from.Kind != petri.Place || to.Kind != petri.Transition || twin || ends[[2]petri.ID{from.ID, to.ID}] ||
			l.Read.Weight < 1 || l.Taken > there.Weight || l.Returned != returned || returned > back.Weight {
			return false
		}
		ends[[2]petri.ID{from.ID, to.ID}] = true
		consumed, needed = consumed-l.Taken, max(needed, l.Read.Weight)
	}
	return max(consumed, needed) == inFile.Consumed
}

func (r *reader) restoreRead(l rewrite.Loop) {
	lighten := func(a petri.Arc, by int64) {
		if by > 0 && a.Weight == by {
			r.Remove(a.ID)
		} else if by > 0 {
			r.UpdateArc(a.ID, func(a *petri.Arc) { a.Weight -= by })
		}
	}
	back, _ := r.Net().ArcBetween(l.Read.Target, l.Read.Source, petri.Normal)
	lighten(back, l.Returned)
	there, _ := r.Net().ArcBetween(l.Read.Source, l.Read.Target, petri.Normal)
	if l.Taken > 0 && there.Weight == l.Taken {
		r.UpdateArc(there.ID, func(a *petri.Arc) { a.Kind, a.Weight = petri.Read, l.Read.Weight })
		return
	}
	lighten(there, l.Taken)
	l.Read.ID = r.Unused(string(l.Read.ID))
	r.AddArc(l.Read)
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
