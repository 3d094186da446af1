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
	singles [][3]float32
	doubles [][3]float64
}

func (t *pointTable) resize(n int, single bool) {
	if single {
		t.singles = buffer.Sized(t.singles, n)
	} else {
		t.doubles = buffer.Sized(t.doubles, n)
	}
}

func (t *pointTable) point(place uint32) element.Vector {
	if int(place) < len(t.singles) {
		p := &t.singles[place]
		return element.Vector{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
	}
	p := &t.doubles[place]
	return element.Vector{X: p[0], Y: p[1], Z: p[2]}
}

// pointReader fills tables from a grid.
type pointReader struct {
	grid   *grid.Coordinates
	single bool
	// nonFinite says that a point that was read has NaN or an infinity.
	nonFinite atomic.Bool
}

func (p *pointReader) pointBytes() int64 {
	if p.single {
		return 3 * 4
	}
	return 3 * 8
}

// readPoints reads n vertices from first on. It stores those of a subset in their places
// or, without one, as many as the table holds from its start.
func (p *pointReader) readPoints(w *worker, into *pointTable, members *subset, first int32, n int) error {
	if !p.single {
		w.doubles = buffer.Sized(w.doubles, 3*n)
		err := p.grid.Read(int64(first-1), w.doubles[:n], w.doubles[n:2*n], w.doubles[2*n:])
		store(p, into.doubles, members, first, w.doubles)
		return err
	}
	w.singles = buffer.Sized(w.singles, 3*n)
	clear(w.singles[n*len(p.grid.Axes):])
	for i, axis := range p.grid.Axes {
		if err := tree.Read(axis.Array, w.singles[i*n:][:n], int64(first-1)); err != nil {
			return err
		}
	}
	store(p, into.singles, members, first, w.singles)
	return nil
}

// store takes all x, then all y, then all z.
func store[T float32 | float64](p *pointReader, table [][3]T, members *subset, first int32, axes []T) {
	if !field.SurelyFinite(axes) {
		p.nonFinite.Store(true)
	}
	n := len(axes) / 3
	x, y, z := axes[:n], axes[n:][:n], axes[2*n:][:n]
	if members == nil {
		for i := range table {
			table[i][0], table[i][1], table[i][2] = x[i], y[i], z[i]
		}
		return
	}
	to := table[members.place(first):]
	for vertex := range members.members.within(first, first+int32(n)) {
		to[0], to = [3]T{x[vertex-first], y[vertex-first], z[vertex-first]}, to[1:]
	}
}
