package unstructured

import (
	"slices"

	"cgnscheck/rules/internal/mesh/grid"
)

// A tag is the fingerprint of a side's set of corners, above three bits that tell
// how its element goes round it. Two sides are the same if they have the same
// lowest corner, their anchor, and the same fingerprint.
type tag uint64

const (
	reversedBit tag = 0b001
	// diagonalBits tell which corner of a quadrilateral faces the lowest.
	diagonalBits tag = 0b110
)

const orientationBits = 3

func newTag(sum uint64, orientation tag) tag { return tag(sum)<<orientationBits | orientation }

func (t tag) fingerprint() uint64 { return uint64(t >> orientationBits) }

// quadOrientation is the same wherever the list of corners starts. It has
// reversedBit if the corner after the lowest is higher than the one before it, and in
// diagonalBits the rank, among the other three, of the corner opposite the lowest.
func quadOrientation(corners []int32, lowest int) tag {
	next, opposite, previous := corners[(lowest+1)%4], corners[(lowest+2)%4], corners[(lowest+3)%4]
	return (bit(opposite > next)+bit(opposite > previous))<<1 | bit(next > previous)
}

func bit(condition bool) tag {
	if condition {
		return 1
	}
	return 0
}

// identify gives the anchor and the tag of a side with these corners, of which
// none repeats. The two cells of a side go round it in opposite directions.
func identify(corners []int32, position int) (anchor int32, t tag) {
	var sum uint64
	at, n := 0, len(corners)
	for i, corner := range corners {
		if sum += grid.Mix(uint64(corner)); corner < corners[at] {
			at = i
		}
	}
	var order tag
	switch n {
	case 1:
		order = tag(position & 1)
	case 2:
		order = tag(at)
	case 4:
		order = quadOrientation(corners, at)
	default:
		order = bit(corners[(at+1)%n] > corners[(at+n-1)%n])
	}
	return corners[at], newTag(sum, order)
}

// sideCount is the number of sides of each element of a run.
func (r *run) sideCount() int {
	if r.shape == nil {
		return r.width
	}
	return len(r.shape.sides)
}

// side appends the corners of a side of element i.
func (r *run) side(i, position int, to []int32) []int32 {
	corners := r.element(i)
	if r.shape == nil {
		return append(to, corners[position], corners[(position+1)%r.width])
	}
	for _, corner := range r.shape.sides[position] {
		to = append(to, corners[corner])
	}
	return to
}

// collapse removes, in place, the corners that repeat, so that a hexahedron
// that stands for a prism meets the triangles of its neighbours.
func collapse(corners []int32) []int32 {
	const few = 8
	if len(corners) > few {
		slices.Sort(corners) // only a face element is this large, and its direction is not used
		return slices.Compact(corners)
	}
	kept := corners[:0]
	for _, corner := range corners {
		if !slices.Contains(kept, corner) {
			kept = append(kept, corner)
		}
	}
	return kept
}

// emitSides hands the sides of the cells of a run to a sorter, or its face
// elements as they are.
func (t *Topology) emitSides(r *run, out *sorter) {
	for i := range r.count {
		element := r.first + int32(i)
		switch {
		case r.dimension == t.CellDimension-1:
			corners := r.corners(i)
			if t.repeating.has(element) {
				corners = collapse(corners)
			}
			anchor, identity := identify(corners, wholeElement)
			out.add(anchor, identity, element, wholeElement)
		case r.dimension == t.CellDimension && !t.duplicates.has(element):
			t.emitCellSides(r, i, out)
		}
	}
}

// emitCellSides leaves out the sides that have collapsed, or have an enclosed corner.
func (t *Topology) emitCellSides(r *run, i int, out *sorter) {
	cell, enclosed := r.first+int32(i), uint8(0)
	for k := 0; t.open != nil && k < r.shape.Corners; k++ {
		enclosed |= uint8(bit(!t.open.has(r.element(i)[k]))) << k
	}
	var buffer [4]int32
	for position := range r.sideCount() {
		if enclosed != 0 && enclosed&r.shape.sideMasks[position] != 0 {
			continue
		}
		corners := r.side(i, position, buffer[:0])
		if t.repeating.has(cell) {
			corners = collapse(corners)
		}
		if len(corners) >= t.CellDimension {
			anchor, identity := identify(corners, position)
			out.add(anchor, identity, cell, position)
		}
	}
}

// emitCells hands over the cells of a run, each as the set of its corners, or of its faces.
func (m *Mesh) emitCells(s *Section, r *run, out *sorter) {
	for i := 0; r.dimension == m.CellDimension && i < r.count; i++ {
		entries := r.corners(i)
		if s.form != polyhedra {
			anchor, t := identify(collapse(entries), wholeElement)
			out.add(anchor, t, r.first+int32(i), wholeElement)
			continue
		}
		var sum uint64
		for _, face := range entries {
			sum += grid.Mix(uint64(abs(face)) << 32)
		}
		out.add(1+int32(grid.Mix(sum)%uint64(m.Vertices)), newTag(sum, 0), r.first+int32(i), wholeElement)
	}
}
