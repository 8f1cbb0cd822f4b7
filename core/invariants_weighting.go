package core

import (
	"cmp"
	"encoding/json"
	"iter"
	"math/big"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/internal/linear"
	"github.com/knitnet/knitnet/core/internal/pt"
	"github.com/knitnet/knitnet/core/petri"
)

// Weighting gives whole numbers of any size to some places, or to some transitions.
// It is immutable. The zero value weighs nothing.
type Weighting struct {
	weights linear.Vector
	nodes   *weighable
}

// weighable is what the weightings of one kind of node in one net share.
type weighable struct {
	ids    []petri.ID
	keys   []string // the ids as JSON
	tokens []int64  // nil for transitions
}

func newWeighable(net *pt.Net, kind petri.NodeKind) *weighable {
	w := &weighable{ids: idsOfKind(net, kind)}
	for _, id := range w.ids {
		key, _ := json.Marshal(id) // A string always can be.
		w.keys = append(w.keys, string(key))
	}
	if kind == petri.Place {
		w.tokens = net.Initial
	}
	return w
}

// Len returns the number of nodes whose weight is not 0.
func (w Weighting) Len() int { return w.weights.Len() }

// All yields those nodes in the net's order, with weights that the caller owns.
func (w Weighting) All() iter.Seq2[petri.ID, *big.Int] {
	return func(yield func(petri.ID, *big.Int) bool) {
		for i, weight := range w.weights.All() {
			if !yield(w.nodes.ids[i], weight.Big()) {
				return
			}
		}
	}
}

// Sum returns the weighted sum of the initial tokens, which a place invariant
// conserves. It is nil for a weighting of transitions.
func (w Weighting) Sum() *big.Int {
	if w.nodes == nil || w.nodes.tokens == nil {
		return nil
	}
	return w.weights.Dot(w.nodes.tokens).Big()
}

// Format writes the weighting as a sum, such as "a + 2·b − c", calling nodes what name says.
func (w Weighting) Format(name func(petri.ID) string) string {
	var text strings.Builder
	for i, weight := range w.weights.All() {
		switch first := text.Len() == 0; {
		case weight.Sign() < 0 && first:
			text.WriteString("−")
		case weight.Sign() < 0:
			text.WriteString(" − ")
		case !first:
			text.WriteString(" + ")
		}
		if factor := weight.Abs().String(); factor != "1" {
			text.WriteString(factor + "·")
		}
		text.WriteString(name(w.nodes.ids[i]))
	}
	return cmp.Or(text.String(), "0")
}

// String formats the weighting with ids.
func (w Weighting) String() string { return w.Format(func(id petri.ID) string { return string(id) }) }

// MarshalJSON writes an object from ids to integers, in the net's order.
func (w Weighting) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+16*w.Len()), '{')
	for i, weight := range w.weights.All() {
		if len(text) > 1 {
			text = append(text, ',')
		}
		text = append(append(text, w.nodes.keys[i]...), ':')
		if small, fits := weight.Int64(); fits {
			text = strconv.AppendInt(text, small, 10)
		} else {
			text = append(text, weight.String()...)
		}
	}
	return append(text, '}'), nil
}
