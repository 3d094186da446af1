package unstructured

import (
	"context"
	"errors"
	"slices"

	"cgnscheck/rules/internal/mesh/buffer"
)

// A use is an entry of a polyhedron: the cell and the sign. It is 0 where there is none.
type use uint32

func newUse(cell int32, negative bool) use { return use(cell+1)<<1 | use(bit(negative)) }

func (u use) cell() int32 { return int32(u>>1) - 1 }

// faceUses has the two highest uses of each of some faces, from first on. Which two
// does not depend on the order in which they come.
type faceUses struct {
	first int32
	uses  [][2]use
	// positions are those of the faces in their cells, from 0. It is nil unless the file states them.
	positions [][2]uint16
	// crowded are the faces that have more.
	crowded bitset
}

const usesBytes = 12

// addCell enters the uses of those faces of a polyhedron that lie from first up to end.
func (f *faceUses) addCell(cell int32, places []int32, first, end int32) {
	uses, plain := f.uses[first-f.first:end-f.first], f.positions == nil
	for position, place := range places {
		i := uint(faceOrdinal(place) - first)
		if i >= uint(len(uses)) {
			continue
		}
		held, u := &uses[i], newUse(cell, place < 0)
		if held[1] == 0 && plain {
			held[0], held[1] = max(held[0], u), min(held[0], u)
		} else {
			f.add(faceOrdinal(place)-f.first, u, position)
		}
	}
}

func (f *faceUses) add(place int32, u use, position int) {
	held := &f.uses[place]
	if held[1] != 0 {
		f.crowded.add(place)
	}
	if f.positions != nil {
		if p := &f.positions[place]; u > held[0] {
			*p = [2]uint16{uint16(position), p[0]}
		} else if u > held[1] {
			p[1] = uint16(position)
		}
	}
	*held = [2]use{max(held[0], u), max(held[1], min(held[0], u))}
}

// possibleFaces is the ordinals from the first section that may have face elements to the end of the last.
func (m *Mesh) possibleFaces() (first, end int32) {
	for _, s := range m.Sections {
		if s.form != mixed && s.Dimension != m.CellDimension-1 {
			continue
		}
		if end == 0 {
			first = s.base
		}
		end = s.base + int32(s.Size)
	}
	return first, end
}

func (m *Mesh) polyhedronBlocks() []*extent {
	return where(m.blocks, func(b *extent) bool { return b.section.form == polyhedra })
}

// readWithFaces is read for polyhedra. It gives each run, as its places, the entries as they
// would be if the elements were numbered from 1 without a gap, or 0 for those that name none.
// Most are so numbered. Looking up no face in the loops over them spares a tenth of the
// instructions of the workload polyhedra.
func (m *Mesh) readWithFaces(w *worker, b *extent) error {
	if err := m.read(w, b); err != nil {
		return err
	}
	places := w.entries
	if m.firstNumber != 1 || m.leading != uint64(m.elements) {
		w.places = buffer.Sized(w.places, len(w.entries))
		places = w.places
		for i, entry := range w.entries {
			if places[i] = m.ordinal(faceNumber(entry)) + 1; entry < 0 {
				places[i] = -places[i]
			}
		}
	}
	for j := range w.runs {
		w.runs[j].places = places[len(places)-len(w.runs[j].entries):]
	}
	return nil
}

// faceOrdinal takes one of those places.
func faceOrdinal(place int32) int32 { return abs(place) - 1 }

// joinPolyhedra finds the polyhedra of each face, for a range of faces at a time.
func (t *Topology) joinPolyhedra(ctx context.Context) error {
	if !t.has(polyhedra) {
		return nil
	}
	t.listed = newBitset(t.elements)
	first, end := t.possibleFaces()
	capacity := t.capacity(int64(end-first), usesBytes)
	return t.reserving(ctx, capacity*usesBytes, func() error {
		uses := make([][2]use, capacity)
		table := &faceUses{}
		if slices.ContainsFunc(t.Sections, func(s *Section) bool { return s.Positions != nil }) {
			table.positions = make([][2]uint16, capacity)
		}
		for from := int64(first); from < int64(end); from += capacity {
			if from > int64(first) {
				clear(uses)
			}
			table.first, table.uses, table.crowded = int32(from), uses[:min(capacity, int64(end)-from)], newBitset(int32(capacity))
			if err := t.findUses(ctx, table); err != nil {
				return err
			}
			if err := t.judgeFaces(ctx, table); err != nil {
				return err
			}
		}
		return nil
	})
}

