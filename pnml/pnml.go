// Package pnml reads and writes nets in the Petri Net Markup Language, ISO/IEC 15909-2.
// Package formats adds the other formats, the choice among a file's nets, and exports.
package pnml

import (
	"context"
	"io"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
	"github.com/knitnet/knitnet/pnml/internal/xmlnet"
)

// Read reads the first net of a PNML document in any tool's dialect and any
// encoding, gzipped or not. The warnings are sentences for the user.
func Read(ctx context.Context, r io.Reader) (net *petri.Net, warnings []string, err error) {
	file, err := source.Load(ctx, r, nil)
	if err != nil {
		return nil, nil, err
	}
	result, err := xmlnet.Read(file, "")
	if err != nil {
		return nil, nil, err
	}
	return result.Net, result.Warnings, nil
}

// Write writes a net so that Read gets all of it back. The warnings tell the
// user what other tools will not.
func Write(w io.Writer, net *petri.Net) (warnings []string, err error) {
	data, warnings, err := xmlnet.Write(net)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(data)
	return warnings, err
}
