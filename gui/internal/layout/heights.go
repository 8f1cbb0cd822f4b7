package layout

import "context"

// How hard ties pull their ends level.
const (
	pullAside = 1 // a link that skips columns, turns back or only tests
	pullFork  = 2
	pullLine  = 24 // the one way on from a vertex, and the one way in to the next
)

// heights gives each cell its y: main lines straight, and forks in the middle of their branches.
func (ls *layers) heights(ctx context.Context) ([]float64, error) {
	block, blocks := ls.blocks()
	t := newTension(blocks)
	gaps := map[[2]int]bool{}
	for _, column := range ls.columns {
		for row := 1; row < len(column); row++ {
			upper, lower := column[row-1], column[row]
			pair := [2]int{block[upper], block[lower]}
			if ls.isWaypoint(upper) && ls.isWaypoint(lower) {
				if gaps[pair] {
					continue
				}
				gaps[pair] = true
			}
			t.require(pair[0], pair[1], int(ls.separation(upper, lower)/grid))
		}
	}
	for cell, ties := range ls.ties[right] {
		for _, tie := range ties {
			if u, v := block[cell], block[tie.cell]; u != v {
				ls.pull(t, u, v, cell, tie)
			}
		}
	}
	level, err := t.solve(ctx)
	if err != nil {
		return nil, err
	}
	y := make([]float64, len(block))
	for cell := range y {
		y[cell] = grid * float64(level[block[cell]])
	}
	return y, nil
}

// pull adds the cost of a tie's slope. Charging again beyond half a row makes the cost
// convex, which is what centres a fork.
func (ls *layers) pull(t *tension, u, v, cell int, tie tie) {
	both := func(slack, weight int) {
		t.prefer(u, v, -slack, weight)
		t.prefer(v, u, -slack, weight)
	}
	const halfRow = int(pitch / grid / 2)
	switch {
	case ls.isMain(tie.link) && ls.mainTies(right, cell) == 1 && ls.mainTies(left, tie.cell) == 1:
		both(0, pullLine)
	case ls.isMain(tie.link):
		both(0, pullFork)
		both(halfRow, pullFork)
		both(2*halfRow, 1)
	case len(ls.ties[right][cell]) == 1 && len(ls.ties[left][tie.cell]) == 1:
		both(0, 4*pullAside)
	default:
		both(0, pullAside)
	}
}

// isMain reports whether tokens follow the link one column to the right.
func (ls *layers) isMain(i int) bool {
	l := ls.links[i]
	return !l.loose && ls.column[l.to] == ls.column[l.from]+1
}

func (ls *layers) mainTies(side, cell int) int {
	count := 0
	for _, t := range ls.ties[side][cell] {
		if ls.isMain(t.link) {
			if count++; count > 1 {
				break
			}
		}
	}
	return count
}

// blocks groups the waypoints of a link that will lie level: all, but where links cross.
func (ls *layers) blocks() (block []int, count int) {
	block = make([]int, len(ls.row))
	for _, column := range ls.columns {
		above := none
		for _, cell := range column {
			if ls.isWaypoint(cell) {
				if before := ls.ties[left][cell][0].cell; ls.isWaypoint(before) && ls.row[before] > above {
					block[cell], above = block[before], ls.row[before]
					continue
				}
			}
			block[cell] = count
			count++
		}
	}
	return block, count
}

// separation is the least distance between two cells of a column.
func (ls *layers) separation(upper, lower int) float64 {
	switch {
	case ls.isWaypoint(upper) && ls.isWaypoint(lower):
		return grid
	case ls.isWaypoint(upper):
		return 2 * grid
	case ls.isWaypoint(lower):
		return roundUp(ls.vertices[upper].depth() + grid/2)
	}
	return max(pitch, roundUp(ls.vertices[upper].depth()+nodeRadius+grid/2))
}
