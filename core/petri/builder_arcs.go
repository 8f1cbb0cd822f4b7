package petri

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// AddArc adds an arc between existing nodes and returns its id. An empty id is
// replaced by a fresh one, and an empty page by that of the source.
func (b *Builder) AddArc(a Arc) ID {
	a.ID = b.claim(a.ID, "a", &b.net.issued.arc)
	e := b.checkArc(&a)
	if b.err != nil {
		return ""
	}
	slot := b.net.arcs.add(e, b.stamp)
	b.register(a.ID, arcClass, slot)
	b.attach(e.source, slot)
	b.attach(e.target, slot)
	b.touch(true)
	return a.ID
}

// Connect adds weight to the normal arc from source to target, making the arc
// if there is none, and returns its id.
func (b *Builder) Connect(source, target ID, weight int64) ID {
	existing, ok := b.net.ArcBetween(source, target, Normal)
	switch {
	case !ok:
		return b.AddArc(Arc{Source: source, Target: target, Weight: weight})
	case weight > math.MaxInt64-existing.Weight:
		b.fail("the weight of the arc from %q to %q would overflow 64 bits", b.net.Label(source), b.net.Label(target))
	default:
		b.UpdateArc(existing.ID, func(a *Arc) { a.Weight += weight })
	}
	return existing.ID
}

// UpdateArc changes anything of an arc but its id.
func (b *Builder) UpdateArc(id ID, change func(*Arc)) {
	stored, slot := b.net.arc(id)
	if stored == nil {
		b.fail("there is no arc %q", id)
		return
	}
	old, a := b.net.loadArc(stored), b.net.loadArc(stored)
	if change(&a); a.ID != id {
		b.fail("arc %q cannot change its id", id)
	}
	e := b.checkArc(&a)
	if b.err != nil || sameArc(old, a) {
		return
	}
	for _, end := range [...]int32{e.source, e.target} {
		if !stored.touches(int(end)) && !slices.Contains(b.net.nodes.item(int(end)).arcs, int32(slot)) {
			b.attach(end, slot)
		}
	}
	*b.net.arcs.writable(slot, b.stamp) = e
	b.touch(!sameArcMeaning(&old, &a))
}

func (b *Builder) attach(nodeSlot int32, arcSlot int) {
	e := b.net.nodes.writable(int(nodeSlot), b.stamp)
	if e.arcsOwner != b.stamp {
		e.arcs, e.arcsOwner = slices.Clip(e.arcs), b.stamp
	}
	e.arcs = append(e.arcs, int32(arcSlot))
}

// checkArc settles the arc's page and returns it as it would be stored.
func (b *Builder) checkArc(a *Arc) arcEntry {
	source, sourceSlot := b.net.node(a.Source)
	target, targetSlot := b.net.node(a.Target)
	switch {
	case source == nil:
		b.fail("arc %q starts at %q, which does not exist", a.ID, a.Source)
	case target == nil:
		b.fail("arc %q ends at %q, which does not exist", a.ID, a.Target)
	case source.kind == target.kind:
		b.fail("arc %q joins two %ss, %q and %q", a.ID, source.kind, b.net.Label(a.Source), b.net.Label(a.Target))
	case a.Kind > Reset:
		b.fail("arc %q is of an unknown kind", a.ID)
	case a.Kind != Normal && source.kind != Place:
		b.fail("%s arc %q must lead from a place to a transition", a.Kind, a.ID)
	case a.Weight < 1:
		b.fail("arc %q has weight %d; the least is 1", a.ID, a.Weight)
	case a.Kind == Reset && a.Weight != 1:
		b.fail("reset arc %q cannot have a weight", a.ID)
	case slices.ContainsFunc(a.Bends, func(p Point) bool { return !p.finite() }):
		b.fail("arc %q has a bend that is not a number", a.ID)
	}
	if b.err != nil {
		return arcEntry{}
	}
	if twin := b.net.arcBetween(sourceSlot, targetSlot, a.Kind); twin != nil && twin.id != a.ID {
		b.fail("there is already one %s arc from %q to %q", a.Kind, b.net.Label(a.Source), b.net.Label(a.Target))
	}
	if a.Page == "" {
		a.Page = b.net.pageID(source.page)
	}
	a.Page = b.pageFor(a.ID, a.Page)
	return arcEntry{
		id: a.ID, source: int32(sourceSlot), target: int32(targetSlot), page: b.net.slotOfPage(a.Page),
		kind: a.Kind, weight: a.Weight, rare: b.rareArcOf(a),
	}
}

func sameArcMeaning(a, b *Arc) bool {
	return a.ID == b.ID && a.Source == b.Source && a.Target == b.Target && a.Kind == b.Kind && a.Weight == b.Weight && a.Inscription == b.Inscription
}

func sameArc(a, b Arc) bool {
	return sameArcMeaning(&a, &b) && a.Page == b.Page && a.Foreign == b.Foreign && slices.Equal(a.Bends, b.Bends)
}

// MergeArc adds an arc, or folds it into the one parallel to it so that both
// conditions hold: normal weights add up, and of two tests the stricter stays.
// It returns the id of the arc that remains.
func (b *Builder) MergeArc(a Arc) ID {
	twin, parallel := b.net.ArcBetween(a.Source, a.Target, a.Kind)
	if !parallel || a.Weight < 1 {
		return b.AddArc(a)
	}
	switch a.Kind {
	case Normal:
		if b.net.info.Kind == Symmetric {
			b.UpdateArc(twin.ID, func(kept *Arc) { kept.Inscription = summand(kept.Inscription) + " + " + summand(a.Inscription) })
			break
		}
		b.Connect(a.Source, a.Target, a.Weight)
	case Read:
		b.UpdateArc(twin.ID, func(kept *Arc) { kept.Weight = max(kept.Weight, a.Weight) })
	case Inhibitor:
		b.UpdateArc(twin.ID, func(kept *Arc) { kept.Weight = min(kept.Weight, a.Weight) })
	case Reset:
	}
	return twin.ID
}

// summand returns an inscription as part of a sum. A blank one is a plain token.
func summand(inscription string) string {
	return "(" + cmp.Or(strings.TrimSpace(inscription), "dot") + ")"
}
