package packager

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/cmd/internal/release"
)

func TestFill(t *testing.T) {
	folder := t.TempDir()
	if err := Fill(folder); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"share/man/man1/knit.1":                     "Knitnet " + release.Version,
		"share/man/man1/knit-check.1":               "--require",
		"share/man/man1/knit-transform-merge.1":     "--nodes",
		"share/man/man1/knitnet.1":                  "--example",
		"share/bash-completion/completions/knitnet": "__start_knitnet",
		"share/zsh/site-functions/_knit":            "#compdef knit",
		"share/fish/vendor_completions.d/knit.fish": "complete -c knit",
		"windows/knit.ps1":                          "Register-ArgumentCompleter",
		"windows/knitnet.rc":                        `"FileVersion", "` + release.Version + `"`,
		"windows/knitnet.ico":                       "\x16\x00\x00\x00\x89PNG",
	} {
		if data, err := os.ReadFile(filepath.Join(folder, name)); err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
}

func TestDesktopEntryOpensTheMIMEType(t *testing.T) {
	const mimeType = "application/x-pnml+xml"
	for extension, wants := range map[string][]string{
		".desktop": {"MimeType=" + mimeType + ";", "Icon=" + release.AppID + "\n"},
		".xml":     {`type="` + mimeType + `"`, `<icon name="` + release.AppID + `"/>`},
	} {
		data, err := os.ReadFile(release.AppID + extension)
		for _, want := range wants {
			if !strings.Contains(string(data), want) {
				t.Errorf("%s%s lacks %q: %v", release.AppID, extension, want, err)
			}
		}
	}
}
