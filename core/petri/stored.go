package petri

import "slices"

// Nodes and arcs are stored in well under half the size of Node and Arc, which
// decides the peak memory of reading a large file. Slots stand for the ids of
// other elements, and fields that are usually empty lie behind a pointer.

// pageSlot is a page's slot plus one, or 0 in a net without pages.
type pageSlot int32

type nodeEntry struct {
	id     ID
	name   string
	tokens int64
	pos    Point
	rare   *rareNode // never nil, never changed, and often shared
	// arcs holds the slot of every arc that has ever touched the node; readers skip those that left.
	arcs []int32
	// arcsOwner is the edit that may append to arcs in place.
	arcsOwner stamp
	page      pageSlot
	kind      NodeKind
	placed    bool
}

type rareNode struct {
	rareScalars
	origins []ID
}

type rareScalars struct {
	ref                          ID
	capacity, final              int64
	labelOffset                  Point
	foreign, fill                string
	labelPlaced, silent, rotated bool
	annotations                  Annotations
}

type arcEntry struct {
	id             ID
	weight         int64
	rare           *rareArc // as in nodeEntry
	source, target int32
	page           pageSlot
	kind           ArcKind
}

type rareArc struct {
	bends                []Point
	foreign, inscription string
}

var (
	plainNode rareNode
	plainArc  rareArc
)

func (n *Net) pageID(page pageSlot) ID {
	if page == 0 {
		return ""
	}
	return n.pages.item(int(page - 1)).ID
}

func (n *Net) slotOfPage(id ID) pageSlot {
	if page, slot := n.page(id); page != nil {
		return pageSlot(slot + 1)
	}
	return 0
}

func (n *Net) loadNode(e *nodeEntry) Node {
	r := e.rare
	return Node{
		ID: e.id, Name: e.name, Page: n.pageID(e.page), Kind: e.kind, Tokens: e.tokens, Pos: e.pos, Placed: e.placed,
		Ref: r.ref, Capacity: r.capacity, Final: r.final, LabelOffset: r.labelOffset, Origins: slices.Clone(r.origins),
		Foreign: r.foreign, Fill: r.fill, LabelPlaced: r.labelPlaced, Silent: r.silent, Rotated: r.rotated, Annotations: r.annotations,
	}
}

// storeNode leaves the entry's arcs alone.
func (b *Builder) storeNode(e *nodeEntry, n *Node) {
	e.id, e.name, e.page, e.kind, e.tokens, e.pos, e.placed = n.ID, n.Name, b.net.slotOfPage(n.Page), n.Kind, n.Tokens, n.Pos, n.Placed
	scalars := rareScalars{n.Ref, n.Capacity, n.Final, n.LabelOffset, n.Foreign, n.Fill, n.LabelPlaced, n.Silent, n.Rotated, n.Annotations}
	for _, known := range [...]*rareNode{&plainNode, e.rare, b.lastRareNode[n.Kind]} {
		if known != nil && known.rareScalars == scalars && slices.Equal(known.origins, n.Origins) {
			e.rare = known
			return
		}
	}
	e.rare = &rareNode{scalars, slices.Clone(n.Origins)}
	b.lastRareNode[n.Kind] = e.rare
}

func (n *Net) loadArc(e *arcEntry) Arc {
	return Arc{
		ID: e.id, Source: n.nodes.item(int(e.source)).id, Target: n.nodes.item(int(e.target)).id, Page: n.pageID(e.page),
		Kind: e.kind, Weight: e.weight, Bends: slices.Clone(e.rare.bends), Foreign: e.rare.foreign, Inscription: e.rare.inscription,
	}
}

func (b *Builder) rareArcOf(a *Arc) *rareArc {
	for _, known := range [...]*rareArc{&plainArc, b.lastRareArc} {
		if known != nil && known.foreign == a.Foreign && known.inscription == a.Inscription && slices.Equal(known.bends, a.Bends) {
			return known
		}
	}
	b.lastRareArc = &rareArc{slices.Clone(a.Bends), a.Foreign, a.Inscription}
	return b.lastRareArc
}

func (e *arcEntry) touches(nodeSlot int) bool {
	return int(e.source) == nodeSlot || int(e.target) == nodeSlot
}
