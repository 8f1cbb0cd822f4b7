package refine

import (
	"strings"

	"github.com/knitnet/knitnet/core/petri"
)

// Pattern is a small process that people often refine with.
type Pattern struct {
	Name, Doc string
	nodes     []patternNode
	paths     []string // each a list of ids, joined by arcs in turn
}

// patternNode lies in a column and a row of the drawing. Those with a name are transitions.
type patternNode struct {
	id, name    string
	column, row float64
}

// Gallery lists the patterns. Each is a sound workflow net, from p1 to p2.
var Gallery = []Pattern{
	{
		"sequence", "two steps, one after the other",
		[]patternNode{{"p1", "", 0, 0}, {"t1", "first", 1, 0}, {"p3", "", 2, 0}, {"t2", "then", 3, 0}, {"p2", "", 4, 0}},
		[]string{"p1 t1 p3 t2 p2"},
	},
	{
		"choice", "one of two steps",
		[]patternNode{{"p1", "", 0, 0}, {"t1", "either", 1, -0.75}, {"t2", "or", 1, 0.75}, {"p2", "", 2, 0}},
		[]string{"p1 t1 p2", "p1 t2 p2"},
	},
	{
		"parallel", "two steps at the same time",
		[]patternNode{
			{"p1", "", 0, 0}, {"t1", "fork", 1, 0},
			{"p3", "", 2, -0.75}, {"t2", "one", 3, -0.75}, {"p4", "", 4, -0.75},
			{"p5", "", 2, 0.75}, {"t3", "other", 3, 0.75}, {"p6", "", 4, 0.75},
			{"t4", "join", 5, 0}, {"p2", "", 6, 0},
		},
		[]string{"p1 t1 p3 t2 p4 t4 p2", "t1 p5 t3 p6 t4"},
	},
	{
		"loop", "a step done once or more",
		[]patternNode{
			{"p1", "", 0, 0}, {"t1", "enter", 1, 0}, {"p3", "", 2, 0}, {"t2", "body", 3, 0}, {"p4", "", 4, 0},
			{"t3", "again", 3, -1}, {"t4", "leave", 5, 0}, {"p2", "", 6, 0},
		},
		[]string{"p1 t1 p3 t2 p4 t4 p2", "p4 t3 p3"},
	},
	{
		"retry", "a step tried until it succeeds",
		[]patternNode{
			{"p1", "", 0, 0}, {"t1", "try", 1, 0}, {"p3", "", 2, 0}, {"t2", "succeed", 3, 0},
			{"t3", "fail", 3, -1}, {"p4", "", 2, -1}, {"t4", "retry", 1, -1}, {"p2", "", 4, 0},
		},
		[]string{"p1 t1 p3 t2 p2", "p3 t3 p4 t4 p3"},
	},
}

// Net draws the pattern from left to right.
func (p Pattern) Net() *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		b.SetInfo(petri.Info{Name: p.Name})
		for _, n := range p.nodes {
			node := petri.Node{ID: petri.ID(n.id), Name: n.name, Pos: petri.Point{X: n.column * gap, Y: n.row * gap}, Placed: true}
			if n.name != "" {
				node.Kind = petri.Transition
			}
			b.AddNode(node)
		}
		for _, path := range p.paths {
			ids := strings.Fields(path)
			for i := range ids[1:] {
				b.Connect(petri.ID(ids[i]), petri.ID(ids[i+1]), 1)
			}
		}
		return nil
	})
	if err != nil {
		panic(err)
	}
	return net
}
