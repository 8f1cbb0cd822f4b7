package layout

import (
	"context"

	"github.com/knitnet/knitnet/core/petri"
)

// Flatten is the net's own Flatten for pictures: the arcs that come to
// join what were different pages are led round the nodes in their way.
func Flatten(ctx context.Context, net *petri.Net) (*petri.Net, error) {
	flat, err := net.Flatten()
	if err != nil || flat == net {
		return flat, err
	}
	sheets, _ := sheetsOf(flat)
	return flat.Edit(func(b *petri.Builder) error {
		for _, s := range sheets {
			isNew := func(i int) bool {
				arc, _ := net.Arc(s.arcs[i][0].id)
				source, _ := net.Node(arc.Source)
				target, _ := net.Node(arc.Target)
				return source.Ref != "" || target.Ref != "" || source.Page != target.Page
			}
			if err := detour(ctx, &s.graph, &s.drawing, isNew); err != nil {
				return err
			}
			for i := range s.links {
				if isNew(i) {
					s.storeLink(b, i)
				}
			}
		}
		return nil
	})
}
