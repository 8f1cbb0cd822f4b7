package editor

import (
	"maps"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// patchedNodes is the size from which a net is repainted only where it has changed.
	patchedNodes = 1000
	// mostFresh is how many changed elements are shown ahead of a still layer that is behind.
	mostFresh = 500
)

// repaint asks the board for the part of the drawing that has changed, and that of the given elements.
func (s *Stage) repaint(ids []petri.ID, everything bool) {
	part, size := s.scene.TakeDamage(), s.scene.Net().Size()
	if everything || size.Places+size.Transitions < patchedNodes {
		s.Board.Invalidate()
		return
	}
	s.Board.InvalidatePart(part.Union(s.scene.BoundsOf(ids...)).Grow(scene.Overhang(s.Board.Zoom())))
}

// relit returns the elements that a new look shows differently, unless it cannot tell.
func (s *Stage) relit(look scene.Look) (ids []petri.ID, known bool) {
	old := s.painted
	// A mode may change its maps and show them again.
	s.painted = look
	s.painted.Marks, s.painted.Marking = maps.Clone(look.Marks), maps.Clone(look.Marking)
	plain := func(l scene.Look) bool { return l.Contents == nil && l.TokenTones == nil }
	if !plain(old) || !plain(look) || old.Focus != look.Focus || (old.Marking == nil) != (look.Marking == nil) || s.scene.HasStandIns() {
		return nil, false
	}
	return append(differingKeys(old.Marks, look.Marks), differingKeys(old.Marking, look.Marking)...), true
}

func differingKeys[M ~map[petri.ID]V, V comparable](a, b M) []petri.ID {
	var ids []petri.ID
	for id, value := range a {
		if other, ok := b[id]; !ok || other != value {
			ids = append(ids, id)
		}
	}
	for id := range b {
		if _, ok := a[id]; !ok {
			ids = append(ids, id)
		}
	}
	return ids
}
