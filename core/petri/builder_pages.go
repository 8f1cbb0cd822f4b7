package petri

import "slices"

// AddPage adds a page and returns its id. The first page takes in all elements added before it.
func (b *Builder) AddPage(p Page) ID {
	p.ID = b.claim(p.ID, "page", &b.net.issued.page)
	if b.checkPage(&p); b.err != nil {
		return ""
	}
	n := b.net
	if n.pages.size == 0 {
		updateAll(&n.nodes, b.stamp, func(e *nodeEntry) { e.page = 1 })
		updateAll(&n.arcs, b.stamp, func(e *arcEntry) { e.page = 1 })
		updateAll(&n.notes, b.stamp, func(note *Note) { note.Page = p.ID })
	}
	b.register(p.ID, pageClass, n.pages.add(p, b.stamp))
	b.touch(false)
	return p.ID
}

func updateAll[T any](t *table[T], by stamp, change func(*T)) {
	for slot := range t.slots {
		if t.at(slot) != nil {
			change(t.writable(slot, by))
		}
	}
}

func (b *Builder) checkPage(p *Page) {
	if p.Parent != "" {
		b.pageFor(p.ID, p.Parent)
	}
	if !p.Pos.finite() {
		b.fail("page %q has a position that is not a number", p.ID)
	}
}

// UpdatePage changes anything of a page but its id. The first page stays at the top level.
func (b *Builder) UpdatePage(id ID, change func(*Page)) {
	old, slot := b.net.page(id)
	if old == nil {
		b.fail("there is no page %q", id)
		return
	}
	p := *old
	if change(&p); p.ID != id {
		b.fail("page %q cannot change its id", id)
	}
	if p.Parent != old.Parent && (slot == 0 || b.net.Within(p.Parent, id)) {
		b.fail("page %q cannot move into %q", id, p.Parent)
	}
	if b.checkPage(&p); b.err == nil && p != *old {
		*b.net.pages.writable(slot, b.stamp) = p
		b.touch(false)
	}
}

// RemovePage deletes a page with all that lies on it and on the pages within it. The first page cannot go.
func (b *Builder) RemovePage(id ID) {
	if page, slot := b.net.page(id); page == nil || slot == 0 {
		b.fail("there is no page %q that could be removed", id)
		return
	}
	doomed := map[ID]bool{}
	for p := range b.net.Pages() {
		doomed[p.ID] = p.ID == id || doomed[p.Parent]
	}
	var contents []ID
	for n := range b.net.Nodes() {
		if doomed[n.Page] {
			contents = append(contents, n.ID)
		}
	}
	for note := range b.net.Notes() {
		if doomed[note.Page] {
			contents = append(contents, note.ID)
		}
	}
	b.Remove(contents...)
	for a := range b.net.Arcs() {
		if doomed[a.Page] {
			b.UpdateArc(a.ID, func(a *Arc) { a.Page = "" })
		}
	}
	for _, p := range slices.Collect(b.net.Pages()) {
		if _, slot := b.net.page(p.ID); doomed[p.ID] && b.err == nil {
			b.net.pages.remove(slot, Page{ID: p.ID}, b.stamp)
			b.touch(false)
		}
	}
}
