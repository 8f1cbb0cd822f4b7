package view

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/gui/internal/board"
)

// frameLog bounds how long a press has waited behind slow frames, as Fyne's events carry no time.
// It watches only while a press could still become a double click.
type frameLog struct {
	watch *fyne.Animation
	// Fyne reads input just before each tick, so unread input is younger than the tick before last.
	pressed, last, beforeLast time.Time
}

// press notes a press that is being handled now, and returns the longest that it can have waited.
func (l *frameLog) press(now time.Time) (waited time.Duration) {
	l.pressed = now
	if l.watch != nil {
		return now.Sub(l.beforeLast)
	}
	l.last, l.beforeLast = now, now
	l.watch = &fyne.Animation{Duration: time.Second, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) { l.tick(time.Now()) }}
	l.watch.Start()
	return 0
}

func (l *frameLog) tick(now time.Time) {
	if l.beforeLast, l.last = l.last, now; l.beforeLast.Sub(l.pressed) > board.DoubleClickTime {
		l.watch.Stop()
		l.watch = nil
	}
}
