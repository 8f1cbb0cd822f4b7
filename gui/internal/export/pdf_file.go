package export

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"strings"
	"unicode/utf16"
)

// pdfFile gathers the numbered objects of a PDF.
type pdfFile struct{ objects []string }

// add adds an object and returns a reference to it.
func (f *pdfFile) add(format string, args ...any) string {
	f.objects = append(f.objects, fmt.Sprintf(format, args...))
	return f.reference(0)
}

// reference refers to the last object, or to one that is yet to be added.
func (f *pdfFile) reference(ahead int) string { return fmt.Sprintf("%d 0 R", len(f.objects)+ahead) }

// addStream adds compressed data, with further entries for its dictionary.
func (f *pdfFile) addStream(entries string, data []byte) string {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(data) // A Buffer cannot fail.
	_ = packer.Close()
	return f.add("<< /Length %d /Filter /FlateDecode %s >>\nstream\n%s\nendstream", packed.Len(), entries, packed.Bytes())
}

func (f *pdfFile) bytes(catalog, info string) []byte {
	file := []byte("%PDF-1.5\n%\xe2\xe3\xcf\xd3\n")
	table := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(f.objects)+1)
	for i, object := range f.objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<< /Size %d /Root %s /Info %s >>\nstartxref\n%d\n%%%%EOF\n",
		table, len(f.objects)+1, catalog, info, len(file))
}

// pdfString writes any text as a string of the file.
func pdfString(text string) string { return "<FEFF" + utf16Hex(text) + ">" }

func utf16Hex(text string) string {
	var digits strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&digits, "%04X", unit)
	}
	return digits.String()
}
