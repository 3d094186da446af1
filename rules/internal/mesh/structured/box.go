// Package structured judges the blocks of structured zones: the shape of their
// cells, and how patches cover their sides.
package structured

import (
	"math"

	"cgnscheck/rules/internal/mesh/grid"
)

// Block is the index space of a zone.
type Block struct {
	Dimension  int
	VertexSize grid.Index
}

// CellSize is 1 along the axes that the block does not have.
func (b Block) CellSize() grid.Index {
	size := b.VertexSize
	for axis := range b.Dimension {
		size[axis]--
	}
	return size
}

// HasCells reports whether there are two vertices or more along each axis.
func (b Block) HasCells() bool {
	size := b.CellSize()
	return min(size[0], size[1], size[2]) > 0
}

// Box holds the indices from Low to High, both included.
type Box struct{ Low, High grid.Index }

// BoxOf spans two corners, in any order.
func BoxOf(a, b grid.Index) Box { return Box{a, a}.With(b) }

// With is the smallest box that holds b and the index.
func (b Box) With(index grid.Index) Box {
	for axis, c := range index {
		b.Low[axis], b.High[axis] = min(b.Low[axis], c), max(b.High[axis], c)
	}
	return b
}

// Holds reports whether the index is in the box.
func (b Box) Holds(index grid.Index) bool { return b.With(index) == b }

// Size counts the indices along each axis.
func (b Box) Size() grid.Index {
	return grid.Index{b.High[0] - b.Low[0] + 1, b.High[1] - b.Low[1] + 1, b.High[2] - b.Low[2] + 1}
}

// Len counts the indices, up to a limit that leaves room for sums.
func (b Box) Len() int64 {
	size := b.Size()
	return times(times(size[0], size[1]), size[2])
}

const countLimit = math.MaxInt64 / 16

func times(a, b int64) int64 {
	if b > 0 && a > countLimit/b {
		return countLimit
	}
	return a * b
}

// Range lists the indices from begin to end, first component fastest; each
// component may rise or fall (SIDS 8.4, note 6).
func Range(begin, end grid.Index) []grid.Index {
	return PartOfRange(begin, end, 0, BoxOf(begin, end).Len())
}

// PartOfRange is some entries of a Range, from the position first on.
func PartOfRange(begin, end grid.Index, first, count int64) []grid.Index {
	list, size := make([]grid.Index, count), BoxOf(begin, end).Size()
	at := grid.Unflatten(first, size)
	for i := range list {
		for axis, steps := range at {
			if list[i][axis] = begin[axis] + steps - 1; end[axis] < begin[axis] {
				list[i][axis] = begin[axis] - steps + 1
			}
		}
		for axis := range at {
			if at[axis]++; at[axis] <= size[axis] {
				break
			}
			at[axis] = 1
		}
	}
	return list
}

// Corners lists the vertices of the cell, or with a normal axis of the face,
// whose lowest vertex is at index (SIDS 3.2).
func (b Block) Corners(index grid.Index, normal int) []grid.Index {
	end := index
	for axis := range b.Dimension {
		if axis != normal {
			end[axis]++
		}
	}
	return Range(index, end)
}

// NoAxis stands for a normal that there is not, or that is not known.
const NoAxis = -1
