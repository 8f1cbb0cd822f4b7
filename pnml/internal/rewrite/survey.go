package rewrite

import "github.com/knitnet/knitnet/core/petri"

// Features counts what a net has that some formats lack.
type Features struct {
	Inhibitors, Resets        int
	Capacities, Final, Silent int
	Pages, References, Notes  int
	Placed, Origins           int
	// Named counts the nodes whose name is not their id.
	Named int
	// Largest is the highest weight, marking or capacity.
	Largest int64
	// WeightedInhibitors counts the inhibitor arcs of a weight above 1.
	WeightedInhibitors int
	// Foreign is whether data of other tools is attached anywhere.
	Foreign bool
}

// Survey counts a net's features.
func Survey(net *petri.Net) Features {
	f := Features{Foreign: net.Info().Foreign != ""}
	count := func(counter *int, applies bool) {
		if applies {
			*counter++
		}
	}
	for node := range net.Nodes() {
		count(&f.Capacities, node.Capacity > 0)
		count(&f.Final, node.Final > 0)
		count(&f.Silent, node.Silent)
		count(&f.References, node.Ref != "")
		count(&f.Placed, node.Placed)
		count(&f.Origins, len(node.Origins) > 0)
		count(&f.Named, node.Label() != string(node.ID))
		f.Largest = max(f.Largest, node.Tokens, node.Capacity)
		f.Foreign = f.Foreign || node.Foreign != ""
	}
	for arc := range net.Arcs() {
		count(&f.Inhibitors, arc.Kind == petri.Inhibitor)
		count(&f.Resets, arc.Kind == petri.Reset)
		count(&f.WeightedInhibitors, arc.Kind == petri.Inhibitor && arc.Weight > 1)
		f.Largest = max(f.Largest, arc.Weight)
		f.Foreign = f.Foreign || arc.Foreign != ""
	}
	for page := range net.Pages() {
		f.Pages++
		f.Foreign = f.Foreign || page.Foreign != ""
	}
	for range net.Notes() {
		f.Notes++
	}
	return f
}
