package explore

import (
	"context"
	"errors"
	"math"
	"math/bits"
)

// errMemory says that a search did not fit the memory limit.
var errMemory = errors.New("the memory limit was reached")

// Bottom is a set of states that reach each other and nothing else: where a run stays for ever.
type Bottom struct {
	First, Size int
	Fired       Set
}

// Bottoms reports the bottom components that lie wholly among the first states, as many as given.
//
// A state is settled once it is known to lead to the initial one, to a component already
// reported, or out of the states given: it can be in no new component. Floods settle most
// of a large space. The rest is left to Tarjan's search, cut short: when a path meets a
// settled state, all states on the stack are settled.
func (s *Space) Bottoms(ctx context.Context, states int, report func(Bottom)) error {
	return s.bottoms(ctx, states, states >= floodsFrom, report)
}

func (s *Space) bottoms(ctx context.Context, states int, flooding bool, report func(Bottom)) error {
	whole, found := s.Complete() && states == s.count, false
	b := bottomSearch{
		Space: s, ctx: ctx, limit: states, spare: s.freeBytes(s.kernel.words) + s.scratchBytes(),
		settled: NewSet(states), enabled: NewSet(len(s.rules)), successor: make([]uint64, s.kernel.words),
		report: func(bottom Bottom) {
			found = true
			report(bottom)
		},
	}
	defer b.close()
	if whole && flooding {
		if err := b.settleByFloods(); err != nil {
			return err
		}
	}
	if err := b.settleRest(); err != nil {
		return err
	}
	if whole && !found {
		report(Bottom{0, states, s.Fired})
	}
	return nil
}

func (b *bottomSearch) settleRest() error {
	b.settled.add(0)
	for root := 1; root < b.limit; root++ {
		if b.settled.Has(root) {
			continue
		}
		b.positions.grow(b.limit, 0)
		first, err := b.descend(root)
		if err != nil {
			return err
		}
		if first < b.height {
			b.report(b.component(first))
		}
		for _, state := range b.stack.items[:b.height] {
			b.settled.add(int(state))
		}
	}
	return nil
}

// A frame of the path is a position on the stack, the next transition to try, and the lowest position reached.
const frameWords = 3

type bottomSearch struct {
	*Space
	ctx       context.Context
	report    func(Bottom)
	limit     int
	spare     int64 // bytes for the stack and the path
	settled   Set   // of states
	positions array[uint32]
	stack     array[uint32]
	path      array[uint32]
	height    int
	handled   int // states
	enabled   Set
	successor []uint64
}

func (b *bottomSearch) close() {
	b.positions.free()
	b.stack.free()
	b.path.free()
}

// descend searches from a root until it closes a component, and returns where that starts on
// the stack, or until it meets a settled state, and returns a position past the stack.
func (b *bottomSearch) descend(root int) (int, error) {
	b.height = 0
	for depth, fresh := 0, root; ; {
		if fresh >= 0 {
			if err := b.push(fresh, depth); err != nil {
				return 0, err
			}
			depth++
		}
		frame := b.path.items[(depth-1)*frameWords:][:frameWords]
		var leaves bool
		if fresh, leaves = b.scan(frame); leaves {
			return math.MaxInt, nil
		}
		if fresh >= 0 {
			continue
		}
		if frame[2] == frame[0] {
			return int(frame[0]), nil
		}
		depth--
		low := &b.path.items[depth*frameWords-1]
		*low = min(*low, frame[2])
	}
}

func (b *bottomSearch) push(state, depth int) error {
	if b.handled++; b.handled%1024 == 0 {
		b.tick(min(b.handled, b.limit))
		if b.height > 1024 && 4*int64(b.height+depth*frameWords) > b.spare {
			return errMemory
		}
		if err := b.ctx.Err(); err != nil {
			return err
		}
	}
	if b.height >= len(b.stack.items) || (depth+1)*frameWords > len(b.path.items) {
		b.stack.grow(b.height+1, 4*int64(b.limit))
		b.path.grow((depth+1)*frameWords, 4*frameWords*int64(b.limit))
	}
	b.stack.items[b.height] = uint32(state)
	frame := b.path.items[depth*frameWords:][:frameWords]
	frame[0], frame[1], frame[2] = uint32(b.height), 0, uint32(b.height)
	b.height++
	b.positions.items[state] = uint32(b.height)
	return nil
}

// scan follows a frame's remaining edges up to one that leads to a fresh state or to a
// settled one. It returns the fresh state, or -1.
func (b *bottomSearch) scan(frame []uint32) (fresh int, leaves bool) {
	k, m := b.kernel, b.packed(int(b.stack.items[frame[0]]))
	k.enabled(m, b.enabled)
	from := int(frame[1])
	for i, skipped := from>>6, uint64(1)<<(from&63)-1; i < len(b.enabled); i, skipped = i+1, 0 {
		for rest := b.enabled[i] & k.moving[i] &^ skipped; rest != 0; rest &= rest - 1 {
			t := 64*i + bits.TrailingZeros64(rest)
			copyWords(b.successor, m)
			if !k.fire(b.successor, t) {
				return -1, true
			}
			state, _ := b.index.find(hash(b.successor), b.successor, b.states.items)
			if state < 0 || state >= b.limit || b.settled.Has(state) {
				return -1, true
			}
			position := b.positions.items[state]
			if position == 0 {
				frame[1] = uint32(t + 1)
				return state, false
			}
			frame[2] = min(frame[2], position-1)
		}
	}
	return -1, false
}

func (b *bottomSearch) component(first int) Bottom {
	bottom := Bottom{First: b.limit, Size: b.height - first, Fired: NewSet(len(b.rules))}
	for _, state := range b.stack.items[first:b.height] {
		bottom.First = min(bottom.First, int(state))
		b.kernel.enabled(b.packed(int(state)), b.enabled)
		bottom.Fired.AddAll(b.enabled)
	}
	return bottom
}
