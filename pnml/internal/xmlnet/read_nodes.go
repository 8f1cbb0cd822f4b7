package xmlnet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// reference is a reference node, for the check that must wait until all nodes are there.
type reference struct {
	id     petri.ID
	offset int
}

// refined stands in a scope for a transition that its subprocess replaces. No file can hold it as an id.
const refined petri.ID = "\x00"

func (r *reader) readNodes() error {
	for i, s := range r.sheets {
		err := r.each(s.nodes, func(e *element) error {
			id, err := r.readNode(e, s.scope)
			if i > 0 && id != "" {
				s.added = append(s.added, id)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readNode(e *element, in *scope) (petri.ID, error) {
	node := petri.Node{Kind: petri.Place}
	if e.Name == "transition" || e.Name == "referenceTransition" {
		node.Kind = petri.Transition
	}
	id, hasID := r.takeID(e, "id")
	node.Name = takeName(e)
	if sub := r.subprocesses[id]; sub != nil && sub.scope.outer == in && node.Kind == petri.Transition {
		in.renamed[id], sub.page.Name = refined, strings.Clone(node.Name)
		r.Notice(e.Offset, "the transition %q was replaced by its subprocess, which lies on a page of its own", id)
		return "", nil
	}
	err := r.identify(e, &node, id, in)
	if err == nil {
		err = r.readLabels(e, &node)
	}
	if err != nil {
		return "", r.File.Errorf(e.Offset, "%s %q: %w", e.Name, id, err)
	}
	r.readGraphics(e, &node)
	r.noteUnused(e)
	node.Foreign = r.keep(e)
	added, err := r.Node(e.Offset, node)
	if hasID && (in.closed || string(added) != id) {
		in.renamed[id] = added
	}
	if node.Ref != "" {
		r.references = append(r.references, reference{added, e.Offset})
	}
	return added, err
}

// identify settles a node's id, and what it refers to.
func (r *reader) identify(e *element, node *petri.Node, id string, in *scope) error {
	if _, twice := in.renamed[id]; twice || !in.closed && r.Net().Has(petri.ID(id)) {
		return errors.New("another node has the same id")
	}
	shared := r.sharedNodes[node.Name]
	switch {
	case strings.HasPrefix(e.Name, "reference"):
		target, _ := r.takeID(e, "ref")
		if node.Ref = petri.ID(strings.Clone(string(in.find(target)))); node.Ref == "" {
			return errors.New("it refers to nothing")
		}
	case in.outer != nil && node.Kind == petri.Place:
		// A subprocess repeats the places before and after it.
		if outer, ok := r.Net().Node(in.outer.find(id)); ok && outer.Kind == petri.Place {
			node.Ref = outer.ID
		}
	case shared != nil:
		node.Ref = shared.first
		shared.declare(e)
	}
	switch {
	case id == "":
		r.Altered = true
		node.ID = r.Unused("unnamed_" + node.Kind.String())
		r.Notice(e.Offset, "a node without an id was given the id %q", node.ID)
	case r.Net().Has(petri.ID(id)):
		node.ID = r.Unused(in.prefix + id)
	default:
		node.ID = petri.ID(id)
	}
	if shared != nil && shared.first == "" {
		shared.first = node.ID
	}
	return nil
}

// sharedNode is a place or transition that occurs in several of TAPAAL's components.
type sharedNode struct {
	declaration *element
	first       petri.ID // to which the later ones refer
}

// declare gives an occurrence what the declaration says, which is what counts.
func (s *sharedNode) declare(e *element) {
	for _, name := range [...]string{"initialMarking", "invariant", "urgent", "player"} {
		if s.declaration.Has(name) {
			e.SetAttr(name, s.declaration.Attr(name))
		}
	}
}

func (r *reader) readLabels(e *element, node *petri.Node) (err error) {
	node.Silent = node.Kind == petri.Transition && markedSilent(e)
	if r.kind != nil {
		// A copy, so that the nodes of plain nets stay off the heap.
		labelled := *node
		err = r.kind.node(e, &labelled)
		*node = labelled
		return err
	}
	if err := r.refuseColours(e); err != nil {
		return err
	}
	var marked bool
	if node.Tokens, marked, err = r.takeCount(e, "initialMarking", 0); err == nil && !marked {
		node.Tokens, _, err = r.takeCount(e, "marking", 0)
	}
	if err == nil && valueOf(e.Child("capacity")) != "-1" {
		node.Capacity, _, err = r.takeCount(e, "capacity", 0)
	}
	if err == nil {
		node.Final, _, err = r.takeCount(e, "finalMarking", 0)
	}
	e.Take("marking")
	e.Take("capacity")
	e.Take("finalMarking")
	if node.Ref != "" && e.Name == "place" {
		node.Tokens, node.Capacity, node.Final = 0, 0, 0 // They repeat those of the place itself.
	}
	return err
}

// refuseColours fails on the labels of a high-level net. TAPAAL gives those to plain nets too.
func (r *reader) refuseColours(e *element) error {
	for _, name := range [...]string{"hlinitialMarking", "hlinscription", "condition", "type"} {
		label := e.Child(name)
		if label == nil || name == "type" && label.Child("structure") == nil {
			continue
		}
		if r.writer != tapaal || !r.root.Child("feature").Has("isColored") {
			return fmt.Errorf("it has <%s>: %s", name, highLevel)
		}
		e.Take(name)
	}
	return nil
}

// dimensionOf returns the size at which Knitnet draws a node.
func dimensionOf(node *petri.Node) petri.Point {
	switch {
	case node.Kind == petri.Place:
		return petri.Point{X: 36, Y: 36}
	case node.Rotated:
		return petri.Point{X: 36, Y: 24}
	}
	return petri.Point{X: 24, Y: 36}
}

func (r *reader) readGraphics(e *element, node *petri.Node) {
	graphics := e.Unite("graphics")
	position, x, y := graphics.Take("position"), "x", "y"
	if e.Has("positionX") && position == nil {
		position, x, y = e, "positionX", "positionY"
	}
	if pos, ok := r.position(position, x, y); ok {
		node.Pos, node.Placed = pos.Add(r.toCentre(node.Kind, graphics).Scale(r.zoom)), true
	}
	e.TakeAttr("positionX")
	e.TakeAttr("positionY")

	entry := r.block.nodes[node.ID]
	node.Fill = cmp.Or(takeFill(graphics), strings.Clone(entry.Attr("fill")))
	if r.writer == knitnet {
		node.Rotated = node.Kind == petri.Transition && entry.Attr("rotated") == "true"
	} else if node.Kind == petri.Transition {
		angle, _ := coordinate(cmp.Or(e.Attr("angle"), valueOf(e.Child("orientation"))))
		node.Rotated = math.Mod(math.Abs(angle), 180) == 90
	}
	if size, _ := pointOf(graphics.Child("dimension"), "x", "y"); size == dimensionOf(node) && node.Placed && len(graphics.All("dimension")) == 1 {
		graphics.Take("dimension")
	}

	nameGraphics := e.Child("name").Unite("graphics")
	offset, ok := pointOf(nameGraphics.Child("offset"), "x", "y")
	ours, placed := pointOf(entry.Child("label"), "x", "y")
	if !ok {
		offset = ours
	}
	if placed || ok && r.deliberate(node, offset) {
		node.LabelOffset, node.LabelPlaced = offset, true
		nameGraphics.Take("offset")
	}
}

// position reads a point of the drawing, with a notice if it is of no use.
func (r *reader) position(e *element, x, y string) (petri.Point, bool) {
	const farthest = 1e9
	if e == nil {
		return petri.Point{}, false
	}
	p, ok := pointOf(e, x, y)
	if p = p.Scale(r.zoom); !ok || math.IsInf(p.X+p.Y, 0) || p.Len() > farthest && r.writer != knitnet {
		r.Altered = true
		r.Notice(e.Offset, "the position (%q, %q) is unusable and was dropped", e.Attr(x), e.Attr(y))
		return petri.Point{}, false
	}
	return p, true
}

// checkReferences finds the faults that the builder would find at the end, to give them their line.
func (r *reader) checkReferences() error {
	reachedFrom := map[petri.ID]petri.ID{}
	for _, start := range r.references {
		node, _ := r.Net().Node(start.id)
		if target, ok := r.Net().Node(node.Ref); !ok || target.Kind != node.Kind {
			return r.File.Errorf(start.offset, "reference %q points to %q, which is not a %s of this net", node.ID, node.Ref, node.Kind)
		}
		for node.Ref != "" && reachedFrom[node.ID] == "" {
			reachedFrom[node.ID] = start.id
			node, _ = r.Net().Node(node.Ref)
			if reachedFrom[node.ID] == start.id {
				return r.File.Errorf(start.offset, "reference %q leads into a cycle of references", start.id)
			}
		}
	}
	return nil
}
