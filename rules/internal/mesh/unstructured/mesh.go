// Package unstructured checks the elements of an unstructured zone: their
// indices, how they join, their shapes, and the patches on their boundary.
//
// Connectivity is read in blocks, once where the memory allows (survey.go). What stays
// is a few bits for each element and vertex, and the outer sides. What a stage needs
// beyond that comes from the pool's budget, in several passes if need be.
//
// A side is a face of a solid, an edge of a surface cell or an end of a line.
// A face element is an element of that dimension. Inside the package an element
// goes by its ordinal, which counts from 0 through the sections, without gaps.
package unstructured

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync/atomic"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
)

// MaxIndex is the most vertices, and the most elements, that a zone can have
// and still be checked.
const MaxIndex = math.MaxInt32 - 1

// MaxWidth is the most vertices of a polygon, or faces of a polyhedron, likewise.
const MaxWidth = 1 << 16

// Sizes are those of an unstructured zone.
type Sizes struct {
	CellDimension, PhysicalDimension int
	// Vertices counts the rind, too. Core are the numbers of the others.
	Vertices int64
	Core     Span
	// CellSize and VertexSizeBoundary are as the zone states them.
	CellSize, VertexSizeBoundary int64
}

// Zone is what the schema knows of an unstructured zone.
type Zone struct {
	Sizes
	// Grid has a point for each vertex, or is nil.
	Grid *grid.Coordinates
	// MoreGrids says that Shapes will follow, so that the cells are worth keeping.
	MoreGrids bool
	// Complete says that Sections are all there are.
	Complete bool
	// Exhaustive asks for every example of each defect.
	Exhaustive bool
	Codes      Codes
	Sections   []*Section
}

// Section is an Elements_t that has elements, and arrays of the right sizes.
type Section struct {
	Type *Type
	// Dimension is that of the elements, unless they are MIXED.
	Dimension           int
	First, Size         int64
	Rind                [2]int64
	ElementSizeBoundary int64

	Connectivity, Offsets *tree.Node
	// Parents has two columns. So has Positions, from PositionsAt on.
	Parents, Positions *tree.Node
	PositionsAt        int64
	// Orders are set by the Survey, for the types whose nodes are in a wrong order.
	Orders []*NodeOrder

	form   form
	base   int32 // the ordinal of the first element
	blocks []*extent
	// dimensions has the elements of each dimension, in a MIXED section.
	dimensions [4]bitset
}

type form uint8

const (
	fixed form = iota
	mixed
	polygons
	polyhedra
)

// Span is the numbers from First to Last.
type Span struct{ First, Last int64 }

// Mesh is the elements of a zone. Once Survey has returned, it is safe for
// concurrent use.
type Mesh struct {
	Zone
	pool     *work.Pool
	elements int32
	// numbered says that each number names one element.
	numbered bool
	// The leading elements follow firstNumber without a gap.
	firstNumber int64
	leading     uint64
	// The sizes of the pieces of work, which tests make small.
	blockSize, partitionSize, heldBytes, windowBytes int64
	// reserved says that the survey holds the memory for all its stages.
	reserved  bool
	keptBytes atomic.Int64

	// Survey fills the rest.
	blocks          []*extent
	laidOut, sound  bool
	repeating, used bitset
	implicit        Span
}

const (
	// blockSize elements are read at once, and stay in the processor's cache.
	blockSize = 8192
	// partitionSize sides are matched at once, likewise.
	partitionSize = 16384
)

// New reads nothing yet. It reports false if the zone is beyond MaxIndex.
func New(zone Zone, pool *work.Pool) (*Mesh, bool) {
	m := &Mesh{Zone: zone, pool: pool, numbered: zone.Complete}
	m.blockSize, m.partitionSize, m.heldBytes, m.windowBytes = blockSize, partitionSize, heldBytes, firstWindowBytes
	slices.SortStableFunc(m.Sections, func(a, b *Section) int { return cmp.Compare(a.First, b.First) })
	for i, s := range m.Sections {
		s.base, s.form = m.elements, map[string]form{"MIXED": mixed, "NGON_n": polygons, "NFACE_n": polyhedra}[s.Type.Name]
		if s.Size > MaxIndex-int64(m.elements) {
			return nil, false
		}
		m.elements += int32(s.Size)
		m.numbered = m.numbered && (i == 0 || s.First > m.Sections[i-1].last())
		if m.firstNumber = m.Sections[0].First; m.leading == uint64(s.base) && s.First == m.firstNumber+int64(s.base) {
			m.leading = uint64(m.elements)
		}
	}
	tooLarge := m.Vertices > MaxIndex && m.Grid != nil || m.has(polyhedra) && m.Sections[len(m.Sections)-1].last() > MaxIndex
	return m, !tooLarge
}

