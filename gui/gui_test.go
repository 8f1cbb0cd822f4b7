package gui

import (
	"testing"

	"fyne.io/fyne/v2/test"
)

// It relies on methods that Fyne does not publish, so an upgrade may need another way.
func TestTheStoppedHookIsTakenFromFyne(t *testing.T) {
	app, calls := test.NewTempApp(t), 0
	app.Lifecycle().SetOnStopped(func() { calls++ })
	stopped := takeStoppedHook(app)
	takeStoppedHook(app)()
	if stopped(); calls != 1 {
		t.Errorf("the hook ran %d times", calls)
	}
}
