// Package idle puts the event loop to sleep while nothing happens. Left alone, Fyne polls for events sixty times a second.
package idle

import (
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/go-gl/glfw/v3.4/glfw"
)

const (
	// drowsyAfter outlasts the pauses within Fyne's own animations, such as the cursor's blinking.
	drowsyAfter = time.Second
	// longestNap bounds the delay of what Fyne posts to itself, which cannot end a nap: a signal, or the system's change of theme.
	longestNap = time.Second
)

// Sleeper has the UI thread wait for input between frames, once the window has been quiet for a while.
type Sleeper struct {
	mutex   sync.Mutex
	stirred time.Time
	napping bool
}

// Start must be called before the application runs.
func (s *Sleeper) Start(app fyne.App) {
	if _, usesGLFW := app.Driver().(desktop.Driver); !usesGLFW {
		return
	}
	s.Stir()
	// An animation ticks only while the loop runs, and what it posts comes after that frame's painting.
	frames := fyne.NewAnimation(time.Hour, func(float32) { fyne.Do(s.nap) })
	frames.RepeatCount = fyne.AnimationRepeatForever
	frames.Start()
}

// Post queues a function for the UI thread, from any goroutine, and wakes that thread.
func (s *Sleeper) Post(f func()) {
	s.Stir()
	fyne.Do(f)
}

// Stir ends a nap and puts off the next. It may be called from any goroutine.
func (s *Sleeper) Stir() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.stirred = time.Now(); s.napping {
		glfw.PostEmptyEvent()
	}
}

func (s *Sleeper) nap() {
	length := s.lieDown()
	if length == 0 {
		return
	}
	start := time.Now()
	glfw.WaitEventsTimeout(length.Seconds())
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.napping = false
	// Some systems' timers run a little short. Anything shorter was ended by input.
	if time.Since(start) < length*9/10 {
		s.stirred = time.Now()
	}
}

// lieDown returns how long to nap, which grows with the quiet: a timer that Fyne has just set is never very late.
func (s *Sleeper) lieDown() time.Duration {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	quiet := time.Since(s.stirred)
	if s.napping = quiet >= drowsyAfter; !s.napping {
		return 0
	}
	return min(quiet/4, longestNap)
}
