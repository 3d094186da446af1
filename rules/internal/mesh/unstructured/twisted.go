package unstructured

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/boundary"
)

// AtTwistedCells gives those of some outer sides that may be outer only because a cell
// has its corners in a wrong order: they have no face element, and only such corners.
func (t *Topology) AtTwistedCells(ctx context.Context, among boundary.Set) (sides boundary.Set, err error) {
	if !t.found.any(Folded) {
		return nil, nil
	}
	twisted, err := t.cornersOfTwistedCells(ctx)
	if err != nil {
		return nil, err
	}
	err = t.eachOuter(ctx, among, func(index int64, side outerSide, corners []int32) {
		if side.face == none && !slices.ContainsFunc(corners, func(corner int32) bool { return !twisted.has(corner) }) {
			sides.Add(index, index+1)
		}
	})
	return sides, err
}

func (t *Topology) cornersOfTwistedCells(ctx context.Context) (bitset, error) {
	vertices := newBitset(int32(t.Vertices))
	blocks := where(t.blocks, func(b *extent) bool { return t.found.get(Folded, b.section) != nil })
	return vertices, t.scan(ctx, blocks, &defectLog{}, func(_ *worker, s *Section, r *run) {
		for i := range r.count {
			if t.found.has(Folded, s, r.first+int32(i)) {
				for _, corner := range r.corners(i) {
					vertices.add(corner)
				}
			}
		}
	})
}
