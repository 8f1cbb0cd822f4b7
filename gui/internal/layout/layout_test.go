package layout

import "testing"

func TestSequenceIsOneLineFromItsMarkedPlace(t *testing.T) {
	net := laidOut(t, netOf(t, chain(4)), Options{})
	for arc := range net.Arcs() {
		if step := posOf(net, arc.Target).Sub(posOf(net, arc.Source)); step != (point{X: pitch}) || arc.Bends != nil {
			t.Errorf("%s to %s steps by %v through %v", arc.Source, arc.Target, step, arc.Bends)
		}
	}
}

func TestRandomNetsGetADrawing(t *testing.T) {
	for seed := range uint64(60) {
		before := netOf(t, tangle(seed, 1+int(seed)/2)...)
		after := laidOut(t, before, Options{})
		if !Needed(before) || Needed(after) || after.Revision() != before.Revision() {
			t.Errorf("seed %d: not laid out, or changed in meaning", seed)
		}
	}
}
