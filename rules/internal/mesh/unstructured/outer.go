package unstructured

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"cgnscheck/rules/internal/mesh/boundary"
	"cgnscheck/rules/internal/mesh/buffer"
)

// outerSide is a side that only one cell has, with the face element on it. Either may be none.
type outerSide struct{ cell, face int32 }

// outerKey is an outer side, in the block of the element that names its corners: the
// face for a polyhedron or an implicit cell, and otherwise the cell. From the top, it has
//   - 16 bits that count that element from the first of the block,
//   - 16 for the position of a cell's side, from 0, or 1 for a face that points into its cell,
//   - 32 for the partner: the face element on the side of a cell, or the cell of a face, or none.
type outerKey uint64

func (b *extent) elementOf(key outerKey) int32 { return b.first + int32(key>>48) }
func (key outerKey) position() int             { return int(uint16(key >> 32)) }
func (key outerKey) partner() int32            { return int32(key) }

// addOuter may be called for a block by one goroutine at a time.
func (b *extent) addOuter(element int32, position int, partner int32) {
	b.outer = buffer.Append(b.outer, outerKey(element-b.first)<<48|outerKey(position)<<32|outerKey(uint32(partner)))
}

// orderOuter numbers the outer sides, and keeps only their elements in memory.
func (t *Topology) orderOuter(ctx context.Context) error {
	err := t.each(ctx, len(t.blocks), &defectLog{}, func(w *worker, i int) error {
		b := t.blocks[i]
		// A face of a polyhedron may have turned out to meet a cell of fixed shape.
		b.outer = slices.Clone(slices.DeleteFunc(b.outer, func(key outerKey) bool { return t.interior.has(b.elementOf(key)) }))
		slices.Sort(b.outer)
		t.keepOuter(w, b)
		return nil
	})
	for _, b := range t.blocks {
		b.firstOuter = t.outerCount
		t.outerCount += len(b.outer)
	}
	return err
}

func (t *Topology) keepOuter(w *worker, b *extent) {
	if b.kept == nil || b.kept.whole && t.MoreGrids {
		return
	}
	rest := b.outer
	b.kept.restore(w)
	t.keep(w, b, func(r *run, outer []bool) {
		clear(outer)
		for ; len(rest) > 0 && uint32(b.elementOf(rest[0])-r.first) < uint32(r.count); rest = rest[1:] {
			outer[b.elementOf(rest[0])-r.first] = true
		}
	})
	// The first pass goes by how often a face is named, which a defect may upset.
	if len(rest) > 0 {
		t.forget(b)
	}
}

// OuterCount is the number of sides that only one cell has.
func (t *Topology) OuterCount() int64 { return int64(t.outerCount) }

func (b *extent) outerSpan() boundary.Span {
	return boundary.Span{First: int64(b.firstOuter), End: int64(b.firstOuter + len(b.outer))}
}

// outerSides yields all of them, by their index.
func (t *Topology) outerSides(yield func(int64, outerSide) bool) {
	for _, b := range t.blocks {
		for i, key := range b.outer {
			if !yield(int64(b.firstOuter+i), t.sideOf(b, key)) {
				return
			}
		}
	}
}

func (t *Topology) sideOf(b *extent, key outerKey) outerSide {
	if element := b.elementOf(key); t.cells.has(element) {
		return outerSide{cell: element, face: key.partner()}
	}
	return outerSide{cell: key.partner(), face: b.elementOf(key)}
}

// eachOuter visits some outer sides in order. The corners go round the side as its cell
// has it, and are valid only during the call.
func (t *Topology) eachOuter(ctx context.Context, wanted boundary.Set, visit func(index int64, side outerSide, corners []int32)) error {
	if len(wanted) == 0 {
		return nil
	}
	from := sort.Search(len(t.blocks), func(i int) bool { return t.blocks[i].outerSpan().End > wanted[0].First })
	to := sort.Search(len(t.blocks), func(i int) bool { return t.blocks[i].outerSpan().First >= wanted[len(wanted)-1].End })
	w := &worker{buffers: spareBuffers.Get().(*buffers)}
	defer spareBuffers.Put(w.buffers)
	var corners []int32
	for _, b := range t.blocks[from:max(from, to)] {
		part := wanted.Within(b.outerSpan())
		if len(part) == 0 {
			continue
		}
		if err := cmp.Or(ctx.Err(), t.readKept(w, b)); err != nil {
			return err
		}
		runs := w.runs
		for index := range part.All() {
			key := b.outer[index-int64(b.firstOuter)]
			element := b.elementOf(key)
			for element >= runs[0].first+int32(runs[0].count) {
				runs = runs[1:]
			}
			if r := &runs[0]; r.dimension == t.CellDimension {
				corners = collapse(r.side(int(element-r.first), key.position(), corners[:0]))
			} else if corners = withoutRepeats(append(corners[:0], r.corners(int(element-r.first))...)); key.position() == 1 {
				slices.Reverse(corners)
			}
			visit(index, t.sideOf(b, key), corners)
		}
	}
	return nil
}

// withoutRepeats removes, in place, the corners of a polygon that repeat their neighbours.
func withoutRepeats(corners []int32) []int32 {
	if corners = slices.Compact(corners); len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		return corners[:len(corners)-1]
	}
	return corners
}
