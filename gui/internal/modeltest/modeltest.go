// Package modeltest runs benchmarks on real nets, which are not in the repository.
package modeltest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// Each runs a benchmark on the nets under KNITNET_MODELS whose size suits it.
func Each(b *testing.B, suits func(nodes int) bool, run func(*testing.B, *petri.Net)) {
	folder := os.Getenv("KNITNET_MODELS")
	if folder == "" {
		b.Skip("KNITNET_MODELS names no folder of models")
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.pnml*"))
	if err != nil {
		b.Fatal(err)
	}
	for _, file := range files {
		doc, err := formats.ReadFile(b.Context(), file, formats.ReadOptions{})
		if err != nil {
			continue
		}
		if size := doc.Net.Size(); suits(size.Places + size.Transitions) {
			name, _, _ := strings.Cut(filepath.Base(file), ".")
			b.Run(name, func(b *testing.B) { run(b, doc.Net) })
		}
	}
}
