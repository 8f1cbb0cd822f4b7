package figure

import (
	"context"
	"io"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/export"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Options says what a figure shows. The zero value is the plain net with its initial marking.
type Options struct {
	// Marking, unless nil, is shown in place of the initial marking.
	Marking petri.Marking
	// Highlight names nodes, arcs and notes to emphasise. An arc between two of the nodes is emphasised too.
	Highlight []petri.ID
	// Badges puts a short text, such as a weight, at the corner of each of some nodes.
	Badges map[petri.ID]string
	// Focus dims all that has neither a highlight nor a badge.
	Focus bool
	// Scale is a PNG's pixels for each drawing unit; 0 means 2. It is lowered to keep
	// the picture within 16,000 pixels a side and 40 million in all.
	Scale float64
}

// Supports reports whether Write knows the format: "svg", "pdf", "png" or "tex" (TikZ).
func Supports(format string) bool { return export.Supports(format) }

// Write writes a cropped picture of the net, as the window draws it in the light theme.
// Pages are stacked from top to bottom, without their reference nodes. Nodes that have
// no position of their own get one first; to be able to cancel that, call Layout beforehand.
func Write(w io.Writer, net *petri.Net, format string, opts Options) error {
	look := opts.look(net)
	net, err := Layout(context.Background(), net, LayoutOptions{Missing: true})
	if err != nil {
		return err
	}
	return export.Write(w, net, format, export.Options{Look: look, Scale: opts.Scale})
}

func (o Options) look(net *petri.Net) scene.Look {
	marks := map[petri.ID]scene.Mark{}
	emphasis := scene.Mark{Tone: scene.Notable, Style: scene.Halo | scene.Bold}
	for _, id := range o.Highlight {
		marks[net.Resolve(id)] = emphasis
	}
	for arc := range net.Arcs() {
		if marks[net.Resolve(arc.Source)] == emphasis && marks[net.Resolve(arc.Target)] == emphasis {
			marks[arc.ID] = emphasis
		}
	}
	for _, named := range slices.Sorted(maps.Keys(o.Badges)) {
		id := net.Resolve(named)
		mark := marks[id]
		mark.Badge = o.Badges[named]
		marks[id] = mark
	}
	return scene.Look{Marking: o.Marking, Marks: marks, Focus: o.Focus}
}
