// Package reduce holds the reduction rules for place/transition nets.
package reduce

import "github.com/knitnet/knitnet/core/internal/rule"

// The families.
const (
	murata   = "murata"
	knitting = "knitting"
	modern   = "modern"
)

// Catalog lists every rule, in the order in which the batch driver prefers them within a stage.
var Catalog = []*rule.Rule{
	seriesPlaces, seriesTransitions, parallelPlaces, parallelTransitions, selfLoopPlace, selfLoopTransition,

	placeLoop, ttRing, ttPath, ppPath,

	idlePlace, needlessTests, scaleWeights, dominatedPlace, dominatedTransition, wastingTransition,
	postAgglomeration, preAgglomeration, initialFiring, equivalentPlaces,
	deadTransitions, alwaysEnabled, drainingNet, finiteSupply, settledGoal, irrelevantPart, standIn,
	redundantTransition,
	noRepetition, structuralBound, noDeadMarking, impossibleTransitions, implicitPlaces,
}
