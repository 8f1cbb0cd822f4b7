package reference

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "write the generated pages")

const generatedNotice = "<!-- Written by \"make generate\" from the source. -->\n\n"

// checkCurrent compares a page of docs/ with the text that it should have.
func checkCurrent(t *testing.T, name, text, advice string) {
	t.Helper()
	path := filepath.Join("..", "..", "..", "docs", name)
	if *update {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	saved, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(saved), text); diff != "" {
		t.Errorf("docs/%s (-) differs from the source (+). %s\n%s", name, advice, diff)
	}
}
