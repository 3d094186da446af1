package unstructured

import (
	"context"
	"slices"
	"sync"

	"cgnscheck/rules/internal/mesh/boundary"
)

// Side is an outer side. Cell or Face is 0 if there is no such element.
type Side struct {
	Index, Cell, Face int64
	// Corners are vertex numbers, and go round it outward.
	Corners []int32
}

// EachSide visits some outer sides in order. Their corners are valid during the call.
func (t *Topology) EachSide(ctx context.Context, wanted boundary.Set, visit func(Side)) error {
	return t.eachOuter(ctx, wanted, func(index int64, outer outerSide, corners []int32) {
		side := Side{Index: index, Corners: corners}
		if outer.cell != none {
			side.Cell = t.number(outer.cell)
		}
		if outer.face != none {
			side.Face = t.number(outer.face)
		}
		visit(side)
	})
}

func (t *Topology) allOuter() boundary.Set { return boundary.Set{{End: t.OuterCount()}} }

// OuterFaces is the boundary.Source of a mesh.
type OuterFaces struct{ Topology *Topology }

// Count is that of the mesh.
func (o OuterFaces) Count() int64 { return o.Topology.OuterCount() }

// Corners gives them by their positions in the grid.
func (o OuterFaces) Corners(ctx context.Context, faces boundary.Span, visit func([]int64)) error {
	var positions []int64
	return o.Topology.eachOuter(ctx, boundary.Set{faces}, func(_ int64, _ outerSide, corners []int32) {
		positions = positions[:0]
		for _, corner := range corners {
			positions = append(positions, int64(corner)-1)
		}
		visit(positions)
	})
}

// OuterElements gives a test of whether an element is an outer side or has one.
func (t *Topology) OuterElements() func(number int64) bool {
	outer := t.outerElements()
	return func(number int64) bool { return t.ordinal(number) == none || outer.has(t.ordinal(number)) }
}

func (t *Topology) outerElements() bitset {
	outer := newBitset(t.elements)
	for _, side := range t.outerSides {
		for _, element := range [2]int32{side.cell, side.face} {
			if element != none {
				outer.add(element)
			}
		}
	}
	for _, twin := range t.twins {
		outer.add(twin.face)
	}
	return outer
}

// OfBrokenCells gives the outer sides of the cells that are reported for their shape.
func (t *Topology) OfBrokenCells() (sides boundary.Set) {
	broken := []Problem{Inverted, Flat, Folded, Open}
	if !t.found.any(broken...) {
		return nil
	}
	for index, side := range t.outerSides {
		if side.cell != none && slices.ContainsFunc(broken, func(p Problem) bool { return t.found.has(p, t.sectionOf(side.cell), side.cell) }) {
			sides.Add(index, index+1)
		}
	}
	return sides
}

// Regions gives the position of the lowest vertex of each set of cells that their
// corners connect. It reads all elements, and serves where the outer sides cannot tell.
func (m *Mesh) Regions(ctx context.Context) (vertices boundary.Set, err error) {
	err = m.reserving(ctx, 4*m.Vertices, func() error {
		var mu sync.Mutex
		sets, used := boundary.NewDisjointSets(int(m.Vertices)+1), newBitset(int32(m.Vertices)+1)
		lowest := m.CellDimension
		if m.has(polyhedra) || m.Implicit() {
			lowest--
		}
		blocks := where(m.blocks, func(b *extent) bool { return b.section.form != polyhedra })
		err := m.scan(ctx, blocks, &defectLog{}, func(_ *worker, _ *Section, r *run) {
			mu.Lock()
			defer mu.Unlock()
			for i := 0; r.dimension >= lowest && i < r.count; i++ {
				for _, corner := range r.corners(i) {
					sets.Join(r.corners(i)[0], corner)
					used.add(corner)
				}
			}
		})
		for vertex := range used.within(1, int32(m.Vertices)+1) {
			if sets.Find(vertex) == vertex {
				vertices.Add(int64(vertex)-1, int64(vertex))
			}
		}
		return err
	})
	return vertices, err
}
