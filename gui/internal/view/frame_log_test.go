package view

import (
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"github.com/knitnet/knitnet/gui/internal/board"
)

func TestOnlyASlowFrameJustBeforeAPressExcusesItsLateness(t *testing.T) {
	test.NewTempApp(t)
	for _, c := range []struct {
		name   string
		ticks  []time.Duration
		second time.Duration
		double bool
	}{
		{"prompt", []time.Duration{1, 17, 33, 150, 166}, 170, true},
		{"behind a slow picture", []time.Duration{1}, 900, true},
		{"behind a slow handler", []time.Duration{1, 900}, 910, true},
		{"late", []time.Duration{1, 17, 420, 436}, 450, false},
		{"late, after a slow picture", []time.Duration{1, 900, 916, 932}, 940, false},
	} {
		var log frameLog
		start := time.Now()
		log.press(start)
		for _, tick := range c.ticks {
			if log.watch != nil {
				log.tick(start.Add(tick * time.Millisecond))
			}
		}
		second := c.second * time.Millisecond
		if double := second-log.press(start.Add(second)) < board.DoubleClickTime; double != c.double {
			t.Errorf("%s: double is %t", c.name, double)
		}
	}
}
