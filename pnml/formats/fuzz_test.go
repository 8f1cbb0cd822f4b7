package formats_test

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/knitnet/knitnet/pnml/formats"
)

// checkReader holds a reader to this: it never panics, and what it opens can be saved, and exported in a form that opens.
func checkReader(t *testing.T, text string) {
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
}

func fuzzReader(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(checkReader)
}

// scramble makes a few changes that leave the XML well-formed, which changes to bytes seldom do.
func scramble(text string, r *rand.Rand) string {
	doc := etree.NewDocument()
	if doc.ReadFromString(text) != nil {
		return text
	}
	for range 1 + r.IntN(4) {
		all := doc.FindElements("//*")
		a, b := all[r.IntN(len(all))], all[r.IntN(len(all))]
		switch change := r.IntN(7); {
		case change == 0 && a != doc.Root():
			a.Parent().RemoveChild(a)
		case change == 1 && a != doc.Root():
			a.Parent().InsertChildAt(a.Index(), a.Copy())
		case change == 2:
			a.AddChild(b.Copy())
		case change == 3:
			a.Tag = b.Tag
		case change == 4 && len(a.Attr) > 0:
			a.RemoveAttr(a.Attr[r.IntN(len(a.Attr))].FullKey())
		case len(b.Attr) == 0:
			a.SetText(b.Text())
		case change == 5 && len(a.Attr) > 0:
			a.Attr[r.IntN(len(a.Attr))].Value = b.Attr[r.IntN(len(b.Attr))].Value
		default:
			from := b.Attr[r.IntN(len(b.Attr))]
			a.CreateAttr(from.FullKey(), from.Value)
		}
	}
	text, _ = doc.WriteToString() // A string takes everything.
	return text
}

func FuzzScrambledPNML(f *testing.F) {
	for seed := range uint64(100) {
		f.Add(seed)
	}
	for _, onceFailed := range []uint64{3495, 4551, 59669} {
		f.Add(onceFailed)
	}
	texts := []string{strings.Replace(pipeFile, "ISO-8859-1", "UTF-8", 1), wopedFile, promFile, tapaalFile, foreignData, ""}
	f.Fuzz(func(t *testing.T, seed uint64) {
		text := cmp.Or(texts[seed%uint64(len(texts))], save(t, randomNet(t, seed)))
		text = scramble(text, rand.New(rand.NewPCG(seed, 3)))
		t.Log(text)
		checkReader(t, text)
	})
}

func FuzzPNML(f *testing.F) {
	fuzzReader(f, pipeFile, wopedFile, promFile, tapaalFile, foreignData, save(f, randomNet(f, 3)), save(f, randomNet(f, 8)))
}

func FuzzTina(f *testing.F)    { fuzzReader(f, tinaFile, "tr t p -> q\nlb t x") }
func FuzzDrawing(f *testing.F) { fuzzReader(f, drawingFile) }
func FuzzLoLA(f *testing.F)    { fuzzReader(f, lolaFile, "PLACE p; MARKING; FORMULA p > 0") }
