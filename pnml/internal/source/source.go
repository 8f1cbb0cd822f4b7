// Package source turns the bytes of a net file into text that parsers can
// trust: unpacked, in UTF-8, with Unix line ends and no control characters.
package source

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unsafe"
)

// maxSize is the most bytes that a file may have, before and after unpacking.
const maxSize = 512 << 20

// reportEvery is how many bytes of work lie between looks at the context.
const reportEvery = 256 << 10

// Text is a decoded file, with the state of the job that reads it.
type Text struct {
	Content string
	Packed  bool   // the file was gzipped
	Warning string // set if the encoding had to be guessed
	// Passes is how often the parser goes over the content, for the measure of progress.
	Passes int

	ctx            context.Context
	progress       func(done, total int64)
	work, reported int
}

// Load reads all of r. Progress may be nil.
func Load(ctx context.Context, r io.Reader, progress func(done, total int64)) (*Text, error) {
	text := &Text{Passes: 1, ctx: ctx, progress: progress}
	data, err := readAll(ctx, r, sizeOf(r), maxSize)
	if text.Packed = bytes.HasPrefix(data, []byte{0x1f, 0x8b}); err == nil && text.Packed {
		data, err = unpack(ctx, data, maxSize)
	}
	if err != nil {
		return nil, err
	}
	if data, text.Warning, err = decode(data); err != nil {
		return nil, err
	}
	data = unixLines(data)
	// Nothing else holds data, and a copy would add the file's size to the peak memory.
	text.Content = unsafe.String(unsafe.SliceData(data), len(data))
	if strings.TrimSpace(text.Content) == "" {
		return nil, errors.New("the file is empty")
	}
	if at := indexForbidden(text.Content); at >= 0 {
		return nil, text.Errorf(at, "the character U+%04X has no place in a net file; is this a binary or a damaged file?", []rune(text.Content[at:min(at+3, len(data))])[0])
	}
	return text, nil
}

func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

var errTooLarge = fmt.Errorf("the file holds more than %d MiB, which is the limit", maxSize>>20)

type cancellable struct {
	ctx context.Context
	r   io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p[:min(len(p), 4*reportEvery)])
}

func readAll(ctx context.Context, r io.Reader, expected, limit int64) (data []byte, err error) {
	if expected > limit {
		return nil, errTooLarge
	}
	r = io.LimitReader(cancellable{ctx, r}, limit+1)
	if expected == 0 {
		data, err = io.ReadAll(r)
	} else {
		buffer := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
		_, err = buffer.ReadFrom(r)
		data = buffer.Bytes()
	}
	if int64(len(data)) > limit {
		return nil, errTooLarge
	}
	return data, err
}

func unpack(ctx context.Context, packed []byte, limit int64) ([]byte, error) {
	const bestRatio = 1032 // of deflate
	var data []byte
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		// The last four bytes give the size, unless the file was cut short: a hint, no more.
		expected := int64(binary.LittleEndian.Uint32(packed[len(packed)-4:]))
		if expected > min(limit, bestRatio*int64(len(packed))) {
			expected = 0
		}
		data, err = readAll(ctx, r, expected, limit)
	}
	switch {
	case errors.Is(err, errTooLarge):
		return nil, fmt.Errorf("unpacked, %w", err)
	case err != nil && ctx.Err() == nil:
		return nil, fmt.Errorf("the gzip data is damaged or cut short: %w", err)
	}
	return data, err
}

// Line returns the number of the line that holds the byte at offset.
func (t *Text) Line(offset int) int {
	return 1 + strings.Count(t.Content[:min(offset, len(t.Content))], "\n")
}

// Errorf returns an error that names the line of offset.
func (t *Text) Errorf(offset int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", t.Line(offset), fmt.Errorf(format, args...))
}

// Advance counts bytes as dealt with. It fails once the job is cancelled.
func (t *Text) Advance(bytes int) error {
	if t.work += bytes; t.work-t.reported < reportEvery || t.ctx == nil {
		return nil
	}
	t.reported = t.work
	t.report(t.work / t.Passes)
	return t.ctx.Err()
}

// Finish reports the job as done.
func (t *Text) Finish() { t.report(len(t.Content)) }

func (t *Text) report(done int) {
	if t.progress != nil {
		t.progress(int64(min(done, len(t.Content))), int64(len(t.Content)))
	}
}

// Excerpt shortens a piece of the file for a message.
func Excerpt(s string) string {
	const most = 60
	if len(s) <= most {
		return s
	}
	return strings.ToValidUTF8(s[:most], "") + "…"
}
