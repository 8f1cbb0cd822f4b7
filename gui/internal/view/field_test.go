package view

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestAnOldSelectionSwallowsNothingTyped(t *testing.T) {
	test.NewTempApp(t)
	field := NewField(func(string) {})
	test.NewTempWindow(t, field)
	field.Reset("name")
	field.TypedShortcut(&fyne.ShortcutSelectAll{})
	field.Reset("")
	if test.Type(field, "<x"); field.Text != "<x" {
		t.Errorf("the field holds %q", field.Text)
	}
}
