package refining

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/gui/internal/transforming/sheet"
)

// evidence is what is lit in place of the preview.
type evidence struct {
	// key tells the row that it belongs to.
	key, caption string
	tone         scene.Tone
	net          *petri.Net
	look         scene.Look
	inView       []petri.ID
	trace        *trace
}

// evidenceOf shows a failed hypothesis on the host, or on the process by itself.
func (s *Session) evidenceOf(h core.Hypothesis) *evidence {
	e := &evidence{key: h.Statement, caption: "The net as it is: " + h.Reason, tone: scene.Bad, net: s.Editor.Net(), inView: h.Elements}
	if h.OnProcess {
		e.caption, e.net, e.inView = "The process by itself: "+h.Reason, h.Net, nil
	}
	e.look.Marks = sheet.Mark(nil, e.net, h.Elements, scene.Mark{Tone: scene.Bad, Style: scene.Halo | scene.Bold})
	if w := h.Witness; w != nil && len(w.Steps)+len(w.Loop) > 0 {
		e.trace = newTrace(s.Editor, e.net, slices.Concat(w.Steps, w.Loop))
	}
	return e
}

// onResult shows some nodes of the refined net.
func (s *Session) onResult(key, caption string, ids []petri.ID) *evidence {
	net := s.refinement.Net
	return &evidence{key: key, caption: caption, tone: scene.Notable, net: net, look: sheet.Subnet(net, ids, scene.Notable), inView: ids}
}

// shown adds the trace's marking, and rings the transition that fires next.
func (e *evidence) shown() scene.Look {
	if e.trace == nil {
		return e.look
	}
	look := scene.Look{Marking: e.trace.Marking(), Marks: e.look.Marks}
	if at := e.trace.Position(); at < e.trace.Len() {
		look.Marks = sheet.Mark(nil, e.net, []petri.ID{e.trace.Step(at)}, scene.Mark{Tone: scene.Good, Style: scene.Bold})
	}
	return look
}

// trace is a witness as a timeline. It starts at its end, where the fault shows.
type trace struct {
	*core.Simulation
	editor *editor.Editor
	net    *petri.Net
}

// newTrace returns nil if the steps do not fire, which core has ruled out.
func newTrace(e *editor.Editor, net *petri.Net, steps []petri.ID) *trace {
	run, err := core.Simulate(net)
	if err != nil || slices.ContainsFunc(steps, func(t petri.ID) bool { return run.Fire(t) != nil }) {
		return nil
	}
	return &trace{run, e, net}
}

func (t *trace) Label(i int) string { return editor.Label(t.net, t.Step(i)) }

func (t *trace) Seek(position int) {
	t.Simulation.Seek(position)
	t.editor.Update()
}
