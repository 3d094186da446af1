package unstructured

import (
	"context"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/rules/internal/mesh/buffer"
)

// adjacency is what the parents of a face element should say.
type adjacency struct {
	face      int32
	cells     [2]int32 // the second may be none
	positions [2]int32 // from 1, and 0 if not known
	// vague says that cells are not surely all that have the face.
	vague bool
}

const adjacencyBytes = 24

// readColumns reads both columns of a block's rows, from an array of the
// section whose first column starts at that index.
func readColumns(array *tree.Node, at int64, b *extent, scratch *[]int64) (columns [2][]int64, err error) {
	rows := int(b.end - b.first)
	*scratch = buffer.Sized(*scratch, 2*rows)
	for i := 0; i < len(columns) && err == nil; i++ {
		columns[i] = (*scratch)[i*rows:][:rows]
		err = tree.Read(array, columns[i], at+int64(i)*b.section.Size+int64(b.first-b.section.base))
	}
	return columns, err
}

// checkMatchedParents checks the face elements that the latest pass has met.
func (t *Topology) checkMatchedParents(ctx context.Context) error {
	if !slices.ContainsFunc(t.workerResults, func(h workerResult) bool { return len(h.adjacent) > 0 }) {
		return nil
	}
	members := newBitset(t.elements)
	for _, h := range t.workerResults {
		for _, a := range h.adjacent {
			members.add(a.face)
		}
	}
	faces := newSubset(members)
	sorted := make([]adjacency, faces.size)
	for i, h := range t.workerResults {
		for _, a := range h.adjacent {
			sorted[faces.place(a.face)] = a
		}
		t.workerResults[i].adjacent = h.adjacent[:0]
	}
	blocks := where(t.blocks, func(b *extent) bool { return b.faces > 0 })
	return t.each(ctx, len(blocks), &t.found, func(w *worker, i int) error {
		b := blocks[i]
		adjacent := sorted[faces.place(b.first):faces.place(b.end)]
		if len(adjacent) == 0 {
			return nil
		}
		parents, err := b.readParents(w)
		if err != nil {
			return err
		}
		return t.checkParents(w, b, parents, adjacent)
	})
}

// readParents gives empty columns for a section without any.
func (b *extent) readParents(w *worker) ([2][]int64, error) {
	if b.section.Parents == nil {
		return [2][]int64{}, nil
	}
	return readColumns(b.section.Parents, 0, b, &w.offsets)
}

// checkParents compares the stated parents of some faces of a block with the true ones.
func (t *Topology) checkParents(w *worker, b *extent, parents [2][]int64, adjacent []adjacency) (err error) {
	s := b.section
	if s.Parents == nil || len(adjacent) == 0 {
		return nil
	}
	var positions [2][]int64
	if s.Positions != nil {
		if positions, err = readColumns(s.Positions, s.PositionsAt, b, &w.wide); err != nil {
			return err
		}
	}
	for i := range adjacent {
		a, row := &adjacent[i], adjacent[i].face-b.first
		stated := [2]int64{parents[0][row], parents[1][row]}
		if s.Positions == nil && a.cells[1] != none && t.bothRight(a.cells[0], a.cells[1], stated[0], stated[1]) {
			continue
		}
		matched, ok := t.matchParents(w, s, a, stated)
		for column := 0; ok && s.Positions != nil && column < len(matched); column++ {
			if matched[column] == none {
				continue
			}
			if given, right := positions[column][row], int64(a.positions[matched[column]]); right != 0 && given != right {
				w.note(PositionWrong, s, a.face, given, right)
				break
			}
		}
	}
	return nil
}

// bothRight is the quick test that nearly all inner faces pass.
func (t *Topology) bothRight(cell, other int32, stated, otherStated int64) bool {
	first, second := t.ordinal(stated), t.ordinal(otherStated)
	return first == cell && second == other || first == other && second == cell
}

// matchParents tells which of the true cells each stated parent is, if all are right.
func (t *Topology) matchParents(w *worker, s *Section, a *adjacency, stated [2]int64) (matched [2]int, ok bool) {
	matched = [2]int{none, none}
	for column, parent := range stated {
		if parent == 0 {
			continue
		}
		switch cell := t.ordinal(parent); {
		case cell != none && cell == a.cells[0] && matched[0] != 0:
			matched[column] = 0
		case cell != none && cell == a.cells[1] && matched[0] != 1:
			matched[column] = 1
		case !t.cells.has(cell):
			w.note(ParentNoCell, s, a.face, parent, 0)
			return matched, false
		case t.duplicates.has(cell):
			return matched, false
		case !a.vague:
			w.note(ParentWrong, s, a.face, parent, t.rightParent(a, column, stated))
			return matched, false
		}
	}
	if stated[0] == 0 && stated[1] != 0 {
		w.note(ParentSecond, s, a.face, 0, 0)
	}
	for i, cell := range a.cells {
		if cell != none && matched[0] != i && matched[1] != i && !a.vague && !t.rind.has(cell) {
			w.note(ParentMissing, s, a.face, t.number(cell), 0)
			break
		}
	}
	return matched, true
}

// rightParent is the cell of the face that the other column does not name, or 0
// if it has no other.
func (t *Topology) rightParent(a *adjacency, column int, stated [2]int64) int64 {
	cell := a.cells[0]
	if t.ordinal(stated[1-column]) == cell && (column == 1 || a.cells[1] != none) {
		cell = a.cells[1]
	} else if column == 1 && a.cells[1] == none {
		cell = none
	}
	if cell == none {
		return 0
	}
	return t.number(cell)
}

// explainPositions tells positions that were never filled in from wrong ones.
func (t *Topology) explainPositions(ctx context.Context) error {
	for _, s := range t.Sections {
		unset := t.found.get(PositionWrong, s) != nil
		var values []int64
		for i := 0; unset && i < len(s.blocks) && ctx.Err() == nil; i++ {
			if _, err := readColumns(s.Positions, s.PositionsAt, s.blocks[i], &values); err != nil {
				return err
			}
			unset = !slices.ContainsFunc(values, func(position int64) bool { return position != 0 })
		}
		if unset {
			t.found.rename(PositionWrong, PositionUnset, s)
		}
	}
	return ctx.Err()
}
