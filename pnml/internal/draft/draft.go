// Package draft builds a net for a parser. It enforces the limits, gives every
// fault its line, and gathers what the user must be told.
package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/source"
)

// The limits on a net.
const (
	MaxNodes = 2_000_000
	maxArcs  = 10_000_000
	// maxIgnored keeps a file of endless unknown labels from making an endless message.
	maxIgnored = 40
)

// NetRef names one of a file's nets.
type NetRef struct{ ID, Name string }

// Result is a file as read.
type Result struct {
	Net          *petri.Net
	Format       string
	Warnings     []string
	Nets         []NetRef
	ReadOnly     bool
	Overwritable bool
}

// Draft is a net being read. Offsets are positions in the file's text.
type Draft struct {
	*petri.Builder
	File *source.Text
	Info petri.Info
	// Altered is set once the net differs in form from the file.
	Altered bool

	nodes, arcs int
	notices     []notice
	suffixes    map[string]int
}

type notice struct {
	format, first string
	more          int
}

// Build returns the net that parse makes.
func Build(file *source.Text, format string, parse func(*Draft) error) (*Result, error) {
	d := &Draft{File: file, suffixes: map[string]int{}}
	net, err := petri.Build(func(b *petri.Builder) error {
		d.Builder = b
		err := parse(d)
		b.SetInfo(d.Info)
		return err
	})
	if err != nil {
		return nil, err
	}
	return &Result{Net: net, Format: format, Warnings: d.warnings(), Nets: []NetRef{{string(d.Info.ID), d.Info.Name}}}, nil
}

// Check returns the builder's error, if any, as a fault at offset.
func (d *Draft) Check(offset int) error {
	if err := d.Err(); err != nil {
		return d.File.Errorf(offset, "%w", err)
	}
	return nil
}

// Node adds a node.
func (d *Draft) Node(offset int, node petri.Node) (petri.ID, error) {
	if d.nodes++; d.nodes > MaxNodes {
		return "", d.File.Errorf(offset, "the net has more than %d nodes, which is the limit", MaxNodes)
	}
	node.ID, node.Name = petri.ID(strings.Clone(string(node.ID))), strings.Clone(node.Name)
	if node.Name == string(node.ID) {
		node.Name = string(node.ID) // One string serves for both.
	}
	id := d.AddNode(node)
	return id, d.Check(offset)
}

// Arc adds an arc, or merges it into one that it parallels, and reports which.
func (d *Draft) Arc(offset int, arc petri.Arc) (merged bool, err error) {
	if d.arcs++; d.arcs > maxArcs {
		return false, d.File.Errorf(offset, "the net has more than %d arcs, which is the limit", maxArcs)
	}
	arc.ID = petri.ID(strings.Clone(string(arc.ID)))
	before := d.Net().Size().Arcs
	d.MergeArc(arc)
	return d.Net().Size().Arcs == before, d.Check(offset)
}

// DrawnArc is Arc for formats in which parallel arcs are separate things, whose merging deserves a notice.
func (d *Draft) DrawnArc(offset int, arc petri.Arc) error {
	merged, err := d.Arc(offset, arc)
	if merged && err == nil {
		d.Altered = true
		d.Notice(offset, "parallel arcs from %q to %q were merged into one with the same effect", arc.Source, arc.Target)
	}
	return err
}

// Unused returns the id itself if no element has it, and otherwise one like it.
func (d *Draft) Unused(id string) petri.ID {
	fresh := id
	for d.Net().Has(petri.ID(fresh)) {
		d.suffixes[id]++
		fresh = id + "_" + strconv.Itoa(d.suffixes[id]+1)
	}
	return petri.ID(fresh)
}

// Notice warns of something at offset. Further notices of the same format are only counted.
func (d *Draft) Notice(offset int, format string, args ...any) {
	if i := slices.IndexFunc(d.notices, func(n notice) bool { return n.format == format }); i >= 0 {
		d.notices[i].more++
		return
	}
	first := fmt.Sprintf("Line %d: %s", d.File.Line(offset), fmt.Sprintf(format, args...))
	d.notices = append(d.notices, notice{format: format, first: first})
}

// Ignore records a feature that the file has and the firing rule does not use.
func (d *Draft) Ignore(feature string) {
	if len(d.Info.Ignored) >= maxIgnored && !slices.Contains(d.Info.Ignored, feature) {
		feature = "further labels"
	}
	if !slices.Contains(d.Info.Ignored, feature) {
		d.Info.Ignored = append(d.Info.Ignored, strings.Clone(feature))
	}
}

func (d *Draft) warnings() []string {
	var warnings []string
	if d.File.Warning != "" {
		warnings = append(warnings, d.File.Warning)
	}
	for _, n := range d.notices {
		if n.more > 0 {
			n.first += fmt.Sprintf(" (and %d more like it)", n.more)
		}
		warnings = append(warnings, n.first+".")
	}
	if len(d.Info.Ignored) > 0 {
		warnings = append(warnings, "Kept, but not used in firing or analysis: "+strings.Join(d.Info.Ignored, ", ")+".")
	}
	return warnings
}

// Count parses a whole number that is at least least. The error continues a
// sentence whose subject is the number.
func Count(text string, least int64) (int64, error) {
	// "1.000" is left out: it may mean a thousand.
	n, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 64)
	if err != nil || n < least {
		return 0, fmt.Errorf("%q is not a whole number from %d to 2^63-1", source.Excerpt(text), least)
	}
	return n, nil
}
