package formats_test

import (
	"bytes"
	"compress/gzip"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encodedIn(t *testing.T, to encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // A buffer takes everything.
	_ = w.Close()
	return packed.String()
}

func checkReadsAs(t *testing.T, clean string, spellings map[string]string) {
	t.Helper()
	want := save(t, read(t, clean).Net)
	for name, text := range spellings {
		if got := save(t, read(t, text).Net); got != want {
			t.Errorf("%s reads as:\n%s\nwant:\n%s", name, got, want)
		}
	}
}

func TestEveryFormatReadsTheSameInEveryEncoding(t *testing.T) {
	for _, clean := range samples {
		clean = strings.NewReplacer("Hello", "Grüße", "start", "début", "b,", "b, é,", "go ", "gó ").Replace(clean)
		checkReadsAs(t, clean, map[string]string{
			"CR LF":             strings.ReplaceAll(clean, "\n", "\r\n"),
			"CR":                strings.ReplaceAll(clean, "\n", "\r"),
			"byte-order mark":   "\ufeff" + clean,
			"blank lines":       "\n \n" + clean + "\n\n\x1a",
			"gzip":              gzipped(clean),
			"Latin-1":           encodedIn(t, charmap.ISO8859_1, clean),
			"UTF-16":            encodedIn(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
			"UTF-16BE unmarked": encodedIn(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
			"UTF-32":            encodedIn(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean),
		})
	}
}

func TestXMLSpellingsReadTheSame(t *testing.T) {
	const place, transition = `<place id="p"><name><text>開始</text></name><initialMarking><text>12</text></initialMarking></place>`, `<transition id="t"/>`
	const arc = `<arc id="a" source="p" target="t"/>`
	clean := onPage(place + transition + arc)
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	checkReadsAs(t, clean, map[string]string{
		"Shift JIS":         `<?xml version="1.0" encoding="Shift_JIS"?>` + encodedIn(t, japanese.ShiftJIS, clean),
		"false declaration": `<?xml version="1.1" encoding="ISO-8859-1"?>` + clean,
		"doctype":           `<!DOCTYPE pnml [<!ELEMENT a (b)> <!-- > --> <!ENTITY c ">">]><?style x?>` + clean,
		"no namespace":      regexp.MustCompile(` xmlns="[^"]*"`).ReplaceAllString(clean, ""),
		"prefix":            regexp.MustCompile(`<(/?)`).ReplaceAllString(replaced("xmlns", "xmlns:q"), "<${1}q:"),
		"arcs first":        onPage(arc + place + transition),
		"padding":           replaced("<text>", "<text>\n\t ", "</text>", " \n</text >", `id="p"`, `id = ' p '`),
		"CDATA":             replaced("開始", "<![CDATA[開]]>始", "12", " <![CDATA[12]]> "),
		"comments":          replaced("12", "1<!-- <b> -->2", "<arc", `<!-- <place id="q"/> --><arc`),
		"references":        replaced("開始", "&#x958b;&#22987;"),
		"spelled numbers":   replaced("12", "+012.0"),
	})
}

func TestGuessedEncodingIsReported(t *testing.T) {
	doc := read(t, onPage("<place id='caf\xe9'/>"))
	wantMeaning(t, doc.Net, "café=0")
	if wantIn(t, doc.Warnings[0], "Windows-1252"); doc.Overwritable || read(t, gzipped(onPage(""))).Overwritable {
		t.Error("a guessed or gzipped file may be overwritten")
	}
}
