// Package formats reads nets in every format that Knitnet knows, telling the
// format by content, and writes them in the format that the caller names.
package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// The names of the formats.
const (
	PNML   = "pnml" // read in any dialect; written so that nothing is lost
	ISO    = "iso"  // portable PNML; written only
	PIPE   = "pipe" // PIPE's dialect of PNML
	TAPAAL = "tapn" // read only
	Tina   = "net"
	NDR    = "ndr" // Tina's drawings; read only
	LoLA   = "lola"
	DOT    = "dot" // Graphviz; written only
)

// ReadOptions adjusts reading. The zero value reads a file's first net.
type ReadOptions struct {
	// Net is the id, or else the name, of the net to read.
	Net string
	// Progress, if set, is called now and then on the reading goroutine.
	Progress func(done, total int64)
}

// NetRef names one of a file's nets.
type NetRef struct{ ID, Name string }

// Document is a file as read.
type Document struct {
	Net    *petri.Net
	Format string
	// Warnings are sentences for the user.
	Warnings []string
	// Nets lists every net in the file.
	Nets []NetRef
	// ReadOnly says that a newer Knitnet saved the file.
	ReadOnly bool
	// Overwritable says that saving PNML over this very file loses nothing.
	Overwritable bool
}

// Read reads a net, gzipped or not. An error names the line, the element and the cause.
func Read(ctx context.Context, r io.Reader, opts ReadOptions) (*Document, error) {
	file, err := source.Load(ctx, r, opts.Progress)
	if err != nil {
		return nil, err
	}
	result, err := parse(file, opts.Net)
	if err != nil {
		return nil, err
	}
	file.Finish()
	doc := &Document{
		Net: result.Net, Format: result.Format, Warnings: result.Warnings,
		ReadOnly: result.ReadOnly, Overwritable: result.Overwritable,
	}
	for _, net := range result.Nets {
		doc.Nets = append(doc.Nets, NetRef(net))
	}
	return doc, nil
}

// ReadFile is Read for a file, whose path its errors name too.
func ReadFile(ctx context.Context, path string, opts ReadOptions) (*Document, error) {
	var doc *Document
	file, err := os.Open(path)
	if err == nil {
		doc, err = Read(ctx, file, opts)
		_ = file.Close() // It was only read.
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return doc, nil
}