// findUses gives each job a range of the faces, so that none needs a lock. Each goes
// through the blocks that reach its range, which are few where faces are numbered
// near their cells. Blocks that must be read from the file are left to one job.
func (t *Topology) findUses(ctx context.Context, table *faceUses) error {
	blocks, jobs, size := t.polyhedronBlocks(), int64(t.pool.Jobs()), int64(len(table.uses))
	if slices.ContainsFunc(blocks, func(b *extent) bool { return b.kept == nil }) {
		jobs = 1
	}
	return t.each(ctx, int(jobs), &t.found, func(w *worker, job int) error {
		first, end := table.first+int32(size*int64(job)/jobs), table.first+int32(size*int64(job+1)/jobs)
		for _, b := range where(blocks, func(b *extent) bool { return b.lowest < end && b.highest >= first }) {
			if err := errors.Join(ctx.Err(), t.readWithFaces(w, b)); err != nil {
				return err
			}
			for j := range w.runs {
				t.addUses(table, &w.runs[j], first, end)
			}
		}
		return nil
	})
}

func (t *Topology) addUses(table *faceUses, r *run, first, end int32) {
	for i := range r.count {
		if cell := r.first + int32(i); !t.duplicates.has(cell) {
			table.addCell(cell, r.elementPlaces(i), first, end)
		}
	}
}

func (t *Topology) judgeFaces(ctx context.Context, table *faceUses) error {
	first, end, shaped := table.first, table.first+int32(len(table.uses)), t.shaped()
	blocks := where(t.blocks, func(b *extent) bool { return b.faces > 0 && b.first < end && b.end > first })
	return t.each(ctx, len(blocks), &t.found, func(w *worker, i int) error {
		b := blocks[i]
		adjacent := t.workerResults[w.index].adjacent[:0]
		parents, err := b.readParents(w)
		if err != nil {
			return err
		}
		listed, interior, last := batch{set: t.listed}, batch{set: t.interior}, min(b.end, end)
		plain := t.rind == nil && table.positions == nil && table.crowded.count(max(b.first, first)-first, last-first) == 0
		for face := max(b.first, first); face < last; face++ {
			if plain {
				n := t.plainlyInner(table.uses[face-first:last-first], &parents, int(face-b.first))
				t.listed.fill(face, face+n)
				t.interior.fill(face, face+n)
				if face += n; face == last {
					break
				}
			}
			high, low, crowded := table.uses[face-first][0], table.uses[face-first][1], table.crowded.has(face-first)
			if high == 0 {
				continue
			}
			if high.cell() == low.cell() {
				low = 0 // a repeated face is reported as that
			}
			if listed.add(face); t.judgeUses(w, b, face, high, low, crowded) {
				interior.add(face)
			}
			if b.section.Parents == nil {
				continue
			}
			a := adjacency{face: face, cells: [2]int32{high.cell(), low.cell()}, vague: crowded || shaped && low == 0}
			if table.positions != nil {
				a.positions = [2]int32{int32(table.positions[face-first][0]) + 1, int32(table.positions[face-first][1]) + 1}
			}
			adjacent = append(adjacent, a)
		}
		listed.flush()
		interior.flush()
		t.workerResults[w.index].adjacent = adjacent[:0]
		return t.checkParents(w, b, parents, adjacent)
	})
}

// plainlyInner counts the first faces that have two cells, which use them with opposite
// signs and are the parents from that row on, if any are stated. Nearly all faces are such.
func (t *Topology) plainlyInner(uses [][2]use, parents *[2][]int64, row int) int32 {
	for i := range uses {
		high, low := uses[i][0], uses[i][1]
		if low == 0 || (high^low)&1 == 0 || high.cell() == low.cell() ||
			parents[0] != nil && !t.bothRight(high.cell(), low.cell(), parents[0][row+i], parents[1][row+i]) {
			return int32(i)
		}
	}
	return int32(len(uses))
}

// judgeUses reports whether the face is interior.
func (t *Topology) judgeUses(w *worker, b *extent, face int32, high, low use, crowded bool) bool {
	cell := high.cell()
	switch {
	case t.rind.has(cell) || t.rind.has(low.cell()):
		return false
	case low == 0:
		b.addOuter(face, int(high&1), cell)
		return false
	case crowded:
		t.blame(w, Crowded, cell, low.cell())
	case (high^low)&1 == 0 && t.blamable(w, SameSign, cell, low.cell()):
		w.note(SameSign, t.sectionOf(cell), cell, t.number(face), t.number(low.cell()))
		w.mark(SameSign, t.sectionOf(low.cell()), low.cell())
	}
	return true
}

// noteUnsigned renames SameSign in the sections that have no negative entry.
func (t *Topology) noteUnsigned() {
	for _, s := range t.Sections {
		if !slices.ContainsFunc(s.blocks, func(b *extent) bool { return b.signed }) {
			t.found.rename(SameSign, Unsigned, s)
		}
		if d := t.found.get(Unsigned, s); d != nil && d.Count > 0 {
			d.members.fill(0, int32(s.Size))
		}
	}
}
