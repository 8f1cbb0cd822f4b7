package structure

import (
	"errors"

	"github.com/knitnet/knitnet/core/internal/linear"
)

// ErrTooMany says that a list was cut off at the length asked for.
var ErrTooMany = errors.New("there are more than were asked for")

// Siphons returns the minimal siphons, sorted: sets of places that stay empty once they are,
// since whatever produces into one consumes from it or reads it. With an error, it returns some of them.
func (n *Net) Siphons(b *linear.Budget, most int) ([][]int, error) {
	demands := make([]demand, len(n.Transitions))
	for t := range demands {
		demands[t] = demand{n.outputs[t], union(n.inputs[t], placesOf(n.Transitions[t].Read))}
	}
	return minimalSets(b, len(n.Places), demands, most, firstPatience)
}

// Traps returns the minimal traps, sorted: sets of places that stay marked once they are, since
// whatever consumes from or resets one produces into it, or reads a place of it that it leaves alone.
// With an error, it returns some of them.
func (n *Net) Traps(b *linear.Budget, most int) ([][]int, error) {
	demands := make([]demand, len(n.Transitions))
	for t := range demands {
		drained := union(n.inputs[t], n.Transitions[t].Reset)
		demands[t] = demand{drained, union(n.outputs[t], without(placesOf(n.Transitions[t].Read), drained))}
	}
	return minimalSets(b, len(n.Places), demands, most, firstPatience)
}
