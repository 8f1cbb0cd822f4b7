package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/pnml/internal/rewrite"
)

// export cuts a net down to what a format holds, and says what each cut loses.
// After an error the net stays as it was.
type export struct {
	net    *petri.Net
	has    rewrite.Features // of the net as given
	opts   EncodeOptions
	format string // as the subject of a sentence
	err    error

	firing  []string // sentences on losses that change behaviour
	form    []string // sentences on changes that do not
	omitted []string
}

func newExport(net *petri.Net, opts EncodeOptions) *export {
	e := &export{net: net, has: rewrite.Survey(net), opts: opts}
	if e.step(net.Flatten()); e.has.Pages > 1 || e.has.References > 0 {
		e.form = append(e.form, "The pages are joined into one, and reference nodes merged with their targets.")
	}
	return e
}

func (e *export) step(net *petri.Net, err error) {
	if e.err == nil && err == nil {
		e.net = net
	} else if e.err == nil {
		e.err = err
	}
}

func several(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

func (e *export) dropArcs(kind petri.ArcKind, count int) {
	if count > 0 {
		e.step(rewrite.Without(e.net, kind))
		e.firing = append(e.firing, fmt.Sprintf("%s has no %s arcs. Without its %s, the exported net fires differently.",
			e.format, kind, several(count, kind.String()+" arc")))
	}
}

func (e *export) dropCapacities() {
	switch places := several(e.has.Capacities, "place"); {
	case e.has.Capacities == 0:
	case e.opts.ComplementPlaces:
		e.step(rewrite.WithComplements(e.net))
		e.form = append(e.form, fmt.Sprintf("Complement places stand in for the capacities of %s; the net fires the same.", places))
	default:
		e.firing = append(e.firing, fmt.Sprintf("%s has no capacities. With %s unlimited, the exported net may fire differently; complement places would prevent that.", e.format, places))
	}
}

func (e *export) lowerReads() {
	net, loops, err := rewrite.WithoutReads(e.net)
	if e.step(net, err); len(loops) > 0 {
		e.form = append(e.form, fmt.Sprintf("Normal arcs stand in for %s; the net fires the same.", several(len(loops), "read arc")))
	}
}

func (e *export) repairIDs(repair func(string) string, keepForeign bool) {
	net, renamed, err := rewrite.Repaired(e.net, repair, keepForeign)
	if e.step(net, err); len(renamed) > 0 {
		e.form = append(e.form, fmt.Sprintf("The format does not allow the id of %s: %q becomes %q%s.",
			several(len(renamed), "node"), renamed[0].From, renamed[0].To, andSoOn(len(renamed))))
	}
}

func andSoOn(count int) string {
	if count > 1 {
		return ", and so on"
	}
	return ""
}

// checkNames tells of the names that the format will spell differently.
func (e *export) checkNames(spell func(string) string) {
	var changed []string
	for node := range e.net.Nodes() {
		if spell(node.Name) != node.Name {
			changed = append(changed, node.Name)
		}
	}
	if len(changed) > 0 {
		e.form = append(e.form, fmt.Sprintf("The format cannot hold the name of %s exactly: %q becomes %q%s.",
			several(len(changed), "node"), changed[0], spell(changed[0]), andSoOn(len(changed))))
	}
}

func (e *export) place() { e.step(rewrite.Placed(e.net)) }

func (e *export) leaveOut(applies bool, what string) {
	if applies {
		e.omitted = append(e.omitted, what)
	}
}

// leaveOutTheRest lists what no export holds, and the unused features of the
// original file, but for those that went along.
func (e *export) leaveOutTheRest(wentAlong bool, features ...string) {
	e.leaveOut(e.has.Final > 0, "the final marking")
	e.leaveOut(e.has.Silent > 0, "which transitions are silent")
	e.leaveOut(e.has.Origins > 0, "what merged nodes came from")
	for _, unused := range e.net.Info().Ignored {
		e.leaveOut(!wentAlong || !slices.Contains(features, unused), unused)
	}
	e.leaveOut(e.has.Foreign, "other data kept from the original file")
}

// losses returns the sentences, the gravest first.
func (e *export) losses() []string {
	losses := e.firing
	if len(e.omitted) > 0 {
		losses = append(losses, "Left out: "+strings.Join(e.omitted, ", ")+".")
	}
	return append(losses, e.form...)
}
