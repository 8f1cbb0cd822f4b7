package shell

import (
	"testing"

	"fyne.io/fyne/v2/test"
)

func TestStartsWhilePostedFunctionsRunAtOnce(t *testing.T) {
	w := New(Config{App: test.NewApp(), Post: func(f func()) { f() }, RecoveryFolder: t.TempDir()})
	defer func() { _ = w.Stop() }()
	if dialog := w.dialogs.Top(); dialog != "" {
		t.Errorf("the window opens with the dialog %q", dialog)
	}
}
