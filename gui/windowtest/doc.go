// Package windowtest holds only tests, which run the real programs and drive
// the window with xdotool under Xvfb. Fyne's test driver hides the faults that users meet.
package windowtest
