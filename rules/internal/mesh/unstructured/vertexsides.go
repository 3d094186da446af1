package unstructured

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/boundary"
)

// vertexSides finds the outer sides that a patch of vertices stands for: those
// whose corners it has all. It holds only the vertices that some patch lists, and
// knows each by its place among them.
type vertexSides struct {
	*Topology
	vertices *subset
	uses     []vertexUse
	sides    []listedSide
	corners  []int32
	// inner has the corners of cells that are not on the boundary, and outerCount counts the others.
	inner      bitset
	outerCount int
}

type vertexUse struct {
	// degree counts the outer sides of the vertex, and covered those that the latest patch has.
	degree, covered int32
	// latest is the last patch to have had the vertex, and patches counts them.
	latest, patches int32
	// Each side is chained to its corner of least degree, so that a vertex that
	// very many sides share costs no more than another. The chain counts sides from 1.
	head int32
}

// listedSide is an outer side whose corners are all listed.
type listedSide struct{ index, from, to, next int32 }

func (t *Topology) indexByVertices(ctx context.Context, patches []Patch) (*vertexSides, error) {
	listed, outer := newBitset(int32(t.Vertices)+1), newBitset(int32(t.Vertices)+1)
	for _, patch := range patches {
		if patch.Location != AtVertices {
			continue
		}
		if err := patch.eachSpan(ctx, func(span Span) { listed.fill(int32(span.First), int32(span.Last)+1) }); err != nil {
			return nil, err
		}
	}
	x := &vertexSides{Topology: t, vertices: newSubset(listed)}
	x.uses = make([]vertexUse, x.vertices.size)
	err := t.eachOuter(ctx, t.allOuter(), func(index int64, _ outerSide, corners []int32) {
		from := len(x.corners)
		for _, corner := range corners {
			if outer.add(corner); listed.has(corner) {
				x.corners = append(x.corners, x.vertices.place(corner))
				x.uses[x.vertices.place(corner)].degree++
			}
		}
		if len(x.corners)-from < len(corners) {
			x.corners = x.corners[:from]
			return
		}
		x.sides = append(x.sides, listedSide{index: int32(index), from: int32(from), to: int32(len(x.corners))})
	})
	for i := range x.sides {
		least := slices.MinFunc(x.cornersOf(x.sides[i]), func(a, b int32) int { return int(x.uses[a].degree - x.uses[b].degree) })
		x.sides[i].next, x.uses[least].head = x.uses[least].head, int32(i+1)
	}
	x.outerCount = int(outer.count(0, int32(t.Vertices)+1))
	// Nodes of higher order, and the rind, are given the benefit of the doubt.
	if err == nil && t.rind == nil {
		_, x.inner, err = t.touching(ctx, outer)
	}
	return x, err
}

func (x *vertexSides) cornersOf(side listedSide) []int32 { return x.corners[side.from:side.to] }

// lay finds the sides of a patch. A side may have all its corners on the edge
// of a patch beside it, so it is only surely meant if the patch has all the
// sides around one of its corners. Even that says nothing in a mesh one cell
// thick, where the two planes together have every vertex.
func (x *vertexSides) lay(ctx context.Context, id int32, patch Patch, placed *Placement) error {
	var own []int32
	err := patch.eachSpan(ctx, func(span Span) {
		first, end := int32(span.First), int32(span.Last)+1
		for vertex := range x.inner.within(first, end) {
			placed.Inside.add(Example{Element: int64(vertex)})
		}
		for v, last := x.vertices.place(first), x.vertices.place(end); v < last; v++ {
			if use := &x.uses[v]; use.latest != id && use.degree > 0 {
				if use.latest, use.covered, own = id, 0, append(own, v); !patch.Subset {
					use.patches++
				}
			}
		}
	})
	var sides []listedSide
	for _, v := range own {
		for i := x.uses[v].head; i != 0; i = x.sides[i-1].next {
			corners := x.cornersOf(x.sides[i-1])
			if slices.ContainsFunc(corners, func(c int32) bool { return x.uses[c].latest != id }) {
				continue
			}
			sides = append(sides, x.sides[i-1])
			for _, corner := range corners {
				x.uses[corner].covered++
			}
		}
	}
	everyVertex := len(own) == x.outerCount && x.inner.count(0, int32(x.Vertices)+1) == 0
	var covered, certain boundary.Bitmap
	for _, side := range sides {
		covered.Add(int64(side.index))
		if !everyVertex && slices.ContainsFunc(x.cornersOf(side), func(c int32) bool { return x.uses[c].covered == x.uses[c].degree }) {
			certain.Add(int64(side.index))
		}
	}
	placed.Covered, placed.Certain = covered.Set(), certain.Set()
	return err
}

// seams have all their corners in patches, and one of them in a single patch.
func (x *vertexSides) seams() (seams boundary.Set) {
	for _, side := range x.sides {
		fewest := int32(2)
		for _, corner := range x.cornersOf(side) {
			fewest = min(fewest, x.uses[corner].patches)
		}
		if fewest == 1 {
			seams.Add(int64(side.index), int64(side.index)+1)
		}
	}
	return seams
}

// Within reports whether all indices of a list are vertices of the zone.
func (m *Mesh) Within(ctx context.Context, list List) (bool, error) {
	within := true
	err := list.eachSpan(ctx, func(span Span) { within = within && span.First >= 1 && span.Last <= m.Vertices })
	return within, err
}
