package pnml_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/knitnet/knitnet/pnml"
)

func Example() {
	const file = `<pnml><net id="n"><place id="p"><capacity><value>2</value></capacity></place>
		<transition id="t"><rate><value>0.5</value></rate></transition><arc id="a" source="t" target="p"/></net></pnml>`
	net, warnings, err := pnml.Read(context.Background(), strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v %s\n", net.Size(), warnings)

	var saved strings.Builder
	if warnings, err = pnml.Write(&saved, net); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(saved.String(), "<rate><value>0.5</value></rate>"), len(warnings))
	// Output:
	// {Places:1 Transitions:1 Arcs:1} [Kept, but not used in firing or analysis: rates.]
	// true 1
}
