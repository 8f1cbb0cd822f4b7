// Package timed adds PRES+ nets to an editor: their inputs, simulation, timing chart, outcomes and comparison.
package timed

import (
	"maps"
	"strings"

	"github.com/knitnet/knitnet/core"
	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/board"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
)

// Bench is what a tab keeps about its PRES+ net beside the document.
type Bench struct {
	e *editor.Editor
	// askText lets the user type in place on the drawing.
	askText func(at scene.Point, text string, commit func(string))
	// Simulation is nil until the mode is first entered.
	Simulation *Simulation
	// Report is the last search's, or nil.
	Report *Report

	given map[petri.ID]givenInput
	// samples holds the document's own inputs as of sampled.
	samples core.PresInputs
	sampled *petri.Net
}

// givenInput replaces a port's own token for as long as the port stays as it was.
type givenInput struct {
	token core.PresToken
	port  petri.Annotations
}

// New makes an editor fit for PRES+ nets.
func New(e *editor.Editor, askText func(at scene.Point, text string, commit func(string))) *Bench {
	b := &Bench{e: e, askText: askText, given: map[petri.ID]givenInput{}}
	e.Support(petri.Pres, editor.KindSupport{
		Modes:    map[editor.Mode]func() (editor.Behaviour, error){editor.Simulate: b.enterSimulation},
		Complete: core.FollowPresRenames, Problems: problems,
	})
	e.ExtendMenu(b.portMenu)
	return b
}

func problems(net *petri.Net) map[petri.ID]string {
	all := map[petri.ID]string{}
	for _, p := range core.PresProblems(net) {
		text := p.Message
		if p.Field != "" {
			text = capitalised(p.Field) + ": " + text
		}
		all[p.At] = strings.TrimSpace(all[p.At] + "\n" + editor.Sentence(text))
	}
	return all
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// PortNames names the values of petri.Port.
var PortNames = []string{petri.NoPort: "Internal", petri.InPort: "In-port", petri.OutPort: "Out-port"}

func (b *Bench) portMenu(id petri.ID) []board.MenuItem {
	place, ok := b.e.Net().Node(b.e.Net().Resolve(id))
	if !ok || place.Kind != petri.Place || b.e.Net().Kind() != petri.Pres {
		return nil
	}
	var items []board.MenuItem
	for port, name := range PortNames {
		items = append(items, board.MenuItem{Label: name, Checked: place.Annotations.Port == petri.Port(port), Do: func() {
			b.e.Edit("Set port", func(edit *petri.Builder) {
				edit.UpdateNode(place.ID, func(n *petri.Node) { n.Annotations.Port = petri.Port(port) })
			})
		}})
	}
	return items
}

// Inputs returns a token for every in-port: the one given, or else the document's.
func (b *Bench) Inputs() core.PresInputs {
	net := b.e.Net()
	if b.sampled == nil || b.sampled.Revision() != net.Revision() {
		b.sampled, b.samples = net, core.SamplePresInputs(net)
	}
	inputs := maps.Clone(b.samples)
	for id, given := range b.given {
		if port, ok := net.Node(id); ok && port.Annotations == given.port {
			inputs[id] = given.token
		}
	}
	return inputs
}

// SetInput gives an in-port a token for simulation and outcomes, which is not saved. A run starts afresh.
func (b *Bench) SetInput(port petri.ID, text string) error {
	token, err := core.ParsePresToken(text)
	if err != nil {
		return err
	}
	inputs := b.Inputs()
	inputs[port] = token
	return b.setInputs(inputs)
}

func (b *Bench) setInputs(inputs core.PresInputs) error {
	start, err := core.StartPres(b.e.Net(), inputs)
	if err != nil {
		return err
	}
	for id, token := range inputs {
		port, _ := b.e.Net().Node(id)
		b.given[id] = givenInput{token, port.Annotations}
	}
	if s := b.Simulation; s != nil && b.e.Behaviour() == s {
		s.restart(start)
	}
	b.e.Update()
	return nil
}

// Play plays a run in the Simulate mode, with the run's inputs.
func (b *Bench) Play(run core.PresRun) {
	b.e.SetMode(editor.Simulate)
	err := b.setInputs(run.Inputs)
	if err == nil && b.e.Behaviour() == b.Simulation {
		err = b.Simulation.playRun(run.Firings)
	}
	if err != nil {
		b.e.Fail(err)
	}
}
