package sheet

import (
	"maps"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Mark gives the same mark to elements of a net, to the references to them, and to the arcs that join two of them.
func Mark(marks map[petri.ID]scene.Mark, net *petri.Net, ids []petri.ID, mark scene.Mark) map[petri.ID]scene.Mark {
	if marks == nil {
		marks = map[petri.ID]scene.Mark{}
	}
	chosen := editor.Marked(ids, mark)
	for node := range net.Nodes() {
		if _, ok := chosen[net.Resolve(node.ID)]; ok {
			marks[node.ID] = mark
		}
	}
	for a := range net.Arcs() {
		_, itself := chosen[a.ID]
		_, from := chosen[net.Resolve(a.Source)]
		if _, to := chosen[net.Resolve(a.Target)]; itself || from && to {
			marks[a.ID] = scene.Mark{Tone: mark.Tone, Style: mark.Style &^ (scene.Ring | scene.Halo)}
		}
	}
	return marks
}

// Subnet lights some nodes of one kind with their arcs and neighbours, and dims the rest.
func Subnet(net *petri.Net, ids []petri.ID, tone scene.Tone) scene.Look {
	lit := Mark(nil, net, ids, scene.Mark{Tone: tone, Style: scene.Halo | scene.Bold})
	marks := maps.Clone(lit)
	for a := range net.Arcs() {
		_, from := lit[a.Source]
		if _, to := lit[a.Target]; from != to {
			marks[a.ID] = scene.Mark{Tone: tone}
			marks[a.Source], marks[a.Target] = lit[a.Source], lit[a.Target]
		}
	}
	return scene.Look{Marks: marks, Focus: true}
}
