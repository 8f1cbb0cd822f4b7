// Package reduce holds the reduction rules for place/transition nets.
package reduce

import "github.com/knitnet/knitnet/core/internal/rule"

// The families.
const (
	murata = "murata"
)

// Catalog lists every rule, in the order in which the batch driver prefers them within a stage.
var Catalog = []*rule.Rule{
	seriesPlaces, seriesTransitions, parallelPlaces, parallelTransitions, selfLoopPlace, selfLoopTransition,
}
