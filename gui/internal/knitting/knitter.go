package knitting

import (
	"context"
	"errors"
	"maps"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

const (
	endsJob    = "knitting ends"
	pathJob    = "knitting path"
	stretchJob = "knitting stretch"
)

// MaxLength is the longest path that the window offers; Stretch makes longer ones.
const MaxLength = 9

// Knitter is the tool for a good net: pick a start, hover over an end, click.
type Knitter struct {
	loom   *Loom
	e      *editor.Editor
	length int

	start, hovered petri.ID
	// ends holds the verdicts so far on paths from the start. It is nil before the first.
	ends map[petri.ID]core.Verdict
	// preview is the path to the hovered node, once it is worked out.
	preview *core.KnitPath
	// glance is the view that shows all of that path, if the user's own would not.
	glance board.Glance
	// clicked says that the path is to be knitted as soon as it is worked out.
	clicked bool
	// last is the path that was last knitted or refused.
	last *core.KnitPath
	// moved is the document with a node on its way, during a drag.
	moved *petri.Net
}

func (k *Knitter) reset() {
	k.e.Jobs.Drop(endsJob, pathJob, stretchJob)
	k.glance.End()
	*k = Knitter{loom: k.loom, e: k.e, length: k.length}
}

// Start returns the node that the next path starts at, or nothing.
func (k *Knitter) Start() petri.ID { return k.start }

// Path returns the path under the pointer, or else the one that was last knitted or refused, or nil.
func (k *Knitter) Path() *core.KnitPath {
	if k.preview != nil {
		return k.preview
	}
	return k.last
}

// Length returns the length of new paths, as in core.KnitOptions.
func (k *Knitter) Length() int { return k.length }

// SetLength sets the length of new paths.
func (k *Knitter) SetLength(length int) {
	k.length = max(1, min(length, MaxLength))
	k.aim(k.hovered)
	k.e.Update()
}

// Tally counts the other nodes that are legal ends, and those still to be judged.
func (k *Knitter) Tally() (legal, waiting int) {
	for id, verdict := range k.ends {
		if verdict == core.Yes && id != k.e.Net().Resolve(k.start) {
			legal++
		}
	}
	size := k.e.Net().Size()
	return legal, size.Places + size.Transitions - len(k.ends)
}

// Pick makes a node the start and lights its legal ends, or with an empty id picks none.
func (k *Knitter) Pick(id petri.ID) {
	k.reset()
	k.e.Say("")
	if k.start = id; id != "" {
		k.findEnds()
	}
	k.e.Update()
}

func (k *Knitter) findEnds() {
	net, start, post := k.loom.knitting(), k.start, k.e.Jobs.Post
	jobs.Start(k.e.Jobs, jobs.Spec{Key: endsJob},
		func(ctx context.Context, _ func(core.Progress)) (struct{}, error) {
			return struct{}{}, net.Ends(ctx, start, func(found map[petri.ID]core.Verdict) {
				post(func() {
					if ctx.Err() != nil {
						return
					}
					if k.ends == nil {
						k.ends = found
					}
					maps.Copy(k.ends, found)
					k.e.Update()
				})
			})
		},
		func(_ struct{}, err error) {
			if err != nil {
				k.e.Fail(err)
			}
		})
}

// aim previews the path to a node. Any other id ends the preview.
func (k *Knitter) aim(id petri.ID) {
	k.e.Jobs.Drop(pathJob)
	if k.preview, k.clicked = nil, false; k.start != "" && id != "" && id != k.start {
		k.workOut(id)
	}
}

func (k *Knitter) workOut(end petri.ID) {
	net, options := k.loom.knitting(), core.KnitOptions{From: k.start, To: end, Length: k.length}
	jobs.Start(k.e.Jobs, jobs.Spec{Key: pathJob, Title: "Judging the path"},
		func(ctx context.Context, _ func(core.Progress)) (*core.KnitPath, error) {
			return net.Path(ctx, options)
		},
		func(path *core.KnitPath, err error) {
			switch {
			case err != nil:
				k.clicked = false
				k.e.Fail(err)
			case k.clicked:
				k.take(path)
			default:
				k.showPreview(path)
			}
		})
}

// showPreview brings all of a path into view, even a refused one, whose reason names its nodes.
func (k *Knitter) showPreview(path *core.KnitPath) {
	k.glance.End()
	framing := k.e.Board.Framing()
	k.preview = path
	if k.e.Show(k.Shown()); len(path.Added) > 0 {
		k.glance = framing.Glance(k.boundsWithArcs(path.Added))
	}
	k.e.Update()
}

// boundsWithArcs returns the rectangle around some nodes on show, their arcs, and the nodes at the other ends.
func (k *Knitter) boundsWithArcs(nodes []petri.ID) scene.Rect {
	drawing := k.e.Scene()
	bounds := drawing.BoundsOf(nodes...)
	for _, id := range nodes {
		for arc := range drawing.Net().ArcsAt(id) {
			bounds = bounds.Union(drawing.BoundsOf(arc.ID, arc.Source, arc.Target))
		}
	}
	return bounds
}

// knitTo knits the path from the start to a node, or says why not.
func (k *Knitter) knitTo(end petri.ID) {
	if k.preview != nil && end == k.hovered {
		k.take(k.preview)
		return
	}
	k.clicked = true
	k.workOut(end)
}

func (k *Knitter) take(path *core.KnitPath) {
	if path.Verdict == core.Yes {
		if k.commit("Knit "+path.Rule, path.Result, path.Added) {
			k.last = path
			k.e.Say("Knitted by " + path.Title() + ".")
		}
	} else {
		k.clicked, k.hovered, k.last = false, "", path
		k.e.Fail(errors.New(path.Title() + ". " + path.Reason))
	}
	k.e.Update()
}

// commit makes a proved net the document, and reports whether the editor took it.
func (k *Knitter) commit(label string, next *core.Knitting, added []petri.ID) bool {
	k.glance.Keep()
	framing := k.e.Board.Framing()
	k.loom.proofs.add(next, true)
	if k.e.Replace(label, next.Net()); k.e.Net() != next.Net() {
		k.clicked = false
		return false
	}
	framing.Reveal(k.boundsWithArcs(added))
	return true
}

// Stretch lengthens the path through a node.
func (k *Knitter) Stretch(id petri.ID) {
	k.reset()
	net := k.loom.knitting()
	var added []petri.ID
	jobs.Start(k.e.Jobs, jobs.Spec{Key: stretchJob, Title: "Stretching"},
		func(ctx context.Context, _ func(core.Progress)) (next *core.Knitting, err error) {
			next, added, err = net.Stretch(ctx, id)
			return next, err
		},
		func(next *core.Knitting, err error) {
			if err != nil {
				k.e.Fail(err)
			} else if k.commit("Stretch", next, added) {
				k.e.Say("Stretched the path after " + editor.Label(k.e.Net(), id) + ".")
			}
		})
	k.e.Update()
}

// CanPlay reports whether Path is forbidden, with a run that shows why.
func (k *Knitter) CanPlay() bool {
	path := k.Path()
	return path != nil && len(Run(path.Mishap)) > 0
}

// Play plays that run.
func (k *Knitter) Play() {
	if k.CanPlay() {
		k.loom.ShowMishap(k.Path())
	}
}
