package structured

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/testsupport/tables"
	_ "cgnscheck/internal/testsupport/testseed"
	"cgnscheck/internal/testsupport/treetext"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

func drawBlock(t *rapid.T, most int64) Block {
	size := rapid.SliceOfN(rapid.Int64Range(2, most), 1, 3).Draw(t, "size")
	return Block{len(size), grid.IndexOf(size)}
}

// gridOf stores the points of a block, with that much rind at each end.
func gridOf(b Block, rind int64, dataType tree.DataType, space int, at func(grid.Index) grid.Vector) *Grid {
	g := &Grid{Block: b, Layout: grid.Layout{Stored: b.VertexSize}, Coordinates: &grid.Coordinates{}}
	for axis := range b.Dimension {
		g.Layout.Stored[axis] += 2 * rind
		g.Layout.Rind[axis] = rind
	}
	var values [3][]float64
	for position := range (Box{grid.IndexOf(nil), g.Layout.Stored}).Len() {
		for axis, c := range at(g.Layout.Vertex(position)) {
			values[axis] = append(values[axis], c)
		}
	}
	for _, v := range values[:space] {
		array := &tree.Node{Type: dataType, Dims: g.Layout.Stored[:b.Dimension]}
		treetext.SetNumbers(array, v)
		g.Coordinates.Axes = append(g.Coordinates.Axes, grid.Axis{Array: array})
	}
	return g
}

func lattice(v grid.Index) grid.Vector {
	return grid.Vector{float64(v[0]), float64(v[1]), float64(v[2])}
}

// drawShape gives a lattice that is shaken, squeezed and moved, so that cells of
// all kinds occur. A vertex is where it is whatever the rind.
func drawShape(t *rapid.T) func(grid.Index) grid.Vector {
	seed := rapid.Uint64().Draw(t, "seed")
	shake := rapid.SampledFrom([]float64{0, 0.1, 0.2, 0.5, 1.5, 4}).Draw(t, "shake")
	squeeze := rapid.SampledFrom([]float64{1, -1, 1e-3, 1e-6, 1e-15, 0}).Draw(t, "squeeze")
	offset := rapid.SampledFrom([]float64{0, 1, 1e4}).Draw(t, "offset")
	sin, cos := math.Sincos(rapid.SampledFrom([]float64{0, 0, 0.8, 2, 4}).Draw(t, "turn"))
	return func(v grid.Index) grid.Vector {
		random := rand.New(rand.NewPCG(seed, v.Hash(0)))
		p := lattice(v).Add(grid.Vector{random.Float64(), random.Float64(), random.Float64()}.Times(shake))
		p[0] = p[0]*squeeze + offset
		p[0], p[1] = cos*p[0]-sin*p[1], sin*p[0]+cos*p[1]
		p[1], p[2] = cos*p[1]-sin*p[2], sin*p[1]+cos*p[2]
		return p
	}
}

var request = Request{Types: fixedTypes(), KeepAll: []Class{Positive, Negative, Twisted, Flat, Concave}}

func fixedTypes() map[string]*element.Type {
	types, err := element.Load(tables.Decode)
	if err != nil {
		panic(err)
	}
	return types
}

// slowly judges each cell on its own, as that of an unstructured zone is.
func slowly(t *rapid.T, g *Grid) *Cells {
	s := g.newSweep(request, tileSize)
	s.tiling = tiling{grid.IndexOf(nil), g.CellSize()}
	cells := s.noCells()
	for i := range s.count() {
		if err := s.withTile(i, func(one *tile) { cells.merge(s.sortTile(one)) }); err != nil {
			t.Fatal(err)
		}
	}
	return cells
}

func TestTilesRindAndThreadsChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, shape := drawBlock(t, 9), drawShape(t)
		dataType := rapid.SampledFrom([]tree.DataType{tree.R4, tree.R8}).Draw(t, "type")
		want := slowly(t, gridOf(b, 0, dataType, b.Dimension, shape))
		g := gridOf(b, rapid.Int64Range(0, 2).Draw(t, "rind"), dataType, b.Dimension, shape)
		pool := work.NewPool(rapid.IntRange(1, 3).Draw(t, "jobs"), 1)
		got, err := g.newSweep(request, rapid.Int64Range(256, 1000).Draw(t, "tile")).run(t.Context(), pool)
		if err != nil {
			t.Fatal(err)
		}
		brief, err := g.Measure(t.Context(), pool, Request{Types: request.Types})
		for class := range classes {
			all, first := want.Of[class].All(), want.Of[class].First()
			if err != nil || !slices.Equal(got.Of[class].All(), all) || !slices.Equal(brief.Of[class].First(), first) || brief.Of[class].Count != int64(len(all)) {
				t.Fatalf("class %d: got %+v, %v; want %+v", class, got, err, want)
			}
		}
	})
}

func TestReversingAnIndexSwapsTheSigns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, shape, pool := drawBlock(t, 5), drawShape(t), work.NewPool(1, 1)
		axis := rapid.IntRange(0, b.Dimension-1).Draw(t, "axis")
		one, err := gridOf(b, 0, tree.R4, b.Dimension, shape).Measure(t.Context(), pool, request)
		if err != nil {
			t.Fatal(err)
		}
		other, err := gridOf(b, 0, tree.R4, b.Dimension, func(v grid.Index) grid.Vector {
			v[axis] = b.VertexSize[axis] + 1 - v[axis]
			return shape(v)
		}).Measure(t.Context(), pool, request)
		if err != nil || one.Of[Positive].Count != other.Of[Negative].Count || one.Of[Flat].Count != other.Of[Flat].Count || one.Of[Twisted].Count != other.Of[Twisted].Count {
			t.Fatalf("got %+v and %+v, %v", one, other, err)
		}
	})
}

func TestASlantedPlaneOfCellsIsFlat(t *testing.T) {
	for _, dataType := range []tree.DataType{tree.R4, tree.R8} {
		cells, err := gridOf(Block{3, grid.Index{9, 9, 9}}, 0, dataType, 3, func(v grid.Index) grid.Vector {
			p := lattice(v)
			x, y := 0.1*p[0]+0.7*p[2], 0.3*p[1]+100
			return grid.Vector{x, y, x/3 - y/7}
		}).Measure(t.Context(), work.NewPool(1, 1), request)
		if err != nil || cells.Of[Flat].Count != 8*8*8 {
			t.Errorf("%s: got %+v, %v", dataType, cells, err)
		}
	}
}

func BenchmarkMeasure(b *testing.B) {
	// A ring whose cells grow by a tenth from one to the next, away from its wall.
	ring := func(v grid.Index) grid.Vector {
		sin, cos := math.Sincos(float64(v[0]) * math.Pi / 50)
		return grid.Vector{cos, sin, 0}.Times(1 + 1e-4*math.Pow(1.1, float64(v[1]))).Add(grid.Vector{0, 0, float64(v[2])})
	}
	cube := Block{3, grid.Index{101, 101, 101}}
	for name, g := range map[string]*Grid{
		"plane":   gridOf(Block{2, grid.Index{1001, 1001, 1}}, 0, tree.R8, 2, lattice),
		"lattice": gridOf(cube, 0, tree.R8, 3, lattice),
		"ring":    gridOf(cube, 0, tree.R8, 3, ring),
	} {
		pool := work.NewPool(1, 1)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := g.Measure(b.Context(), pool, Request{Types: request.Types}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/1e6, "ns/cell")
		})
	}
}
