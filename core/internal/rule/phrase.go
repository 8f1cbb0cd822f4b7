package rule

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"github.com/knitnet/knitnet/core/internal/graph"
)

// listed is how many nodes of a list a sentence names.
const listed = 6

// Phrase is a sentence that is not formatted until somebody reads it.
type Phrase struct {
	format string
	// words packs the arguments, since every step has a phrase: a node stands for itself, and the others follow a tag.
	words []graph.Node
}

const (
	numberTag graph.Node = -2 // before the high and the low half
	listTag   graph.Node = -3 // before the length and the nodes
)

// Say makes a phrase. Each %v takes a graph.Node, a []graph.Node, an int or an int64.
func Say(format string, args ...any) Phrase {
	// Copying by type keeps the arguments on the caller's stack, so a refusal that nobody reads is free.
	words := make([]graph.Node, 0, len(args))
	number := func(v int64) { words = append(words, numberTag, graph.Node(v>>32), graph.Node(v)) }
	for _, arg := range args {
		switch v := arg.(type) {
		case graph.Node:
			words = append(words, v)
		case []graph.Node:
			words = append(append(words, listTag, graph.Node(len(v))), v...)
		case int:
			number(int64(v))
		case int64:
			number(v)
		}
	}
	return Phrase{format, words}
}

// Then returns the phrase continued by another.
func (p Phrase) Then(next Phrase) Phrase {
	return Phrase{p.format + next.format, slices.Concat(p.words, next.words)}
}

// unpack hands each argument on, a single node as a list of one.
func (p Phrase) unpack(nodes func([]graph.Node), number func(int64)) {
	for words := p.words; len(words) > 0; {
		switch words[0] {
		case numberTag:
			number(int64(words[1])<<32 | int64(uint32(words[2])))
			words = words[3:]
		case listTag:
			nodes(words[2:][:words[1]])
			words = words[2+words[1]:]
		default:
			nodes(words[:1])
			words = words[1:]
		}
	}
}

// Nodes returns the nodes that the phrase mentions, each once.
func (p Phrase) Nodes() []graph.Node {
	var all []graph.Node
	seen := map[graph.Node]bool{}
	p.unpack(func(nodes []graph.Node) {
		for _, n := range nodes {
			if !seen[n] {
				seen[n], all = true, append(all, n)
			}
		}
	}, func(int64) {})
	return all
}

// Text formats the phrase.
func (p Phrase) Text(label func(graph.Node) string) string {
	var args []any
	p.unpack(func(nodes []graph.Node) { args = append(args, enumerate(nodes, label)) }, func(v int64) { args = append(args, v) })
	return fmt.Sprintf(p.format, args...)
}

func enumerate(nodes []graph.Node, label func(graph.Node) string) string {
	if len(nodes) == 0 {
		return "nothing"
	}
	return List(nodes, listed, label)
}

// List names items as in "a, b and c". A list longer than most ends as in "a, b and 5 more".
func List[T any](items []T, most int, name func(T) string) string {
	var names []string
	for i, item := range items {
		if i == most-1 && len(items) > most {
			names = append(names, fmt.Sprintf("%d more", len(items)-i))
			break
		}
		names = append(names, name(item))
	}
	return english.WordSeries(names, "and")
}
