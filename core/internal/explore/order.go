package explore

import (
	"encoding/binary"
	"math"
	"slices"
)

// order is what a search needs to tell that a firing leads where an earlier trace does.
type order struct {
	swaps     []uint64
	twins     Set     // transitions that share their effect with another; nil if there are none
	firstTwin []int32 // for each transition, the first with its effect
}

func newOrder(rules []rule, users [][]user, sleepWords int) *order {
	o := &order{swaps: swapSets(rules, users, sleepWords), firstTwin: make([]int32, len(rules))}
	byEffect := make(map[string]int, len(rules))
	var effect []byte
	for t, r := range rules {
		effect = effect[:0]
		for _, c := range r {
			if c.reset {
				effect = binary.AppendVarint(binary.AppendVarint(effect, int64(^c.place)), c.change)
			} else if c.change != 0 {
				effect = binary.AppendVarint(binary.AppendVarint(effect, int64(c.place)), c.change)
			}
		}
		first, known := byEffect[string(effect)]
		if !known {
			byEffect[string(effect)], o.firstTwin[t] = t, int32(t)
			continue
		}
		if o.twins == nil {
			o.twins = NewSet(len(rules))
		}
		o.twins.add(first)
		o.twins.add(t)
		o.firstTwin[t] = int32(first)
	}
	return o
}

// swapSets returns, for each transition v, a set of the given number of words. It holds t if,
// wherever t is enabled and v then t can fire, t then v can fire too, to the same effect.
func swapSets(rules []rule, users [][]user, words int) []uint64 {
	sets := slices.Repeat([]uint64{math.MaxUint64}, len(rules)*words)
	for v, r := range rules {
		for _, first := range r {
			for _, second := range users[first.place] {
				if second.transition >= 64*words {
					break
				}
				if !swaps(first, *second.touch) {
					Set(sets[v*words:]).remove(second.transition)
				}
			}
		}
	}
	return sets
}

func swaps(v, t touch) bool {
	if v.reset || t.reset || v.huge() || t.huge() {
		return false
	}
	if least := max(v.least, t.least, t.least-v.change); least+t.change < v.least {
		return false
	}
	most := v.most
	if t.most != unlimited {
		most = min(most, t.most, t.most-v.change)
	}
	return v.most == unlimited || most+t.change <= v.most
}
