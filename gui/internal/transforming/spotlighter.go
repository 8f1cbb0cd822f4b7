package transforming

import "github.com/knitnet/knitnet/gui/internal/editor"

// spotlighter lights one row's invariant in the Edit mode, and knows whether it still is lit.
type spotlighter struct {
	e         *editor.Editor
	key       string
	spotlight *editor.Spotlight
}

func (s *spotlighter) litKey() string {
	if s.spotlight != s.e.Draw.Spotlight() {
		return ""
	}
	return s.key
}

func (s *spotlighter) light(h highlight) {
	if h.key == s.litKey() {
		s.key, s.spotlight = "", nil
	} else {
		s.key, s.spotlight = h.key, &editor.Spotlight{Look: h.look, Caption: h.caption}
	}
	s.e.Draw.SetSpotlight(s.spotlight)
}
