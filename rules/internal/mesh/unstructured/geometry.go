package unstructured

import (
	"context"
	"math"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// rounding is the share of a polytope's scale that computing its measure may get
// wrong. The scale is its surface times its distance from the origin.
const rounding = 8 * 0x1p-52

// gridCheck judges the cells of a mesh in one grid. Without a grid, it finds only
// the polyhedra that are not closed.
type gridCheck struct {
	*Mesh
	grid  *grid.Coordinates
	found defectLog
	rind  bitset
	// eitherWay says that the cells are right if they all turn the same way.
	eitherWay bool
	// facets has the faces of the polyhedra, from firstFace on, or those of a subset.
	facets    []facet
	firstFace int32
}

func (m *Mesh) newGridCheck(coordinates *grid.Coordinates) *gridCheck {
	return &gridCheck{
		Mesh: m, grid: coordinates, found: m.newLog(), rind: m.rind(),
		eitherWay: coordinates != nil && (m.CellDimension < 3 || coordinates.Unoriented),
	}
}

// Shapes judges the cells of a sound mesh in another grid than its first.
func (m *Mesh) Shapes(ctx context.Context, coordinates *grid.Coordinates) ([]Defect, error) {
	g := m.newGridCheck(coordinates)
	err := m.reserving(ctx, min(m.mostBytes(), m.pool.Budget()), func() error {
		blocks := where(m.blocks, func(b *extent) bool { return b.sides > 0 })
		err := m.scanWithPoints(ctx, coordinates, m.pool.Budget()/2, blocks, &g.found, func(w *worker, s *Section, r *run) {
			if r.dimension == m.CellDimension {
				g.judge(w, s, r)
			}
		})
		if err != nil {
			return err
		}
		return g.finish(ctx)
	})
	return g.found.list(), err
}

// finish follows the judging of the cells that name their vertices.
func (g *gridCheck) finish(ctx context.Context) error {
	if err := g.measurePolyhedra(ctx); err != nil {
		return err
	}
	if err := g.measureImplicitCells(ctx); err != nil {
		return err
	}
	g.takeMajority()
	return nil
}

func misshapen(verdict element.Verdict) bool {
	return verdict != element.Sound && verdict != element.Concave
}

// judge notes the misshapen cells of a run. For a fixed type it leaves their verdicts with
// the worker, or none if there is nothing to note.
func (g *gridCheck) judge(w *worker, s *Section, r *run) {
	if r.row == nil {
		g.judgePolygons(w, s, r)
		return
	}
	if w.judge == nil {
		w.judge = element.NewJudge(g.grid.Dimension(), g.grid.Epsilon())
	}
	w.verdicts = buffer.Sized(w.verdicts, r.count)
	countsForward := g.eitherWay && g.CellDimension == g.grid.Dimension()
	if w.judge.Cells(r.row.Reference, r.places, r.stride, w.points, w.verdicts) && !countsForward {
		w.verdicts = w.verdicts[:0]
	}
	for i, verdict := range w.verdicts {
		cell := r.first + int32(i)
		if verdict == element.Sound && !countsForward || g.rind.has(cell) {
			continue
		}
		if verdict&element.Concave != 0 {
			w.note(Concave, s, cell, 0, 0)
		}
		switch {
		case verdict&element.Negative != 0:
			w.note(Inverted, s, cell, 0, 0)
		case verdict == element.Twisted:
			w.note(Folded, s, cell, 0, 0)
		case verdict == element.Flat && !g.repeating.has(cell):
			w.note(Flat, s, cell, 0, 0)
		case !misshapen(verdict) && countsForward:
			w.note(forward, s, cell, 0, 0)
		}
	}
}

func (g *gridCheck) judgePolygons(w *worker, s *Section, r *run) {
	for i := range r.count {
		cell, p := r.first+int32(i), w.cornerPoints(r, i)
		n, _ := normal(r.cornerPlaces(i), w.points)
		area, perimeter, reach := roughNorm(n)/2, 0.0, 0.0
		if g.grid.Dimension() == 2 {
			area = n.Z / 2
		}
		for j, point := range p {
			perimeter, reach = perimeter+roughNorm(point.Sub(p[(j+1)%len(p)])), max(reach, roughNorm(point))
		}
		problem, found := g.grade(area, perimeter*reach)
		if problem == Flat && widestTriangle(p) > max(rounding, g.grid.Epsilon())*perimeter*reach {
			problem = Folded // its parts cancel, as those of a bow tie do
		}
		if found && !g.rind.has(cell) && (problem != Flat || !g.repeating.has(cell)) {
			w.note(problem, s, cell, 0, 0)
		}
	}
}

// widestTriangle is about the largest area between the first corner of a polygon and an edge.
func widestTriangle(p []element.Vector) (area float64) {
	for j := 2; j < len(p); j++ {
		area = max(area, roughNorm(p[j-1].Sub(p[0]).Cross(p[j].Sub(p[0])))/2)
	}
	return area
}

// grade judges the area of a polygon or the volume of a polyhedron. What is negative
// by less than the stored precision can tell is flat. NaN and infinity are another rule's.
func (g *gridCheck) grade(measure, scale float64) (Problem, bool) {
	switch {
	case math.IsNaN(measure+scale) || math.IsInf(measure+scale, 0):
		return 0, false
	case measure > rounding*scale:
		return forward, g.eitherWay && g.CellDimension == g.grid.Dimension()
	case measure >= -max(rounding, g.grid.Epsilon())*scale && (!g.eitherWay || measure >= -rounding*scale):
		return Flat, true
	}
	return Inverted, true
}

// normal is twice the area of a polygon, along its normal, and the sum of its points.
func normal(places []int32, points []element.Vector) (n, sum element.Vector) {
	first, second := points[places[0]], points[places[1]]
	if len(places) == 4 { // the usual case, in two thirds of the time
		third, fourth := points[places[2]], points[places[3]]
		return third.Sub(first).Cross(fourth.Sub(second)), first.Add(second).Add(third).Add(fourth)
	}
	sum, previous := first.Add(second), second.Sub(first)
	for _, place := range places[2:] {
		point := points[place]
		spoke := point.Sub(first)
		n, sum, previous = n.Add(previous.Cross(spoke)), sum.Add(point), spoke
	}
	return n, sum
}

// takeMajority makes the inverted cells those that turn against most others.
func (g *gridCheck) takeMajority() {
	turned := g.eitherWay && g.found.total(Inverted) > g.found.total(forward)
	for _, s := range append([]*Section{nil}, g.Sections...) {
		if turned && g.CellDimension == 2 && !g.grid.Unoriented {
			g.found.rename(Inverted, Clockwise, s)
		}
		if turned {
			g.found.drop(Inverted, s)
			g.found.rename(forward, Inverted, s)
		}
		g.found.drop(forward, s)
	}
}
