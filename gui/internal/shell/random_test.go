package shell

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"
	"weak"

	"fyne.io/fyne/v2/driver/software"

	"github.com/knitnet/knitnet/core/petri"
	"github.com/knitnet/knitnet/gui/internal/editor"
	"github.com/knitnet/knitnet/gui/internal/scene"
	"github.com/knitnet/knitnet/pnml/formats"
)

// TestRandomGestures works on one example after another in a single window.
// With KNITNET_LONG it makes 10,000 gestures, and also asks for every mode and for level memory.
func TestRandomGestures(t *testing.T) {
	long, examples, gestures := os.Getenv("KNITNET_LONG") != "", []string{"machine-cell", "coloured-philosophers", "pres-database"}, 200
	if long {
		examples = slices.Repeat(append(examples, "orders", "knitting-basic-cycle", "synchronised-clocks", "pres-jammer", "complaint-outline", "knitting-design-error", "producer-consumer"), 5)
	}
	r := newRig(t)
	r.app.Preferences().SetString(statesKey, "2000")
	r.app.Preferences().SetString(secondsKey, "2")
	reached, uses := map[string]int{}, map[string]int{}
	var warm uint64
	var closed []weak.Pointer[tab]
	for seed, name := range examples {
		m := &monkey{rig: r, uses: uses, rng: rand.New(rand.NewPCG(uint64(seed), 10))}
		closed = append(closed, m.workOn(name, gestures, reached)...)
		expireWidgets()
		if seed == len(examples)/5 && long {
			warm = heapAtRest()
		}
	}
	t.Logf("gestures by kind of net and mode: %v", reached)
	if !long {
		return
	}
	for _, mode := range slices.Sorted(maps.Keys(r.current().modes)) {
		if reached[petri.PT.String()+"/"+string(mode)] == 0 {
			t.Errorf("no gesture was made in the mode %s", mode)
		}
	}
	last := heapAtRest()
	kept := len(slices.DeleteFunc(slices.Clone(closed), func(p weak.Pointer[tab]) bool { return p.Value() == nil }))
	t.Logf("the heap holds %d kB after a fifth of the gestures, and %d kB after all; %d of %d closed tabs are in it", warm>>10, last>>10, kept, len(closed))
	// A single tab's rasters are a tenth of the heap, so its size alone says little.
	if last > 2*warm || kept > len(closed)/10 {
		t.Error("memory does not stay level")
	}
	runtime.KeepAlive(r)
}

// workOn opens an example, makes gestures, undoes them, and closes all tabs.
func (m *monkey) workOn(example string, gestures int, reached map[string]int) (closed []weak.Pointer[tab]) {
	m.OpenExample(example)
	if m.settle(); example == "machine-cell" {
		// Chance seldom asks for this while there is a deadlock to repair.
		repairOffers[m.current()].Seek()
		m.settle()
	}
	firstFiles := map[*tab][]byte{}
	for step := range gestures {
		t := m.current()
		if firstFiles[t] == nil {
			firstFiles[t] = m.encoded(t.editor.Net())
		}
		reached[t.editor.Net().Kind().String()+"/"+string(t.editor.Mode())]++
		// Half the time the next gesture meets jobs still under way.
		if m.gesture(); m.rng.IntN(2) == 0 {
			m.settle()
		}
		m.until("the window", func() bool { return true })
		if m.dialogs.Top() == faultTitle {
			m.t.Fatalf("%s, gesture %d: a panic, whose stack is above", example, step)
		}
		e := m.current().editor
		e.Tick()
		e.Board.Still(0.25)
		if !reflect.DeepEqual(drawing(e.Scene()), drawing(scene.New(e.Scene().Net(), e.Page()))) {
			m.t.Fatalf("%s, gesture %d: the drawing differs from one made afresh", example, step)
		}
		if e.Mode() == editor.Edit && len(e.Floating()) == 0 && !sameDrawing(e.Scene().Net(), e.Net()) {
			m.t.Fatalf("%s, gesture %d: the board shows another net than the document", example, step)
		}
	}
	for m.dialogs.Top() != "" {
		m.gesture()
	}
	for _, t := range slices.Clone(m.tabs) {
		if first := firstFiles[t]; first != nil {
			m.undoAll(t, first)
		}
		t.remove()
		closed = append(closed, weak.Make(t))
	}
	m.settle()
	return closed
}

func sameDrawing(a, b *petri.Net) bool { return reflect.DeepEqual(petri.Diff(a, b), petri.Changes{}) }

func (m *monkey) undoAll(t *tab, first []byte) {
	e := t.editor
	m.tabBar.Select(t.item)
	m.settle()
	t.settle()
	e.SetMode(editor.Edit)
	doc, err := formats.Read(m.t.Context(), bytes.NewReader(m.encoded(e.Net())), formats.ReadOptions{})
	if err != nil || doc.Net.Hash() != e.Net().Hash() {
		m.t.Fatalf("%s does not survive saving: %v", t.file.title, err)
	}
	for e.History().Position() > 0 {
		e.Undo()
	}
	if !bytes.Equal(m.encoded(e.Net()), first) {
		m.t.Fatalf("undoing everything does not restore the file of %s", t.file.title)
	}
}

func (m *monkey) encoded(net *petri.Net) []byte {
	data, _, err := formats.Encode(net, formats.PNML)
	if err != nil {
		m.t.Fatal(err)
	}
	return data
}

// drawing describes a scene whatever the order of its shapes.
func drawing(s *scene.Scene) map[petri.ID]any {
	shapes := map[petri.ID]any{}
	for n := range s.Nodes() {
		shapes[n.ID] = []any{n.Node, n.LabelBox, len(n.Arcs)}
	}
	for a := range s.Arcs() {
		shapes[a.ID] = []any{a.Arc, a.Path, a.Text}
	}
	for n := range s.Notes() {
		shapes[n.ID] = *n
	}
	return shapes
}

// expireWidgets has Fyne let go of the widgets that have been unused for a minute,
// which a real window does with its frames and the test driver never does.
func expireWidgets() { software.NewCanvas().Capture() }

// heapAtRest returns the live heap once all the widgets that are gone have expired.
func heapAtRest() uint64 {
	time.Sleep(time.Minute + time.Second)
	expireWidgets()
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}
