package unstructured

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// finishIndices follows the reading of the elements that name vertices. It checks
// the entries that name other elements, and decides whether the mesh is sound.
func (m *Mesh) finishIndices(ctx context.Context, found *defectLog) error {
	if m.numbered && !found.any(layoutProblems...) && m.has(polyhedra) {
		faces, blocks := m.ofDimension(m.CellDimension-1), m.polyhedronBlocks()
		err := m.each(ctx, len(blocks), found, func(w *worker, i int) error {
			err := m.readWithFaces(w, blocks[i])
			if err == nil {
				m.indexFaces(w, blocks[i], faces)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	m.laidOut = !found.any(layoutProblems...)
	if m.numbered && m.laidOut && m.Implicit() {
		if err := m.indexParents(ctx, found); err != nil {
			return err
		}
	}
	for _, s := range m.Sections {
		m.explain(s, found)
	}
	m.sound = m.numbered && m.used != nil && m.laidOut &&
		!found.any(entryProblems...) && !found.any(ParentNoCell, TooManyCells, ParentlessCell)
	return nil
}

// Sound says that every element is known, and names only what exists. The later
// stages need that.
func (m *Mesh) Sound() bool { return m.sound }

// Counted says that the dimension of every element is known.
func (m *Mesh) Counted() bool { return m.numbered && (!m.has(mixed) || m.laidOut) }

// Mixed says that the dimensions of the elements are not known before the Survey.
func (m *Mesh) Mixed() bool { return m.has(mixed) }

func (m *Mesh) prepareSets() {
	var entries int64
	for _, s := range m.Sections {
		m.blocks = append(m.blocks, s.blocks...)
		entries += s.Connectivity.Len()
		for d := 0; s.form == mixed && d < len(s.dimensions); d++ {
			s.dimensions[d] = newBitset(int32(s.Size))
		}
	}
	m.repeating = newBitset(m.elements)
	// Nothing is sized by a number of vertices that no data bears out.
	if m.Grid != nil || m.Vertices <= min(2*entries+blockSize, MaxIndex) {
		m.used = newBitset(int32(m.Vertices))
	}
}

// indexVertices checks what can be seen in each element of a block by itself. It
// reports whether all of them are fit for the later stages.
func (m *Mesh) indexVertices(w *worker, b *extent) bool {
	inside, fit := m.useVertices(b, w.vertices), int32(0)
	for j := range w.runs {
		r := &w.runs[j]
		m.sumUp(b, r)
		if inside && r.dimension <= m.CellDimension && (r.shape != nil || r.width > r.dimension) {
			fit += int32(r.count)
		} else {
			m.noteUnfit(w, b.section, r)
		}
	}
	runs := w.runs
	for _, clash := range w.clashes {
		left := len(w.entries) - int(clash)
		for len(runs) > 1 && left <= len(runs[1].entries) {
			runs = runs[1:]
		}
		r := &runs[0]
		i := (len(r.entries) - left) / r.stride
		if vertex, found := w.repeated(r.element(i)); found {
			m.repeating.add(r.first + int32(i))
			w.note(RepeatedVertex, b.section, r.first+int32(i), int64(vertex), 0)
		}
	}
	return fit == b.end-b.first
}

// useVertices reports whether the zone has them all.
func (m *Mesh) useVertices(b *extent, vertices []int32) (inside bool) {
	used, limit, lowest, highest := m.used, int32(min(m.Vertices, MaxIndex)), int32(math.MaxInt32), int32(math.MinInt32)
	for _, vertex := range vertices {
		lowest, highest = min(lowest, vertex), max(highest, vertex)
		if uint32(vertex-1) < uint32(limit) && used != nil {
			used.add(vertex)
		}
	}
	b.lowest, b.highest = lowest, highest
	return lowest >= 1 && highest <= limit
}

func (m *Mesh) noteUnfit(w *worker, s *Section, r *run) {
	outside := func(vertex int32) bool { return vertex < 1 || int64(vertex) > min(m.Vertices, MaxIndex) }
	for i := range r.count {
		element := r.first + int32(i)
		if r.dimension > m.CellDimension {
			w.note(HighDimension, s, element, int64(r.dimension), 0)
		} else if r.shape == nil && r.width <= r.dimension {
			w.note(FewVertices, s, element, int64(r.width), int64(r.dimension+1))
		}
		if bad := slices.IndexFunc(r.element(i), outside); bad >= 0 {
			w.note(BadVertex, s, element, w.storedEntry(r, i, bad), 0)
		}
	}
}

func (m *Mesh) sumUp(b *extent, r *run) {
	count := int64(r.count)
	switch {
	case r.dimension == m.CellDimension-1:
		b.faces += count
	case r.dimension == m.CellDimension && r.shape == nil:
		b.cells, b.sides = b.cells+count, b.sides+count*int64(r.width)
	case r.dimension == m.CellDimension:
		b.cells, b.sides = b.cells+count, b.sides+count*int64(len(r.shape.sides))
	}
	if first := r.first - b.section.base; b.section.form == mixed {
		b.section.dimensions[r.dimension].fill(first, first+int32(r.count))
	}
}

func (m *Mesh) indexFaces(w *worker, b *extent, faces bitset) {
	b.lowest, b.highest, b.signed = math.MaxInt32, 0, false
	for j := range w.runs {
		r := &w.runs[j]
		b.cells += int64(r.count)
		for i := range r.count {
			element, entries := r.first+int32(i), r.element(i)
			if b.spanFaces(r.elementPlaces(i), faces) {
				continue
			}
			if k := slices.IndexFunc(r.elementPlaces(i), func(place int32) bool { return !faces.has(faceOrdinal(place)) }); k >= 0 {
				w.note(BadFace, b.section, element, w.storedEntry(r, i, k), 0)
			}
			for k, entry := range entries {
				entries[k] = abs(entry)
			}
			if face, found := w.repeated(entries); found {
				w.note(RepeatedFace, b.section, element, int64(face), 0)
			}
		}
	}
}

// spanFaces sums up the entries of a polyhedron in its block. It reports whether they
// surely are faces, and none is there twice: faces with different hashes differ.
func (b *extent) spanFaces(places []int32, faces bitset) bool {
	lowest, highest, signs := b.lowest, b.highest, int32(0)
	var hashes, otherHashes uint64
	for _, place := range places {
		face := faceOrdinal(place)
		if hash := uint32(face) * golden; faces.has(face) {
			hashes, otherHashes = hashes|1<<(hash>>26), otherHashes|1<<(hash>>20%64)
		}
		lowest, highest, signs = min(lowest, face), max(highest, face), signs|place
	}
	b.lowest, b.highest, b.signed = lowest, highest, b.signed || signs < 0
	return bits.OnesCount64(hashes) == len(places) || bits.OnesCount64(otherHashes) == len(places)
}

func abs(x int32) int32 { return max(x, -x) }

// faceNumber is the element that an entry of a polyhedron names.
func faceNumber(entry int32) int64 { return int64(abs(entry)) }

// storedEntry is entry j of element i of a run as the file has it, even if 32 bits cannot hold it.
func (w *worker) storedEntry(r *run, i, j int) int64 {
	if value, found := w.oversized[len(w.entries)-len(r.entries)+i*r.stride+j]; found {
		return value
	}
	return int64(r.element(i)[j])
}

// repeated finds a value that occurs twice.
func (w *worker) repeated(values []int32) (int32, bool) {
	const few = 12
	if len(values) <= few {
		for i, value := range values {
			if slices.Contains(values[:i], value) {
				return value, true
			}
		}
		return 0, false
	}
	w.scratch = append(w.scratch[:0], values...)
	slices.Sort(w.scratch)
	for i, value := range w.scratch[1:] {
		if value == w.scratch[i] {
			return value, true
		}
	}
	return 0, false
}

// explain leaves a section the one defect that the others follow from.
func (m *Mesh) explain(s *Section, found *defectLog) {
	cause := found.get(WrongSize, s)
	if d := found.get(UnknownCode, s); d != nil && (cause == nil || d.First[0].Element < cause.First[0].Element) {
		cause = d
	}
	for _, p := range append([]Problem{TooWide}, entryProblems...) {
		if cause == nil {
			cause = found.get(p, s)
		}
	}
	if cause == nil {
		return
	}
	shifted := s.form != polyhedra && found.get(RepeatedVertex, s) == nil && m.looksZeroBased(s)
	for _, p := range slices.Concat(layoutProblems, entryProblems, []Problem{RepeatedVertex, RepeatedFace}) {
		if p != cause.Problem {
			found.drop(p, s)
		}
	}
	if shifted {
		found.rename(BadVertex, ZeroBased, s)
	}
}

// looksZeroBased wants the section within 0 to N-1, and that last number in use
// here, or N nowhere.
func (m *Mesh) looksZeroBased(s *Section) bool {
	lowest, highest := int32(0), int32(0)
	for _, b := range s.blocks {
		lowest, highest = min(lowest, b.lowest), max(highest, b.highest)
	}
	return lowest == 0 && (int64(highest) == m.Vertices-1 || int64(highest) < m.Vertices && !m.used.has(int32(m.Vertices)))
}

// MayCountFromZero says that all vertices of a section lie between 0 and the last but
// one, and that it names 0 or no section names the last.
func (m *Mesh) MayCountFromZero(s *Section) bool {
	outside := func(b *extent) bool { return b.lowest < 0 || int64(b.highest) >= m.Vertices }
	namesZero := func(b *extent) bool { return b.lowest == 0 }
	return s.form != polyhedra && len(s.blocks) > 0 && !slices.ContainsFunc(s.blocks, outside) &&
		(slices.ContainsFunc(s.blocks, namesZero) || !m.used.has(int32(m.Vertices)))
}

func (m *Mesh) noteUnusedVertices(found *defectLog) {
	first, end := int32(m.Core.First), int32(m.Core.Last)+1
	if m.used.count(first, end) == int64(end-first) {
		return
	}
	unused := found.open(UnusedVertex, nil)
	for vertex := first; vertex < end; vertex++ {
		if !m.used.has(vertex) {
			unused.add(Example{Element: int64(vertex)})
		}
	}
}
