// Package petri is Knitnet's document: an immutable Petri net with its drawing.
package petri

import (
	"iter"
	"slices"
)

// Net is a net of any NetKind. It never changes: Edit returns a new version
// that shares what was left alone, so a Net may be read from any goroutine.
// The zero Net is empty. Elements come out in the order they went in, as copies.
//
// A normal or read arc of weight w needs at least w tokens, and an inhibitor arc
// fewer than w. A firing consumes, then resets, then produces. Capacities are
// tested on the resulting marking.
type Net struct {
	info     Info
	nodes    table[nodeEntry]
	arcs     table[arcEntry]
	notes    table[Note]
	pages    table[Page]
	ids      index
	counts   [2]int // by NodeKind, references aside
	issued   issued
	revision uint64
}

// Size counts a net's elements, with reference nodes left out.
type Size struct{ Places, Transitions, Arcs int }

// Size returns the net's size.
func (n *Net) Size() Size { return Size{n.counts[Place], n.counts[Transition], n.arcs.size} }

// Info returns what the net says of itself.
func (n *Net) Info() Info {
	info := n.info
	info.Ignored = slices.Clone(info.Ignored)
	return info
}

// Revision identifies the net's meaning within this process. Moving or renaming
// keeps it, but for the places of a PRES+ net, which functions know by name. Any
// edit that changes the meaning yields a value that no other version has.
func (n *Net) Revision() uint64 { return n.revision }

func lookup[T any](n *Net, t *table[T], c class, id ID) (*T, int) {
	at, ok := n.find(id)
	if !ok || at.class() != c {
		return nil, 0
	}
	return t.at(at.slot()), at.slot()
}

func (n *Net) node(id ID) (*nodeEntry, int) { return lookup(n, &n.nodes, nodeClass, id) }
func (n *Net) arc(id ID) (*arcEntry, int)   { return lookup(n, &n.arcs, arcClass, id) }
func (n *Net) note(id ID) (*Note, int)      { return lookup(n, &n.notes, noteClass, id) }
func (n *Net) page(id ID) (*Page, int)      { return lookup(n, &n.pages, pageClass, id) }

// Has reports whether an element of any kind bears the id.
func (n *Net) Has(id ID) bool {
	at, ok := n.find(id)
	if !ok {
		return false
	}
	switch slot := at.slot(); at.class() {
	case nodeClass:
		return n.nodes.at(slot) != nil
	case arcClass:
		return n.arcs.at(slot) != nil
	case noteClass:
		return n.notes.at(slot) != nil
	default:
		return n.pages.at(slot) != nil
	}
}

// Node returns the node with the id.
func (n *Net) Node(id ID) (Node, bool) {
	if e, _ := n.node(id); e != nil {
		return n.loadNode(e), true
	}
	return Node{}, false
}

// Arc returns the arc with the id.
func (n *Net) Arc(id ID) (Arc, bool) {
	if e, _ := n.arc(id); e != nil {
		return n.loadArc(e), true
	}
	return Arc{}, false
}

// Note returns the note with the id.
func (n *Net) Note(id ID) (Note, bool) {
	if note, _ := n.note(id); note != nil {
		return *note, true
	}
	return Note{}, false
}

// Page returns the page with the id.
func (n *Net) Page(id ID) (Page, bool) {
	if page, _ := n.page(id); page != nil {
		return *page, true
	}
	return Page{}, false
}

// Label returns the label of the node with the id, or the id itself if there is no such node.
func (n *Net) Label(id ID) string {
	if e, _ := n.node(id); e != nil && e.name != "" {
		return e.name
	}
	return string(id)
}

func copies[T, U any](t *table[T], copyOf func(*T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for item := range t.all() {
			if !yield(copyOf(item)) {
				return
			}
		}
	}
}

// Nodes yields every node, references included.
func (n *Net) Nodes() iter.Seq[Node] { return copies(&n.nodes, n.loadNode) }

// Places yields the places, without references.
func (n *Net) Places() iter.Seq[Node] { return n.ofKind(Place) }

// Transitions yields the transitions, without references.
func (n *Net) Transitions() iter.Seq[Node] { return n.ofKind(Transition) }

func (n *Net) ofKind(kind NodeKind) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for e := range n.nodes.all() {
			if e.kind == kind && e.rare.ref == "" && !yield(n.loadNode(e)) {
				return
			}
		}
	}
}

