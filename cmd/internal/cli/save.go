package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/formats"
)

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

// savedByNewer is worth asking only for a net with something ignored, as one from such a file always is.
func savedByNewer(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	doc, err := formats.ReadFile(context.Background(), path, formats.ReadOptions{})
	return err == nil && doc.ReadOnly
}

// checkNetOutput finds a mistake in an output's name before any work is done.
func checkNetOutput(flag, path string) error {
	if path == "" {
		return usageErrorf("name the output with %s", flag)
	}
	_, err := formatOfPath(path)
	return err
}

func (a *app) saveAs(path string, net *petri.Net, format string, opts formats.EncodeOptions) (losses []string, err error) {
	write, losses, err := a.encodeFor(path, net, format, opts)
	if err != nil {
		return nil, err
	}
	if path != standardStream {
		return losses, formats.Replace(path, write)
	}
	out := a.stdout
	a.stdout = a.stderr
	return losses, write(out)
}

// encodeFor does all of saving but the writing, which it returns.
func (a *app) encodeFor(path string, net *petri.Net, format string, opts formats.EncodeOptions) (write func(io.Writer) error, losses []string, err error) {
	name := path
	if path == standardStream {
		name = "standard output"
	}
	data, losses, err := formats.EncodeWith(net, format, opts)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot write %s: %w", name, err)
	}
	if path != standardStream && len(net.Info().Ignored) > 0 && savedByNewer(path) {
		return nil, nil, fmt.Errorf("cannot write %s: a newer Knitnet saved it, and this one would lose part of it; choose another name", path)
	}
	for _, loss := range losses {
		a.warn("%s: %s", name, loss)
	}
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}, losses, nil
}

// saveBeside saves a net while a side file's temporary copy is open, so that neither is replaced
// unless both can be. An empty path leaves its file out.
func (a *app) saveBeside(path string, net *petri.Net, side string, writeSide func(io.Writer) error) error {
	saveNet := func() error {
		if path == "" {
			return nil
		}
		return a.save(path, net)
	}
	if side == "" {
		return saveNet()
	}
	var netErr error
	err := formats.Replace(side, func(w io.Writer) error {
		if err := writeSide(w); err != nil {
			return err
		}
		netErr = saveNet()
		return netErr
	})
	return cmp.Or(netErr, err)
}

// saveBoth touches neither of two nets' files unless both can be written.
func (a *app) saveBoth(paths []string, nets []*petri.Net) error {
	held := 0
	if paths[held] == standardStream {
		held = 1
	}
	format, err := formatOfPath(paths[held])
	if err != nil {
		return err
	}
	write, _, err := a.encodeFor(paths[held], nets[held], format, formats.EncodeOptions{})
	if err != nil {
		return err
	}
	return a.saveBeside(paths[1-held], nets[1-held], paths[held], write)
}

// overwrites reports whether a side file, such as a log, would land on another file or on standard output.
func overwrites(side, other string) bool { return side == standardStream || sameFile(side, other) }

// sameFile reports whether two paths lead to one file, which need not exist yet.
func sameFile(a, b string) bool {
	same := func(a, b string) bool {
		first, _ := os.Stat(a)
		second, _ := os.Stat(b)
		return os.SameFile(first, second)
	}
	return filepath.Clean(a) == filepath.Clean(b) || same(a, b) || filepath.Base(a) == filepath.Base(b) && same(filepath.Dir(a), filepath.Dir(b))
}
