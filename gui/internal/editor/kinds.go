package editor

import (
	"github.com/knitnet/knitnet/core/petri"
)

// KindSupport is what a kind of net other than place/transition adds to the editor. Any field may be nil.
type KindSupport struct {
	// Modes replaces modes for nets of the kind.
	Modes map[Mode]func() (Behaviour, error)
	// Complete adds what follows from an edit, within the same undo step, such as
	// carrying a new name into the functions that use it. The builder holds the edited net.
	Complete func(b *petri.Builder, before *petri.Net)
	// Problems says what is wrong with the texts of nodes and arcs, for marking in place.
	Problems func(net *petri.Net) map[petri.ID]string
}

// Support adds a kind of net.
func (e *Editor) Support(kind petri.NetKind, support KindSupport) {
	e.kinds[kind], e.problemsOf = support, nil
	if e.Net().Kind() == kind {
		e.restage()
	}
}

// TracePlayer is a Simulate mode that can be handed a run.
type TracePlayer interface{ PlayTrace(trace []petri.ID) }

// PlayTrace plays a run from the initial marking in the Simulate mode, and stops at its end.
func (e *Editor) PlayTrace(trace []petri.ID) {
	e.SetMode(Simulate)
	if player, ok := e.mode.(TracePlayer); ok {
		player.PlayTrace(trace)
	}
}

// Animated is a mode that moves by itself.
type Animated interface {
	// InMotion reports whether Advance needs to be called for every frame.
	InMotion() bool
	// Advance moves on to the present.
	Advance()
}

// Animating reports whether the current mode is in motion.
func (e *Editor) Animating() bool {
	animated, ok := e.mode.(Animated)
	return ok && animated.InMotion()
}

// Tick moves the current mode on to the present.
func (e *Editor) Tick() {
	if e.Animating() {
		e.mode.(Animated).Advance()
	}
}

func (e *Editor) completed(net *petri.Net) (*petri.Net, error) {
	complete := e.kinds[net.Kind()].Complete
	if complete == nil || net == e.Net() {
		return net, nil
	}
	return net.Edit(func(b *petri.Builder) error {
		complete(b, e.Net())
		return nil
	})
}

// Problems says what is wrong with the document's texts, for reading only.
func (e *Editor) Problems() map[petri.ID]string {
	net := e.Net()
	if e.problemsOf == nil || e.problemsOf.Revision() != net.Revision() {
		e.problemsOf, e.problems = net, nil
		if find := e.kinds[net.Kind()].Problems; find != nil {
			e.problems = find(net)
		}
	}
	return e.problems
}
