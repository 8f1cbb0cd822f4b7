package refining

import (
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
)

const drawnName = "the process drawn"

// Draw opens a process for drawing: the one drawn before, or else a copy of the one chosen.
func (s *Session) Draw() {
	if s.draft == nil || s.draft.History().Len() == 0 {
		start := s.process.Net
		if start == nil {
			start = Gallery()[0].Net
		}
		s.draft = s.newDraft(start)
	}
	s.Choose(Process{drawnName, s.draft.Net()})
	s.drawing = true
}

// Draft returns the editor of the process while that is being drawn, and otherwise nil.
func (s *Session) Draft() *editor.Editor {
	if s.drawing && s.Active() {
		return s.draft
	}
	return nil
}

// UnusedDraft returns the process drawn, if it exists nowhere else, and otherwise nil.
func (s *Session) UnusedDraft() *petri.Net {
	if s.draft == nil || s.draft.History().Len() == 0 || s.draft.Net() == s.released {
		return nil
	}
	return s.draft.Net()
}

// ReleaseDraft says that the process drawn, as it stands, need not be kept.
func (s *Session) ReleaseDraft() {
	if s.draft != nil {
		s.released = s.draft.Net()
	}
}

// StopDrawing closes that editor, and leaves its process chosen.
func (s *Session) StopDrawing() { s.drawing = false }

// FollowDraft brings the preview up to date with the process being drawn.
func (s *Session) FollowDraft() {
	if draft := s.Draft(); draft != nil && draft.Net() != s.process.Net {
		s.process.Net = draft.Net()
		s.compute()
	}
}
