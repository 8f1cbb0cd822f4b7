package figure_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/figure"
)

// relay has no positions, and reaches its second page through a reference.
func relay() *petri.Net {
	net, err := petri.Build(func(b *petri.Builder) error {
		b.AddPage(petri.Page{ID: "first"})
		b.AddPage(petri.Page{ID: "second"})
		b.AddNode(petri.Node{ID: "ready", Tokens: 77})
		b.AddNode(petri.Node{ID: "send", Kind: petri.Transition})
		b.AddNode(petri.Node{ID: "sent"})
		b.AddNode(petri.Node{ID: "standIn", Ref: "sent", Page: "second"})
		b.AddNode(petri.Node{ID: "receive", Kind: petri.Transition, Page: "second"})
		b.Connect("ready", "send", 1)
		b.Connect("send", "sent", 1)
		b.Connect("standIn", "receive", 1)
		return nil
	})
	if err != nil {
		panic(err)
	}
	return net
}

func ExampleLayout() {
	net, err := figure.Layout(context.Background(), relay(), figure.LayoutOptions{})
	if err != nil {
		panic(err)
	}
	for place := range net.Places() {
		fmt.Println(place.ID, place.Pos)
	}
	fmt.Println(figure.NeedsLayout(relay()), figure.NeedsLayout(net))
	// Output:
	// ready {40 40}
	// sent {200 40}
	// true false
}

func svgOf(t *testing.T, opts figure.Options) string {
	t.Helper()
	var svg strings.Builder
	if err := figure.Write(&svg, relay(), "svg", opts); err != nil {
		t.Fatal(err)
	}
	return svg.String()
}

func TestWriteShowsEveryPageOnce(t *testing.T) {
	svg := svgOf(t, figure.Options{})
	for want, count := range map[string]int{">ready<": 1, ">sent<": 1, ">receive<": 1, ">77<": 1, "<polyline": 3, "<circle": 2} {
		if got := strings.Count(svg, want); got != count {
			t.Errorf("%s occurs %d times, not %d, in\n%s", want, got, count, svg)
		}
	}
}

func TestWriteShowsAnotherMarking(t *testing.T) {
	if svg := svgOf(t, figure.Options{Marking: petri.Marking{"sent": 88}}); strings.Contains(svg, ">77<") || !strings.Contains(svg, ">88<") {
		t.Error(svg)
	}
}

func TestWriteHighlightsASubnet(t *testing.T) {
	opts := figure.Options{Highlight: []petri.ID{"standIn", "receive"}, Badges: map[petri.ID]string{"standIn": "×2"}}
	svg := svgOf(t, opts)
	if strings.Count(svg, "<polyline") != 3+1 || strings.Count(svg, "<circle") != 2+1 || !strings.Contains(svg, ">×2<") {
		t.Errorf("want a halo on one arc and one place, and a badge:\n%s", svg)
	}
	if opts.Focus = true; svgOf(t, opts) == svg {
		t.Error("Focus dims nothing")
	}
}

func ExampleWrite() {
	var tikz strings.Builder
	if err := figure.Write(&tikz, relay(), "tex", figure.Options{Highlight: []petri.ID{"send"}}); err != nil {
		panic(err)
	}
	for line := range strings.Lines(tikz.String()) {
		if node, _, _ := strings.Cut(line, " at "); strings.Contains(node, `\node[place`) {
			fmt.Println(strings.TrimSpace(node))
		}
	}
	// Output:
	// \node[place] (ready)
	// \node[place] (sent)
}
