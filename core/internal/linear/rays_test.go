package linear

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// plainRays tries every set of columns. A set is the support of an extreme ray if its
// solutions form one line, and that line has one sign throughout the set.
func plainRays(t *testing.T, rows []Vector, columns int) []Vector {
	var rays []Vector
	for set := 1; set < 1<<columns; set++ {
		confined := slices.Clone(rows)
		for c := range columns {
			if set&(1<<c) == 0 {
				confined = append(confined, NewVector(Term{c, 1}))
			}
		}
		line, err := Kernel(ample(), confined, columns)
		if err != nil {
			t.Fatal(err)
		}
		if len(line) == 1 {
			if positive, _ := line[0].Signs(); positive == columns-len(confined)+len(rows) {
				rays = append(rays, line[0])
			}
		}
	}
	slices.SortFunc(rays, Vector.Compare)
	return rays
}

func sameVector(a, b Vector) bool { return a.Compare(b) == 0 }

func TestRaysAndWidestAgreeWithAllSupports(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	for i := range 400 {
		columns := rng.IntN(11)
		rows := randomRows(rng, rng.IntN(6), columns, i%5 == 0)
		want := plainRays(t, rows, columns)
		if got, err := Rays(ample(), rows, columns); err != nil || !slices.EqualFunc(got, want, sameVector) {
			t.Fatalf("rays of %v are %v, %v; want %v", rows, got, err, want)
		}
		var all Vector
		for _, ray := range want {
			all = Combine(one, all, one, ray)
		}
		x, zero, err := Widest(ample(), rows, columns)
		if _, negative := x.Signs(); err != nil || negative > 0 || !slices.Equal(x.Support(), all.Support()) || len(zero) != columns-x.Len() {
			t.Fatalf("the widest solution of %v is %v, %v, %v; want the support of %v", rows, x, zero, err, all)
		}
		if x.Len() > 0 {
			checkSolution(t, rows, x)
		}
		_, zero, _ = Widest(NewBudget(context.Background(), rng.Int64N(1500)), rows, columns)
		if slices.ContainsFunc(zero, func(c int) bool { return all.At(c).Sign() != 0 }) {
			t.Fatalf("an interrupted search calls %v zero in %v", zero, rows)
		}
	}
}

// completeGraph returns the balance equations of the complete directed graph, whose rays are its simple cycles.
func completeGraph(nodes int) (rows []Vector, columns int) {
	var edges []Vector
	for from := range nodes {
		for to := range nodes {
			if from != to {
				edges = append(edges, NewVector(Term{from, -1}, Term{to, 1}))
			}
		}
	}
	return Transpose(edges, nodes), len(edges)
}

func TestRaysAreTheCyclesOfAGraph(t *testing.T) {
	rows, columns := completeGraph(8)
	b := ample()
	all, err := Rays(b, rows, columns)
	const cycles = 28 + 56*2 + 70*6 + 56*24 + 28*120 + 8*720 + 5040
	if err != nil || len(slices.CompactFunc(slices.Clone(all), sameVector)) != cycles || len(all) != cycles {
		t.Fatalf("got %d rays, %v; want %d", len(all), err, cycles)
	}
	tight := ample()
	tight.Memory = 1 << 20
	for want, short := range map[error]*Budget{ErrWork: NewBudget(context.Background(), b.Spent()/20), ErrMemory: tight} {
		some, err := Rays(short, rows, columns)
		if !errors.Is(err, want) || len(some) == 0 || len(some) >= cycles {
			t.Fatalf("got %d rays, %v; want some, and %v", len(some), err, want)
		}
		for _, ray := range some {
			if _, found := slices.BinarySearchFunc(all, ray, Vector.Compare); !found {
				t.Fatalf("%v is no extreme ray", ray)
			}
		}
	}
}