// Arcs yields every arc. Its ends may be references: see Resolve.
func (n *Net) Arcs() iter.Seq[Arc] { return copies(&n.arcs, n.loadArc) }

// Notes yields every note.
func (n *Net) Notes() iter.Seq[Note] { return copies(&n.notes, func(x *Note) Note { return *x }) }

// Pages yields the pages, parents first. A net may have none; its elements' Page is then empty.
func (n *Net) Pages() iter.Seq[Page] {
	return func(yield func(Page) bool) {
		// A page that has been moved into a later one waits for it.
		seen, waiting := map[ID]bool{"": true}, map[ID][]*Page{}
		for p := range n.pages.all() {
			if !seen[p.Parent] {
				waiting[p.Parent] = append(waiting[p.Parent], p)
				continue
			}
			for due := []*Page{p}; len(due) > 0; due = append(due[1:], waiting[due[0].ID]...) {
				if seen[due[0].ID] = true; !yield(*due[0]) {
					return
				}
			}
		}
	}
}

// Within reports whether a page is the outer one or lies inside it, at any depth.
func (n *Net) Within(page, outer ID) bool {
	for p, _ := n.page(page); p != nil; p, _ = n.page(p.Parent) {
		if p.ID == outer {
			return true
		}
	}
	return false
}

// ArcsAt yields the arcs that start or end at the node itself.
func (n *Net) ArcsAt(id ID) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		e, nodeSlot := n.node(id)
		if e == nil {
			return
		}
		for _, slot := range e.arcs {
			a := n.arcs.at(int(slot))
			if a != nil && a.touches(nodeSlot) && !yield(n.loadArc(a)) {
				return
			}
		}
	}
}

// ArcBetween returns the arc of the given kind from source to target.
func (n *Net) ArcBetween(source, target ID, kind ArcKind) (Arc, bool) {
	from, fromSlot := n.node(source)
	to, toSlot := n.node(target)
	if from == nil || to == nil {
		return Arc{}, false
	}
	if e := n.arcBetween(fromSlot, toSlot, kind); e != nil {
		return n.loadArc(e), true
	}
	return Arc{}, false
}

func (n *Net) arcBetween(source, target int, kind ArcKind) *arcEntry {
	slots := n.nodes.item(source).arcs
	if others := n.nodes.item(target).arcs; len(others) < len(slots) {
		slots = others
	}
	for _, slot := range slots {
		if e := n.arcs.at(int(slot)); e != nil && e.kind == kind && int(e.source) == source && int(e.target) == target {
			return e
		}
	}
	return nil
}

// Resolve follows references to the place or transition that the id stands for.
// Any other id comes back unchanged.
func (n *Net) Resolve(id ID) ID {
	for n.hasReferences() {
		e, _ := n.node(id)
		if e == nil || e.rare.ref == "" {
			break
		}
		id = e.rare.ref
	}
	return id
}

// resolver returns Resolve with a memory, so that a long chain of references is walked only once.
func (n *Net) resolver() func(ID) ID {
	known := map[ID]ID{}
	var resolve func(ID) ID
	resolve = func(id ID) ID {
		e, _ := n.node(id)
		if e == nil || e.rare.ref == "" {
			return id
		}
		if _, ok := known[id]; !ok {
			known[id] = resolve(e.rare.ref)
		}
		return known[id]
	}
	return resolve
}

func (n *Net) hasReferences() bool { return n.nodes.size > n.counts[Place]+n.counts[Transition] }

// Marking gives the tokens on each place. Empty places are left out.
type Marking map[ID]int64

// InitialMarking returns the marking that the net starts from.
func (n *Net) InitialMarking() Marking {
	return n.marking(func(e *nodeEntry) int64 { return e.tokens })
}

// FinalMarking returns the marking in which a run counts as finished. It is empty if none is set.
func (n *Net) FinalMarking() Marking {
	return n.marking(func(e *nodeEntry) int64 { return e.rare.final })
}

func (n *Net) marking(count func(*nodeEntry) int64) Marking {
	m := Marking{}
	for e := range n.nodes.all() {
		if c := count(e); c > 0 {
			m[e.id] = c
		}
	}
	return m
}
