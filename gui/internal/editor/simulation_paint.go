package editor

import (
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// mostReasons is how many lines of explanation a bubble holds.
const mostReasons = 6

// Shown implements Behaviour.
func (s *Simulation) Shown() (*petri.Net, scene.Look) {
	look := scene.Look{Marking: s.run.Marking(), Marks: map[petri.ID]scene.Mark{}}
	if s.Flight != nil {
		for place, count := range s.Flight.Arriving {
			look.Marking[place] -= count
		}
		look.Marks[s.Flight.Transition] = scene.Mark{Tone: scene.Good, Style: scene.Bold | scene.Halo}
		return s.net, look
	}
	for _, t := range s.enabled {
		look.Marks[t] = scene.Mark{Tone: scene.Good, Style: scene.Bold}
	}
	if len(s.enabled) == 0 {
		_, tone := s.Outcome()
		for place := range look.Marking {
			look.Marks[place] = scene.Mark{Tone: tone, Style: scene.Ring}
		}
	}
	return s.net, look
}

// PaintLive implements Behaviour.
func (s *Simulation) PaintLive(p scene.Painter, frame scene.Frame) {
	n, palette := s.e.scene.Node(s.hovered), s.e.Board.Palette()
	if n == nil || s.Flight != nil || s.Playing() {
		return
	}
	if n.Subnet {
		bubble := board.Bubble{Beside: n.Bounds, Title: "Click to open " + n.Label()}
		if inside := s.enabledIn(n); len(inside) == 1 {
			bubble.Tone, bubble.Title = scene.Good, "Click to fire "+Label(s.net, inside[0])
		}
		bubble.Paint(p, palette, frame)
		return
	}
	if n.Kind == petri.Place {
		board.Bubble{Beside: n.Bounds, Title: Label(s.net, n.Target) + ": " + Count(s.run.Tokens(n.ID), "token")}.Paint(p, palette, frame)
		return
	}
	obstacles := s.run.Obstacles(n.ID)
	if len(obstacles) == 0 {
		n.PaintShape(p, 6, scene.Color{}, scene.Stroke{Color: palette.Tone(scene.Good), Width: scene.StrokeWidth})
		s.e.paintName(p, frame, n)
		return
	}
	bubble := board.Bubble{Beside: n.Bounds, Tone: scene.Bad, Title: Label(s.net, n.Target) + " cannot fire"}
	var lacking []petri.ID
	for _, o := range obstacles {
		lacking, bubble.Lines = append(lacking, o.Place), append(bubble.Lines, o.Reason)
	}
	if more := len(bubble.Lines) - mostReasons; more > 1 {
		bubble.Lines = append(bubble.Lines[:mostReasons], "and "+Count(more, "other place"))
	}
	red := scene.Stroke{Color: palette.Tone(scene.Bad), Width: max(2.5, 1.5/frame.Zoom)}
	for _, a := range n.Arcs {
		for _, place := range [...]*scene.Node{a.From, a.To} {
			if place != nil && slices.Contains(lacking, place.Target) {
				place.PaintShape(p, 4.5, scene.Color{}, red)
				if near := place.Bounds; near.Overlaps(n.Bounds.Grow(120 / frame.Zoom)) {
					bubble.Beside.Min.Y, bubble.Beside.Max.Y = min(bubble.Beside.Min.Y, near.Min.Y), max(bubble.Beside.Max.Y, near.Max.Y)
				}
			}
		}
	}
	bubble.Paint(p, palette, frame)
}

// Hint implements Behaviour.
func (s *Simulation) Hint() string {
	switch {
	case s.Playing():
		return "Playing. Enter pauses."
	case s.run.Finished():
		return "Finished: the run has reached its proper end. Left goes back, Home resets."
	case len(s.enabled) == 0:
		return "Deadlock: nothing can fire. Hover over a transition to see what it lacks. Left goes back, Home resets."
	default:
		return "Click a green transition to fire it. Right steps, Left goes back, Enter plays, Home resets."
	}
}
