package results_test

import (
	"testing"

	"github.com/knitnet/knitnet/gui/internal/scene"
)

func TestAnEmptySourceIsBlamedOnlyIfSomethingWaitsForIt(t *testing.T) {
	for text, blamed := range map[string]string{
		"pl source (1)\n" + orders:                           "",
		"pl fuel (2)\npl idle (1)\ntr run fuel idle -> idle": "fuel",
	} {
		u := open(t, text).Check()
		u.Results.Choose("deadlock")
		wantSaid(t, u, "waits for")
		wantLit(t, u, blamed, func(m scene.Mark) bool { return m.Badge == "empty" })
	}
}
