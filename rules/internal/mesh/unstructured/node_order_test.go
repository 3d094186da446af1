package unstructured

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	"cgnscheck/rules/internal/mesh/grid"
)

// latticeMesh has one element in each box of a bent lattice, with its nodes at the
// points of a finer one.
type latticeMesh struct {
	*Type
	points [3][]float64
	cells  [][]int64
}

func newLatticeMesh(t *Type, boxes int64) *latticeMesh {
	m, order := &latticeMesh{Type: t}, int64(t.Reference.Order)
	coarse, fine := grid.IndexOf(nil), grid.Layout{Stored: grid.IndexOf(nil)}
	for axis := range t.Dimension {
		coarse[axis], fine.Stored[axis] = boxes, boxes*order+1
	}
	for position := range fine.Stored[0] * fine.Stored[1] * fine.Stored[2] {
		v := fine.Vertex(position)
		x, y, z := float64(v[0])/float64(order), float64(v[1])/float64(order), float64(v[2])/float64(order)
		m.add(grid.Vector{x + 0.02*y*y, y + 0.02*z*x, z})
	}
	for box := range coarse[0] * coarse[1] * coarse[2] {
		var nodes []int64
		for _, at := range t.Reference.Positions {
			v := grid.Unflatten(box, coarse)
			for axis := range v {
				v[axis] = (v[axis]-1)*order + 1 + int64(at[axis])
			}
			nodes = append(nodes, fine.Position(v)+1)
		}
		m.cells = append(m.cells, nodes)
	}
	return m
}

func (m *latticeMesh) add(p grid.Vector) (vertex int64) {
	for axis := range p {
		m.points[axis] = append(m.points[axis], p[axis])
	}
	return int64(len(m.points[0]))
}

func (m *latticeMesh) zone(entries []int64) Zone {
	vertices, coordinates := int64(len(m.points[0])), &grid.Coordinates{}
	for _, values := range m.points[:m.Dimension] {
		coordinates.Axes = append(coordinates.Axes, grid.Axis{Array: array(tree.R8, values)})
	}
	cells := int64(len(m.cells))
	return Zone{
		Sizes: Sizes{CellDimension: m.Dimension, PhysicalDimension: m.Dimension, Vertices: vertices, Core: Span{1, vertices}, CellSize: cells},
		Grid:  coordinates, Complete: true,
		Sections: []*Section{{Type: m.Type, Dimension: m.Dimension, First: 1, Size: cells, Connectivity: array(tree.I4, entries)}},
	}
}

func drawLatticeMesh(t *rapid.T, lowestOrder int) *latticeMesh {
	_, all := standardTypes()
	fit := slices.DeleteFunc(slices.Clone(all), func(t *Type) bool { return t.Dimension < 2 || t.Reference == nil || t.Reference.Order < lowestOrder })
	typ := fit[rapid.IntRange(0, len(fit)-1).Draw(t, "type")]
	if typ.Reference.Order == 1 { // eight tetrahedra that are stored by column happen to be all inverted, and pass for mirrored
		return newLatticeMesh(typ, 3)
	}
	return newLatticeMesh(typ, int64(5-typ.Dimension))
}

func TestAWrongOrderIsRecognisedAndNothingElseIsSaid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawLatticeMesh(t, 1)
		right := slices.Concat(m.cells...)
		want, _ := examine(t, m.zone(right), roomy)
		which, stored := rapid.IntRange(-1, len(m.Reference.Orders())-1).Draw(t, "order"), make([]int64, len(right))
		for i, nodes := range m.cells {
			for node, vertex := range nodes {
				if which < 0 {
					stored[node*len(m.cells)+i] = vertex
				} else {
					stored[i*m.Nodes+m.Reference.Orders()[which].Permutation[node]] = vertex
				}
			}
		}
		got, topology := examine(t, m.zone(stored), drawEffort(t))
		orders := topology.Sections[0].Orders
		switch {
		case got.details != want.details:
			t.Fatalf("%s: got %v, want %v", m.Name, got.counts, want.counts)
		case slices.Equal(stored, right):
			if orders != nil {
				t.Fatalf("%s is said to be in the order %+v", m.Name, orders[0])
			}
		case len(orders) != 1 || orders[0].Count != int64(len(m.cells)) || orders[0].ByColumn() != (which < 0):
			t.Fatalf("%s: got the orders %+v", m.Name, orders)
		}
	})
}

func TestNodesThatWereNotMergedAreFound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, uses := drawLatticeMesh(t, 2), map[int64]int{}
		for _, vertex := range slices.Concat(m.cells...) {
			uses[vertex]++
		}
		// Some cells get a copy of a node. One of the cells keeps the original.
		wrong := map[int]bool{}
		for range rapid.IntRange(0, 40).Draw(t, "copies") {
			cell, node := rapid.IntRange(0, len(m.cells)-1).Draw(t, "cell"), rapid.IntRange(m.Reference.Corners, m.Nodes-1).Draw(t, "node")
			if vertex := m.cells[cell][node]; uses[vertex] > 1 {
				uses[vertex]--
				m.cells[cell][node], wrong[cell] = m.add(grid.Vector{m.points[0][vertex-1], m.points[1][vertex-1], m.points[2][vertex-1]}), true
			}
		}
		want, _ := examine(t, m.zone(slices.Concat(m.cells...)), roomy)
		got, _ := examine(t, m.zone(slices.Concat(m.cells...)), drawEffort(t))
		if got.counts[NeighbourNodes] != int64(len(wrong)) || got.details != want.details {
			t.Fatalf("%s with copies in %v: got\n%s\nand\n%s", m.Name, slices.Sorted(maps.Keys(wrong)), got.details, want.details)
		}
	})
}
