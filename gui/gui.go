// Package gui is Knitnet's window.
package gui

import (
	"errors"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"github.com/knitnet/knitnet/gui/internal/idle"
	"github.com/knitnet/knitnet/gui/internal/jobs"
	"github.com/knitnet/knitnet/gui/internal/shell"
)

// ErrNoDisplay is returned when the window cannot be shown.
var ErrNoDisplay = errors.New("there is no display to show the window on")

// Options says what the window opens at first.
type Options struct {
	Files []string
	// Example names one of the nets in assets/examples, without its extension.
	Example string
}

// Run shows the window and returns when it has closed. The program's main
// function must have made the Fyne application, and must call Run itself.
func Run(options Options) error {
	app := fyne.CurrentApp()
	if app == nil {
		return errors.New("no Fyne application has been made")
	}
	config, err := os.UserConfigDir()
	if err != nil {
		config = os.TempDir()
	}
	var sleeper idle.Sleeper
	window := shell.New(shell.Config{App: app, Post: sleeper.Post, Painting: sleeper.Stir, RecoveryFolder: filepath.Join(config, "knitnet", "recovery")})
	if options.Example != "" {
		window.OpenExample(options.Example)
	}
	for _, path := range options.Files {
		window.Open(path)
	}
	// Fyne panics when it cannot reach the display.
	if err := jobs.Catch(func() error { window.Show(); return nil }); err != nil {
		return errors.Join(ErrNoDisplay, window.Stop())
	}
	sleeper.Start(app)
	defer takeStoppedHook(app)()
	app.Run()
	return window.Stop()
}

// takeStoppedHook returns what Fyne would do once it has stopped, such as saving the preferences. Fyne
// posts that to the event loop as it closes it, and so now and then drops it or waits for it for ever.
func takeStoppedHook(app fyne.App) (stopped func()) {
	lifecycle, ok := app.Lifecycle().(interface {
		OnStopped() func()
		SetOnStoppedHookExecuted(func())
	})
	if !ok || lifecycle.OnStopped() == nil {
		return func() {}
	}
	stopped = lifecycle.OnStopped()
	lifecycle.SetOnStoppedHookExecuted(nil)
	app.Lifecycle().SetOnStopped(nil)
	return stopped
}
