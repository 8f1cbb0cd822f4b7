package layout

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// sorter searches for the order of each column that makes the fewest links cross.
type sorter struct {
	*layers
	random *rand.Rand
	key    []float64
	sums   []int // scratch for counting
	moving []int
	// work counts the cells visited. It bounds the search in place of a clock, so that results repeat.
	work int
}

const (
	sortingEffort = 6e6
	maxStarts     = 40
	maxSweeps     = 24
	patience      = 4 // sweeps without gain that end a start
)

func (ls *layers) order(ctx context.Context) error {
	effort := ls.afford(sortingEffort)
	s := &sorter{layers: ls, random: rand.New(rand.NewPCG(1, 2)), key: make([]float64, len(ls.row))}
	best, fewest := make([]int, len(ls.row)), math.MaxInt
	for start := 0; start < ls.afford(maxStarts) && fewest > 0 && (start == 0 || s.work < effort); start++ {
		s.seed(start)
		for sweep, stale, least := 0, 0, math.MaxInt; sweep < maxSweeps && stale < patience && fewest > 0; sweep++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			if sweep > 0 {
				s.sweep((sweep + start) % 2)
				s.transpose(sweep%4 >= 2)
			}
			crossings := s.crossings()
			if stale++; crossings < least {
				least, stale = crossings, 0
			}
			if crossings < fewest {
				fewest = crossings
				copy(best, ls.row)
			}
			if sweep > 4 && s.work > effort {
				break
			}
		}
	}
	copy(ls.row, best)
	for cell, row := range ls.row {
		ls.columns[ls.column[cell]][row] = cell
	}
	return nil
}

// seed fills the columns in the order of a depth-first walk: the first time in the
// net's own order, later at random.
func (s *sorter) seed(start int) {
	for c := range s.columns {
		s.columns[c] = s.columns[c][:0]
	}
	stack := []int{s.roots()[0]}
	if start > 0 {
		stack[0] = s.random.IntN(len(s.vertices))
	}
	seen := make([]bool, len(s.row))
	for len(stack) > 0 {
		cell := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[cell] {
			continue
		}
		seen[cell] = true
		column := &s.columns[s.column[cell]]
		s.row[cell], *column = len(*column), append(*column, cell)
		for _, side := range [2]int{start % 2, 1 - start%2} {
			before := len(stack)
			for _, t := range slices.Backward(s.ties[side][cell]) {
				stack = append(stack, t.cell)
			}
			if fresh := stack[before:]; start > 1 {
				s.random.Shuffle(len(fresh), func(i, j int) { fresh[i], fresh[j] = fresh[j], fresh[i] })
			}
		}
	}
}

// sweep sorts each column by the mean row of its neighbours on one side, starting from that side.
func (s *sorter) sweep(side int) {
	for c := range s.columns {
		if side == right {
			c = len(s.columns) - 1 - c
		}
		column := s.columns[c]
		s.moving = s.moving[:0]
		for _, cell := range column {
			sum, weight := 0, 0
			for _, t := range s.ties[side][cell] {
				sum, weight = sum+s.row[t.cell]*t.weight, weight+t.weight
			}
			if weight > 0 {
				s.key[cell], s.moving = float64(sum)/float64(weight), append(s.moving, cell)
			}
		}
		slices.SortFunc(s.moving, func(a, b int) int { return cmp.Or(cmp.Compare(s.key[a], s.key[b]), s.row[a]-s.row[b]) })
		next := 0
		for row, cell := range column {
			if len(s.ties[side][cell]) > 0 {
				column[row], s.row[s.moving[next]] = s.moving[next], row
				next++
			}
		}
	}
	s.work += 4 * len(s.row)
}

// transpose swaps neighbours in a column while that helps. Even swaps let the search drift over a plateau.
func (s *sorter) transpose(even bool) {
	const maxPasses = 12
	for pass, gained := 0, true; gained && pass < maxPasses; pass++ {
		gained = false
		for _, column := range s.columns {
			for row := 1; row < len(column); row++ {
				upper, lower := column[row-1], column[row]
				now, swapped := s.pairCrossings(upper, lower)
				if swapped < now || even && now > 0 && swapped == now {
					column[row-1], column[row], s.row[upper], s.row[lower] = lower, upper, row, row-1
					gained = gained || swapped < now
				}
			}
		}
	}
}

// pairCrossings counts the crossings among the ties of two cells, as they lie and if they swapped.
func (s *sorter) pairCrossings(upper, lower int) (now, swapped int) {
	for _, ties := range s.ties {
		for _, a := range ties[upper] {
			for _, b := range ties[lower] {
				if d := s.row[a.cell] - s.row[b.cell]; d > 0 {
					now += a.weight * b.weight
				} else if d < 0 {
					swapped += a.weight * b.weight
				}
			}
		}
		s.work += 1 + len(ties[upper])*len(ties[lower])/4
	}
	return now, swapped
}

// crossings counts with a Fenwick tree, after Barth, Jünger and Mutzel (2002).
func (s *sorter) crossings() int {
	total := 0
	for c := 1; c < len(s.columns); c++ {
		size := len(s.columns[c])
		s.sums = append(s.sums[:0], make([]int, size+1)...)
		for _, cell := range s.columns[c-1] {
			for _, t := range s.ties[right][cell] {
				for i := size - s.row[t.cell] - 1; i > 0; i &= i - 1 {
					total += s.sums[i] * t.weight
				}
			}
			for _, t := range s.ties[right][cell] {
				for i := size - s.row[t.cell]; i <= size; i += i & -i {
					s.sums[i] += t.weight
				}
			}
		}
	}
	s.work += 2 * len(s.row)
	return total
}
