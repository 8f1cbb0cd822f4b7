package xmlnet

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/draft"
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

// PlainText is what is left of a text once XML has held it and a reader has trimmed it.
func PlainText(text string) string { return xmltree.Trim(source.Printable(text)) }

// exactText returns the text that an entry spells out, unless the plain one has changed since.
func exactText(entry *element, plain string) string {
	if exact, err := strconv.Unquote(entry.Attr("exact")); err == nil && PlainText(exact) == plain {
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
