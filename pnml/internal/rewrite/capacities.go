package rewrite

import "github.com/knitnet/knitnet/core/petri"

// WithComplements replaces each capacity of a flat net by a place that holds the room that is left.
func WithComplements(net *petri.Net) (*petri.Net, error) {
	return net.Edit(func(b *petri.Builder) error {
		for place := range net.Places() {
			if place.Capacity > 0 {
				addComplement(b, net, place)
			}
		}
		return nil
	})
}

func addComplement(b *petri.Builder, net *petri.Net, place petri.Node) {
	room := petri.Node{
		ID: Fresh(string(place.ID)+"_room", b.Net()), Name: "room in " + place.Label(), Tokens: place.Capacity - place.Tokens,
		Pos: place.Pos.Add(petri.Point{X: 45, Y: 60}), Placed: place.Placed,
	}
	b.AddNode(room)
	b.UpdateNode(place.ID, func(n *petri.Node) { n.Capacity = 0 })
	done := map[petri.ID]bool{place.ID: true}
	for arc := range net.ArcsAt(place.ID) {
		transition := arc.Source
		if transition == place.ID {
			transition = arc.Target
		}
		if done[transition] {
			continue
		}
		done[transition] = true
		in, _ := net.ArcBetween(place.ID, transition, petri.Normal)
		out, _ := net.ArcBetween(transition, place.ID, petri.Normal)
		freed := in.Weight - out.Weight
		if _, resets := net.ArcBetween(place.ID, transition, petri.Reset); resets && out.Weight <= place.Capacity {
			b.AddArc(petri.Arc{Source: room.ID, Target: transition, Kind: petri.Reset, Weight: 1})
			freed = place.Capacity - out.Weight
		} else if resets {
			freed = -out.Weight // More than there can be: the transition never fires.
		}
		if freed > 0 {
			b.Connect(transition, room.ID, freed)
		} else if freed < 0 {
			b.Connect(room.ID, transition, -freed)
		}
	}
}
