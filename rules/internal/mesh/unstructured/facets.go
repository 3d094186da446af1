package unstructured

import (
	"context"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// facet is what a face adds to the polyhedra that have it. Added up over a
// polyhedron, with its signs, the facets tell all that is checked of it.
type facet struct {
	// measure is the volume, or the area, between the face and the origin.
	measure float64
	scale   float32
	// Each edge toggles a fingerprint in undirected, and adds another to directed, with
	// the sign of its direction. Both come to 0 on a closed surface.
	undirected uint32
	directed   uint64
}

const facetBytes = 24

func (f facet) plus(g *facet, negative bool) facet {
	sign := 1 - 2*int64(bit(negative))
	return facet{f.measure + float64(sign)*g.measure, f.scale + g.scale, f.undirected ^ g.undirected, f.directed + uint64(sign)*g.directed}
}

// polygonFacet fills in the facet of a face of solids. points may be nil.
func polygonFacet(f *facet, corners, places []int32, points []element.Vector) {
	directed, undirected := grid.Edges(corners)
	if f.directed, f.undirected = directed, uint32(undirected>>32); points == nil {
		return
	}
	n, sum := normal(places, points)
	share := 0.5 / float64(len(places))
	f.measure, f.scale = n.Dot(sum)*share*(1.0/3), float32(roughNorm(n)*roughNorm(sum)*share)
}

// quadrilateralFacets is polygonFacet written out for a run of them, in three fifths of the instructions.
// A test holds it to that.
func quadrilateralFacets(facets []facet, r *run, points []element.Vector) {
	const share = 0.5 / 4
	for i := range facets {
		f, corners := &facets[i], (*[4]int32)(r.entries[i*r.stride:])
		a, b, c, d := grid.Mix(uint64(corners[0])), grid.Mix(uint64(corners[1])), grid.Mix(uint64(corners[2])), grid.Mix(uint64(corners[3]))
		ab, bc, cd, da := b-a, c-b, d-c, a-d
		f.directed, f.undirected = ab*ab*ab+bc*bc*bc+cd*cd*cd+da*da*da, uint32((ab*ab^bc*bc^cd*cd^da*da)>>32)
	}
	for i := range facets {
		f, places := &facets[i], (*[4]int32)(r.places[i*r.stride:])
		a, b, c, d := &points[places[0]], &points[places[1]], &points[places[2]], &points[places[3]]
		n, sum := c.Sub(*a).Cross(d.Sub(*b)), a.Add(*b).Add(*c).Add(*d)
		f.measure, f.scale = n.Dot(sum)*share*(1.0/3), float32(roughNorm(n)*roughNorm(sum)*share)
	}
}

// edgeFacet is polygonFacet for an edge of surface cells, whose own edges are its ends.
func edgeFacet(f *facet, corners, places []int32, points []element.Vector) {
	start, end := grid.Mix(uint64(corners[0])), grid.Mix(uint64(corners[len(corners)-1]))
	if f.directed, f.undirected = end-start, uint32((end^start)>>32); points == nil {
		return
	}
	from := points[places[0]]
	edge := points[places[len(places)-1]].Sub(from)
	f.measure, f.scale = from.Cross(edge).Z/2, float32(roughNorm(from)*roughNorm(edge))
}

// measurable says that the cells have a signed measure in the grid.
func (g *gridCheck) measurable() bool {
	return g.grid != nil && g.CellDimension > 1 && g.CellDimension == g.grid.Dimension()
}

// storeFacets puts the faces of a run into the table, if they are in the subset.
func (g *gridCheck) storeFacets(w *worker, r *run, faces *subset) {
	var points []element.Vector
	if g.measurable() {
		points = w.points
	}
	width := len(r.corners(0))
	if width == 4 && g.CellDimension == 3 && points != nil && faces == nil {
		quadrilateralFacets(g.facets[r.first-g.firstFace:][:r.count], r, points)
		return
	}
	for i := range r.count {
		face := r.first + int32(i) - g.firstFace
		if !faces.has(face) {
			continue
		}
		var places []int32
		if points != nil {
			places = r.places[i*r.stride:][:width]
		}
		switch f, corners := &g.facets[faces.place(face)], r.entries[i*r.stride:][:width]; g.CellDimension {
		case 2:
			edgeFacet(f, corners, places, points)
		case 3:
			polygonFacet(f, corners, places, points)
		}
	}
}

// measurePolyhedra uses the facets of the first pass or, if there are none, makes
// as many at a time as fit.
func (g *gridCheck) measurePolyhedra(ctx context.Context) error {
	if !g.has(polyhedra) {
		return nil
	}
	defer func() { g.facets = nil }()
	if g.facets != nil {
		return g.sumPolyhedra(ctx, g.polyhedronBlocks(), nil)
	}
	first, end := g.possibleFaces()
	faceOf := func(entry int32) int32 { return g.ordinal(faceNumber(entry)) - first }
	capacity := g.capacity(int64(end-first), 2*facetBytes) // as much again is for the points
	return g.batches(ctx, g.polyhedronBlocks(), end-first, capacity, faceOf, func(cells []*extent, faces *subset) error {
		size := int(end - first)
		if faces != nil {
			size = faces.size
		}
		g.facets, g.firstFace = buffer.Sized(g.facets, size), first
		blocks := where(g.blocks, func(b *extent) bool { return b.faces > 0 && faces.meets(b.first-first, b.end-first) })
		err := g.scanWithPoints(ctx, g.grid, g.pool.Budget()/4, blocks, &g.found, func(w *worker, _ *Section, r *run) {
			if r.dimension == g.CellDimension-1 {
				g.storeFacets(w, r, faces)
			}
		})
		if err != nil {
			return err
		}
		return g.sumPolyhedra(ctx, cells, faces)
	})
}

func (g *gridCheck) sumPolyhedra(ctx context.Context, blocks []*extent, faces *subset) error {
	return g.scanWith(ctx, g.readWithFaces, blocks, &g.found, func(w *worker, s *Section, r *run) {
		for i := range r.count {
			sum := g.sumOf(r.elementPlaces(i), faces)
			if problem, found := g.judgePolyhedron(sum); found && !g.rind.has(r.first+int32(i)) {
				w.note(problem, s, r.first+int32(i), 0, 0)
			}
		}
	})
}

func (g *gridCheck) sumOf(places []int32, faces *subset) (sum facet) {
	facets, first := g.facets, g.firstFace
	for _, place := range places {
		sum = sum.plus(&facets[faces.place(faceOrdinal(place)-first)], place < 0)
	}
	return sum
}

func (g *gridCheck) judgePolyhedron(sum facet) (Problem, bool) {
	switch {
	case sum.undirected != 0:
		return Open, true
	case sum.directed != 0:
		return MixedSigns, true
	case !g.measurable():
		return 0, false
	}
	return g.grade(sum.measure, float64(sum.scale))
}
