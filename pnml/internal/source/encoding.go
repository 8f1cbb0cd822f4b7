package source

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']\s*([\w.:-]+)`)

var binaryKinds = []struct{ magic, name string }{
	{"PK\x03\x04", "a zip archive"}, {"%PDF-", "a PDF document"}, {"\x89PNG", "a PNG picture"},
	{"\xff\xd8\xff", "a JPEG picture"}, {"\xfd7zXZ", "an xz archive"}, {"BZh9", "a bzip2 archive"},
	{"\x28\xb5\x2f\xfd", "a zstd archive"}, {"\x1f\x8b", "a gzip archive inside another"},
}

// decode converts to UTF-8. The bytes count for more than the declaration,
// since editors convert a file without touching that.
func decode(data []byte) (decoded []byte, warning string, err error) {
	for _, kind := range binaryKinds {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return nil, "", errors.New("this is " + kind.name + ", not a net")
		}
	}
	from := wideEncoding(data)
	if from == nil {
		data = trimMarks(data)
		if from, warning, err = narrowEncoding(data); from == nil {
			return data, "", err
		}
	}
	decoded, err = from.NewDecoder().Bytes(data)
	return trimMarks(decoded), warning, err
}

// trimMarks drops byte-order marks, and the end marks and padding of old systems.
func trimMarks(data []byte) []byte {
	return bytes.TrimRight(bytes.TrimLeft(data, byteOrderMark), "\x00\x1a")
}

// wideEncoding recognises UTF-16 and UTF-32 by the mark, or by the zeros of a first ASCII letter.
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	switch head := string(data[:4]); {
	case head == "\xff\xfe\x00\x00" || head[0] != 0 && head[1:] == "\x00\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xfe\xff" || head[:3] == "\x00\x00\x00" && head[3] != 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[:2] == "\xff\xfe" || head[0] != 0 && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case head[:2] == "\xfe\xff" || head[0] == 0 && head[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// narrowEncoding returns nil for UTF-8. Text in another encoding is next to never valid UTF-8.
func narrowEncoding(data []byte) (from encoding.Encoding, warning string, err error) {
	var label string
	if match := declaration.FindSubmatch(data[:min(len(data), 1024)]); match != nil {
		label = strings.ToLower(string(match[1]))
	}
	if utf8.Valid(data) && !strings.HasPrefix(label, "iso-2022") {
		return nil, "", nil
	}
	if label == "" || strings.HasPrefix(label, "utf") {
		return charmap.Windows1252, "The file is not valid UTF-8 and names no other encoding. It was read as Windows-1252: check names with accents.", nil
	}
	if from, err = htmlindex.Get(label); err != nil || from == encoding.Replacement {
		from, _ = ianaindex.IANA.Encoding(label)
	}
	if from == nil {
		return nil, "", fmt.Errorf("line 1: the encoding %q is unknown; save the file as UTF-8", label)
	}
	return from, "", nil
}

// unixLines turns CR LF and lone CR into LF, in place.
func unixLines(data []byte) []byte {
	out, rest := data[:0], data
	for {
		line, after, found := bytes.Cut(rest, []byte{'\r'})
		if !found && len(out) == 0 {
			return data
		}
		if out = append(out, line...); !found {
			return out
		}
		out, rest = append(out, '\n'), bytes.TrimPrefix(after, []byte{'\n'})
	}
}

// Allowed reports whether XML can hold the character.
func Allowed(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff && utf8.ValidRune(r) || r == '\n' || r == '\t' || r == '\r'
}

func indexForbidden(s string) int {
	for i, r := range s {
		if (r < ' ' || r > 0xfffd) && !Allowed(r) {
			return i
		}
	}
	return -1
}

// Printable replaces what XML cannot hold by U+FFFD.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if Allowed(r) {
			return r
		}
		return utf8.RuneError
	}, s)
}
