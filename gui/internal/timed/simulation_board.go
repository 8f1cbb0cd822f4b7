package timed

import (
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// TokensText lists the latest of a place's tokens.
func TokensText(tokens []core.PresToken, most int) string {
	var texts []string
	if len(tokens) > most {
		texts, tokens = []string{"…"}, tokens[len(tokens)-most:]
	}
	for _, token := range tokens {
		texts = append(texts, token.String())
	}
	return strings.Join(texts, " ")
}

// Shown implements editor.Behaviour.
func (s *Simulation) Shown() (*petri.Net, scene.Look) {
	look := scene.Look{Marking: petri.Marking{}, Contents: map[petri.ID]string{}, Marks: map[petri.ID]scene.Mark{}}
	for place, tokens := range s.State().Tokens() {
		if s.Flight != nil && s.Flight.Arriving[place] > 0 {
			tokens = tokens[:len(tokens)-1]
		}
		look.Marking[place], look.Contents[place] = int64(len(tokens)), TokensText(tokens, 3)
	}
	switch fault := s.Fault(); {
	case s.Flight != nil:
		look.Marks[s.Flight.Transition] = scene.Mark{Tone: scene.Good, Style: scene.Bold | scene.Halo}
	case fault != nil:
		look.Marks[fault.Node] = scene.Mark{Tone: scene.Bad, Style: scene.Ring | scene.Halo}
	default:
		for _, c := range s.choices {
			if look.Marks[c.Transition] = (scene.Mark{Tone: scene.Notable}); c.CanFire {
				look.Marks[c.Transition] = scene.Mark{Tone: scene.Good, Style: scene.Bold}
			}
		}
	}
	return s.net, look
}

// PaintLive implements editor.Behaviour.
func (s *Simulation) PaintLive(p scene.Painter, frame scene.Frame) {
	if fault := s.Fault(); fault != nil && s.Flight == nil {
		if shape := s.e.Scene().ShapeFor(fault.Node); shape != nil {
			board.Bubble{Beside: shape.Bounds, Tone: scene.Bad, Title: "The run stops at " + s.faultTime.String(), Lines: []string{fault.Message}}.Paint(p, s.e.Board.Palette(), frame)
		}
	} else if shape := s.e.Scene().Node(s.hovered); shape != nil && !s.InMotion() {
		s.bubble(shape).Paint(p, s.e.Board.Palette(), frame)
	}
}

func (s *Simulation) bubble(shape *scene.Node) board.Bubble {
	const mostTokens = 24
	bubble, name := board.Bubble{Beside: shape.Bounds}, editor.Label(s.net, shape.Target)
	switch choice, can := s.choice(shape.Target); {
	case shape.Subnet:
		bubble.Title = "Click to open " + shape.Label()
	case shape.Kind == petri.Place:
		tokens := s.State().Tokens()[shape.Target]
		if bubble.Title = name + ": " + editor.Count(len(tokens), "token"); tokens != nil {
			bubble.Lines = []string{TokensText(tokens, mostTokens)}
		}
	case can:
		bubble.Tone, bubble.Title = scene.Good, name+" can fire during "+choice.Window.String()
	default:
		if obstacle := s.State().Obstacle(shape.Target); obstacle != nil {
			bubble.Tone, bubble.Title, bubble.Lines = scene.Bad, name+" cannot fire", []string{obstacle.Error()}
		}
	}
	return bubble
}

// Hint implements editor.Behaviour.
func (s *Simulation) Hint() string {
	switch outcome, _ := s.Outcome(); {
	case s.Playing():
		return "Playing. Enter pauses."
	case !s.CanStep():
		return outcome + ". Left goes back, Home resets."
	case slices.ContainsFunc(s.choices, func(c core.PresChoice) bool { return !c.CanFire }):
		return "Click a green transition to fire it; an amber one must wait. Right steps, Left goes back, Enter plays."
	default:
		return "Click a green transition to fire it. Right steps, Left goes back, Enter plays, Home resets."
	}
}

// Hover implements board.Input.
func (s *Simulation) Hover(p *board.Pointer) {
	was := s.hovered
	s.hovered = ""
	if shape := s.e.NodeUnder(p); shape != nil {
		s.hovered = shape.ID
	}
	if s.hovered != was {
		s.e.Board.Redraw()
	}
}

// Press implements board.Input.
func (s *Simulation) Press(p board.Pointer) (gesture board.Gesture) {
	if shape := s.e.NodeUnder(&p); shape != nil && shape.Subnet {
		gesture.Click = func() { s.e.SetPage(shape.ID) }
	} else if shape != nil {
		gesture.Click = func() { s.Fire(shape.Target) }
	}
	return gesture
}

// Menu implements board.Input.
func (s *Simulation) Menu(board.Pointer) []board.MenuItem {
	var items []board.MenuItem
	for delays, name := range DelayNames {
		items = append(items, board.MenuItem{Label: name + " delays", Checked: s.delays == Delays(delays), Do: func() { s.SetDelays(Delays(delays)) }})
	}
	return append(items, board.MenuItem{}, board.MenuItem{Label: "Reset", Do: s.Reset})
}
