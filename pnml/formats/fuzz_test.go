package formats_test

import (
	"strings"
	"testing"

	"github.com/knitnet/knitnet/pnml/formats"
)

// fuzzReader holds a reader to this: it never panics, and what it opens can be saved, and exported in a form that opens.
func fuzzReader(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := formats.Read(t.Context(), strings.NewReader(text), formats.ReadOptions{})
		if err != nil {
			return
		}
		checkSaving(t, doc)
		for _, format := range []string{formats.ISO, formats.PIPE, formats.Tina, formats.LoLA} {
			data, _, err := formats.Encode(doc.Net, format)
			if err != nil {
				continue
			}
			if got, want := read(t, string(data)).Net.Size(), doc.Net.Size(); got.Places != want.Places || got.Transitions != want.Transitions {
				t.Fatalf("%s: the size %v became %v", format, want, got)
			}
		}
	})
}

func FuzzPNML(f *testing.F) {
	fuzzReader(f, pipeFile, wopedFile, promFile, tapaalFile, foreignData, save(f, randomNet(f, 3)), save(f, randomNet(f, 8)))
}

func FuzzTina(f *testing.F)    { fuzzReader(f, tinaFile, "tr t p -> q\nlb t x") }
func FuzzDrawing(f *testing.F) { fuzzReader(f, drawingFile) }
func FuzzLoLA(f *testing.F)    { fuzzReader(f, lolaFile, "PLACE p; MARKING; FORMULA p > 0") }
