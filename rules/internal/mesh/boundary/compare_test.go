package boundary

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cgnscheck/backends/tree"
	_ "cgnscheck/internal/testsupport/testseed"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
)

// model is the outer faces of some lattices of cells, each with vertices of its own.
type model struct {
	faces  [][]int64
	points []vec
}

func (m *model) Count() int64 { return int64(len(m.faces)) }

func (m *model) Corners(_ context.Context, faces Span, visit func([]int64)) error {
	for _, corners := range m.faces[faces.First:faces.End] {
		visit(corners)
	}
	return nil
}

// with adds a lattice of n cells each way, which a function takes from the unit cube into space.
func (m *model) with(n int, place func(vec) vec) *model {
	first := len(m.points)
	for i := range (n + 1) * (n + 1) * (n + 1) {
		m.points = append(m.points, place(xyz(float64(i%(n+1)), float64(i/(n+1)%(n+1)), float64(i/(n+1)/(n+1))).Times(1/float64(n))))
	}
	steps := [3]int{1, n + 1, (n + 1) * (n + 1)}
	for side := range 6 {
		axis, high := side/2, side%2
		u, v := int64(steps[(axis+1)%3]), int64(steps[(axis+2)%3])
		for i := range int64(n * n) {
			corner := int64(first+high*n*steps[axis]) + i%int64(n)*u + i/int64(n)*v
			face := []int64{corner, corner + u, corner + u + v, corner + v}
			if high == 0 {
				slices.Reverse(face)
			}
			m.faces = append(m.faces, face)
		}
	}
	return m
}

func cuboid(low, size vec) func(vec) vec {
	return func(p vec) vec { return low.Add(xyz(p.X*size.X, p.Y*size.Y, p.Z*size.Z)) }
}

// sector is a part of a tube that rises with its angle.
func sector(inner, outer, angle, rise float64) func(vec) vec {
	return func(p vec) vec {
		sin, cos := math.Sincos(p.Y * angle)
		r := inner + p.X*(outer-inner)
		return xyz(r*cos, r*sin, p.Z+p.Y*rise)
	}
}

// setting is all that must not change a result.
type setting struct {
	move             func(vec) vec
	chunkSize, cache int64
	jobs             int
}

func settings() (all []setting) {
	for _, angle := range []float64{0, 0.3, 1, 2.5} {
		for _, scale := range []float64{1, -1, 1e-9, 1e6} { // a negative one turns the cells inside out
			sin, cos := math.Sincos(angle)
			move := func(p vec) vec {
				for range 2 {
					p = turned(xyz(p.X*cos-p.Y*sin, p.X*sin+p.Y*cos, p.Z), 1)
				}
				return p.Add(xyz(3, -2, 1)).Times(scale)
			}
			i := len(all)
			all = append(all, setting{move, []int64{37, chunkSize, 150}[i%3], []int64{0, 1 << 30, 1 << 14, 1 << 30, 1 << 30}[i%5], 1 + i%2})
		}
	}
	return all
}

func (m *model) zone(ctx context.Context, t rapid.TB, s setting) *Zone {
	z := &Zone{Source: m, Coordinates: &grid.Coordinates{}, Dimension: 3, Cache: NewCache(s.cache), chunkSize: s.chunkSize}
	for axis := range 3 {
		var data []byte
		for _, p := range m.points {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(turned(s.move(p), axis).X))
		}
		array := &tree.Node{Type: tree.R8, Dims: []int64{int64(len(m.points))}, Data: bytes.NewReader(data)}
		z.Coordinates.Axes = append(z.Coordinates.Axes, grid.Axis{Array: array})
	}
	if usable, err := z.Measure(ctx); !usable || err != nil {
		t.Fatalf("the zone is not usable: %v", err)
	}
	return z
}

