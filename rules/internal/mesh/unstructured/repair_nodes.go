package unstructured

import (
	"context"
	"math"
	"slices"
	"sort"

	"cgnscheck/backends/tree"
	edited "cgnscheck/internal/repair/array"
	"cgnscheck/rules/internal/mesh/grid"
)

// fromBlocks is an array to which each block of a section gives some values, from
// the index start on. It needs Index, and a section that is laid out.
func (m *Mesh) fromBlocks(s *Section, dims []int64, start func(*extent) int64, values func(w *worker, b *extent, into []int64) ([]int64, error)) *tree.Node {
	return edited.Computed(s.Connectivity.Type, dims, func(dst []int64, first int64) error {
		w := &worker{buffers: spareBuffers.Get().(*buffers)}
		defer spareBuffers.Put(w.buffers)
		for next := sort.Search(len(s.blocks), func(i int) bool { return start(s.blocks[i]) > first }) - 1; len(dst) > 0; next++ {
			b := s.blocks[next]
			err := m.readStored(w, b)
			if err == nil {
				w.wide, err = values(w, b, w.wide[:0])
			}
			if err != nil {
				return err
			}
			count := copy(dst, w.wide[first-start(b):])
			dst, first = dst[count:], first+int64(count)
		}
		return nil
	})
}

func appendWide(into []int64, entries []int32) []int64 {
	for _, entry := range entries {
		into = append(into, int64(entry))
	}
	return into
}

// rewritten is the connectivity of a section after change has worked on each run.
// Type codes and counts stay.
func (m *Mesh) rewritten(s *Section, change func(*run) error) *tree.Node {
	return m.fromBlocks(s, s.Connectivity.Dims, func(b *extent) int64 { return b.from }, func(w *worker, _ *extent, into []int64) ([]int64, error) {
		for i := range w.runs {
			if err := change(&w.runs[i]); err != nil {
				return nil, err
			}
		}
		return appendWide(into, w.entries), nil
	})
}

// LaidOut says that the bounds and the types of all elements could be told.
func (m *Mesh) LaidOut() bool { return m.laidOut }

// WithOffsets is a section without ElementStartOffset in the layout that has it.
// Polygons and polyhedra lose the count that leads each; MIXED keeps its codes.
func (m *Mesh) WithOffsets(s *Section) (connectivity, offsets *tree.Node) {
	dropped := int64(bit(s.form != mixed))
	before := func(b *extent) int64 { return int64(b.first - s.base) }
	start := func(b *extent) int64 { return b.from - dropped*before(b) }
	connectivity = m.fromBlocks(s, []int64{s.Connectivity.Len() - dropped*s.Size}, start, func(w *worker, _ *extent, into []int64) ([]int64, error) {
		if s.form == mixed {
			return appendWide(into, w.entries), nil
		}
		for _, r := range w.runs {
			for i := range r.count {
				into = appendWide(into, r.element(i))
			}
		}
		return into, nil
	})
	offsets = m.fromBlocks(s, []int64{s.Size + 1}, before, func(w *worker, b *extent, into []int64) ([]int64, error) {
		into = append(into, start(b))
		for _, r := range w.runs {
			for range r.count {
				into = append(into, into[len(into)-1]+int64(r.stride)-dropped)
			}
		}
		if b != s.blocks[len(s.blocks)-1] {
			into = into[:len(into)-1] // the next block starts with it
		}
		return into, nil
	})
	return connectivity, offsets
}

// Has tells whether an element is among those of a defect of a section.
func (d Defect) Has(number int64) bool {
	s := d.Section
	return number >= s.First && number <= s.last() && d.members.has(int32(number-s.First))
}

// Permuted is the connectivity of a section with the nodes of the wanted elements in
// another order. order gives, for each node, the place that it comes from.
func (m *Mesh) Permuted(s *Section, wanted func(number int64) bool, order func(t *Type, nodes int) []int) *tree.Node {
	return m.rewritten(s, func(r *run) error {
		old, places := make([]int32, r.width), order(r.row, r.width)
		for i := range r.count {
			if nodes := r.element(i); wanted(s.number(r.first + int32(i))) {
				copy(old, nodes)
				for node, place := range places {
					nodes[node] = old[place]
				}
			}
		}
		return nil
	})
}

