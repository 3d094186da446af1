package unstructured

import (
	"context"
	"slices"

	"cgnscheck/backends/tree"
	"cgnscheck/rules/internal/mesh/buffer"
)

// layOut cuts a section into blocks. The layout is taken from the content: with
// ElementStartOffset, or else with a count or a type code before each element.
// A section whose elements cannot be told apart gets a defect and no blocks.
func (m *Mesh) layOut(ctx context.Context, w *worker, s *Section) (err error) {
	for first := int64(0); first < s.Size; first += m.blockSize {
		end, nodes := min(first+m.blockSize, s.Size), int64(s.Type.Nodes)
		s.blocks = append(s.blocks, &extent{
			section: s, first: s.base + int32(first), end: s.base + int32(end), from: first * nodes, to: end * nodes,
		})
	}
	found := m.newLog()
	switch {
	case s.form == fixed:
	case s.Offsets != nil:
		err = m.checkOffsets(ctx, s, &found)
	default:
		err = m.walk(ctx, w, s, &found)
	}
	if len(found.defects) > 0 {
		for _, b := range s.blocks {
			m.forget(b)
		}
		s.blocks = nil
		w.merge(&found)
	}
	return err
}

func (m *Mesh) checkOffsets(ctx context.Context, s *Section, found *defectLog) error {
	var order defectLog
	err := m.each(ctx, len(s.blocks), &order, func(w *worker, i int) error {
		b := s.blocks[i]
		w.offsets = buffer.Sized(w.offsets, int(b.end-b.first)+1)
		offsets := w.offsets
		if err := tree.Read(s.Offsets, offsets, int64(b.first-s.base)); err != nil {
			return err
		}
		b.from, b.to = offsets[0], offsets[len(offsets)-1]
		for j, end := range offsets[1:] {
			if end <= offsets[j] {
				w.note(OffsetOrder, s, b.first+int32(j), offsets[j], end)
			}
		}
		return nil
	})
	switch first, last := s.blocks[0], s.blocks[len(s.blocks)-1]; {
	case first.from != 0:
		found.note(OffsetStart, s, first.first, first.from, 0)
	case len(order.defects) > 0:
		found.merge(&order)
	case last.to != s.Connectivity.Len():
		found.note(OffsetEnd, s, last.end-1, last.to, s.Connectivity.Len())
	}
	return err
}

// walk goes from the head of each element to that of the next. That takes a reading
// of the whole array, so it keeps the blocks if it can.
func (m *Mesh) walk(ctx context.Context, w *worker, s *Section, found *defectLog) error {
	var at int64
	for _, b := range s.blocks {
		b.from = at
		if whole, err := m.walkBlock(w, b, found); err != nil || !whole {
			return err
		}
		if at = b.to; ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if length := s.Connectivity.Len(); at < length {
		found.note(Surplus, s, s.base+int32(s.Size)-1, at, length)
	}
	return nil
}

// walkBlock finds where a block ends, and reports whether it does.
func (m *Mesh) walkBlock(w *worker, b *extent, found *defectLog) (whole bool, err error) {
	s, length := b.section, b.section.Connectivity.Len()
	// w.entries has the array from held on, which is the start of the block while it may be kept.
	held, keepable := b.from, true
	b.to, w.entries = b.from, w.entries[:0]
	reach := func(end int64) error {
		for from := held + int64(len(w.entries)); from < end && err == nil; from = held + int64(len(w.entries)) {
			n := int(min(length-from, m.blockSize/2+1))
			w.entries = slices.Grow(w.entries, n)[:len(w.entries)+n]
			err = w.readIndices(s.Connectivity, w.entries[len(w.entries)-n:], from)
			keepable = keepable && w.oversized == nil
		}
		return err
	}
	for element := b.first; element < b.end; element++ {
		if b.to == length {
			found.note(Overrun, s, element, 0, 0)
			return false, nil
		}
		if b.to >= held+int64(len(w.entries)) && reach(b.to+1) != nil {
			return false, err
		}
		head := w.entries[b.to-held]
		width := m.heading(s, head).width
		switch b.to += 1 + int64(width); {
		case width == 0 && s.form == mixed:
			found.note(UnknownCode, s, element, int64(head), 0)
		case width == 0:
			found.note(BadCount, s, element, int64(head), 0)
		case b.to > length:
			found.note(Overrun, s, element, 0, 0)
		case width > MaxWidth:
			held, keepable, w.entries = b.to, false, w.entries[:0]
			continue
		default:
			continue
		}
		return false, nil
	}
	if reach(b.to) == nil && keepable {
		w.entries, w.runs = w.entries[:b.to-b.from], w.runs[:0]
		m.split(w, b)
		s.reorder(w.runs)
		m.keep(w, b, everyElement)
	}
	return err == nil, err
}