func TestMeetingsInAnySetting(t *testing.T) {
	one, unit := xyz(1, 1, 1), cuboid(vec{}, xyz(1, 1, 1))
	cube := func() *model { return new(model).with(4, unit) }
	for name, c := range map[string]struct {
		*model
		walls bool
		want  string // faces by kind, and regions
	}{
		"one cube":                   {cube(), false, "[0 0 0 0 0 0 0] 1"},
		"a narrow gap":               {cube().with(4, cuboid(xyz(1.001, 0, 0), one)), false, "[0 0 0 0 0 0 0] 2"},
		"unmerged":                   {cube().with(4, cuboid(xyz(1, 0, 0), one)), false, "[32 0 0 0 0 0 0] 2"},
		"nearly merged":              {cube().with(4, cuboid(xyz(1+1e-6, 0, 0), one)), false, "[32 0 0 0 0 0 0] 2"},
		"nearly merged, from within": {cube().with(4, cuboid(xyz(1-1e-6, 0, 0), one)), false, "[32 0 0 0 0 0 0] 2"},
		"a baffle":                   {cube().with(4, cuboid(xyz(1, 0, 0), one)), true, "[0 0 0 0 0 0 0] 2"},
		"hanging":                    {cube().with(2, cuboid(xyz(1, 0, 0), one)), false, "[0 20 0 0 0 0 0] 2"},
		"nested":                     {cube().with(2, cuboid(xyz(0.3, 0.3, 0.3), one.Times(0.3))), true, "[0 0 0 0 0 0 24] 2"},
		"cut along the edges":        {cube().with(4, cuboid(one.Times(0.5), one)), true, "[0 0 0 0 0 0 24] 2"},
		"crossed bars":               {new(model).with(1, cuboid(vec{}, xyz(3, 1, 1))).with(1, cuboid(xyz(2, -3, 0.3), xyz(0.5, 4.9, 0.4))), true, "[0 0 0 0 0 0 4] 2"},
		"twice":                      {cube().with(4, unit), true, "[0 0 0 0 0 0 192] 2"},
		"a thin layer":               {new(model).with(3, sector(1, 1+1e-7, 3, 0)), false, "[0 0 0 0 0 0 0] 1"},
		"a thin layer by a cube":     {cube().with(3, cuboid(xyz(3, 0, 0), xyz(1, 1, 1e-7))), false, "[0 0 0 0 0 0 0] 2"},
		"a helix":                    {new(model).with(12, sector(1, 2, 8, 2)), false, "[0 0 0 0 0 0 0] 1"},
		"two facetings":              {new(model).with(4, sector(1, 2, 2, 0)).with(9, sector(2, 3, 2, 0)), true, "[0 0 0 0 0 0 0] 2"},
		"a cavity":                   {cube().with(2, cuboid(one.Times(0.6), one.Times(-0.3))), true, "[0 0 0 0 0 0 0] 1"},
	} {
		for i, s := range settings() {
			ctx := work.With(t.Context(), work.NewPool(s.jobs, 1<<20))
			z := c.zone(ctx, t, s)
			if !c.walls {
				z.Bare = Set{{0, z.Count()}}
			}
			found, err := Compare(ctx, []*Zone{z}, func(_, _ int) Relation { return Relation{true, true, true} })
			regions, errRegions := z.Regions(ctx)
			var counts [kinds]int
			for k := range kinds {
				counts[k] = found[0].Count(k)
			}
			if got := fmt.Sprint(counts, " ", regions.Len()); got != c.want || err != nil || errRegions != nil {
				t.Errorf("%s, in setting %d: got %s, want %s (%v, %v)", name, i, got, c.want, err, errRegions)
			}
		}
	}
}

// A ray through an edge or a corner of the lattice must count as much as any other.
func TestRaysLeaveAClosedSurfaceOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		z := new(model).with(4, cuboid(vec{}, xyz(4, 4, 4))).zone(t.Context(), t, setting{func(p vec) vec { return p }, chunkSize, 0, 1})
		coordinate := rapid.SampledFrom([]float64{-1, 0.5, 1, 2, 3.25, 5})
		from := xyz(coordinate.Draw(t, "x"), coordinate.Draw(t, "y"), coordinate.Draw(t, "z"))
		r, exits := ray{from, rapid.IntRange(0, 2).Draw(t, "axis"), rapid.SampledFrom([]float64{1, -1}).Draw(t, "direction")}, 0
		if err := z.each(t.Context(), Set{{0, z.Count()}}, func(f *face) { exits += f.exits(r) }); err != nil {
			t.Fatal(err)
		}
		if inside := z.bounds.meets(&box{from, from}); inside && exits != 1 || !inside && exits != 0 {
			t.Fatalf("%+v leaves %d times", r, exits)
		}
	})
}

func TestRenumberKeepsEachCorner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		highest := rapid.SampledFrom([]int64{200, 1 << 40}).Draw(t, "highest")
		corners := rapid.SliceOfN(rapid.Int64Range(0, highest), 1, 50).Draw(t, "corners")
		vertices, places := renumber(corners)
		for i, place := range places {
			if vertices[place] != corners[i] {
				t.Fatalf("corner %d became %d", corners[i], vertices[place])
			}
		}
		if !slices.Equal(vertices, slices.Compact(slices.Sorted(slices.Values(corners)))) {
			t.Fatalf("the vertices are %v", vertices)
		}
	})
}

func xyz(x, y, z float64) vec { return vec{X: x, Y: y, Z: z} }

func TestACornerAtTheOriginCountsForTwins(t *testing.T) {
	m := &model{points: []vec{{}, xyz(1, 0, 0), xyz(1, 1, 0), xyz(0, 1, 0)}, faces: [][]int64{{0, 1, 2, 3}, {3, 2, 1}}}
	c, err := m.zone(t.Context(), t, setting{move: func(p vec) vec { return p }}).load(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	if c.makeSearchable(); c.twins != nil {
		t.Errorf("a triangle is the twin of a quadrilateral: %v", c.twins)
	}
}
