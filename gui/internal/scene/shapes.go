package scene

import (
	"iter"

	"github.com/knitnet/knitnet/core/petri"
)

// shapes is a list that is quick to paint from and to look into.
type shapes[T any] struct {
	list []*T
	ids  []petri.ID
	// bounds repeats those of the shapes side by side, since visiting every shape takes milliseconds.
	bounds []Rect
	index  map[petri.ID]int
}

func (s *shapes[T]) get(id petri.ID) *T {
	if i, ok := s.index[id]; ok {
		return s.list[i]
	}
	return nil
}

func (s *shapes[T]) ensure(id petri.ID) *T {
	if shape := s.get(id); shape != nil {
		return shape
	}
	if s.index == nil {
		s.index = map[petri.ID]int{}
	}
	s.index[id] = len(s.list)
	s.list, s.ids, s.bounds = append(s.list, new(T)), append(s.ids, id), append(s.bounds, Nowhere())
	return s.list[len(s.list)-1]
}

// remove returns where the shape lay.
func (s *shapes[T]) remove(id petri.ID) Rect {
	i, ok := s.index[id]
	if !ok {
		return Nowhere()
	}
	last, lay := len(s.list)-1, s.bounds[i]
	s.list[i], s.ids[i], s.bounds[i] = s.list[last], s.ids[last], s.bounds[last]
	s.index[s.ids[i]] = i
	s.list, s.ids, s.bounds = s.list[:last], s.ids[:last], s.bounds[:last]
	delete(s.index, id)
	return lay
}

// setBounds records where a shape now lies, and returns that together with where it lay.
func (s *shapes[T]) setBounds(id petri.ID, bounds Rect) Rect {
	i := s.index[id]
	both := bounds.Union(s.bounds[i])
	s.bounds[i] = bounds
	return both
}

// overlapping yields the shapes whose bounds meet r, with their positions in the list.
func (s *shapes[T]) overlapping(r Rect) iter.Seq2[int, *T] {
	return func(yield func(int, *T) bool) {
		for i := range s.bounds {
			if r.Overlaps(s.bounds[i]) && !yield(i, s.list[i]) {
				return
			}
		}
	}
}

func (s *shapes[T]) extent() Rect {
	extent := Nowhere()
	for _, bounds := range s.bounds {
		extent = extent.Union(bounds)
	}
	return extent
}

// among says for each position in the list whether its shape is a key of the map,
// which spares a large net a look-up for every shape.
func among[T, V any](s *shapes[T], keys map[petri.ID]V) []bool {
	found := make([]bool, len(s.list))
	for id := range keys {
		if i, ok := s.index[id]; ok {
			found[i] = true
		}
	}
	return found
}
