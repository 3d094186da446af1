package structured

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
)

// Side is one of the outer planes of a block.
type Side struct {
	Axis int
	High bool
}

func (s Side) String() string {
	if s.High {
		return "ijk"[s.Axis:s.Axis+1] + "-max"
	}
	return "ijk"[s.Axis:s.Axis+1] + "-min"
}

var sides = []Side{{0, false}, {0, true}, {1, false}, {1, true}, {2, false}, {2, true}}

// Sides lists the sides, the low one of each axis first. The list must not be changed.
func (b Block) Sides() []Side { return sides[:2*b.Dimension] }

// Along gives the two axes in the side, the faster first.
func (s Side) Along() (u, v int) { return [3]int{1, 0, 0}[s.Axis], [3]int{2, 2, 1}[s.Axis] }

// Reversed says that, in a right-handed block, the turn from the first of those
// axes to the second points inward. In two dimensions, it says that the first
// runs clockwise round the block.
func (s Side) Reversed() bool { return s.High == (s.Axis == 1) }

// plane is the index of a side's vertices and faces.
func (b Block) plane(s Side) int64 {
	if s.High {
		return b.VertexSize[s.Axis]
	}
	return 1
}

// FacesOf is the outer faces of a side. They are numbered side by side, and on
// each as an array would hold them.
func (b Block) FacesOf(s Side) (span boundary.Span) {
	cells := b.CellSize()
	for _, side := range b.Sides() {
		u, v := side.Along()
		if span = (boundary.Span{First: span.End, End: span.End + times(cells[u], cells[v])}); side == s {
			break
		}
	}
	return span
}

// OuterCount is the number of outer faces. It reports false if there are too many to count.
func (b Block) OuterCount() (int64, bool) {
	count := b.FacesOf(b.Sides()[2*b.Dimension-1]).End
	return count, count < countLimit
}

// EachOuter visits some outer faces, each with the index of its lowest vertex.
func (b Block) EachOuter(faces boundary.Span, visit func(Side, grid.Index)) {
	b.eachRow(faces, func(s Side, index grid.Index, count int64) {
		u, _ := s.Along()
		for range count {
			visit(s, index)
			index[u]++
		}
	})
}

// eachRow is EachOuter for as many faces at a time as follow each other along a side's first axis.
func (b Block) eachRow(faces boundary.Span, visit func(s Side, first grid.Index, count int64)) {
	cells, span, index := b.CellSize(), boundary.Span{}, grid.Index{}
	for _, s := range b.Sides() {
		u, v := s.Along()
		span = boundary.Span{First: span.End, End: span.End + times(cells[u], cells[v])}
		for at, end := max(faces.First, span.First)-span.First, min(faces.End, span.End)-span.First; at < end; {
			index[s.Axis], index[u], index[v] = b.plane(s), at%cells[u]+1, at/cells[u]+1
			count := min(cells[u]-index[u]+1, end-at)
			visit(s, index, count)
			at += count
		}
	}
}

// Extent is the smallest box of vertices that holds some faces of a side.
func (b Block) Extent(s Side, faces boundary.Set) Box {
	u, v := s.Along()
	first, row := b.FacesOf(s).First, b.CellSize()[u]
	var box Box
	box.Low[s.Axis], box.High[s.Axis] = b.plane(s), b.plane(s)
	box.Low[u], box.Low[v], box.High[v] = row, (faces[0].First-first)/row+1, (faces[len(faces)-1].End-1-first)/row+1
	for _, span := range faces {
		from, to := (span.First-first)%row+1, (span.End-1-first)%row+1
		if to-from+1 != span.End-span.First { // it runs on into the next row
			from, to = 1, row
		}
		box.Low[u], box.High[u] = min(box.Low[u], from), max(box.High[u], to)
	}
	for axis := range b.Dimension {
		if axis != s.Axis {
			box.High[axis]++
		}
	}
	return box
}

// OuterFaces is the boundary.Source of a block.
type OuterFaces struct {
	Block  Block
	Layout grid.Layout
}

// Count is that of the block.
func (o *OuterFaces) Count() int64 {
	count, _ := o.Block.OuterCount()
	return count
}

// Corners gives them by their positions in the layout.
func (o *OuterFaces) Corners(ctx context.Context, faces boundary.Span, visit func([]int64)) error {
	steps := [3]int64{1, o.Layout.Stored[0], o.Layout.Stored[0] * o.Layout.Stored[1]}
	corners := make([]int64, 1<<(o.Block.Dimension-1))
	var (
		side  = Side{Axis: NoAxis}
		round [4]int64 // the steps from the lowest vertex of a face on that side
	)
	o.Block.EachOuter(faces, func(s Side, index grid.Index) {
		if s != side {
			u, v := s.Along()
			if side, round = s, [4]int64{0, steps[u], steps[u] + steps[v], steps[v]}; s.Reversed() {
				slices.Reverse(round[:len(corners)])
			}
		}
		first := o.Layout.Position(index)
		for i, step := range round[:len(corners)] {
			corners[i] = first + step
		}
		visit(corners)
	})
	return ctx.Err()
}
