package unstructured

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/buffer"
)

// implicitCount is 0 unless there are implicit cells, and faces enough for them.
func (m *Mesh) implicitCount() int64 {
	if !m.Implicit() || m.CellSize > 2*int64(m.elements) || m.CellSize > MaxIndex {
		return 0
	}
	return m.CellSize
}

// eachParents hands over the two columns of parents of each block of polygons
// that has them, side by side.
func (m *Mesh) eachParents(ctx context.Context, into *defectLog, visit func(*worker, *extent, [2][]int64)) error {
	blocks := m.parentedPolygons()
	return m.each(ctx, len(blocks), into, func(w *worker, i int) error {
		parents, err := m.readParents(blocks[i], &w.offsets)
		if err == nil {
			visit(w, blocks[i], parents)
		}
		return err
	})
}

// readParents keeps what it reads while the survey lasts, since that goes through the
// parents of implicit cells three times.
func (m *Mesh) readParents(b *extent, buffer *[]int64) ([2][]int64, error) {
	if rows := len(b.parents) / 2; rows > 0 {
		return [2][]int64{b.parents[:rows], b.parents[rows:]}, nil
	}
	parents, err := readColumns(b.section.Parents, 0, b, buffer)
	if err == nil && m.reserved && claim(&m.keptBytes, 8*int64(len(*buffer)), m.keptLimit()) {
		b.parents = slices.Clone(*buffer)
	}
	return parents, err
}

// eachParent visits every parent that is an implicit cell, which it counts from 0.
func (m *Mesh) eachParent(ctx context.Context, visit func(face int32, column int, cell int32)) error {
	count := uint64(m.implicitCount())
	return m.eachParents(ctx, &defectLog{}, func(_ *worker, b *extent, parents [2][]int64) {
		for column, cells := range parents {
			for row, parent := range cells {
				if cell := uint64(parent - m.implicit.First); cell < count {
					visit(b.first+int32(row), column, int32(cell))
				}
			}
		}
	})
}

func (m *Mesh) parentedPolygons() []*extent {
	return where(m.blocks, func(b *extent) bool { return b.section.form == polygons && b.section.Parents != nil })
}

// indexParents finds how the implicit cells are numbered, and checks the parents
// against that. They follow the last element, though some writers count them from 1.
func (m *Mesh) indexParents(ctx context.Context, found *defectLog) error {
	last := m.Sections[len(m.Sections)-1].last()
	var best *defectLog
	for _, first := range []int64{last + 1, 1} {
		cells, tried := Span{first, first + m.CellSize - 1}, &defectLog{}
		named := newBitset(int32(min(m.CellSize, 2*int64(m.elements), MaxIndex-64))) // no more than the faces could name
		err := m.eachParents(ctx, tried, func(w *worker, b *extent, parents [2][]int64) {
			for row := range parents[0] {
				noteImplicitParents(w, b.section, b.first+int32(row), [2]int64{parents[0][row], parents[1][row]}, cells, named)
			}
		})
		if err != nil {
			return err
		}
		if best == nil || tried.total(ParentNoCell) < best.total(ParentNoCell) {
			best, m.implicit = tried, cells
		}
		if tried.total(ParentNoCell) == 0 {
			m.noteParentless(best, named)
			break
		}
	}
	found.merge(best)
	return nil
}

func noteImplicitParents(w *worker, s *Section, face int32, parents [2]int64, cells Span, named bitset) {
	for _, parent := range parents {
		if parent != 0 && (parent < cells.First || parent > cells.Last) {
			w.note(ParentNoCell, s, face, parent, 0)
			return
		}
		if cell := parent - cells.First; parent != 0 && cell/64 < int64(len(named)) {
			named.add(int32(cell))
		}
	}
	switch {
	case parents == [2]int64{}:
		w.note(Orphan, s, face, 0, 0)
	case parents[0] == 0:
		w.note(ParentSecond, s, face, 0, 0)
	case parents[0] == parents[1]:
		w.note(ParentTwice, s, face, parents[0], 0)
	}
}

