package structured

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/grid"
)

func TestShellHoldsWhatWouldBeRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := drawBlock(t, 12)
		g := gridOf(b, rapid.Int64Range(0, 2).Draw(t, "rind"), tree.R8, 3, drawShape(t))
		shell := g.NewShell()
		if _, err := g.newSweep(Request{Types: request.Types, Shell: shell}, 256).run(t.Context(), work.NewPool(3, 1)); err != nil {
			t.Fatal(err)
		}
		var positions []int64
		faces := &OuterFaces{b, g.Layout}
		err := faces.Corners(t.Context(), boundary.Span{End: faces.Count()}, func(corners []int64) { positions = append(positions, corners...) })
		if err != nil {
			t.Fatal(err)
		}
		if b.Dimension > 1 {
			first := rapid.Int64Range(0, faces.Count()-1).Draw(t, "first")
			points, places := shell.All(), shell.Places(boundary.Span{First: first, End: faces.Count()}, nil)
			same := func(place int32, position int64) bool { return &points[place] == shell.At(g.Layout.Vertex(position)) }
			if !slices.EqualFunc(places, positions[first<<(b.Dimension-1):], same) {
				t.Fatalf("the corners %v are at %v", positions, places)
			}
		}
		slices.Sort(positions)
		positions = slices.Compact(positions)
		for _, some := range [][]int64{positions, positions[1:]} {
			want, err := g.Coordinates.Gather(t.Context(), some)
			if got := shell.Points(some); err != nil || !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v; %v", got, want, err)
			}
		}
	})
}

func TestOuterPointsAreNotReadAgain(t *testing.T) {
	for _, size := range [][]int64{{4, 3}, {4, 3, 5}} {
		b := Block{len(size), grid.IndexOf(size)}
		g := gridOf(b, 1, tree.R8, 3, lattice)
		shell := g.NewShell()
		if _, err := g.Measure(t.Context(), work.NewPool(1, 1), Request{Types: request.Types, Shell: shell}); err != nil {
			t.Fatal(err)
		}
		z := &boundary.Zone{
			Source: &OuterFaces{b, g.Layout}, Coordinates: g.Coordinates, Dimension: b.Dimension,
			Block: true, Cache: boundary.NewCache(1 << 20), AtHand: shell,
		}
		if _, err := z.Measure(t.Context()); err != nil {
			t.Fatal(err)
		}
		// A point that is read from now on is not where the lattice has it.
		g.Coordinates.Axes = gridOf(b, 1, tree.R8, 3, func(grid.Index) grid.Vector { return grid.Vector{-1} }).Coordinates.Axes
		for position := range (Box{grid.IndexOf(nil), g.Layout.Stored}).Len() {
			vertex := g.Layout.Vertex(position)
			points, err := z.Points(t.Context(), []int64{position})
			if err != nil || (points[0] == lattice(vertex)) != (shell.At(vertex) != nil) {
				t.Fatalf("%v of %v is at %v: %v", vertex, size, points, err)
			}
		}
	}
}

func TestShellHasTheOuterVerticesAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.SliceOfN(rapid.Int64Range(2, 5), 2, 3).Draw(t, "size")
		b := Block{len(size), grid.IndexOf(size)}
		shell, seen := (&Grid{Block: b}).NewShell(), map[*grid.Vector]bool{}
		for vertex := range (Box{High: grid.Index{7, 7, 7}}).Indices {
			outer := Box{grid.IndexOf(nil), b.VertexSize}.Holds(vertex) &&
				slices.ContainsFunc(b.Sides(), func(s Side) bool { return vertex[s.Axis] == b.plane(s) })
			point := shell.At(vertex)
			if (point != nil) != outer || seen[point] {
				t.Fatalf("%v is at %p", vertex, point)
			}
			seen[point] = outer
		}
	})
}
