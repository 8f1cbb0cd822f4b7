package editor

import (
	"context"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// stepPreview is what hovering shows: a step's effect, or why there is no step.
type stepPreview struct {
	bubble board.Bubble
	// about holds the elements that the bubble keeps clear of.
	about []petri.ID
	gone  []petri.ID
	// ghost holds the new elements, and their neighbours for the arcs to end at.
	ghost *scene.Scene
	added []petri.ID
}

// Explanation answers "why not?" for the node that the user chose.
type Explanation struct {
	Node     petri.ID
	Refusals []core.Refusal
}

// Explanation returns the answer for the chosen node, whose id is empty if there is none.
func (r *Reduction) Explanation() Explanation { return r.chosen }

// Explain chooses a node of the net on show, or with an empty id none.
func (r *Reduction) Explain(id petri.ID) {
	r.e.Jobs.Drop(refusalJob)
	r.chosen, r.hovered = Explanation{Node: id}, ""
	r.e.Update()
	if d := r.current; id != "" {
		jobs.Start(r.e.Jobs, jobs.Spec{Key: refusalJob},
			func(ctx context.Context, _ func(core.Progress)) ([]core.Refusal, error) {
				return d.WhyNot(ctx, id), nil
			},
			func(refusals []core.Refusal, err error) {
				if err != nil {
					r.e.Fail(err)
				}
				r.chosen.Refusals = refusals
				r.e.host.Changed()
			})
	}
}

// Hover implements Behaviour.
func (r *Reduction) Hover(p *board.Pointer) {
	var id petri.ID
	if n := r.e.NodeUnder(p); n != nil {
		id = n.ID
	}
	if id == r.hovered {
		return
	}
	r.hovered = id
	if option, ok := r.optionAt[id]; ok {
		r.PreviewStep(&r.options[option])
	} else if r.PreviewStep(nil); id != "" && r.options != nil {
		d := r.current
		r.showPreview(func(ctx context.Context) (*stepPreview, error) { return refusalPreview(ctx, d, id), nil })
	}
}

// PreviewStep shows what a step would do, or with nil stops showing it.
func (r *Reduction) PreviewStep(step *core.Step) {
	r.e.Jobs.Drop(explainJob)
	floated := r.preview != nil && len(r.preview.gone) > 0
	if r.preview = nil; floated {
		r.e.restage()
	}
	r.e.Board.Redraw()
	if step == nil {
		return
	}
	d, origins := r.current, MergedFrom(r.current, r.hovered)
	r.showPreview(func(ctx context.Context) (*stepPreview, error) {
		preview, err := effectPreview(ctx, d, *step)
		if err == nil && origins != "" {
			preview.bubble.Lines = append(preview.bubble.Lines, origins)
		}
		return preview, err
	})
}

func (r *Reduction) showPreview(work func(context.Context) (*stepPreview, error)) {
	jobs.Start(r.e.Jobs, jobs.Spec{Key: explainJob},
		func(ctx context.Context, _ func(core.Progress)) (*stepPreview, error) { return work(ctx) },
		func(preview *stepPreview, err error) {
			if err != nil {
				r.e.Fail(err)
				return
			}
			r.preview = preview
			r.e.Float(preview.gone)
		})
}

func effectPreview(ctx context.Context, d *core.Derivation, step core.Step) (*stepPreview, error) {
	next, err := d.Apply(ctx, step)
	if err != nil {
		return nil, err
	}
	before, after := d.Net(), next.Net()
	p := &stepPreview{bubble: board.Bubble{Tone: scene.Notable, Title: step.Title, Lines: []string{step.Reason}}, about: step.Nodes}
	p.gone, p.added = missingFrom(after, before), missingFrom(before, after)
	var ends []petri.ID
	for _, id := range p.added {
		if a, ok := after.Arc(id); ok {
			ends = append(ends, a.Source, a.Target)
		} else {
			ends = append(ends, id)
		}
	}
	slices.Sort(ends)
	part, err := edits.Extract(after, slices.Compact(ends))
	if err != nil {
		return nil, err
	}
	p.ghost = scene.New(part, "")
	return p, nil
}

// missingFrom returns the nodes and arcs of other that net does not have in the same form.
func missingFrom(net, other *petri.Net) []petri.ID {
	var ids []petri.ID
	for n := range other.Nodes() {
		if same, ok := net.Node(n.ID); !ok || same.Tokens != n.Tokens {
			ids = append(ids, n.ID)
		}
	}
	for a := range other.Arcs() {
		if same, ok := net.ArcBetween(a.Source, a.Target, a.Kind); !ok || same.Weight != a.Weight {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

func refusalPreview(ctx context.Context, d *core.Derivation, id petri.ID) *stepPreview {
	const nearestMisses = 2
	bubble := board.Bubble{Title: "Why does " + Label(d.Net(), id) + " stay?"}
	if origins := MergedFrom(d, id); origins != "" {
		bubble.Lines = append(bubble.Lines, origins)
	}
	refusals := d.WhyNot(ctx, id)
	for _, refusal := range refusals[:min(nearestMisses, len(refusals))] {
		bubble.Lines = append(bubble.Lines, refusal.Title+": "+refusal.Reason)
	}
	if len(refusals) > nearestMisses {
		bubble.Lines = append(bubble.Lines, "Click for every rule's answer.")
	}
	return &stepPreview{bubble: bubble, about: []petri.ID{id}}
}

// MergedFrom says what a node of the reduced net came from, or nothing if it is as it was.
func MergedFrom(d *core.Derivation, id petri.ID) string {
	if n, _ := d.Net().Node(id); len(n.Origins) > 1 {
		return "Merged from " + Labels(d.Original(), n.Origins, 12) + "."
	}
	return ""
}

// Press implements Behaviour.
func (r *Reduction) Press(p board.Pointer) board.Gesture {
	var id petri.ID
	if n := r.e.NodeUnder(&p); n != nil {
		id = n.ID
	}
	return board.Gesture{Click: func() {
		if option, ok := r.optionAt[id]; ok && p.Mods == 0 {
			r.Apply(r.options[option])
		} else {
			r.Explain(id)
		}
	}}
}

// Menu implements Behaviour.
func (r *Reduction) Menu(p board.Pointer) []board.MenuItem {
	n := r.e.NodeUnder(&p)
	if n == nil {
		return []board.MenuItem{{Label: "Reduce all", Do: r.ReduceAll}}
	}
	id := n.ID
	var items []board.MenuItem
	for _, step := range r.options {
		if (step.At == id || slices.Contains(step.Removed, id)) && len(items) < mostReasons {
			label := step.Title
			if len(step.Removed) > 0 {
				label += ": remove " + Labels(r.current.Net(), step.Removed, 3)
			}
			items = append(items, board.MenuItem{Label: label, Do: func() { r.Apply(step) }})
		}
	}
	items = append(items, board.MenuItem{Label: "Why not?", Do: func() { r.Explain(id) }})
	if r.net.Has(id) {
		items = append(items, board.MenuItem{Label: "Protect", Checked: slices.Contains(r.settings.Protect, id), Do: func() { r.ToggleProtection(id) }})
	}
	return items
}

// Key implements Behaviour.
func (r *Reduction) Key(k board.Key) {
	switch k.Name {
	case board.Enter:
		r.ReduceAll()
	case board.Left:
		r.Seek(r.position - 1)
	case board.Right:
		if r.position == r.Len() && len(r.options) > 0 {
			r.Apply(r.options[0])
		} else {
			r.Seek(r.position + 1)
		}
	case board.Home:
		r.Seek(0)
	case board.End:
		r.Seek(r.Len())
	case board.Escape:
		r.Explain("")
	default:
	}
}
