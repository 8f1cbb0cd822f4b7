package xmlnet

import (
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
)

// recordedLoop is a read arc as the block has it.
type recordedLoop struct {
	rewrite.Loop
	entry *element
}

// restoreReads turns normal arcs back into read arcs, wherever the net then fires exactly as the file says.
func (r *reader) restoreReads() error {
	var pairs []rewrite.Pair
	var reads []petri.Arc
	groups := map[rewrite.Pair][]recordedLoop{}
	for _, e := range r.block.All("read") {
		counts, err := r.entryCounts(e, "weight", "taken", "returned")
		if err != nil {
			return err
		}
		read := petri.Arc{
			ID: petri.ID(strings.Clone(e.Exact("id"))), Source: petri.ID(e.Exact("source")), Target: petri.ID(e.Exact("target")),
			Page: r.pageOf(e), Kind: petri.Read, Weight: counts[0], Bends: r.takeBends(e), Foreign: r.keepInside(e),
		}
		pair := rewrite.PairOf(r.Net(), read)
		if groups[pair] == nil {
			pairs = append(pairs, pair)
		}
		reads = append(reads, read)
		groups[pair] = append(groups[pair], recordedLoop{rewrite.Loop{Read: read, Taken: counts[1], Returned: counts[2]}, e})
	}
	if len(reads) == 0 {
		return nil
	}
	demands := rewrite.Demands(r.Net(), reads)
	restorable := map[*element]rewrite.Loop{}
	for _, pair := range pairs {
		if !r.fits(groups[pair], *demands[pair]) {
			r.stale(groups[pair][0].entry, "the read arc")
			continue
		}
		for _, loop := range groups[pair] {
			restorable[loop.entry] = loop.Loop
		}
	}
	for _, e := range r.block.Children {
		if loop, ok := restorable[e]; ok {
			r.restoreRead(loop)
		}
	}
	return r.Check(r.block.Offset)
}

// fits reports whether the read arcs of one place and transition say the same as the normal arcs in the file.
func (r *reader) fits(loops []recordedLoop, inFile rewrite.Demand) bool {
	consumed, needed := inFile.Consumed, int64(0)
	ends := map[[2]petri.ID]bool{}
	for _, l := range loops {
		from, isNode := r.Net().Node(l.Read.Source)
		to, _ := r.Net().Node(l.Read.Target)
		there, _ := r.Net().ArcBetween(from.ID, to.ID, petri.Normal)
		back, _ := r.Net().ArcBetween(to.ID, from.ID, petri.Normal)
		_, twin := r.Net().ArcBetween(from.ID, to.ID, petri.Read)
		returned := l.Taken
		if inFile.Reset {
			returned = 0
		}
		if !isNode || from.Kind != petri.Place || to.Kind != petri.Transition || twin || ends[[2]petri.ID{from.ID, to.ID}] ||
			l.Read.Weight < 1 || l.Taken > there.Weight || l.Returned != returned || returned > back.Weight {
			return false
		}
		ends[[2]petri.ID{from.ID, to.ID}] = true
		consumed, needed = consumed-l.Taken, max(needed, l.Read.Weight)
	}
	return max(consumed, needed) == inFile.Consumed
}

func (r *reader) restoreRead(l rewrite.Loop) {
	lighten := func(a petri.Arc, by int64) {
		if by > 0 && a.Weight == by {
			r.Remove(a.ID)
		} else if by > 0 {
			r.UpdateArc(a.ID, func(a *petri.Arc) { a.Weight -= by })
		}
	}
	back, _ := r.Net().ArcBetween(l.Read.Target, l.Read.Source, petri.Normal)
	lighten(back, l.Returned)
	there, _ := r.Net().ArcBetween(l.Read.Source, l.Read.Target, petri.Normal)
	if l.Taken > 0 && there.Weight == l.Taken {
		r.UpdateArc(there.ID, func(a *petri.Arc) { a.Kind, a.Weight = petri.Read, l.Read.Weight })
		return
	}
	lighten(there, l.Taken)
	l.Read.ID = r.Unused(string(l.Read.ID))
	r.AddArc(l.Read)
}
