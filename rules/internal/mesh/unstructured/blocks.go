package unstructured

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"cgnscheck/backends/tree"
	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
)

// extent is where a block of elements lies in its section.
type extent struct {
	section    *Section
	first, end int32 // ordinals
	from, to   int64 // in the connectivity
	// These sum up what the first pass saw.
	lowest, highest int32 // of the vertices, or of the ordinals of the faces of polyhedra
	signed          bool  // some entry of a polyhedron is negative
	cells, faces    int64
	sides           int64 // of the cells that are not polyhedra

	kept *keptBlock
	// sifted is the time of the window's clock at which the sieve last saw it, or 0.
	sifted int64
	// parents are kept while implicit cells are checked.
	parents []int64
	// outer are the outer sides from firstOuter on.
	outer      []outerKey
	firstOuter int
}

// bytes is what its entries take in memory.
func (b *extent) bytes() int64 { return 4 * (b.to - b.from) }

// run is consecutive elements of one kind.
type run struct {
	kind
	first         int32
	count, stride int
	entries       []int32
	// places stand beside the entries, once listVertices or readWithFaces has run.
	places []int32
}

func (r *run) element(i int) []int32 { return r.entries[i*r.stride:][:r.width] }

func (r *run) elementPlaces(i int) []int32 { return r.places[i*r.stride:][:r.width] }

// corners leaves out the nodes of higher order.
func (r *run) corners(i int) []int32 {
	if r.shape == nil {
		return r.element(i)
	}
	return r.entries[i*r.stride:][:r.shape.Corners]
}

// worker is what one goroutine of a loop has to itself.
type worker struct {
	index int
	defectLog
	judge *element.Judge
	*buffers
}

type buffers struct {
	*elementBuffers
	scratch       []int32
	offsets, wide []int64
	singles       []float32
	doubles       []float64
	// These have one item for each of the block's vertices.
	points   []element.Vector
	balances []hashedVertex
	enclosed []bool

	corners  []element.Vector
	verdicts []element.Verdict
	keptRuns []keptRun
	wanted   []bool

	// These serve listVertices, which has filled listed of scratch and clashed of clashes.
	cache           vertexCache
	clashes         []int32
	listed, clashed int32
}

// elementBuffers hold the elements of one block.
type elementBuffers struct {
	entries          []int32
	runs             []run
	vertices, places []int32
	// shares are empty until a window has sorted the vertices into byPage.
	shares []pageShare
	byPage []pageMember
	// oversized has the entries that 32 bits cannot hold, by their place.
	oversized map[int]int64
}

var spareBuffers = sync.Pool{New: func() any { return &buffers{elementBuffers: &elementBuffers{}} }}

// each runs n tasks side by side, and adds what they note to a log.
func (m *Mesh) each(ctx context.Context, n int, into *defectLog, task func(w *worker, i int) error) error {
	workers := make([]*worker, m.pool.Jobs())
	if into.members == nil {
		into.members = &sync.Map{}
	}
	into.keepAll = m.Exhaustive
	err := m.pool.Each(ctx, n, func(index, i int) error {
		if workers[index] == nil {
			workers[index] = &worker{index, defectLog{keepAll: into.keepAll, members: into.members}, nil, spareBuffers.Get().(*buffers)}
		}
		return task(workers[index], i)
	})
	for _, w := range workers {
		if w != nil {
			into.merge(&w.defectLog)
			spareBuffers.Put(w.buffers)
		}
	}
	return err
}

// scan hands every run of the blocks to visit, which may overwrite its entries.
func (m *Mesh) scan(ctx context.Context, blocks []*extent, into *defectLog, visit func(*worker, *Section, *run)) error {
	return m.scanWith(ctx, m.read, blocks, into, visit)
}

// reader is read or readKept.
type reader func(*worker, *extent) error

func (m *Mesh) scanWith(ctx context.Context, read reader, blocks []*extent, into *defectLog, visit func(*worker, *Section, *run)) error {
	return m.each(ctx, len(blocks), into, func(w *worker, i int) error {
		err := read(w, blocks[i])
		for j := 0; err == nil && j < len(w.runs); j++ {
			visit(w, blocks[i].section, &w.runs[j])
		}
		return err
	})
}

func where(blocks []*extent, keep func(*extent) bool) []*extent {
	return slices.DeleteFunc(slices.Clone(blocks), func(b *extent) bool { return !keep(b) })
}

