package cli

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

// standardStream is the path that stands for standard input or output.
const standardStream = "-"

// load reads the net at path and prints the reader's warnings.
func (a *app) load(ctx context.Context, path string) (*petri.Net, error) {
	doc, err := a.loadDocument(ctx, path)
	if err != nil {
		return nil, err
	}
	return doc.Net, nil
}

func (a *app) loadDocument(ctx context.Context, path string) (doc *formats.Document, err error) {
	opts := formats.ReadOptions{Net: a.netID}
	if path != standardStream {
		doc, err = formats.ReadFile(ctx, path, opts)
	} else {
		path = "standard input"
		if doc, err = formats.Read(ctx, a.stdin, opts); err != nil {
			err = fmt.Errorf("%s: %w", path, err)
		}
	}
	if err != nil {
		return nil, err
	}
	for _, warning := range doc.Warnings {
		a.warn("%s: %s", path, warning)
	}
	return doc, nil
}

var formatByExtension = map[string]string{
	".pnml": formats.PNML, ".xml": formats.PNML, ".net": formats.Tina, ".lola": formats.LoLA, ".dot": formats.DOT, ".gv": formats.DOT,
}

// formatOfPath tells the format of an output from its extension. Without one it is PNML.
func formatOfPath(path string) (string, error) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == "" {
		return formats.PNML, nil
	}
	if format, ok := formatByExtension[extension]; ok {
		return format, nil
	}
	return "", usageErrorf("%s: a net cannot be written as %s; use .pnml, .net, .lola or .dot", path, extension)
}

// save writes a net in the format that the path's extension names, warning first of what that loses.
// Once a net has gone to standard output, reports go to standard error: so save first, then report.
func (a *app) save(path string, net *petri.Net) error {
	format, err := formatOfPath(path)
	if err != nil {
		return err
	}
	data, losses, err := formats.Encode(net, format)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return a.saveEncoded(path, data, losses)
}

func (a *app) saveEncoded(path string, data []byte, losses []string) error {
	write := func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
	name := path
	if path == standardStream {
		name = "standard output"
	}
	for _, loss := range losses {
		a.warn("%s: %s", name, loss)
	}
	if path != standardStream {
		return formats.Replace(path, write)
	}
	out := a.stdout
	a.stdout = a.stderr
	return write(out)
}
