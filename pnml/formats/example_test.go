package formats_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/knitnet/knitnet/pnml/formats"
)

func ExampleRead() {
	const tina = "tr serve [1,3] waiting -> served\npl waiting (2)"
	doc, err := formats.Read(context.Background(), strings.NewReader(tina), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Format, doc.Net.InitialMarking(), doc.Warnings)

	_, err = formats.Read(context.Background(), strings.NewReader("tr serve waiting -> served\npl waiting (-2)"), formats.ReadOptions{})
	fmt.Println(err)
	// Output:
	// net map[waiting:2] [Kept, but not used in firing or analysis: time intervals.]
	// line 2: the marking "-2" is not a whole number from 0 to 2^63-1
}

func ExampleEncodeWith() {
	const buffer = `<pnml><net id="buffer"><place id="p"><capacity>2</capacity></place>
		<transition id="put"/><arc id="a" source="put" target="p"/></net></pnml>`
	doc, err := formats.Read(context.Background(), strings.NewReader(buffer), formats.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	data, losses, err := formats.EncodeWith(doc.Net, formats.Tina, formats.EncodeOptions{ComplementPlaces: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s%s\n", data, losses)
	// Output:
	// net buffer
	// pl p
	// pl p_room : {room in p} (2)
	// tr put p_room -> p
	// [Complement places stand in for the capacities of 1 place; the net fires the same.]
}