var errChanged = errors.New("the array changed while it was being read")

// read fills w.runs with the elements of a block, and notes those that it
// cannot make out.
func (m *Mesh) read(w *worker, b *extent) error {
	if b.kept != nil && b.kept.whole {
		b.kept.restore(w)
		return nil
	}
	return m.readStored(w, b)
}

// readStored is read from the file. Only then does w.entries have the type codes and
// counts between the elements, since those are not kept.
func (m *Mesh) readStored(w *worker, b *extent) error {
	s, count := b.section, int(b.end-b.first)
	w.entries, w.runs = buffer.Sized(w.entries, int(b.to-b.from)), w.runs[:0]
	if err := w.readEntries(b, w.entries); err != nil {
		return err
	}
	if s.form == fixed {
		w.runs = append(w.runs, run{s.Type.kind(), b.first, count, s.Type.Nodes, w.entries, nil})
		s.reorder(w.runs)
		return nil
	}
	if s.Offsets != nil {
		w.offsets = buffer.Sized(w.offsets, count+1)
		if err := tree.Read(s.Offsets, w.offsets, int64(b.first-s.base)); err != nil {
			return err
		}
	}
	if !m.split(w, b) {
		return &tree.ReadError{Node: s.Connectivity, Err: errChanged}
	}
	s.reorder(w.runs)
	return nil
}

// split cuts the entries of a block into runs. It reports false if they are not
// where layOut found them.
func (m *Mesh) split(w *worker, b *extent) bool {
	s, rest := b.section, w.entries
	var current *run
	for element := b.first; element < b.end; element++ {
		if current != nil && s.form != mixed && s.Offsets != nil { // elements of one size mostly follow each other
			more := sameSteps(w.offsets[element-b.first:], int64(current.width), len(rest)/current.width)
			current.count, rest, element = current.count+more, rest[more*current.width:], element+int32(more)
			if element == b.end {
				break
			}
		}
		if len(rest) == 0 {
			return false
		}
		k, head := kind{dimension: s.Dimension}, 0
		if s.form == mixed || s.Offsets == nil {
			k, head = m.heading(s, rest[0]), 1
		}
		size := head + k.width
		if s.Offsets != nil {
			size = int(w.offsets[element-b.first+1] - w.offsets[element-b.first])
		}
		if head == 0 {
			k.width = size
		}
		switch {
		case size < 1 || size > len(rest):
			return false
		case k.width == 0:
			w.note(UnknownCode, s, element, int64(rest[0]), 0)
			current = nil
		case size != head+k.width:
			w.note(WrongSize, s, element, int64(size), int64(head+k.width))
			current = nil
		case k.width > MaxWidth:
			w.note(TooWide, s, element, int64(k.width), MaxWidth)
			current = nil
		case current != nil && current.kind == k:
			current.count++
		default:
			w.runs = append(w.runs, run{k, element, 1, size, rest[head:], nil})
			current = &w.runs[len(w.runs)-1]
		}
		rest = rest[size:]
	}
	return true
}

// sameSteps counts, up to most, the first offsets that are that step before the next.
func sameSteps(offsets []int64, step int64, most int) (n int) {
	for n < most && n+1 < len(offsets) && offsets[n+1]-offsets[n] == step {
		n++
	}
	return n
}

// heading is the kind of element that starts with a type code or a count.
func (m *Mesh) heading(s *Section, value int32) kind {
	if s.form == mixed {
		return m.Codes.decode(value)
	}
	return kind{dimension: s.Dimension, width: max(int(value), 0)}
}

// readIndices reads values of any width. Those that do not fit become one that
// is beyond MaxIndex.
func (w *worker) readIndices(array *tree.Node, values []int32, first int64) error {
	if w.oversized = nil; array.Type == tree.I4 {
		return tree.Read(array, values, first)
	}
	for done := 0; done < len(values); done += blockSize {
		w.wide = buffer.Sized(w.wide, min(len(values)-done, blockSize))
		if err := tree.Read(array, w.wide, first+int64(done)); err != nil {
			return err
		}
		for i, value := range w.wide {
			if values[done+i] = int32(value); int64(int32(value)) != value {
				if w.oversized == nil {
					w.oversized = map[int]int64{}
				}
				values[done+i], w.oversized[done+i] = math.MaxInt32, value
			}
		}
	}
	return nil
}
