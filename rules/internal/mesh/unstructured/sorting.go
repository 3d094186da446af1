package unstructured

import (
	"context"
	"slices"
)

// checkSorting checks that what lies at the boundary comes first, where
// VertexSizeBoundary or ElementSizeBoundary says so (SIDS 6.3, 7.3). To some
// writers all of a surface in space is boundary, so that is left alone.
func (t *Topology) checkSorting(ctx context.Context) error {
	sorted := func(s *Section) bool { return s.ElementSizeBoundary > 0 }
	if t.VertexSizeBoundary == 0 && !slices.ContainsFunc(t.Sections, sorted) || t.rind != nil || t.CellDimension < t.PhysicalDimension {
		return nil
	}
	vertices, outer := newBitset(int32(t.Vertices)), t.outerElements()
	err := t.eachOuter(ctx, t.allOuter(), func(_ int64, _ outerSide, corners []int32) {
		for _, corner := range corners {
			vertices.add(corner)
		}
	})
	if err != nil {
		return err
	}
	touching, inner, err := t.touching(ctx, vertices)
	if err != nil {
		return err
	}
	t.checkVertexOrder(vertices, inner)
	// A cell that meets the boundary only in a corner or an edge may count either way.
	for _, s := range t.Sections {
		for i := int32(0); sorted(s) && i < int32(s.Size); i++ {
			switch element, early := s.base+i, int64(i) < s.ElementSizeBoundary; {
			case early && (!touching.has(element) || t.interior.has(element)):
				t.found.note(NotBoundary, s, element, 0, 0)
			case !early && outer.has(element):
				t.found.note(NotInterior, s, element, 0, 0)
			}
		}
	}
	return nil
}

// touching gives the elements that have a corner among the vertices, and the
// corners that are not among them.
func (t *Topology) touching(ctx context.Context, vertices bitset) (elements, others bitset, err error) {
	elements, others = newBitset(t.elements), newBitset(int32(t.Vertices))
	blocks := where(t.blocks, func(b *extent) bool { return b.section.form != polyhedra })
	err = t.scan(ctx, blocks, &defectLog{}, func(_ *worker, _ *Section, r *run) {
		for i := range r.count {
			for _, corner := range r.corners(i) {
				if vertices.has(corner) {
					elements.add(r.first + int32(i))
				} else {
					others.add(corner)
				}
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	return elements, others, t.scan(ctx, t.polyhedronBlocks(), &defectLog{}, func(_ *worker, _ *Section, r *run) {
		for i := range r.count {
			if slices.ContainsFunc(r.element(i), func(entry int32) bool { return elements.has(t.ordinal(faceNumber(entry))) }) {
				elements.add(r.first + int32(i))
			}
		}
	})
}

func (t *Topology) checkVertexOrder(outer, inner bitset) {
	if t.VertexSizeBoundary == 0 {
		return
	}
	split := int32(min(t.Core.First+t.VertexSizeBoundary, t.Vertices+1))
	for vertex := range inner.within(1, split) {
		t.found.open(VertexOrder, nil).add(Example{Element: int64(vertex)})
	}
	for vertex := range outer.within(split, int32(t.Vertices)+1) {
		t.found.open(VertexOrder, nil).add(Example{Element: int64(vertex)})
	}
}
