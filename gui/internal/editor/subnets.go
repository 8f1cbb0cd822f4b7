package editor

import (
	"cmp"
	"context"
	"slices"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/gui/internal/edits"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Pages returns the pages that the net on show is spread over, parents first.
func (e *Editor) Pages() []petri.Page { return slices.Collect(e.scene.Net().Pages()) }

// SetPage turns to another page.
func (e *Editor) SetPage(page petri.ID) {
	if page != e.Page() {
		e.Board.CancelGesture()
		e.turnTo(page)
		e.history.current().selection, e.Draw.chain = nil, ""
		e.Update()
	}
}

// CloseSubnet turns to the page that holds this one, if there is one.
func (e *Editor) CloseSubnet() {
	if page, _ := e.scene.Net().Page(e.Page()); page.Parent != "" {
		e.SetPage(page.Parent)
	}
}

// Fold puts the selection into a new subnet.
func (e *Editor) Fold() {
	var page petri.ID
	_ = e.Do(Change{ // The status bar tells of a failure.
		Label: "Fold",
		Apply: func(b *petri.Builder) (err error) {
			e.pinSubnets(b)
			page, err = edits.Fold(b, e.Selection(), "subnet")
			return err
		},
		Select: func() []petri.ID { return []petri.ID{page} },
	})
}

// SubnetSelected reports whether the selection holds a subnet.
func (e *Editor) SubnetSelected() bool {
	return slices.ContainsFunc(e.Selection(), func(id petri.ID) bool {
		_, ok := e.Net().Page(id)
		return ok
	})
}

// Unfold puts the contents of the selected subnets back on this page.
func (e *Editor) Unfold() {
	var contents []petri.ID
	_ = e.Do(Change{ // As in Fold.
		Label: "Unfold",
		Apply: func(b *petri.Builder) error {
			e.pinSubnets(b)
			for _, id := range e.Selection() {
				if _, ok := b.Net().Page(id); ok {
					contents = append(contents, edits.Unfold(b, id)...)
				}
			}
			return nil
		},
		Select: func() []petri.ID { return contents },
	})
}

// pinSubnets gives the boxes on this page the positions they are drawn at, which those from other tools lack.
func (e *Editor) pinSubnets(b *petri.Builder) {
	if !e.scene.HasStandIns() {
		return
	}
	for n := range e.scene.Nodes() {
		if page, _ := b.Net().Page(n.ID); n.Subnet && !page.Placed {
			b.UpdatePage(n.ID, func(p *petri.Page) { p.Pos, p.Placed = n.Pos, true })
		}
	}
}

// layOutWithSubnets lays out a net with a stand-in node for each box, so that the boxes get their places too.
func layOutWithSubnets(ctx context.Context, net *petri.Net, options figure.LayoutOptions) (*petri.Net, error) {
	standIns := map[petri.ID]petri.ID{}
	var extra []petri.ID
	whole, err := net.Edit(func(b *petri.Builder) error {
		parents := map[petri.ID]bool{"": true}
		for p := range net.Pages() {
			if !parents[p.Parent] {
				parents[p.Parent] = true
				extra = append(extra, addStandIns(b, scene.New(net, p.Parent), standIns)...)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	options.Only = slices.Clone(options.Only)
	for i, id := range options.Only {
		options.Only[i] = cmp.Or(standIns[id], id)
	}
	laidOut, err := figure.Layout(ctx, whole, options)
	if err != nil || len(extra) == 0 {
		return laidOut, err
	}
	return net.Edit(func(b *petri.Builder) error {
		for n := range net.Nodes() {
			b.UpdateNode(n.ID, func(n *petri.Node) { *n, _ = laidOut.Node(n.ID) })
		}
		for a := range net.Arcs() {
			b.UpdateArc(a.ID, func(a *petri.Arc) { *a, _ = laidOut.Arc(a.ID) })
		}
		for n := range net.Notes() {
			b.UpdateNote(n.ID, func(n *petri.Note) { *n, _ = laidOut.Note(n.ID) })
		}
		for page, standIn := range standIns {
			n, _ := laidOut.Node(standIn)
			b.UpdatePage(page, func(p *petri.Page) { p.Pos, p.Placed = n.Pos, true })
		}
		return nil
	})
}

// addStandIns adds a node for each box of a scene, joined to those of its neighbours that arcs allow.
func addStandIns(b *petri.Builder, s *scene.Scene, standIns map[petri.ID]petri.ID) (added []petri.ID) {
	for box := range s.Nodes() {
		if !box.Subnet {
			continue
		}
		kind := petri.Transition
		for _, a := range box.Arcs {
			if a.From != nil && a.To == box && !a.From.Subnet {
				kind = a.From.Kind.Opposite()
			}
		}
		standIns[box.ID] = b.AddNode(petri.Node{Kind: kind, Name: box.Label(), Page: s.Page(), Pos: box.Pos, Placed: true})
		added = append(added, standIns[box.ID])
	}
	for a := range s.Arcs() {
		if !a.Proxy || a.From == nil || a.To == nil {
			continue
		}
		from, _ := b.Net().Node(cmp.Or(standIns[a.From.ID], a.From.ID))
		to, _ := b.Net().Node(cmp.Or(standIns[a.To.ID], a.To.ID))
		if from.Kind != to.Kind {
			b.Connect(from.ID, to.ID, 1)
		}
	}
	return added
}
