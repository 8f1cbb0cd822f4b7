package colouring

import (
	"math"
	"slices"
	"strconv"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/core/petri/colour"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	// How many colours are listed beside a place, and in its bubble.
	taggedColours = 5
	bubbleColours = 60
	// mostDots is how many tokens a place draws one by one.
	mostDots = 5
)

// tokens returns the current marking as the drawing shows it.
func (s *Simulation) tokens() scene.Look {
	look := scene.Look{Marking: petri.Marking{}, Contents: map[petri.ID]string{}, TokenTones: map[petri.ID][]scene.Tone{}, Marks: map[petri.ID]scene.Mark{}}
	for place := range s.net.Places() {
		bag, sort := s.run.Tokens(place.ID)
		for _, tokens := range bag {
			look.Marking[place.ID] += min(tokens.Count, math.MaxInt64-look.Marking[place.ID])
			if look.Marking[place.ID] <= mostDots && sort != colour.Dot {
				tone := scene.Series(int(tokens.Colour % math.MaxInt32))
				look.TokenTones[place.ID] = append(look.TokenTones[place.ID], slices.Repeat([]scene.Tone{tone}, int(tokens.Count))...)
			}
		}
		if sort != colour.Dot {
			look.Contents[place.ID] = s.Holding(place.ID, taggedColours)
		}
	}
	return look
}

// Shown implements editor.Behaviour.
func (s *Simulation) Shown() (*petri.Net, scene.Look) {
	look := s.tokens()
	if s.Flight != nil {
		for place := range s.Flight.Arriving {
			look.Marking[place], look.Contents[place], look.TokenTones[place] = s.departure.Marking[place], s.departure.Contents[place], s.departure.TokenTones[place]
		}
		look.Marks[s.Flight.Transition] = scene.Mark{Tone: scene.Good, Style: scene.Bold | scene.Halo}
		return s.net, look
	}
	for t, bindings := range s.offered {
		mark := scene.Mark{Tone: scene.Good, Style: scene.Bold}
		switch {
		case s.partial[t]:
			mark.Badge = strconv.Itoa(len(bindings)) + "+"
		case len(bindings) > 1:
			mark.Badge = strconv.Itoa(len(bindings))
		case len(bindings) == 0:
			continue
		}
		look.Marks[t] = mark
	}
	if s.dead() {
		for place := range look.Marking {
			look.Marks[place] = scene.Mark{Tone: scene.Bad, Style: scene.Ring}
		}
	}
	return s.net, look
}

// PaintLive implements editor.Behaviour.
func (s *Simulation) PaintLive(p scene.Painter, frame scene.Frame) {
	palette := s.e.Board.Palette()
	if n := s.e.Scene().Node(s.hovered); s.chooser != nil {
		s.chooser.paint(p, palette, frame)
	} else if n != nil && !s.InMotion() {
		s.bubbleFor(n).Paint(p, palette, frame)
	}
}

func (s *Simulation) bubbleFor(n *scene.Node) board.Bubble {
	bubble, name := board.Bubble{Beside: n.Bounds}, editor.Label(s.net, n.Target)
	switch bindings := s.offered[n.Target]; {
	case n.Subnet:
		bubble.Title = "Click to open " + n.Label()
	case n.Kind == petri.Place && s.Holding(n.Target, 1) == "":
		bubble.Title = name + " is empty"
	case n.Kind == petri.Place:
		bubble.Title, bubble.Lines = name+" holds", []string{s.Holding(n.Target, bubbleColours)}
	case len(bindings) == 1:
		bubble.Tone, bubble.Title = scene.Good, "Click to fire "+bindings[0].Label
	case len(bindings) > 1:
		bubble.Tone, bubble.Title = scene.Good, "Click to choose a binding of "+name
	case s.partial[n.Target]:
		bubble.Tone, bubble.Title = scene.Notable, name+" has too many bindings to search"
	default:
		bubble.Tone, bubble.Title = scene.Bad, name+" cannot fire"
		for _, o := range s.run.Obstacles(n.Target) {
			bubble.Lines = append(bubble.Lines, o.Reason)
		}
	}
	return bubble
}
