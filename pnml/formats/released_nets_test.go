package formats_test

import "github.com/knitnet/knitnet/core/petri"

// addRow adds nodes from left to right.
func addRow(b *petri.Builder, y float64, nodes ...petri.Node) {
	for i, node := range nodes {
		node.Pos, node.Placed = petri.Point{X: 60 + 120*float64(i), Y: y}, true
		b.AddNode(node)
	}
}

// addPath joins nodes in turn, by arcs with one inscription.
func addPath(b *petri.Builder, page petri.ID, inscription string, ids ...petri.ID) {
	for i, id := range ids[1:] {
		b.AddArc(petri.Arc{ID: ids[i] + "-" + id, Source: ids[i], Target: id, Page: page, Weight: 1, Inscription: inscription})
	}
}

func ptFixture(b *petri.Builder) {
	b.SetInfo(petri.Info{ID: "tank", Name: "Tank & <pump> τ"})
	addRow(b, 80,
		petri.Node{ID: "supply", Tokens: 1 << 40, Origins: []petri.ID{"well", "pipe"}},
		petri.Node{ID: "fill", Kind: petri.Transition, Name: "fill up", Rotated: true},
		petri.Node{ID: "level", Name: "уровень", Capacity: 6, LabelPlaced: true, LabelOffset: petri.Point{X: 4.5, Y: -40}},
		petri.Node{ID: "flush", Kind: petri.Transition, Silent: true},
		petri.Node{ID: "done", Final: 2, Fill: "#fde68a"},
	)
	addRow(b, 200, petri.Node{ID: "power", Tokens: 2}, petri.Node{ID: "alarm"})
	addPath(b, "", "", "supply", "fill")
	addPath(b, "", "", "flush", "done")
	b.AddArc(petri.Arc{ID: "pour", Source: "fill", Target: "level", Weight: 3, Bends: []petri.Point{{X: 220, Y: 40}, {X: 260.25, Y: 40}}})
	b.AddArc(petri.Arc{ID: "powered", Source: "power", Target: "fill", Kind: petri.Read, Weight: 2})
	b.AddArc(petri.Arc{ID: "calm", Source: "alarm", Target: "fill", Kind: petri.Inhibitor, Weight: 2})
	b.AddArc(petri.Arc{ID: "drain", Source: "level", Target: "flush", Kind: petri.Reset, Weight: 1})
	b.AddNote(petri.Note{ID: "note", Text: "Two\nlines", Pos: petri.Point{X: 40, Y: 260}})
}

func hierarchicalFixture(b *petri.Builder) {
	b.AddPage(petri.Page{ID: "top", Name: "Process"})
	b.AddPage(petri.Page{ID: "shop", Parent: "top", Name: "Workshop", Placed: true, Pos: petri.Point{X: 300, Y: 200}})
	b.AddPage(petri.Page{ID: "bench", Parent: "shop", Name: "Bench", Placed: true, Pos: petri.Point{X: 120, Y: 200}})
	addRow(b, 80,
		petri.Node{ID: "idle", Page: "top", Tokens: 1}, petri.Node{ID: "start", Page: "top", Kind: petri.Transition},
		petri.Node{ID: "queued", Page: "top"}, petri.Node{ID: "finish", Page: "top", Kind: petri.Transition},
	)
	addRow(b, 80, petri.Node{ID: "inShop", Page: "shop", Ref: "queued"})
	addRow(b, 80,
		petri.Node{ID: "onBench", Page: "bench", Ref: "inShop"}, petri.Node{ID: "work", Page: "bench", Kind: petri.Transition},
		petri.Node{ID: "made", Page: "bench"}, petri.Node{ID: "handOver", Page: "bench", Kind: petri.Transition, Ref: "finish"},
	)
	addPath(b, "top", "", "finish", "idle", "start", "queued")
	addPath(b, "bench", "", "onBench", "work", "made", "handOver")
	b.AddNote(petri.Note{ID: "note", Page: "bench", Text: "Two levels down", Pos: petri.Point{X: 40, Y: 160}})
}

