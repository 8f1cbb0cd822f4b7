package source

import (
	"bytes"
	"compress/gzip"
	"errors"
	"testing"
	"testing/iotest"
)

func TestLimitHoldsForStreamsAndAfterUnpacking(t *testing.T) {
	const limit = 1000
	for size, want := range map[int]error{limit: nil, limit + 1: errTooLarge} {
		content := bytes.Repeat([]byte{'x'}, size)
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		if _, err := w.Write(content); err != nil || w.Close() != nil {
			t.Fatal(err)
		}
		_, streamed := readAll(t.Context(), iotest.HalfReader(bytes.NewReader(content)), 0, limit)
		_, unpacked := unpack(t.Context(), packed.Bytes(), limit)
		if !errors.Is(streamed, want) || !errors.Is(unpacked, want) {
			t.Errorf("%d bytes: errors %v and %v, want %v", size, streamed, unpacked, want)
		}
	}
}

func TestUnixLines(t *testing.T) {
	for text, want := range map[string]string{"": "", "a": "a", "\r": "\n", "\r\na\r\r\nb\nc": "\na\n\nb\nc"} {
		if got := string(unixLines([]byte(text))); got != want {
			t.Errorf("%q became %q", text, got)
		}
	}
}