// SameAs reports whether two meshes of one file would give the same
// survey. same tells whether two arrays are.
func (m *Mesh) SameAs(other *Mesh, same func(a, b *tree.Node) bool) bool {
	arrays := func(a, b *tree.Node) bool { return a == b || a != nil && b != nil && same(a, b) }
	sections := func(a, b *Section) bool {
		return a.Type == b.Type && a.Dimension == b.Dimension && a.First == b.First && a.Size == b.Size && a.Rind == b.Rind &&
			a.ElementSizeBoundary == b.ElementSizeBoundary && arrays(a.Connectivity, b.Connectivity) &&
			arrays(a.Offsets, b.Offsets) && arrays(a.Parents, b.Parents) && arrays(a.Positions, b.Positions)
	}
	return m.Sizes == other.Sizes && m.Complete == other.Complete && m.Grid.SameAs(other.Grid, same) &&
		slices.EqualFunc(m.Sections, other.Sections, sections)
}

func (s *Section) last() int64 { return s.First + s.Size - 1 }

func (s *Section) number(ordinal int32) int64 { return s.First + int64(ordinal-s.base) }

func (m *Mesh) has(f form) bool {
	return slices.ContainsFunc(m.Sections, func(s *Section) bool { return s.form == f })
}

// sectionFrom is the index of the first section that reaches a number.
func (m *Mesh) sectionFrom(number int64) int {
	return sort.Search(len(m.Sections), func(i int) bool { return m.Sections[i].last() >= number })
}

func (m *Mesh) sectionOf(ordinal int32) *Section {
	return m.Sections[sort.Search(len(m.Sections), func(i int) bool { return m.Sections[i].base > ordinal })-1]
}

func (m *Mesh) number(ordinal int32) int64 { return m.sectionOf(ordinal).number(ordinal) }

// ordinal is none if no element has the number.
func (m *Mesh) ordinal(number int64) int32 {
	if offset := number - m.firstNumber; uint64(offset) < m.leading {
		return int32(offset)
	}
	return m.search(number)
}

func (m *Mesh) search(number int64) int32 {
	if i := m.sectionFrom(number); i < len(m.Sections) && number >= m.Sections[i].First {
		return m.Sections[i].base + int32(number-m.Sections[i].First)
	}
	return none
}

// ofDimension is the set of the elements of a dimension.
func (m *Mesh) ofDimension(dimension int) bitset {
	set := newBitset(m.elements)
	for _, s := range m.Sections {
		if s.form == mixed {
			for i := range s.dimensions[dimension].within(0, int32(s.Size)) {
				set.add(s.base + i)
			}
		} else if s.Dimension == dimension {
			set.fill(s.base, s.base+int32(s.Size))
		}
	}
	return set
}

// rind is the set of the rind elements, and nil if there are none.
func (m *Mesh) rind() bitset {
	var set bitset
	for _, s := range m.Sections {
		if s.Rind == [2]int64{} {
			continue
		}
		if set == nil {
			set = newBitset(m.elements)
		}
		set.fill(s.base, s.base+int32(s.Rind[0]))
		set.fill(s.base+int32(s.Size-s.Rind[1]), s.base+int32(s.Size))
	}
	return set
}

// Cells counts the cells of a section, without the rind. MIXED needs the Survey.
func (m *Mesh) Cells(s *Section) int64 {
	switch {
	case s.form == mixed:
		return s.dimensions[m.CellDimension].count(int32(s.Rind[0]), int32(s.Size-s.Rind[1]))
	case s.Dimension == m.CellDimension:
		return s.Size - s.Rind[0] - s.Rind[1]
	}
	return 0
}

// CellCount adds up Cells.
func (m *Mesh) CellCount() (count int64) {
	for _, s := range m.Sections {
		count += m.Cells(s)
	}
	return count
}

// HighestDimension is that of the elements, with their number. MIXED needs the Survey.
func (m *Mesh) HighestDimension() (dimension int, count int64) {
	for dimension = 3; ; dimension-- {
		if count = m.ofDimension(dimension).count(0, m.elements); count > 0 || dimension == 0 {
			return dimension, count
		}
	}
}

// Implicit says that the cells exist only as the parents of polygons.
func (m *Mesh) Implicit() bool {
	return m.CellDimension == 3 && m.CellCount() == 0 && !m.has(polyhedra) &&
		slices.ContainsFunc(m.Sections, func(s *Section) bool { return s.form == polygons && s.Parents != nil })
}
