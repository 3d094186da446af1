package unstructured

import (
	"context"

	"cgnscheck/rules/internal/mesh/boundary"
)

// Location is what the indices of a patch count.
type Location int

// The locations of patches.
const (
	AtVertices Location = iota
	AtSides
	AtCells
)

// Patch is a point set whose indices all exist.
type Patch struct {
	List
	Location Location
	// Subset says that it repeats a part of another patch, so that it covers nothing itself.
	Subset bool
}

// Placement is where a patch lies.
type Placement struct {
	// Inside has the face elements or vertices that are not on the boundary.
	Inside Tally
	// Covered are the outer sides that it may stand for, and Certain those that it surely does.
	Covered, Certain boundary.Set
}

// Coverage is how patches cover the outer sides.
type Coverage struct {
	Placements []Placement
	// Seams lie between patches of vertices that do not share those where they
	// meet, as many writers have it.
	Seams boundary.Set
}

// Cover lays patches on the outer sides.
func (t *Topology) Cover(ctx context.Context, patches []Patch) (*Coverage, error) {
	coverage := &Coverage{Placements: make([]Placement, len(patches))}
	var (
		byVertices *vertexSides
		byElements [AtCells + 1]*elementSides
	)
	for i, patch := range patches {
		var err error
		if patch.Location == AtVertices && byVertices == nil {
			byVertices, err = t.indexByVertices(ctx, patches)
		} else if patch.Location != AtVertices && byElements[patch.Location] == nil {
			byElements[patch.Location] = t.indexByElements(patch.Location)
		}
		if err != nil {
			return nil, err
		}
		placed := &coverage.Placements[i]
		if placed.Inside.KeepAll = t.Exhaustive; patch.Location == AtVertices {
			err = byVertices.lay(ctx, int32(i+1), patch, placed)
		} else {
			err = byElements[patch.Location].lay(ctx, patch, placed)
		}
		if err != nil {
			return nil, err
		}
	}
	if byVertices != nil {
		coverage.Seams = byVertices.seams()
	}
	return coverage, nil
}

// elementSides finds the outer sides of face elements, or of cells.
type elementSides struct {
	*Topology
	elements *subset
	// The element at place i has sides[starts[i]:starts[i+1]].
	starts, sides []int32
}

func (t *Topology) indexByElements(location Location) *elementSides {
	each := func(visit func(element, side int32)) {
		for index, side := range t.outerSides {
			element := side.face
			if location == AtCells {
				element = side.cell
			}
			if element != none {
				visit(element, int32(index))
			}
		}
	}
	members, count := newBitset(t.elements), 0
	each(func(element, _ int32) {
		members.add(element)
		count++
	})
	x := &elementSides{Topology: t, elements: newSubset(members), sides: make([]int32, count)}
	x.starts = make([]int32, x.elements.size+1)
	each(func(element, _ int32) { x.starts[x.elements.place(element)]++ })
	for i := range x.elements.size { // each count becomes an end, and then falls to a start
		x.starts[i+1] += x.starts[i]
	}
	each(func(element, side int32) {
		start := &x.starts[x.elements.place(element)]
		*start--
		x.sides[*start] = side
	})
	return x
}

func (x *elementSides) lay(ctx context.Context, patch Patch, placed *Placement) error {
	var sides boundary.Bitmap
	cover := func(first, end int32) {
		for _, side := range x.sides[x.starts[x.elements.place(first)]:x.starts[x.elements.place(end)]] {
			sides.Add(int64(side))
		}
	}
	var named bitset // is only needed for face elements that repeat others
	if len(x.twins) > 0 && patch.Location == AtSides {
		named = newBitset(x.Mesh.elements)
	}
	err := patch.eachSpan(ctx, func(span Span) {
		first, end := x.ordinal(span.First), x.ordinal(span.Last)+1
		cover(first, end)
		named.fill(first, end)
		for face := range x.interior.within(first, end) {
			placed.Inside.add(Example{Element: span.First + int64(face-first)})
		}
	})
	for i := 0; named != nil && i < len(x.twins); i++ {
		if twin := x.twins[i]; named.has(twin.face) {
			cover(twin.first, twin.first+1)
		}
	}
	if placed.Covered = sides.Set(); patch.Location == AtSides {
		placed.Certain = placed.Covered
	}
	return err
}

// Unlisted gives the outer sides that are no element.
func (t *Topology) Unlisted() (sides boundary.Set) {
	for index, side := range t.outerSides {
		if side.face == none {
			sides.Add(index, index+1)
		}
	}
	return sides
}
