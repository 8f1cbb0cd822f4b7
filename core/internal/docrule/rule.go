// Package docrule drives reduction rules that rewrite documents directly. It serves the
// kinds of net whose meaning lies in their annotations, which package rule cannot see.
package docrule

import (
	"context"
	"fmt"

	"github.com/knitnet/knitnet/core/petri"
)

// Set holds the rules for one kind of net.
type Set struct {
	// Rules are tried in order. Each must lower some measure of the net, so that reduction ends.
	Rules []*Rule
	// Keepable names the properties that can be asked for, and Default those kept when none is.
	Keepable, Default []string
	// Read makes a Site's Model from a flat net, once for each version.
	Read func(net *petri.Net) (model any, err error)
	// Admit, if set, checks the original for a premise that all rules need and preserve.
	Admit func(ctx context.Context, model any) error
}

// Rule is one way to make a net smaller.
type Rule struct {
	Name, Title, Family, Doc, Source string
	Conditions                       []string
	// Version rises when a correction changes where the rule applies.
	Version int
	// Keeps names what the rule can keep.
	Keeps []string
	// On is the kind of node that the rule is tried on.
	On petri.NodeKind
	// Try both decides and explains: it returns either a proposal or a miss.
	Try func(ctx context.Context, site Site) (*Proposal, *Miss)
}

// Site is a node of a net, with what the reduction was asked for.
type Site struct {
	Net   *petri.Net
	Model any
	At    petri.ID
	Goal
}

// Goal is what a reduction must keep. The driver refuses steps that lose a
// property or remove a protected node; rules see to anything subtler.
type Goal struct {
	Keep    []string
	Protect []petri.ID
}

// Proposal is a step that a rule offers.
type Proposal struct {
	// Reason is one sentence, and Nodes what it speaks of.
	Reason string
	Nodes  []petri.ID
	// Removed is deleted by the driver, after Edit.
	Removed []petri.ID
	// Absorbs gives, for a node that survives or that Edit adds, the others that it now stands for.
	Absorbs map[petri.ID][]petri.ID
	// Loses gives what the rule's Keeps names but this step cannot promise, with the cause.
	Loses map[string]string
	// Edit, if set, makes all other changes. It must do the same every time.
	Edit func(b *petri.Builder)
}

// Miss says which condition failed.
type Miss struct {
	Reason string
	Nodes  []petri.ID
	// Met counts the conditions that held before it, which puts the nearest miss first.
	Met int
}

// Missed returns a miss whose reason has the labels of the nodes in place of its %s verbs.
func (s Site) Missed(met int, format string, nodes ...petri.ID) *Miss {
	return &Miss{s.Say(format, nodes...), nodes, met}
}

// Say puts the labels of nodes in place of a sentence's %s verbs.
func (s Site) Say(format string, nodes ...petri.ID) string {
	labels := make([]any, len(nodes))
	for i, id := range nodes {
		labels[i] = s.Net.Label(id)
	}
	return fmt.Sprintf(format, labels...)
}
