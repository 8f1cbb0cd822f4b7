package rule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/knitnet/knitnet/core/internal/graph"
)

// listed is how many nodes of a list a sentence names.
const listed = 6

// Phrase is a sentence that is not formatted until somebody reads it.
type Phrase struct {
	format string
	args   []any
}

// Say makes a phrase. Each %v takes a graph.Node, a []graph.Node, an int or an int64.
func Say(format string, args ...any) Phrase {
	// Copying by type keeps the arguments on the caller's stack, so a refusal that nobody reads is free.
	kept := make([]any, len(args))
	for i, arg := range args {
		switch v := arg.(type) {
		case graph.Node:
			kept[i] = v
		case []graph.Node:
			kept[i] = slices.Clone(v)
		case int:
			kept[i] = v
		case int64:
			kept[i] = v
		}
	}
	return Phrase{format, kept}
}

// Then returns the phrase continued by another.
func (p Phrase) Then(next Phrase) Phrase {
	return Phrase{p.format + next.format, slices.Concat(p.args, next.args)}
}

// Nodes returns the nodes that the phrase mentions, each once.
func (p Phrase) Nodes() []graph.Node {
	var nodes []graph.Node
	for _, arg := range p.args {
		switch v := arg.(type) {
		case graph.Node:
			nodes = append(nodes, v)
		case []graph.Node:
			nodes = append(nodes, v...)
		}
	}
	seen := make(map[graph.Node]bool, len(nodes))
	return slices.DeleteFunc(nodes, func(n graph.Node) bool {
		again := seen[n]
		seen[n] = true
		return again
	})
}

// Text formats the phrase.
func (p Phrase) Text(label func(graph.Node) string) string {
	args := slices.Clone(p.args)
	for i, arg := range args {
		switch v := arg.(type) {
		case graph.Node:
			args[i] = label(v)
		case []graph.Node:
			args[i] = enumerate(v, label)
		}
	}
	return fmt.Sprintf(p.format, args...)
}

func enumerate(nodes []graph.Node, label func(graph.Node) string) string {
	var names []string
	for i, n := range nodes {
		if i == listed-1 && len(nodes) > listed {
			names = append(names, fmt.Sprintf("%d more", len(nodes)-i))
			break
		}
		names = append(names, label(n))
	}
	switch last := len(names) - 1; last {
	case -1:
		return "nothing"
	case 0:
		return names[0]
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
}
