package export

import (
	"encoding/binary"
	"math"
	"slices"
)

// This file writes a font in the Compact Font Format (Adobe Technical Notes 5176 and 5177).
// Building one from outlines lets a PDF embed just the glyphs that it uses, from fonts of any
// kind: the CJK fonts of most systems are collections or CFF, which PDF libraries do not take.

// fontUnits is the size of the em in a CFF font and in a PDF's text positions.
const fontUnits = 1000

// The operators of glyph programs.
const (
	cffLineTo  = 5
	cffCurveTo = 8
	cffEnd     = 14
	cffMoveTo  = 21
)

// charString returns the program that draws a glyph of the given width.
func charString(contours []contour, width int) []byte {
	var program []byte
	push := func(n int) {
		if -107 <= n && n <= 107 {
			program = append(program, byte(n+139))
		} else {
			program = append(program, 28, byte(n>>8), byte(n))
		}
	}
	push(width)
	var x, y int
	for _, c := range contours {
		for i, step := range c {
			for _, p := range step {
				toX, toY := int(math.Round(p.X*fontUnits)), int(math.Round(p.Y*fontUnits))
				push(toX - x)
				push(toY - y)
				x, y = toX, toY
			}
			switch {
			case i == 0:
				program = append(program, cffMoveTo)
			case len(step) == 1:
				program = append(program, cffLineTo)
			default:
				program = append(program, cffCurveTo)
			}
		}
	}
	return append(program, cffEnd)
}

// cffIndex is the format's list of byte strings.
func cffIndex(items ...[]byte) []byte {
	index := binary.BigEndian.AppendUint16(nil, uint16(len(items)))
	if len(items) == 0 {
		return index
	}
	const offsetSize = 4
	offset := uint32(1)
	index = binary.BigEndian.AppendUint32(append(index, offsetSize), offset)
	for _, item := range items {
		offset += uint32(len(item))
		index = binary.BigEndian.AppendUint32(index, offset)
	}
	return append(index, slices.Concat(items...)...)
}

// cffEntry is one entry of a dictionary. Its numbers take five bytes each whatever their
// size, so that a dictionary's length does not depend on the offsets in it.
func cffEntry(key string, values ...int) []byte {
	var entry []byte
	for _, v := range values {
		entry = binary.BigEndian.AppendUint32(append(entry, 29), uint32(v))
	}
	return append(entry, key...)
}

// The keys of dictionaries.
const (
	keyBounds       = "\x05"
	keyCharset      = "\x0f"
	keyCharStrings  = "\x11"
	keyPrivate      = "\x12"
	keyDefaultWidth = "\x14"
	keyRegistry     = "\x0c\x1e"
	keyCIDCount     = "\x0c\x22"
	keyFontDicts    = "\x0c\x24"
	keyFontSelect   = "\x0c\x25"
)

// cffFont returns a font in which each glyph's code is its index. There must be at least two
// glyphs, the first of them the one for missing characters.
func cffFont(name string, glyphs [][]byte) []byte {
	const firstOwnString = 391
	count := len(glyphs)
	charset := binary.BigEndian.AppendUint16([]byte{2, 0, 1}, uint16(count-2))         // one range, from code 1
	selector := binary.BigEndian.AppendUint16([]byte{3, 0, 1, 0, 0, 0}, uint16(count)) // one range, of dictionary 0
	programs, private := cffIndex(glyphs...), cffEntry(keyDefaultWidth, 0)
	head := func(start int) []byte {
		top := slices.Concat(
			cffEntry(keyRegistry, firstOwnString, firstOwnString+1, 0),
			cffEntry(keyCIDCount, count),
			cffEntry(keyBounds, -fontUnits, -fontUnits, 2*fontUnits, 2*fontUnits),
			cffEntry(keyCharset, start),
			cffEntry(keyFontSelect, start+len(charset)),
			cffEntry(keyCharStrings, start+len(charset)+len(selector)),
			cffEntry(keyFontDicts, start+len(charset)+len(selector)+len(programs)+len(private)))
		return slices.Concat([]byte{1, 0, 4, 4}, cffIndex([]byte(name)), cffIndex(top),
			cffIndex([]byte("Adobe"), []byte("Identity")), cffIndex())
	}
	font := slices.Concat(head(len(head(0))), charset, selector, programs)
	return slices.Concat(font, private, cffIndex(cffEntry(keyPrivate, len(private), len(font))))
}
