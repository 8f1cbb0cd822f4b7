package layout

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
)

// netOf builds a net from paths such as "p1* t1 p2". Ids that begin with p are places; a star is a token.
func netOf(t testing.TB, paths ...string) *petri.Net {
	t.Helper()
	net, err := petri.Build(func(b *petri.Builder) error {
		for _, path := range paths {
			var before petri.ID
			for word := range strings.FieldsSeq(path) {
				name, marked := strings.CutSuffix(word, "*")
				node := petri.Node{ID: petri.ID(name)}
				if name[0] != 'p' {
					node.Kind = petri.Transition
				} else if marked {
					node.Tokens = 1
				}
				if !b.Net().Has(node.ID) {
					b.AddNode(node)
				}
				if before != "" {
					b.Connect(before, node.ID, 1)
				}
				before = node.ID
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func chain(places int) string {
	var path strings.Builder
	path.WriteString("p0*")
	for i := 1; i < places; i++ {
		fmt.Fprintf(&path, " t%d p%d", i, i)
	}
	return path.String()
}

// copies repeats paths, with the number of the copy for each #.
func copies(count int, paths ...string) []string {
	var all []string
	for i := range count {
		for _, path := range paths {
			all = append(all, strings.ReplaceAll(path, "#", fmt.Sprint(i)))
		}
	}
	return all
}

// tangle is a random net, which need not be connected.
func tangle(seed uint64, transitions int) []string {
	random := rand.New(rand.NewPCG(seed, 0))
	paths := []string{"p0*", "p1*"}
	for i := range transitions {
		for range 1 + random.IntN(2) {
			paths = append(paths, fmt.Sprintf("p%d t%d p%d", random.IntN(transitions), i, random.IntN(transitions)))
		}
	}
	return paths
}

func laidOut(t testing.TB, net *petri.Net, opts Options) *petri.Net {
	t.Helper()
	after, err := Net(t.Context(), net, opts)
	if err != nil {
		t.Fatal(err)
	}
	return after
}

func posOf(net *petri.Net, id petri.ID) point {
	node, _ := net.Node(id)
	return node.Pos
}

// mesh is a square of places, with a transition between each two neighbours.
func mesh(side int) []string {
	paths := []string{"p0_0*"}
	for x := range side {
		for y := 1; y < side; y++ {
			paths = append(paths, fmt.Sprintf("p%d_%d tv%[1]d_%[2]d p%[1]d_%[3]d", x, y-1, y), fmt.Sprintf("p%d_%d th%[1]d_%[2]d p%[3]d_%[2]d", y-1, x, y))
		}
	}
	return append(paths, "p0_1 tback p0_0")
}

// workflow nests random sequences, choices, parallel branches and loops, in about the given
// number of nodes. Jumps are further transitions between places that were made at about the same time.
func workflow(seed uint64, nodes, jumps int) []string {
	random := rand.New(rand.NewPCG(seed, 1))
	paths, places, transitions := []string{"p0*"}, 1, 0
	place := func() string { places++; return fmt.Sprint("p", places) }
	transition := func() string { transitions++; return fmt.Sprint("t", transitions) }
	step := func(words ...string) { paths = append(paths, strings.Join(words, " ")) }
	var block func(from, to string, size int)
	block = func(from, to string, size int) {
		if size < 4 {
			step(from, transition(), to)
			return
		}
		first := size/4 + random.IntN(size/2)
		switch kind := random.IntN(10); {
		case kind < 6:
			middle := place()
			block(from, middle, first)
			block(middle, to, size-first)
		case kind < 8:
			block(from, to, first)
			block(from, to, size-first)
		case kind < 9:
			fork, join := transition(), transition()
			step(from, fork)
			step(join, to)
			for _, share := range []int{first, size - first} {
				start, end := place(), place()
				step(fork, start)
				step(end, join)
				block(start, end, share-3)
			}
		default:
			start, end := place(), place()
			step(from, transition(), start)
			step(end, transition(), to)
			block(start, end, size-5)
			step(end, transition(), start)
		}
	}
	block("p0", "p1", nodes)
	for range jumps {
		from := 2 + random.IntN(places-1)
		step(fmt.Sprint("p", from), transition(), fmt.Sprint("p", min(places, from+1+random.IntN(20))))
	}
	return paths
}
