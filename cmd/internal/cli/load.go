package cli

import (
	"context"
	"fmt"
	"io"
	"os"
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
	if doc.Net, err = a.settings.applyTo(doc.Net); err != nil {
		return nil, fmt.Errorf("%s: --set: %w", path, err)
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
	_, err = a.saveAs(path, net, format, formats.EncodeOptions{})
	return err
}

func (a *app) saveAs(path string, net *petri.Net, format string, opts formats.EncodeOptions) (losses []string, err error) {
	name := path
	if path == standardStream {
		name = "standard output"
	}
	data, losses, err := formats.EncodeWith(net, format, opts)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", name, err)
	}
	if path != standardStream && len(net.Info().Ignored) > 0 && savedByNewer(path) {
		return nil, fmt.Errorf("cannot write %s: a newer Knitnet saved it, and this one would lose part of it; choose another name", path)
	}
	for _, loss := range losses {
		a.warn("%s: %s", name, loss)
	}
	write := func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
	if path != standardStream {
		return losses, formats.Replace(path, write)
	}
	out := a.stdout
	a.stdout = a.stderr
	return losses, write(out)
}

// savedByNewer is worth asking only for a net with something ignored, as one from such a file always is.
func savedByNewer(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	doc, err := formats.ReadFile(context.Background(), path, formats.ReadOptions{})
	return err == nil && doc.ReadOnly
}
