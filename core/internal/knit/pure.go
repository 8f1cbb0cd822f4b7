package knit

import (
	"math"
	"slices"

	"github.com/knitnet/knitnet/core/internal/smatrix"
)

// pure decides whether a path is a pure generation, which needs no guard and keeps a safe net safe.
// Where the ends lie on a pseudo-process in either order, forward is preferred.
func (p *Planner) pure(from, to int) (tokens int64, backward, ok bool) {
	if !p.Ordinary {
		return 0, false, false
	}
	for _, path := range p.pathsAt[from] {
		if between, found := p.tokensAlong(path, from, to); found && from != to {
			if p.IsPlace(from) {
				return 0, false, true
			}
			return between, false, true
		}
	}
	for _, path := range p.pathsAt[from] {
		between, found := p.tokensAlong(path, to, from)
		switch {
		case !found:
		case !p.IsPlace(from):
			return 1 - between, true, p.Safe
		case from == to || len(p.Out[to]) == 1 || len(p.In[from]) == 1 && between == 0:
			return 0, true, true
		}
	}
	return 0, false, false
}

// tokensAlong counts the tokens after the earlier node, up to and including the later one, if a path holds them in that order.
func (p *Planner) tokensAlong(path smatrix.Path, earlier, later int) (tokens int64, found bool) {
	start := slices.Index(path, earlier)
	if start < 0 || earlier == later {
		return 0, start >= 0
	}
	for _, node := range path[start+1:] {
		if p.Tokens(node) > math.MaxInt64-tokens {
			break
		}
		if tokens += p.Tokens(node); node == later {
			return tokens, true
		}
	}
	return 0, false
}
