package unstructured

import (
	"math"
	"sync/atomic"

	"cgnscheck/backends/tree"
	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/field"
	"cgnscheck/rules/internal/mesh/grid"
)

// roughNorm is within a factor of two of the length, and cheaper.
func roughNorm(v element.Vector) float64 { return math.Abs(v.X) + math.Abs(v.Y) + math.Abs(v.Z) }

// pointTable holds some points of a grid, in the precision of the file.
type pointTable struct {
	grid    *grid.Coordinates
	single  bool
	singles [][3]float32
	doubles [][3]float64
	// The table has the vertices of members or, if that is nil, pages of 1<<pageBits
	// vertices. starts tells where each page is, or none.
	members  *subset
	starts   []int32
	pageBits uint
	// nonFinite says that a point that was loaded has NaN or an infinity.
	nonFinite atomic.Bool
}

func (p *pointTable) pointBytes() int64 {
	if p.single {
		return 3 * 4
	}
	return 3 * 8
}

// resize keeps the points that there are.
func (p *pointTable) resize(n int) {
	if p.single {
		p.singles = resized(p.singles, n)
	} else {
		p.doubles = resized(p.doubles, n)
	}
}

// resized keeps the values, and takes no more memory than it must.
func resized[T any](table []T, n int) []T {
	if n <= cap(table) {
		return table[:n]
	}
	larger := make([]T, n)
	copy(larger, table)
	return larger
}

// holds reports whether a table of pages has a vertex.
func (p *pointTable) holds(vertex int32) bool { return p.starts[(vertex-1)>>(p.pageBits%32)] != none }

// place is where a table of pages has a vertex.
func (p *pointTable) place(vertex int32) int32 {
	bits := p.pageBits % 32 // which spares the shifts a test
	return p.starts[(vertex-1)>>bits] + (vertex-1)&(1<<bits-1)
}

// fetch puts the points of the vertices of a worker's block into w.points.
func (p *pointTable) fetch(w *worker) {
	if w.points = buffer.Sized(w.points, len(w.vertices)); p.single {
		fetch(p, p.singles, w.vertices, w.points)
	} else {
		fetch(p, p.doubles, w.vertices, w.points)
	}
}

func fetch[T float32 | float64](p *pointTable, table [][3]T, vertices []int32, points []element.Vector) {
	for i, vertex := range vertices {
		var from *[3]T
		if p.members == nil {
			from = &table[p.place(vertex)]
		} else {
			from = &table[p.members.place(vertex)]
		}
		points[i] = element.Vector{X: float64(from[0]), Y: float64(from[1]), Z: float64(from[2])}
	}
}

// load reads n vertices from first on, and stores those that belong in the table.
func (p *pointTable) load(w *worker, first int32, n int) error {
	if !p.single {
		w.doubles = buffer.Sized(w.doubles, 3*n)
		err := p.grid.Read(int64(first-1), w.doubles[:n], w.doubles[n:2*n], w.doubles[2*n:])
		store(p, p.doubles, first, w.doubles)
		return err
	}
	w.singles = buffer.Sized(w.singles, 3*n)
	clear(w.singles[n*len(p.grid.Axes):])
	for i, axis := range p.grid.Axes {
		if err := tree.Read(axis.Array, w.singles[i*n:][:n], int64(first-1)); err != nil {
			return err
		}
	}
	store(p, p.singles, first, w.singles)
	return nil
}

// store takes all x, then all y, then all z.
func store[T float32 | float64](p *pointTable, table [][3]T, first int32, axes []T) {
	if !field.SurelyFinite(axes) {
		p.nonFinite.Store(true)
	}
	n := len(axes) / 3
	x, y, z := axes[:n], axes[n:][:n], axes[2*n:][:n]
	if p.members == nil {
		to := table[p.place(first):][:n]
		for i := range to {
			to[i][0], to[i][1], to[i][2] = x[i], y[i], z[i]
		}
		return
	}
	to := table[p.members.place(first):]
	for vertex := range p.members.members.within(first, first+int32(n)) {
		to[0], to = [3]T{x[vertex-first], y[vertex-first], z[vertex-first]}, to[1:]
	}
}
