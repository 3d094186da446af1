package structured

import (
	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
)

// Shell holds the points on the sides of a block of two or three dimensions. They are
// picked up while its cells are judged: those on the i-sides are spread over all of each
// array, so that reading them afterwards would read the grid twice.
type Shell struct {
	grid *Grid
	// points are in the order of the arrays.
	points []grid.Vector
}

// ShellBytes is the memory that the Shell of a block takes.
func (b Block) ShellBytes() int64 { return 24 * b.shellLen() }

func (b Block) shellLen() int64 {
	size := b.VertexSize
	start, _ := b.shellRow(size[1], size[2])
	return start + size[0]
}

// NewShell makes an empty one, for a Request to fill.
func (g *Grid) NewShell() *Shell { return &Shell{g, make([]grid.Vector, g.shellLen())} }

// shellRow gives where a row of vertices starts in the shell, and whether all of it is
// there. If not, its two ends are.
func (b *Block) shellRow(j, k int64) (start int64, whole bool) {
	ni, nj, nk := b.VertexSize[0], b.VertexSize[1], b.VertexSize[2]
	if k > 1 {
		start = ni*nj + (k-2)*(2*ni+2*(nj-2))
	}
	switch {
	case b.Dimension == 3 && (k == 1 || k == nk), j == 1:
		return start + (j-1)*ni, true
	default:
		return start + ni + 2*(j-2), j == nj
	}
}

// pickUp takes the outer points of a tile. Those that it shares with a later tile are
// left to that one.
func (s *Shell) pickUp(t *tile) {
	own, ni := t.Box, s.grid.VertexSize[0]
	for axis, cells := range s.grid.CellSize() {
		if own.High[axis] == cells {
			own.High[axis] = s.grid.VertexSize[axis]
		}
	}
	for k := own.Low[2]; k <= own.High[2]; k++ {
		for j := own.Low[1]; j <= own.High[1]; j++ {
			start, whole := s.grid.shellRow(j, k)
			from := t.place(grid.Index{1, j, k})
			for i := own.Low[0] - 1; whole && i < own.High[0]; i++ {
				s.points[start+i] = t.point(from + int(i))
			}
			if !whole && own.Low[0] == 1 {
				s.points[start] = t.point(from)
			}
			if !whole && own.High[0] == ni {
				s.points[start+1] = t.point(from + int(ni) - 1)
			}
		}
	}
}

// Points gives the points at rising positions of the layout, which must be on the sides.
// They must not be changed.
func (s *Shell) Points(positions []int64) []grid.Vector {
	if len(positions) == len(s.points) {
		return s.points
	}
	points := make([]grid.Vector, len(positions))
	for i, position := range positions {
		points[i] = *s.Point(position)
	}
	return points
}

// Point is At for a position of the layout.
func (s *Shell) Point(position int64) *grid.Vector { return s.At(s.grid.Layout.Vertex(position)) }

// At is nil for a vertex that is not on a side.
func (s *Shell) At(vertex grid.Index) *grid.Vector {
	size := s.grid.VertexSize
	if min(vertex[0], vertex[1], vertex[2]) < 1 || vertex[0] > size[0] || vertex[1] > size[1] || vertex[2] > size[2] {
		return nil
	}
	if place, outer := s.place(vertex[0], vertex[1], vertex[2]); outer {
		return &s.points[place]
	}
	return nil
}

func (s *Shell) place(i, j, k int64) (place int64, outer bool) {
	start, whole := s.grid.shellRow(j, k)
	if whole || i == 1 {
		return start + i - 1, true
	}
	return start + 1, i == s.grid.VertexSize[0]
}

// All gives the points, which must not be changed.
func (s *Shell) All() []grid.Vector { return s.points }

// Places appends where in All the corners of some faces are, in the order of [OuterFaces.Corners].
func (s *Shell) Places(faces boundary.Span, corners []int32) []int32 {
	b := &s.grid.Block
	b.eachRow(faces, func(side Side, index grid.Index, count int64) {
		u, v := side.Along()
		low, high := s.across(index, v)
		for range count {
			nextLow, nextHigh := low+1, high+1
			if index[u]++; u > 0 {
				nextLow, nextHigh = s.across(index, v)
			}
			switch {
			case b.Dimension == 3 && side.Reversed():
				corners = append(corners, high, nextHigh, nextLow, low)
			case b.Dimension == 3:
				corners = append(corners, low, nextLow, nextHigh, high)
			case side.Reversed():
				corners = append(corners, nextLow, low)
			default:
				corners = append(corners, low, nextLow)
			}
			low, high = nextLow, nextHigh
		}
	})
	return corners
}

// across gives the places of a vertex and of the next along an axis, if the block has that.
func (s *Shell) across(vertex grid.Index, axis int) (low, high int32) {
	own, _ := s.place(vertex[0], vertex[1], vertex[2])
	vertex[axis]++
	next, _ := s.place(vertex[0], vertex[1], vertex[2])
	return int32(own), int32(next)
}
