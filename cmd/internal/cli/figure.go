package cli

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
	"github.com/knitnet/knitnet/pnml/formats"
)

func figureFormatOf(path string) (format string, ok bool) {
	format = strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	return format, figure.Supports(format)
}

// saveFigure writes a picture of the net if the path's extension names a figure's format,
// laying out the nodes that need it. It does nothing with any other path.
func (a *app) saveFigure(ctx context.Context, path string, net *petri.Net) (handled bool, err error) {
	format, ok := figureFormatOf(path)
	if !ok {
		return false, nil
	}
	if net, err = a.layOut(ctx, net, figure.LayoutOptions{Missing: true}); err != nil {
		return true, err
	}
	return true, formats.Replace(path, func(w io.Writer) error { return figure.Write(w, net, format, figure.Options{}) })
}

// netOrFigureFormatOf is formatOfPath for an output that may also be a figure.
func netOrFigureFormatOf(path string) (string, error) {
	if format, ok := figureFormatOf(path); ok {
		return format, nil
	}
	format, err := formatOfPath(path)
	if err != nil {
		return "", usageErrorf("%w, or for a figure .svg, .pdf, .png or .tex", err)
	}
	return format, nil
}
