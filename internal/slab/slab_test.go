package slab

import (
	"slices"
	"testing"
)

func TestPiecesAreZeroAndApart(t *testing.T) {
	var (
		numbers Of[int]
		pieces  [][]int
	)
	for i := range 500 {
		n := i * i % 700 // some are too long for a slab
		piece := numbers.Take(n)
		if len(piece) != n || cap(piece) != n || slices.ContainsFunc(piece, func(x int) bool { return x != 0 }) {
			t.Fatalf("asked for %d zeros, got %v with room for %d", n, piece, cap(piece))
		}
		for j := range piece {
			piece[j] = i + 1
		}
		pieces = append(pieces, piece)
	}
	for i, piece := range pieces {
		if slices.ContainsFunc(piece, func(x int) bool { return x != i+1 }) {
			t.Fatalf("piece %d was written over: %v", i, piece)
		}
	}
}

func TestSmallPiecesShareAllocations(t *testing.T) {
	if got := testing.AllocsPerRun(10, func() {
		var numbers Of[int]
		for range 1000 {
			numbers.Take(2)
		}
	}); got > 10 {
		t.Errorf("1000 pairs of numbers took %v allocations", got)
	}
}

func TestFewPiecesWasteLittle(t *testing.T) {
	var numbers Of[int]
	for taken := 3; taken < 3000; taken += 3 {
		if numbers.Take(3); len(numbers.left) > taken {
			t.Fatalf("%d values are taken, and %d more allocated", taken, len(numbers.left))
		}
	}
}
