package petri

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"
)

var lastStamp atomic.Uint64

// issued holds the last number used for each prefix of fresh ids.
type issued struct{ place, transition, arc, note, page int }

// Builder makes one edit. It is valid only inside the function given to Edit.
//
// The first call that fails spoils the edit: later calls do nothing, and Edit
// returns that error.
type Builder struct {
	net            *Net
	stamp          stamp
	err            error
	changed        bool
	meaningChanged bool
	// referencesDirty defers the check of references to the end, as one may precede its target.
	referencesDirty bool
	// The rare fields last stored, which the next element may well share.
	lastRareNode [2]*rareNode
	lastRareArc  *rareArc
}

// Edit returns the net as changed by f, or an error and no change at all.
// If f changes nothing, the result is n itself.
func (n *Net) Edit(f func(*Builder) error) (*Net, error) {
	next := *n
	next.nodes, next.arcs, next.notes, next.pages = n.nodes.fork(), n.arcs.fork(), n.notes.fork(), n.pages.fork()
	b := &Builder{net: &next, stamp: stamp(lastStamp.Add(1))}
	err := f(b)
	if err == nil && b.err == nil && b.referencesDirty {
		b.checkReferences()
	}
	if err == nil {
		err = b.err
	}
	b.err = errors.New("the edit is over")
	switch {
	case err != nil:
		return nil, err
	case !b.changed:
		return n, nil
	case b.meaningChanged:
		next.revision = uint64(b.stamp)
	}
	return &next, nil
}

// Build returns the net that f makes from nothing.
func Build(f func(*Builder) error) (*Net, error) { return new(Net).Edit(f) }

// Net shows the edit so far. Unlike any other Net it changes with the next call, so do not keep it.
func (b *Builder) Net() *Net { return b.net }

// Err returns the error that spoiled the edit, if any.
func (b *Builder) Err() error { return b.err }

func (b *Builder) fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

func (b *Builder) touch(meaning bool) {
	b.changed = true
	b.meaningChanged = b.meaningChanged || meaning
}

// claim settles the id of a new element, making one up if it is empty.
func (b *Builder) claim(id ID, prefix string, last *int) ID {
	if id != "" {
		if b.net.Has(id) {
			b.fail("the id %q is used twice", id)
		}
		return id
	}
	for b.err == nil {
		*last++
		id = ID(prefix + strconv.Itoa(*last))
		if _, used := b.net.find(id); !used {
			break
		}
	}
	return id
}

// pageFor returns the page that an element lies on: the one it names, or else the first.
func (b *Builder) pageFor(element, page ID) ID {
	if page == "" {
		for first := range b.net.pages.all() {
			return first.ID
		}
		return ""
	}
	p, _ := b.net.page(page)
	if p == nil {
		b.fail("%q lies on page %q, which does not exist", element, page)
		return ""
	}
	return p.ID
}

// SetInfo replaces what the net says of itself.
func (b *Builder) SetInfo(info Info) {
	old := b.net.info
	sameMeaning := slices.Equal(old.Ignored, info.Ignored) && old.Kind == info.Kind && old.Declarations == info.Declarations
	if b.err != nil || sameMeaning && old.ID == info.ID && old.Name == info.Name && old.Foreign == info.Foreign {
		return
	}
	info.Ignored = slices.Clone(info.Ignored)
	b.net.info = info
	b.touch(!sameMeaning)
}

// AddNote adds a note and returns its id.
func (b *Builder) AddNote(note Note) ID {
	note.ID = b.claim(note.ID, "note", &b.net.issued.note)
	if b.checkNote(&note); b.err != nil {
		return ""
	}
	b.register(note.ID, noteClass, b.net.notes.add(note, b.stamp))
	b.touch(false)
	return note.ID
}

// UpdateNote changes anything of a note but its id.
func (b *Builder) UpdateNote(id ID, change func(*Note)) {
	old, slot := b.net.note(id)
	if old == nil {
		b.fail("there is no note %q", id)
		return
	}
	note := *old
	if change(&note); note.ID != id {
		b.fail("note %q cannot change its id", id)
	}
	if b.checkNote(&note); b.err == nil && note != *old {
		*b.net.notes.writable(slot, b.stamp) = note
		b.touch(false)
	}
}

func (b *Builder) checkNote(note *Note) {
	note.Page = b.pageFor(note.ID, note.Page)
	if !note.Pos.finite() {
		b.fail("note %q has a position that is not a number", note.ID)
	}
}

// Remove deletes nodes, arcs and notes. A node takes its arcs and the references
// to it along. Ids that name none of these are passed over.
func (b *Builder) Remove(ids ...ID) {
	if b.err != nil {
		return
	}
	for len(ids) > 0 {
		nodes := map[ID]bool{}
		for _, id := range ids {
			if e, slot := b.net.node(id); e != nil {
				b.removeNode(e, slot)
				nodes[id] = true
			} else if a, slot := b.net.arc(id); a != nil {
				b.net.arcs.remove(slot, arcEntry{id: a.id}, b.stamp)
				b.touch(true)
			} else if note, slot := b.net.note(id); note != nil {
				b.net.notes.remove(slot, Note{ID: note.ID}, b.stamp)
				b.touch(false)
			}
		}
		ids = b.referencesTo(nodes)
	}
}
