package export

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/gui/internal/typeset"
)

// pdfFont gathers the glyphs that a figure uses, from whichever fonts, into one.
type pdfFont struct {
	glyphs []pdfGlyph // by code, less one
	codes  map[pdfGlyph]int
}

// pdfGlyph is a shape without a position, and the character that it stands for if that is known.
type pdfGlyph struct {
	typeset.Glyph
	char rune
}

// spell returns the code of each glyph of a line, and whether their characters give back its text.
// They do not where letters join, change their order, or have no glyph.
func (f *pdfFont) spell(text string, line typeset.Line) (codes []int, faithful bool) {
	chars := []rune(text)
	faithful = len(chars) == len(line.Glyphs)
	for i, g := range line.Glyphs {
		glyph := pdfGlyph{Glyph: typeset.Glyph{Face: g.Face, ID: g.ID}}
		if i < len(chars) && slices.Equal(typeset.Shape(string(chars[i])).Glyphs, []typeset.Glyph{glyph.Glyph}) {
			glyph.char = chars[i]
		} else {
			faithful = false
		}
		if f.codes[glyph] == 0 {
			f.glyphs = append(f.glyphs, glyph)
			f.codes[glyph] = len(f.glyphs)
		}
		codes = append(codes, f.codes[glyph])
	}
	return codes, faithful
}

// width is how far a glyph moves the pen, in font units. Lines correct it where the shaper differs.
func (f *pdfFont) width(code int) int {
	if char := f.glyphs[code-1].char; char != 0 {
		return int(math.Round(typeset.Width(string(char), fontUnits)))
	}
	return fontUnits / 2
}

// addTo embeds the font, and returns a reference to it.
func (f *pdfFont) addTo(file *pdfFile) (string, error) {
	if len(f.glyphs) >= math.MaxUint16 {
		return "", fmt.Errorf("the names use %d different glyphs, more than a PDF's font can hold", len(f.glyphs))
	}
	programs, widths := [][]byte{charString(nil, 0)}, []int{}
	for i, glyph := range f.glyphs {
		programs, widths = append(programs, charString(contoursOf(glyph.Glyph), f.width(i+1))), append(widths, f.width(i+1))
	}
	name := subsetTag(slices.Concat(programs...)) + "+KnitnetFigure"
	descriptor := file.add("<< /Type /FontDescriptor /FontName /%s /Flags 4 /FontBBox [-1000 -1000 2000 2000] /ItalicAngle 0"+
		" /Ascent 905 /Descent -212 /CapHeight 688 /StemV 80 /FontFile3 %s >>",
		name, file.addStream("/Subtype /CIDFontType0C", cffFont(name, programs)))
	glyphs := file.add("<< /Type /Font /Subtype /CIDFontType0 /BaseFont /%s /FontDescriptor %s /W [1 %v]"+
		" /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>", name, descriptor, widths)
	return file.add("<< /Type /Font /Subtype /Type0 /BaseFont /%s /Encoding /Identity-H /DescendantFonts [%s] /ToUnicode %s >>",
		name, glyphs, file.addStream("", f.toUnicode())), nil
}

// subsetTag tells this font from those of other figures in the same paper.
func subsetTag(data []byte) string {
	sum, tag := crc32.ChecksumIEEE(data), make([]byte, 6)
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag)
}

// toUnicode returns the map by which viewers search and copy the text.
func (f *pdfFont) toUnicode() []byte {
	var pairs []string
	for i, glyph := range f.glyphs {
		if glyph.char != 0 {
			pairs = append(pairs, fmt.Sprintf("<%04X> <%s>\n", i+1, utf16Hex(string(glyph.char))))
		}
	}
	cmap := []byte("/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
		"/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n" +
		"/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n")
	const longestList = 100
	for list := range slices.Chunk(pairs, longestList) {
		cmap = fmt.Appendf(cmap, "%d beginbfchar\n%sendbfchar\n", len(list), strings.Join(list, ""))
	}
	return append(cmap, "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"...)
}
