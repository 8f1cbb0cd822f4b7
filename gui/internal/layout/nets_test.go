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
