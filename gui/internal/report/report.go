// Package report writes a reduction as one HTML page that needs no other file.
package report

import (
	"bytes"
	"cmp"
	"context"
	_ "embed" // for the template
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"maps"
	"slices"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/export"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Past these sizes a picture shows nothing but takes long.
const (
	mostNodesDrawn     = 3000
	mostNodesInAStep   = 150
	mostStepsWithShots = 60
)

//go:embed report.html
var pageText string

var page = template.Must(template.New("report").Parse(pageText))

type content struct {
	core.ReductionSummary
	Name              string
	Ignored, Settled  []string
	Original, Reduced template.URL
	Steps             []step
}

type step struct {
	core.Step
	Picture template.URL
}

// Write writes the report on a derivation whose nodes have positions.
func Write(ctx context.Context, w io.Writer, d *core.Derivation) (err error) {
	info := d.Original().Info()
	c := content{ReductionSummary: d.Summary(), Name: cmp.Or(info.Name, string(info.ID), "a net"), Ignored: info.Ignored}
	for _, property := range slices.Sorted(maps.Keys(c.Decided)) {
		c.Settled = append(c.Settled, fmt.Sprintf("%s: %s", property, c.Decided[property]))
	}
	if c.Original, err = picture(d.Original(), scene.Look{}, mostNodesDrawn); err != nil {
		return err
	}
	if c.Reduced, err = picture(d.Net(), scene.Look{}, mostNodesDrawn); err != nil {
		return err
	}
	steps := d.Steps()
	for i, s := range steps {
		c.Steps = append(c.Steps, step{Step: s})
		if i >= len(steps)-mostStepsWithShots && nodes(d.Net()) <= mostNodesInAStep {
			if c.Steps[i].Picture, err = stepPicture(ctx, d, i, s); err != nil {
				return err
			}
		}
	}
	return page.Execute(w, c)
}

func nodes(net *petri.Net) int { return net.Size().Places + net.Size().Transitions }

func stepPicture(ctx context.Context, d *core.Derivation, i int, s core.Step) (template.URL, error) {
	before, err := d.Prefix(ctx, i)
	if err != nil {
		return "", err
	}
	marks := map[petri.ID]scene.Mark{}
	for _, id := range s.Nodes {
		marks[id] = scene.Mark{Tone: scene.Notable, Style: scene.Bold}
	}
	for _, id := range s.Removed {
		marks[id] = scene.Mark{Tone: scene.Bad, Style: scene.Struck}
	}
	return picture(before.Net(), scene.Look{Marks: marks}, mostNodesInAStep)
}

// picture returns a net as an image's address, or nothing if it has too many nodes.
func picture(net *petri.Net, look scene.Look, most int) (template.URL, error) {
	if nodes(net) > most {
		return "", nil
	}
	var svg bytes.Buffer
	err := export.Write(&svg, net, "svg", export.Options{Look: look})
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())), err
}
