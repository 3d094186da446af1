package structured

import (
	"math"
	"slices"
	"sync"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/grid"
)

// tileSize is the most vertices in a tile: with their three coordinates they
// stay in the cache.
const tileSize = 64 << 10

// tiling cuts the cells of a block into boxes. Rows stay whole where they can,
// since they are read in one piece, but not at the price of a thin box: the
// vertices on its sides are read again for its neighbours.
type tiling struct {
	step   grid.Index // cells of a tile
	counts grid.Index // tiles of the block
}

// newTiling needs room for at least 256 vertices.
func newTiling(b Block, vertices int64) (t tiling) {
	size := b.VertexSize
	const fewestRows = 128
	ni := min(size[0], max(vertices/min(size[1]*size[2], fewestRows), 2))
	if pieces := (size[0]-2)/(ni-1) + 1; pieces > 1 {
		ni = (size[0]-2)/pieces + 2 // pieces of one length
	}
	rows := vertices / ni
	// Each plane takes a read, and short reads are slow: ten planes in place of
	// twenty take a twelfth off the measuring of a block of 160³.
	const mostPlanes = 10
	nk := min(size[2], int64(math.Sqrt(float64(rows))), mostPlanes)
	nj := min(size[1], rows/nk)
	nk = min(size[2], rows/nj)
	t.step = Block{b.Dimension, grid.Index{ni, nj, nk}}.CellSize()
	for axis, cells := range b.CellSize() {
		t.counts[axis] = (cells-1)/t.step[axis] + 1
	}
	return t
}

func (t tiling) count() int { return int(t.counts[0] * t.counts[1] * t.counts[2]) }

// tile holds the Cartesian points of a box of cells.
type tile struct {
	Box
	// steps lead to the next vertex along each axis in points, or are 0 without that axis.
	steps  [3]int
	points [3][]float64
}

// place is where the lowest vertex of a cell is in points.
func (t *tile) place(cell grid.Index) int {
	return int(cell[0]-t.Low[0]) + int(cell[1]-t.Low[1])*t.steps[1] + int(cell[2]-t.Low[2])*t.steps[2]
}

func (t *tile) point(at int) grid.Vector {
	return grid.Vector{t.points[0][at], t.points[1][at], t.points[2][at]}
}

var tiles = sync.Pool{New: func() any { return new(tile) }}

func (s *sweep) withTile(i int, use func(*tile)) error {
	t := tiles.Get().(*tile)
	defer tiles.Put(t)
	size := grid.IndexOf(nil)
	for axis, nth := range grid.Unflatten(int64(i), s.counts) {
		t.Low[axis], t.High[axis] = (nth-1)*s.step[axis]+1, min(nth*s.step[axis], s.CellSize()[axis])
		if axis < s.Dimension {
			size[axis] = t.High[axis] - t.Low[axis] + 2
		}
	}
	t.steps = [3]int{1, int(size[0] * min(size[1]-1, 1)), int(size[0] * size[1] * min(size[2]-1, 1))}
	for axis := range t.points {
		t.points[axis] = buffer.Sized(t.points[axis], int(size[0]*size[1]*size[2]))
	}
	if err := s.read(t, size); err != nil {
		return err
	}
	use(t)
	return nil
}

// read takes as many rows at once as follow each other in the arrays.
func (s *sweep) read(t *tile, size grid.Index) error {
	run := size[0]
	for axis := 0; axis < 2 && size[axis] == s.Layout.Stored[axis]; axis++ {
		run *= size[axis+1]
	}
	for at := int64(0); at < int64(len(t.points[0])); at += run {
		offset := grid.Unflatten(at, size)
		from := s.Layout.Position(grid.Index{t.Low[0], t.Low[1] + offset[1] - 1, t.Low[2] + offset[2] - 1})
		if err := s.Coordinates.Read(from, t.points[0][at:at+run], t.points[1][at:at+run], t.points[2][at:at+run]); err != nil {
			return err
		}
	}
	return nil
}

// Indices yields those of a box in the order of an array.
func (b Box) Indices(yield func(grid.Index) bool) {
	for k := b.Low[2]; k <= b.High[2]; k++ {
		for j := b.Low[1]; j <= b.High[1]; j++ {
			for i := b.Low[0]; i <= b.High[0]; i++ {
				if !yield(grid.Index{i, j, k}) {
					return
				}
			}
		}
	}
}

// halves cuts a box across its longest side.
func (b Box) halves() (low, high Box) {
	size := b.Size()
	axis := slices.Index(size[:], slices.Max(size[:]))
	low, high = b, b
	high.Low[axis] += size[axis] / 2
	low.High[axis] = high.Low[axis] - 1
	return low, high
}