// awkwardFixture needs every entry of Knitnet's block.
func awkwardFixture(b *petri.Builder) {
	b.SetInfo(petri.Info{Name: "cell ", Ignored: []string{"rates"}})
	b.AddPage(petri.Page{ID: "main"})
	b.AddPage(petri.Page{ID: "inner", Parent: "main", Name: " inner"})
	b.AddNode(petri.Node{ID: "r", Ref: "p", Page: "inner"})
	b.AddNode(petri.Node{
		ID: "p", Name: " buffer", Tokens: 2, Capacity: 3, Final: 1, Origins: []petri.ID{"p1", "p2"},
		Placed: true, Pos: petri.Point{X: 60, Y: 80}, LabelPlaced: true, LabelOffset: petri.Point{X: 4, Y: -30},
	})
	b.AddNode(petri.Node{ID: "t", Kind: petri.Transition, Silent: true, Rotated: true})
	b.AddNode(petri.Node{ID: "u", Kind: petri.Transition, Page: "inner"})
	b.AddArc(petri.Arc{ID: "look", Source: "p", Target: "t", Kind: petri.Read, Weight: 3, Bends: []petri.Point{{X: 1, Y: 2}}})
	b.AddArc(petri.Arc{ID: "take", Source: "p", Target: "t", Weight: 1})
	b.AddArc(petri.Arc{ID: "test", Source: "r", Target: "u", Kind: petri.Read, Weight: 1})
	b.AddArc(petri.Arc{ID: "stop", Source: "r", Target: "u", Kind: petri.Inhibitor, Weight: 2})
	b.AddNote(petri.Note{ID: "note", Text: "Two\nlines", Pos: petri.Point{X: 5, Y: 6}, Page: "inner"})
}

func colouredFixture(b *petri.Builder) {
	b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: `param n = 3  # sites
class Site = 1..n
class Phase = cyclic {red, amber, green}
class Message = Site * Phase
partition Signal of Phase = {stop = {red, amber}, go = {green}}
var s, r : Site
var p : Phase`})
	addRow(b, 80,
		petri.Node{ID: "idle", Annotations: petri.Annotations{Domain: "Site", Marking: "all"}},
		petri.Node{ID: "ask", Kind: petri.Transition},
		petri.Node{ID: "asking", Annotations: petri.Annotations{Domain: "Site"}},
		petri.Node{ID: "grant", Kind: petri.Transition},
		petri.Node{ID: "busy", Annotations: petri.Annotations{Domain: "Site"}},
		petri.Node{ID: "leave", Kind: petri.Transition},
	)
	addRow(b, 200,
		petri.Node{ID: "mail", Annotations: petri.Annotations{Domain: "Message", Marking: "2'<1, red> + <2, green>"}},
		petri.Node{ID: "pass", Kind: petri.Transition, Annotations: petri.Annotations{Guard: "s != r"}},
		petri.Node{ID: "lock", Annotations: petri.Annotations{Domain: "dot", Marking: "dot"}},
	)
	addPath(b, "", "s", "idle", "ask", "asking", "grant", "busy", "leave", "idle")
	addPath(b, "", "<s, p>", "mail", "pass")
	addPath(b, "", "<r, p++1>", "pass", "mail")
	addPath(b, "", "dot", "pass", "lock", "pass")
}

func unfinishedFixture(b *petri.Builder) {
	b.SetInfo(petri.Info{Kind: petri.Symmetric, Declarations: "class Site = 1..3\nvar s :"})
	addRow(b, 80,
		petri.Node{ID: "p", Annotations: petri.Annotations{Domain: "Sit", Marking: "2'"}},
		petri.Node{ID: "t", Kind: petri.Transition, Annotations: petri.Annotations{Guard: "s <"}},
	)
	addPath(b, "", "<s, ", "p", "t")
}

func presFixture(b *petri.Builder) {
	b.SetInfo(petri.Info{Kind: petri.Pres})
	addRow(b, 80,
		petri.Node{ID: "request", Name: "req", Annotations: petri.Annotations{Port: petri.InPort, Domain: "0..7", Marking: "3@0"}},
		petri.Node{ID: "add", Kind: petri.Transition, Annotations: petri.Annotations{Function: "req + 1", Guard: "req < 7", Delay: "[1,2.5]"}},
		petri.Node{ID: "sum", Annotations: petri.Annotations{Domain: "int"}},
		petri.Node{ID: "double", Kind: petri.Transition, Annotations: petri.Annotations{Function: "2*sum", Delay: "3"}},
		petri.Node{ID: "done", Annotations: petri.Annotations{Port: petri.OutPort}},
	)
	addPath(b, "", "", "request", "add", "sum", "double", "done")
}
