package petri

import "slices"

// AddNode adds a node and returns its id. An empty id is replaced by a fresh
// one such as p3 or t7, which no earlier version of this net has used.
func (b *Builder) AddNode(node Node) ID {
	if node.Kind == Place {
		node.ID = b.claim(node.ID, "p", &b.net.issued.place)
	} else {
		node.ID = b.claim(node.ID, "t", &b.net.issued.transition)
	}
	if b.checkNode(&node); b.err != nil {
		return ""
	}
	var e nodeEntry
	b.storeNode(&e, &node)
	b.register(node.ID, nodeClass, b.net.nodes.add(e, b.stamp))
	if node.Ref == "" {
		b.net.counts[node.Kind]++
	} else {
		b.referencesDirty = true
	}
	b.touch(true)
	return node.ID
}

// UpdateNode changes anything of a node but its id, its kind and whether it is a reference.
func (b *Builder) UpdateNode(id ID, change func(*Node)) {
	e, slot := b.net.node(id)
	if e == nil {
		b.fail("there is no node %q", id)
		return
	}
	old, node := b.net.loadNode(e), b.net.loadNode(e)
	change(&node)
	if node.ID != id || node.Kind != old.Kind || (node.Ref == "") != (old.Ref == "") {
		b.fail("%s %q cannot change its id or kind", old.Kind, id)
	}
	b.referencesDirty = b.referencesDirty || node.Ref != old.Ref
	if b.checkNode(&node); b.err != nil || sameNode(old, node) {
		return
	}
	b.storeNode(b.net.nodes.writable(slot, b.stamp), &node)
	// The functions of a PRES+ net speak of places by name.
	b.touch(!sameNodeMeaning(&old, &node) || b.net.info.Kind == Pres && node.Kind == Place && node.Name != old.Name)
}

func (b *Builder) checkNode(n *Node) {
	n.Page = b.pageFor(n.ID, n.Page)
	counts := n.Tokens != 0 || n.Capacity != 0 || n.Final != 0
	switch {
	case n.Kind > Transition:
		b.fail("node %q is of an unknown kind", n.ID)
	case counts && n.Kind == Transition:
		b.fail("transition %q cannot hold tokens", n.Label())
	case counts && n.Ref != "":
		b.fail("reference %q cannot hold tokens of its own", n.Label())
	case n.Silent && n.Kind == Place:
		b.fail("place %q cannot be silent", n.Label())
	case n.Tokens < 0 || n.Capacity < 0 || n.Final < 0:
		b.fail("place %q cannot have a negative count", n.Label())
	case n.Capacity > 0 && n.Tokens > n.Capacity:
		b.fail("place %q would hold %d tokens, above its capacity of %d", n.Label(), n.Tokens, n.Capacity)
	case !n.Pos.finite() || !n.LabelOffset.finite():
		b.fail("%s %q has a position that is not a number", n.Kind, n.Label())
	}
}

func sameNodeMeaning(a, b *Node) bool {
	return a.ID == b.ID && a.Kind == b.Kind && a.Ref == b.Ref &&
		a.Tokens == b.Tokens && a.Capacity == b.Capacity && a.Final == b.Final && a.Annotations == b.Annotations
}

func sameNode(a, b Node) bool {
	return sameNodeMeaning(&a, &b) && a.Name == b.Name && a.Page == b.Page && a.Foreign == b.Foreign &&
		a.Pos == b.Pos && a.Placed == b.Placed && a.LabelOffset == b.LabelOffset && a.LabelPlaced == b.LabelPlaced &&
		a.Fill == b.Fill && a.Silent == b.Silent && a.Rotated == b.Rotated && slices.Equal(a.Origins, b.Origins)
}

func (b *Builder) removeNode(e *nodeEntry, slot int) {
	for _, arcSlot := range e.arcs {
		if a := b.net.arcs.at(int(arcSlot)); a != nil && a.touches(slot) {
			b.net.arcs.remove(int(arcSlot), arcEntry{id: a.id}, b.stamp)
		}
	}
	if e.rare.ref == "" {
		b.net.counts[e.kind]--
	}
	b.net.nodes.remove(slot, nodeEntry{id: e.id}, b.stamp)
	b.touch(true)
}

func (b *Builder) referencesTo(targets map[ID]bool) []ID {
	if len(targets) == 0 || !b.net.hasReferences() {
		return nil
	}
	var references []ID
	for e := range b.net.nodes.all() {
		if targets[e.rare.ref] {
			references = append(references, e.id)
		}
	}
	return references
}

// checkReferences makes sure that every chain of references ends at a node of its own kind.
func (b *Builder) checkReferences() {
	firstReachedFrom := map[ID]ID{}
	for start := range b.net.nodes.all() {
		for e := start; e.rare.ref != ""; {
			if from, seen := firstReachedFrom[e.id]; seen {
				if from == start.id {
					b.fail("reference %q lies on a cycle of references", e.id)
					return
				}
				break
			}
			firstReachedFrom[e.id] = start.id
			target, _ := b.net.node(e.rare.ref)
			if target == nil || target.kind != e.kind {
				b.fail("reference %q points to %q, which is not a %s of this net", e.id, e.rare.ref, e.kind)
				return
			}
			e = target
		}
	}
}
