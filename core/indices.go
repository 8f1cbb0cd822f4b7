package core

import (
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

func idsOfKind(net *pt.Net, kind petri.NodeKind) []petri.ID {
	if kind == petri.Place {
		return net.Places
	}
	ids := make([]petri.ID, len(net.Transitions))
	for t := range ids {
		ids[t] = net.Transitions[t].ID
	}
	return ids
}

func idsAtIndices(ids []petri.ID, indices []int) []petri.ID {
	var chosen []petri.ID
	for _, i := range indices {
		chosen = append(chosen, ids[i])
	}
	return chosen
}

func placeIDsAt(net *pt.Net, places []int) []petri.ID { return idsAtIndices(net.Places, places) }

// transitionIDsAt never returns nil, since an empty run is still a run.
func transitionIDsAt(net *pt.Net, transitions []int) []petri.ID {
	ids := make([]petri.ID, len(transitions))
	for i, t := range transitions {
		ids[i] = net.Transitions[t].ID
	}
	return ids
}

func stepsAt(index map[petri.ID]int, steps []petri.ID) []int {
	run := make([]int, len(steps))
	for i, id := range steps {
		run[i] = index[id]
	}
	return run
}
