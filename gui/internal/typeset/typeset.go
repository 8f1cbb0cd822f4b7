// Package typeset turns text into positioned glyphs, so that the screen and
// every exported figure measure a name alike. It is safe for concurrent use.
package typeset

import (
	"bytes"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/typesetting/font"
)

// Family lists the embedded font and those that share its metrics, as CSS would.
const Family = "Liberation Sans, Arial, Helvetica, sans-serif"

// Baseline is how far below the middle of a line its baseline lies, in ems.
const Baseline = 0.35

// cacheLimit bounds the remembered lines; it is above the label count of the largest nets.
const cacheLimit = 1 << 17

// Glyph is one shape of a line. X and Y lead from the line's start on the baseline, in ems, Y downwards.
type Glyph struct {
	Face *font.Face
	ID   font.GID
	X, Y float32
}

// Line is a shaped line of text, for reading only.
type Line struct {
	Glyphs []Glyph
	Width  float64 // in ems
}

var (
	// mutex guards the cache and every Face, which is not safe for concurrent use.
	mutex    sync.Mutex
	lines    = map[string]Line{}
	embedded = sync.OnceValue(func() *font.Face {
		face, err := font.ParseTTF(bytes.NewReader(liberationsansregular.TTF))
		if err != nil {
			panic("the embedded font is damaged: " + err.Error())
		}
		return face
	})
)

// Shape lays out one line. Characters that the embedded font lacks come from the system's fonts.
func Shape(text string) Line {
	mutex.Lock()
	defer mutex.Unlock()
	line, ok := lines[text]
	if ok {
		return line
	}
	if line, ok = shapeSimple(text); !ok {
		line = shapeComplex(text)
	}
	if len(lines) >= cacheLimit {
		clear(lines)
	}
	lines[text] = line
	return line
}

// Width returns the width of a line at the given font size.
func Width(text string, size float64) float64 { return Shape(text).Width * size }

// shapeSimple serves scripts whose glyphs merely follow each other, which spares
// nearly all nets the shaper and the scan of the system's fonts.
func shapeSimple(text string) (Line, bool) {
	face := embedded()
	em := float32(face.Upem())
	glyphs := make([]Glyph, 0, len(text))
	var x float32
	for _, r := range text {
		if unicode.IsControl(r) {
			r = ' '
		}
		id, ok := face.NominalGlyph(r)
		if !ok || r > unicode.MaxLatin1 && unicode.In(r, unicode.Mn, unicode.Hebrew) {
			return Line{}, false
		}
		glyphs = append(glyphs, Glyph{Face: face, ID: id, X: x})
		x += face.HorizontalAdvance(id) / em
	}
	return Line{glyphs, float64(x)}, true
}

// Outline returns a glyph's contours in font units with Y upwards, and the units in an em.
// A glyph that is only a bitmap has none.
func Outline(g Glyph) (segments []font.Segment, em float32) {
	mutex.Lock()
	defer mutex.Unlock()
	em = float32(g.Face.Upem())
	switch data := g.Face.GlyphData(g.ID).(type) {
	case font.GlyphOutline:
		return data.Segments, em
	case font.GlyphSVG:
		return data.Outline.Segments, em
	}
	return nil, em
}
