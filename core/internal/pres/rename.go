package pres

import (
	"slices"

	"github.com/knitnet/knitnet/core/internal/pres/expr"
	"github.com/knitnet/knitnet/core/petri"
)

// FollowRenames rewrites the functions and guards that use a place renamed since before. Where the old
// or the new name is also another input's, the text stays, and shows as a problem rather than changing its meaning.
func FollowRenames(b *petri.Builder, before *petri.Net) {
	renamed := func(id petri.ID) bool {
		old, was := before.Node(id)
		node, is := b.Net().Node(id)
		return was && is && node.Kind == petri.Place && NameOf(old) != NameOf(node)
	}
	if before.Kind() != petri.Pres || !slices.ContainsFunc(petri.Diff(before, b.Net()).Nodes, renamed) {
		return
	}
	old, _ := Inspect(before)
	now, _ := Inspect(b.Net())
	for _, t := range now.Transitions {
		earlier, ok := before.Node(t.ID)
		if !ok || earlier.Kind != petri.Transition {
			continue
		}
		names := newNames(old, now, &old.Transitions[old.index[t.ID]], &t)
		b.UpdateNode(t.ID, func(n *petri.Node) {
			// Texts that the same edit has changed already speak of the new names.
			if a := &n.Annotations; *a == earlier.Annotations {
				a.Function, a.Guard = expr.Rename(a.Function, names), expr.Rename(a.Guard, names)
			}
		})
	}
}

func newNames(old, now *Net, was, is *Transition) map[string]string {
	names := map[string]string{}
	for _, p := range was.In {
		i := slices.IndexFunc(is.In, func(q int) bool { return now.Places[q].ID == old.Places[p].ID })
		if i >= 0 && old.Places[p].Name != now.Places[is.In[i]].Name && old.Unambiguous(was, p) && now.Unambiguous(is, is.In[i]) {
			names[old.Places[p].Name] = now.Places[is.In[i]].Name
		}
	}
	return names
}
