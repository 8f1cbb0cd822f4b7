package reduce

import "github.com/knitnet/knitnet/core/internal/rule"

// mergePlace gives one place the tokens and arcs of another, which the plan then removes.
func mergePlace(s *rule.State, kept, gone node) {
	s.SetTokens(kept, s.Tokens(kept)+s.Tokens(gone))
	s.MoveArcs(kept, gone)
	s.Absorb(kept, gone)
}

// mergeFits refuses unless the places' tokens and weights can be added up.
func mergeFits(p *pass, condition int, places []node) bool {
	var total int64
	for _, place := range places {
		most := max(p.Tokens(place), heaviest(p.In(place)), heaviest(p.Out(place)))
		if !fits(p, condition, total, 1, most) {
			return false
		}
		total += most
	}
	return true
}
