package refining

import (
	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/edits"
)

// fold puts a refinement's new nodes into a subnet that takes the refined node's name and
// position. That needs no room, so the rest of the drawing goes back to how the host had it.
func fold(host *petri.Net, at petri.ID, r *core.Refinement) (net *petri.Net, subnet petri.ID, err error) {
	old, _ := host.Node(at)
	net, err = r.Net.Edit(func(b *petri.Builder) error {
		if subnet, err = edits.Fold(b, r.Added, old.Label()); err != nil {
			return err
		}
		b.UpdatePage(subnet, func(p *petri.Page) { p.Pos = old.Pos })
		for was := range host.Nodes() {
			if b.Net().Has(was.ID) {
				b.UpdateNode(was.ID, func(n *petri.Node) { n.Pos = was.Pos })
			}
		}
		for was := range host.Arcs() {
			if now, kept := b.Net().Arc(was.ID); kept && now.Page != subnet {
				b.UpdateArc(was.ID, func(a *petri.Arc) { a.Bends = was.Bends })
			}
		}
		for was := range host.Notes() {
			b.UpdateNote(was.ID, func(n *petri.Note) { n.Pos = was.Pos })
		}
		for was := range host.Pages() {
			b.UpdatePage(was.ID, func(p *petri.Page) { p.Pos = was.Pos })
		}
		return nil
	})
	return net, subnet, err
}