// AsRead is the connectivity of a section in the order of the standard, if it was
// recognised to be in another.
func (m *Mesh) AsRead(s *Section) *tree.Node { return m.rewritten(s, func(*run) error { return nil }) }

// Shifted is the connectivity of a section with 1 added to every vertex.
func (m *Mesh) Shifted(s *Section) *tree.Node {
	return m.rewritten(s, func(r *run) error {
		for i := range r.count {
			nodes := r.element(i)
			for node := range nodes {
				nodes[node]++
			}
		}
		return nil
	})
}

// CountingFromZero lists the sections whose vertices plainly run from 0 to N-1, of
// N. If no section names N, that is all of them or none. A stray 0 in the place
// of N looks the same, so the coordinates, which may be nil, have the last word.
func (m *Mesh) CountingFromZero(ctx context.Context, coordinates *grid.Coordinates) ([]*Section, error) {
	sections := slices.DeleteFunc(slices.Clone(m.Sections), func(s *Section) bool { return s.form == polyhedra })
	if !m.Complete || !m.laidOut {
		return nil, nil
	}
	if slices.ContainsFunc(sections, func(s *Section) bool { return !m.MayCountFromZero(s) }) {
		return m.eachCountingFromZero(ctx, coordinates, sections)
	}
	if !m.spansFromZero(sections...) {
		return nil, nil
	}
	for _, s := range sections {
		if s.form == polygons || m.Cells(s) > 0 {
			if stored, shifted, err := m.edgeLengths(ctx, coordinates, s); err != nil || stored < shifted/2 {
				return nil, err
			}
		}
	}
	return sections, nil
}

// eachCountingFromZero is for a zone in which some sections count from 1.
func (m *Mesh) eachCountingFromZero(ctx context.Context, coordinates *grid.Coordinates, sections []*Section) (found []*Section, _ error) {
	for _, s := range sections {
		if m.spansFromZero(s) {
			stored, shifted, err := m.edgeLengths(ctx, coordinates, s)
			if err != nil {
				return nil, err
			}
			if shifted < stored/2 {
				found = append(found, s)
			}
		}
	}
	return found, nil
}

// IsWholeBoundary says that a list has one face element for each outer side, and no other.
func (t *Topology) IsWholeBoundary(ctx context.Context, list List) (bool, error) {
	census, err := t.Census(ctx, list)
	if err != nil || !census.Only(t.CellDimension-1) || list.Array.Len() != t.OuterCount() {
		return false, err
	}
	coverage, err := t.Cover(ctx, []Patch{{List: list, Location: AtSides}})
	return err == nil && coverage.Placements[0].Inside.Count == 0, err
}

func (m *Mesh) spansFromZero(sections ...*Section) bool {
	lowest, highest := int32(math.MaxInt32), int32(0)
	for _, s := range sections {
		for _, b := range s.blocks {
			lowest, highest = min(lowest, b.lowest), max(highest, b.highest)
		}
	}
	return lowest == 0 && int64(highest) == m.Vertices-1
}

// edgeLengths sums the squared distances between successive corners in the first
// block of a section: as they are stored, and with 1 added. The wrong reading joins
// vertices that lie far apart.
func (m *Mesh) edgeLengths(ctx context.Context, coordinates *grid.Coordinates, s *Section) (stored, shifted float64, err error) {
	if coordinates == nil {
		return 0, 0, nil
	}
	const enough = 1 << 14
	var positions []int64 // in fours: both ends in both readings
	err = m.scan(ctx, s.blocks[:1], &defectLog{}, func(_ *worker, _ *Section, r *run) {
		for i := 0; i < r.count && len(positions) < enough; i++ {
			corners := r.corners(i)
			for j := 1; j < len(corners) && !slices.Contains(corners, 0); j++ {
				a, b := int64(corners[j-1]), int64(corners[j])
				positions = append(positions, a-1, b-1, a, b)
			}
		}
	})
	if err != nil {
		return 0, 0, err
	}
	points, err := coordinates.Gather(ctx, positions)
	for p := range slices.Chunk(points, 4) {
		stored, shifted = stored+p[0].Sub(p[1]).Dot(p[0].Sub(p[1])), shifted+p[2].Sub(p[3]).Dot(p[2].Sub(p[3]))
	}
	return stored, shifted, err
}
