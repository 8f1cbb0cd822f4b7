package petri

// Changes lists the elements that were added, removed or altered between two nets.
type Changes struct{ Nodes, Arcs, Notes, Pages []ID }

// Diff compares two nets. For versions of one net its cost follows the size of the change.
// For unrelated nets it may also list elements that are equal but lie elsewhere in the order.
func Diff(before, after *Net) Changes {
	return Changes{
		Nodes: differing(&before.nodes, &after.nodes,
			func(e *nodeEntry) ID { return e.id },
			func(a, b *nodeEntry) bool { return sameNode(before.loadNode(a), after.loadNode(b)) }),
		Arcs: differing(&before.arcs, &after.arcs,
			func(e *arcEntry) ID { return e.id },
			func(a, b *arcEntry) bool { return sameArc(before.loadArc(a), after.loadArc(b)) }),
		Notes: differing(&before.notes, &after.notes,
			func(n *Note) ID { return n.ID },
			func(a, b *Note) bool { return *a == *b }),
		Pages: differing(&before.pages, &after.pages,
			func(p *Page) ID { return p.ID },
			func(a, b *Page) bool { return *a == *b }),
	}
}

func differing[T any](before, after *table[T], idOf func(*T) ID, same func(a, b *T) bool) []ID {
	var ids []ID
	listed := map[ID]bool{}
	for a, b := range before.unshared(after) {
		if a != nil && b != nil && same(a, b) {
			continue
		}
		for _, item := range [...]*T{a, b} {
			if item != nil && !listed[idOf(item)] {
				listed[idOf(item)] = true
				ids = append(ids, idOf(item))
			}
		}
	}
	return ids
}
