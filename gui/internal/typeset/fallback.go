package typeset

import (
	"cmp"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// shapingSize is large so that the shaper's rounding to 1/64 pixel does not show.
const shapingSize = 1000

var systemFonts = sync.OnceValue(func() *fontscan.FontMap {
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	if fonts.UseSystemFonts(filepath.Join(cache, "knitnet")) != nil {
		return nil // Missing characters then show as boxes.
	}
	fonts.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	return fonts
})

// sought is the script that systemFonts is set to. Setting it again would sort the fonts anew.
var sought language.Script

// embeddedFirst picks the font for each character.
type embeddedFirst struct{}

func (embeddedFirst) ResolveFace(r rune) *font.Face {
	if _, ok := embedded().NominalGlyph(r); ok || systemFonts() == nil {
		return embedded()
	}
	// Without the script, only the families that commonly stand in for sans-serif are searched.
	if script := language.LookupScript(r); script != sought {
		sought = script
		systemFonts().SetScript(script)
	}
	if face := systemFonts().ResolveFace(r); face != nil {
		if _, ok := face.NominalGlyph(r); ok {
			return face
		}
	}
	return embedded()
}

func shapeComplex(text string) Line {
	runes := []rune(text)
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapingSize)}
	var shaper shaping.HarfbuzzShaper
	var runs []shaping.Output
	for _, input := range new(shaping.Segmenter).Split(whole, embeddedFirst{}) {
		runs = append(runs, shaper.Shape(input))
	}
	// Wrapping to an endless line is how the library puts runs of mixed direction in reading order.
	wrapped, _ := new(shaping.LineWrapper).WrapParagraph(shaping.WrapConfig{}, 1<<24, runes, shaping.NewSliceIterator(runs))
	ems := func(v fixed.Int26_6) float32 { return float32(v) / 64 / shapingSize }
	var glyphs []Glyph
	var x float32
	for _, line := range wrapped {
		slices.SortFunc(line, func(a, b shaping.Output) int { return cmp.Compare(a.VisualIndex, b.VisualIndex) })
		for _, run := range line {
			for _, g := range run.Glyphs {
				glyphs = append(glyphs, Glyph{run.Face, g.GlyphID, x + ems(g.XOffset), -ems(g.YOffset)})
				x += ems(g.Advance)
			}
		}
	}
	return Line{glyphs, float64(x)}
}
