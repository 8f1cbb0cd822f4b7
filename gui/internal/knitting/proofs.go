package knitting

import (
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
)

// proofMemory bounds the bytes of the proofs that are kept for undo and redo. One that is dropped is made again on demand.
const proofMemory = 128 << 20

type proof struct {
	*core.Knitting
	// constructed says that the net is a basic cycle, or the result of a knitting step.
	constructed bool
}

// bytes estimates a proof's size, which grows with the pairs of nodes.
func (p *proof) bytes() int {
	size := p.Net().Size()
	nodes := size.Places + size.Transitions
	return nodes*nodes/4 + 1000*nodes
}

// proofs holds the revisions of a document that are known to be good, the newest last.
// No two meanings share a revision, so a proof can never outlive an edit, and undo finds it again.
type proofs []*proof

func (ps proofs) of(net *petri.Net) *proof {
	for _, p := range slices.Backward(ps) {
		if p.Net().Revision() == net.Revision() {
			return p
		}
	}
	return nil
}

func (ps *proofs) add(k *core.Knitting, constructed bool) {
	kept := []*proof{{k, constructed}}
	room := proofMemory
	for _, p := range slices.Backward(*ps) {
		if room -= p.bytes(); room >= 0 {
			kept = append(kept, p)
		}
	}
	slices.Reverse(kept)
	*ps = kept
}
