package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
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

// loadSecond reads a net that is to join the first, and draws it if the first has a drawing.
func (a *app) loadSecond(ctx context.Context, path string, first *petri.Net) (*petri.Net, error) {
	net, err := a.loadFragment(ctx, path)
	if err != nil || figure.NeedsLayout(first) || !figure.NeedsLayout(net) {
		return net, err
	}
	return a.layOut(ctx, net, figure.LayoutOptions{Missing: true})
}

// loadFragment reads a further file, to which --net does not apply.
func (a *app) loadFragment(ctx context.Context, path string) (*petri.Net, error) {
	other := *a
	other.netID = ""
	return other.load(ctx, path)
}

func (a *app) savedSteps(path string, net *petri.Net) ([]petri.ID, error) {
	if path == "" {
		return nil, nil
	}
	source, err := a.readSideFile(path)
	if err != nil {
		return nil, err
	}
	trace, err := core.ReadTrace(source, net)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return append(trace.Steps, trace.Loop...), nil
}

// readSideFile returns what a trace's or a log's path holds.
func (a *app) readSideFile(path string) (io.Reader, error) {
	if path == standardStream {
		return a.stdin, nil
	}
	data, err := os.ReadFile(path)
	return bytes.NewReader(data), err
}