func (m *Mesh) noteParentless(found *defectLog, named bitset) {
	count := int32(m.implicitCount())
	if int64(count) < m.CellSize {
		found.open(TooManyCells, nil).Count = m.CellSize - named.count(0, int32(64*len(named)))
		return
	}
	for cell := range count {
		if !named.has(cell) {
			found.open(ParentlessCell, nil).add(Example{Element: m.implicit.First + int64(cell)})
		}
	}
}

// joinImplicitCells takes the parents at their word.
func (t *Topology) joinImplicitCells(ctx context.Context) error {
	if !t.Implicit() {
		return nil
	}
	t.listed = newBitset(t.elements)
	return t.eachParents(ctx, &t.found, func(_ *worker, b *extent, parents [2][]int64) {
		for row := range parents[0] {
			face := b.first + int32(row)
			t.listed.add(face)
			if first, second := parents[0][row] != 0, parents[1][row] != 0; first && second {
				t.interior.add(face)
			} else if first || second {
				b.addOuter(face, int(bit(second)), none)
			}
		}
	})
}

// measureImplicitCells adds up the facets of a range of cells at a time. By
// custom a face points from its first parent to its second; the standard does
// not ask for that, so a cell whose faces do not is only checked for being closed.
func (g *gridCheck) measureImplicitCells(ctx context.Context) error {
	count := g.implicitCount()
	if count == 0 {
		return nil
	}
	defer func() { g.facets = nil }()
	g.eitherWay = g.grid != nil
	sumFacets := g.sumFacetsInParts
	if g.facets != nil { // from the first pass
		sumFacets = func(_ context.Context, firstCell int64, sums []facet) error {
			return g.sumFacets(g.parentedPolygons(), firstCell, sums)
		}
	}
	sums := make([]facet, g.capacity(count, 2*facetBytes))
	for done := int64(0); done < count; done += int64(len(sums)) {
		sums = sums[:min(int64(len(sums)), count-done)]
		clear(sums)
		if err := sumFacets(ctx, g.implicit.First+done, sums); err != nil {
			return err
		}
		for i, sum := range sums {
			if problem, found := g.judgePolyhedron(sum); found && problem != MixedSigns {
				d := g.found.open(problem, nil)
				if d.members == nil {
					d.members = newBitset(int32(count))
				}
				d.members.add(int32(done) + int32(i))
				d.add(Example{Element: g.implicit.First + done + int64(i)})
			}
		}
	}
	return nil
}

// sumFacetsInParts makes as many facets at a time as fit.
func (g *gridCheck) sumFacetsInParts(ctx context.Context, firstCell int64, sums []facet) error {
	polygonBlocks := g.parentedPolygons()
	room := g.capacity(int64(len(polygonBlocks))*g.blockSize, 4*facetBytes)
	for blocks := range slices.Chunk(polygonBlocks, int(max(room/g.blockSize, 1))) {
		g.firstFace, g.facets = blocks[0].first, buffer.Sized(g.facets, int(blocks[len(blocks)-1].end-blocks[0].first))
		err := g.scanWithPoints(ctx, g.grid, g.pool.Budget()/4, blocks, &g.found, func(w *worker, _ *Section, r *run) {
			g.storeFacets(w, r, nil)
		})
		if err == nil {
			err = g.sumFacets(blocks, firstCell, sums)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// sumFacets adds the faces to their parents in the order of the faces, since
// the rounding of a sum must not depend on the threads.
func (g *gridCheck) sumFacets(blocks []*extent, firstCell int64, sums []facet) error {
	var buffer []int64
	for _, b := range blocks {
		parents, err := g.readParents(b, &buffer)
		if err != nil {
			return err
		}
		for column, cells := range parents {
			for row, cell := range cells {
				if place := uint64(cell - firstCell); place < uint64(len(sums)) {
					sums[place] = sums[place].plus(&g.facets[b.first-g.firstFace+int32(row)], column == 1)
				}
			}
		}
	}
	return nil
}
