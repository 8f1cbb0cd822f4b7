package cli

import (
	"context"
	"fmt"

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
