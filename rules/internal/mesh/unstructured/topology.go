package unstructured

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"cgnscheck/rules/internal/mesh/buffer"
)

// Topology is how the cells of a sound mesh join.
type Topology struct {
	*Mesh
	Defects []Defect

	// known has the defects that may explain others, and found gets all.
	known, found defectLog
	// suspect says that sides meet as they would if a cell were there twice.
	suspect     bool
	cells, rind bitset
	// duplicates are the later of equal cells.
	duplicates bitset
	// interior has the face elements between two cells, and listed those that a
	// polyhedron names.
	interior, listed bitset
	// open is nil unless the sieve has told the open vertices from the enclosed.
	open       bitset
	outerCount int
	// twins are the further face elements of outer sides.
	twins         []twin
	workerResults []workerResult
	placing       sync.Mutex
}

// none stands where there is no element.
const none = -1

type twin struct{ face, first int32 }

// matchedSide is a side of a cell, with the face element on it or none.
type matchedSide struct{ cell, position, face int32 }

// workerResult is what one worker has found in a pass of the matcher.
type workerResult struct {
	outer    []matchedSide
	twins    []twin
	adjacent []adjacency
	suspect  bool
	_        [64]byte // keeps the workers on separate cache lines
}

// check matches the sides of the cells with each other and with the face elements.
func (t *Topology) check(ctx context.Context) error {
	if err := t.join(ctx); err != nil {
		return err
	}
	if err := t.findDuplicates(ctx); err != nil {
		return err
	}
	// Where cells overlap, the sieve may have let four of them cancel at a face. So
	// all sides are matched once more, without those of the duplicates.
	if t.known.any(DuplicateCell) || t.open != nil && t.found.any(Crowded) {
		t.open = nil
		t.forgetParts()
		if err := t.join(ctx); err != nil {
			return err
		}
	}
	t.found.merge(&t.known)
	t.noteUnusedVertices(&t.found)
	t.noteUnsigned()
	for _, stage := range []func(context.Context) error{t.orderOuter, t.checkSorting, t.explainPositions, t.withdrawOrphans} {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	t.found.withdrawConsequences()
	t.Defects, t.open = t.found.list(), nil
	return nil
}

func (t *Topology) join(ctx context.Context) error {
	t.found, t.twins = t.newLog(), nil
	t.interior, t.workerResults = newBitset(t.elements), make([]workerResult, t.pool.Jobs())
	for _, b := range t.blocks {
		b.outer = nil
	}
	for _, stage := range []func(context.Context) error{t.joinPolyhedra, t.joinImplicitCells, t.matchSides} {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	for _, result := range t.workerResults {
		t.twins, t.suspect = append(t.twins, result.twins...), t.suspect || result.suspect
	}
	t.workerResults = nil
	return nil
}

// Joined says that nothing shows the connectivity itself to be wrong.
func (t *Topology) Joined() bool {
	return !t.suspect && !t.found.any(RepeatedVertex, RepeatedFace, Orphan, Crossed, Open, MixedSigns)
}

// shaped says that some cells are not polyhedra.
func (m *Mesh) shaped() bool {
	return slices.ContainsFunc(m.blocks, func(b *extent) bool { return b.sides > 0 })
}

func (t *Topology) matchSides(ctx context.Context) error {
	var faces int64
	for _, b := range t.blocks {
		faces += b.faces
	}
	if !t.shaped() && t.listed.count(0, t.elements) == faces {
		return nil
	}
	if t.open == nil {
		t.forgetParts()
	}
	x := matcher{
		Mesh: t.Mesh, blocks: where(t.blocks, func(b *extent) bool { return b.keptSides() > 0 }), reader: t.readKept,
		weight: func(b *extent) int64 {
			if b.section.Parents != nil {
				return b.keptSides() + b.faces*2*adjacencyBytes/recordBytes
			}
			return b.keptSides()
		},
		emit:           func(_ *Section, r *run, out *sorter) { t.emitSides(r, out) },
		judge:          t.judgeSide,
		skipPairs:      true,
		afterPartition: t.placeOuter,
		afterPass:      func() error { return t.checkMatchedParents(ctx) },
	}
	return x.run(ctx, &t.found)
}

// placeOuter moves the outer sides that a worker has found to their blocks.
func (t *Topology) placeOuter(w *worker) {
	t.placing.Lock()
	defer t.placing.Unlock()
	b, result := t.blocks[0], &t.workerResults[w.index]
	for _, side := range result.outer {
		if side.cell < b.first || side.cell >= b.end {
			s := t.sectionOf(side.cell)
			b = s.blocks[int64(side.cell-s.base)/t.blockSize]
		}
		b.addOuter(side.cell, int(side.position), side.face)
	}
	result.outer = result.outer[:0]
}

// judgeSide gets the cells and the face elements that have one side in common.
func (t *Topology) judgeSide(w *worker, group []record) {
	rank := func(r record) tag {
		if r.position == wholeElement {
			return 3 - bit(t.listed.has(r.element))
		}
		return bit(t.rind.has(r.element))
	}
	slices.SortFunc(group, func(a, b record) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.element, b.element), cmp.Compare(a.position, b.position))
	})
	var counts [4]int
	for _, r := range group {
		counts[rank(r)]++
	}
	core, cells, faces := group[:counts[0]], group[:counts[0]+counts[1]], group[counts[0]+counts[1]:]
	listed, sharing := faces[:counts[2]], len(core)
	if len(listed) > 0 {
		sharing += 1 + int(bit(t.interior.has(listed[0].element)))
	}
	switch {
	case sharing > 2:
		other := core[0].element
		if len(core) == 1 {
			other = listed[0].element
		}
		t.blame(w, Crowded, core[len(core)-1].element, other)
	case len(core) == 2 && (core[0].tag^core[1].tag)&reversedBit == 0:
		t.blame(w, Misoriented, core[1].element, core[0].element)
	case len(core) == 1 && len(cells) == 1 && len(listed) == 0:
		result, face := &t.workerResults[w.index], int32(none)
		if len(faces) > 0 {
			face = faces[0].element
		}
		result.outer = buffer.Append(result.outer, matchedSide{core[0].element, core[0].position, face})
	}
	for i, face := range faces {
		if sharing > 1 && (i >= len(listed) || len(core) > 0) {
			t.interior.add(face.element)
		}
		if len(core) > 0 && (face.tag^core[0].tag)&diagonalBits != 0 {
			t.blame(w, Crossed, face.element, core[0].element)
		}
		if i >= len(listed) {
			t.judgeFace(w, face.element, faces[0].element, cells, len(listed) > 0)
		}
	}
}

