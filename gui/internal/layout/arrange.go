package layout

import (
	"context"
	"slices"
)

// arrange lays out the moving vertices, clear of all that stays. To repair is to put each
// beside its neighbours, as long as any of those has a position.
func (s *sheet) arrange(j *job, repair bool) error {
	if !slices.Contains(s.moving, true) {
		return nil
	}
	taken, pending := s.obstacles(), slices.Clone(s.moving)
	partial := slices.Contains(s.moving, false)
	if repair && partial {
		j.advance(s.attach(j, taken, pending))
	}
	if err := s.drawTogether(j, taken, pending, partial); err != nil || !partial {
		return err
	}
	return detour(j, &s.graph, &s.drawing, func(i int) bool {
		l := s.links[i]
		straight := (s.moving[l.from] || s.moving[l.to]) && (!pending[l.from] || !pending[l.to])
		if straight {
			s.bends[i] = nil
		}
		return straight
	})
}

func (s *sheet) obstacles() floor {
	taken := floor{}
	for _, note := range s.notes {
		taken.take(note)
	}
	for v, node := range s.nodes {
		if node.Placed && !s.moving[v] {
			taken.take(s.vertices[v].footprint(node.Pos).grown(elbowRoom))
		}
	}
	return taken
}

// attach places the pending vertices that links lead to from those that stay, and counts them.
func (s *sheet) attach(ctx context.Context, taken floor, pending []bool) int {
	anchored := func(v int) bool { return !pending[v] && (s.moving[v] || s.nodes[v].Placed) }
	var queue []int
	for v := range s.vertices {
		if anchored(v) {
			queue = append(queue, v)
		}
	}
	count := 0
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		for _, i := range s.at[queue[0]] {
			if v := s.links[i].other(queue[0]); pending[v] {
				s.pos[v] = taken.settle(s.vertices[v], s.among(v, anchored))
				pending[v], queue, count = false, append(queue, v), count+1
			}
		}
	}
	return count
}

// among returns where a vertex would like to be: to the right of its inputs, and to the left of its outputs.
func (s *sheet) among(v int, anchored func(int) bool) point {
	var sum point
	count := 0.0
	for _, i := range s.at[v] {
		if w := s.links[i].other(v); anchored(w) {
			step := point{X: pitch}
			if s.links[i].to == w {
				step.X = -pitch
			}
			sum, count = sum.Add(withinReach(s.pos[w])).Add(step), count+1
		}
	}
	return sum.Scale(1 / count)
}

// withinReach tames a wild position from a file, beside which a step of the grid would be lost in rounding.
func withinReach(p point) point {
	const reach = 1e9
	return point{X: max(-reach, min(reach, p.X)), Y: max(-reach, min(reach, p.Y))}
}

// drawTogether draws the pending vertices as one block: at the top left of the page, or if
// only part of the page moves, as near as may be to where that part was.
func (s *sheet) drawTogether(j *job, taken floor, pending []bool, partial bool) error {
	parts := s.parts(pending)
	if len(parts) == 0 {
		return nil
	}
	drawings := make([]*drawing, len(parts))
	for i, p := range parts {
		var err error
		p.haste = int(j.total) / max(len(p.vertices)+1, compareUpTo)
		j.inHand, j.checks = int64(len(p.vertices)), 0
		if drawings[i], err = draw(j, &p.graph); err != nil {
			return err
		}
		j.advance(len(p.vertices))
	}
	room := pack(parts, drawings)
	was := emptyBox()
	for v, node := range s.nodes {
		if pending[v] && node.Placed {
			was = was.join(s.vertices[v].footprint(withinReach(node.Pos)))
		}
	}
	corner := point{X: grid, Y: grid}
	if partial && was != emptyBox() {
		corner = was.centre().Sub(room.centre())
	}
	corner = taken.nearestFree(room, corner)
	for i, p := range parts {
		drawings[i].move(corner)
		p.copyTo(&s.drawing, drawings[i])
	}
	return nil
}
