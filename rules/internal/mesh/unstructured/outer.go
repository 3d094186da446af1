package unstructured

import (
	"context"
	"slices"
	"sort"
)

// outerSide is a side that only one cell has, with the face element on it. Either may be none.
type outerSide struct{ cell, face int32 }

// outerKey is an outer side, in the block of the element that names its corners: the
// face for a polyhedron or an implicit cell, and otherwise the cell. The high half counts
// that element from the first of the block. The low half is the position of a cell's
// side, from 0, or 1 for a face that points into its cell.
type outerKey uint32

func (b *extent) elementOf(key outerKey) int32 { return b.first + int32(key>>16) }
func (key outerKey) position() int             { return int(key & 0xffff) }

// outerPartner has an outerKey in its high half, so that it sorts as that does. The low
// half is the face element on the side of a cell, or the cell of a face.
type outerPartner uint64

func (p outerPartner) key() outerKey  { return outerKey(p >> 32) }
func (p outerPartner) element() int32 { return int32(p) }

// addOuter may be called for a block by one goroutine at a time. partner may be none.
func (b *extent) addOuter(element int32, position int, partner int32) {
	key := outerKey(element-b.first)<<16 | outerKey(position)
	if b.outer = append(b.outer, key); partner != none {
		b.partners = append(b.partners, outerPartner(key)<<32|outerPartner(partner))
	}
}

// orderOuter numbers the outer sides, and keeps only their elements in memory.
func (t *Topology) orderOuter(ctx context.Context) error {
	err := t.each(ctx, len(t.blocks), &defectLog{}, func(w *worker, i int) error {
		b := t.blocks[i]
		// A face of a polyhedron may have turned out to meet a cell of fixed shape.
		b.outer = slices.Clone(slices.DeleteFunc(b.outer, func(key outerKey) bool { return t.interior.has(b.elementOf(key)) }))
		slices.Sort(b.outer)
		slices.Sort(b.partners)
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

// eachOuter visits those from first up to end, from several goroutines. The corners
// go round the side as its cell has it, and are valid only during the call.
func (t *Topology) eachOuter(ctx context.Context, first, end int, visit func(w *worker, index int, side outerSide, corners []int32)) error {
	from := sort.Search(len(t.blocks), func(i int) bool { return t.blocks[i].firstOuter+len(t.blocks[i].outer) > first })
	to := sort.Search(len(t.blocks), func(i int) bool { return t.blocks[i].firstOuter >= end })
	blocks := where(t.blocks[from:max(from, to)], func(b *extent) bool { return len(b.outer) > 0 })
	return t.each(ctx, len(blocks), &defectLog{}, func(w *worker, i int) error {
		b := blocks[i]
		if err := t.readKept(w, b); err != nil {
			return err
		}
		runs, partners := w.runs, b.partners
		var corners []int32
		for index := max(first, b.firstOuter); index < min(end, b.firstOuter+len(b.outer)); index++ {
			key := b.outer[index-b.firstOuter]
			element, partner := b.elementOf(key), int32(none)
			for len(partners) > 0 && partners[0].key() < key {
				partners = partners[1:]
			}
			if len(partners) > 0 && partners[0].key() == key {
				partner = partners[0].element()
			}
			for element >= runs[0].first+int32(runs[0].count) {
				runs = runs[1:]
			}
			r, side := &runs[0], outerSide{cell: element, face: partner}
			if r.dimension == t.CellDimension {
				corners = collapse(r.side(int(element-r.first), key.position(), corners[:0]))
			} else {
				corners, side = withoutRepeats(append(corners[:0], r.corners(int(element-r.first))...)), outerSide{cell: partner, face: element}
				if key.position() == 1 {
					slices.Reverse(corners)
				}
			}
			visit(w, index, side, corners)
		}
		return nil
	})
}

// withoutRepeats removes, in place, the corners of a polygon that repeat their neighbours.
func withoutRepeats(corners []int32) []int32 {
	if corners = slices.Compact(corners); len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		return corners[:len(corners)-1]
	}
	return corners
}
