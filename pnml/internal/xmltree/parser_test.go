package xmltree_test

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmltree"
)

// outline spells out what encoding/xml finds inside the root, without the white space on which the two parsers differ by design.
func outline(text string) (string, error) {
	var out strings.Builder
	decoder := xml.NewDecoder(strings.NewReader(text))
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return strings.Join(strings.Fields(out.String()), ""), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			out.WriteString("<" + token.Name.Local)
			for _, a := range token.Attr {
				if a.Name.Space != "xmlns" {
					out.WriteString("|" + a.Name.Local + "=" + a.Value)
				}
			}
			out.WriteString(">")
		case xml.EndElement:
			out.WriteString("</>")
		case xml.CharData:
			out.Write(token)
		}
	}
}

// FuzzParse holds the parser to encoding/xml wherever both accept a document, and to its own output.
func FuzzParse(f *testing.F) {
	f.Add(`<?xml version="1.0"?><!-- c --><a x='1&#10;' p:y="&lt;"> <b/>t&amp;<![CDATA[<u>]]><!-- c -->v<p:c> w </p:c></a>`)
	f.Add(`<q:a xmlns:q="urn:q"><q:b q:x="1">&#x41;</q:b></q:a>`)
	f.Fuzz(func(t *testing.T, text string) {
		root, err := xmltree.Parse(text)
		if err != nil || source.Printable(text) != text || strings.Contains(text, "<!DOCTYPE") {
			return
		}
		again, err := xmltree.Parse(root.String())
		if err != nil || again.String() != root.String() {
			t.Fatalf("%s reads back as %s; error %v", root, again, err)
		}
		want, err := outline(text)
		if got, _ := outline(root.String()); err == nil && got != want {
			t.Fatalf("parsed as %s, but encoding/xml finds %s", got, want)
		}
	})
}