// judgeFace gets a face element that no polyhedron names, and the first on its side.
func (t *Topology) judgeFace(w *worker, face, first int32, cells []record, ofPolyhedron bool) {
	s, result := t.sectionOf(face), &t.workerResults[w.index]
	switch {
	case t.rind.has(face):
	case len(cells) == 0 && !ofPolyhedron:
		if !t.repeating.has(face) {
			w.note(Orphan, s, face, 0, 0)
		}
	case face != first && !t.interior.has(face):
		result.twins = append(result.twins, twin{face, first})
		if !ofPolyhedron {
			t.blame(w, DuplicateFace, face, first)
		}
	}
	if s.Parents == nil {
		return
	}
	a := adjacency{face: face, cells: [2]int32{none, none}, vague: ofPolyhedron || len(cells) == 0 || len(cells) > 2}
	for i, cell := range cells[:min(len(cells), 2)] {
		a.cells[i], a.positions[i] = cell.element, cell.position+1
	}
	result.adjacent = buffer.Append(result.adjacent, a)
}

// blame notes a problem between two elements.
func (t *Topology) blame(w *worker, p Problem, element, other int32) {
	if t.blamable(w, p, element, other) {
		w.note(p, t.sectionOf(element), element, t.number(other), 0)
	}
}

// blamable is false for what a defect of either element explains, and for what is
// legal: lines may run either way and form a network, and surfaces in space may
// meet in a T.
func (t *Topology) blamable(w *worker, p Problem, element, other int32) bool {
	if p == Crowded || p == Misoriented || p == SameSign {
		t.workerResults[w.index].suspect = true
	}
	switch {
	case t.CellDimension == 1 && (p == Crowded || p == Misoriented):
		return false
	case t.CellDimension < t.PhysicalDimension && p == Crowded:
		return false
	}
	return !t.explained(p, element) && !t.explained(p, other)
}

// findDuplicates looks for equal cells only if there is a sign of them: such
// cells crowd a face, or lie on the same side of it.
func (t *Topology) findDuplicates(ctx context.Context) error {
	if !t.suspect {
		return nil
	}
	t.duplicates = newBitset(t.elements)
	x := matcher{
		Mesh: t.Mesh, blocks: where(t.blocks, func(b *extent) bool { return b.cells > 0 }), reader: t.read,
		weight: func(b *extent) int64 { return b.cells },
		emit:   func(s *Section, r *run, out *sorter) { t.emitCells(s, r, out) },
		judge: func(w *worker, group []record) {
			group = slices.DeleteFunc(group, func(r record) bool { return t.rind.has(r.element) })
			slices.SortFunc(group, func(a, b record) int { return cmp.Compare(a.element, b.element) })
			for i := 1; i < len(group); i++ {
				t.duplicates.add(group[i].element)
				w.note(DuplicateCell, t.sectionOf(group[i].element), group[i].element, t.number(group[0].element), 0)
			}
		},
	}
	return x.run(ctx, &t.known)
}
