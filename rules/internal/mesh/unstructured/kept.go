package unstructured

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"cgnscheck/rules/internal/mesh/buffer"
)

// keptBlock is elements of a block that stay in memory, so that later stages need
// not read the file again. Whatever is not kept is read: no finding depends on it.
type keptBlock struct {
	runs    []keptRun
	entries []int32
	// whole says that no element is left out. Otherwise those are left out that can
	// have no outer side.
	whole bool
}

type keptRun struct {
	row                            *Type
	dimension, width, first, count int32
}

func (k *keptBlock) bytes() int64 {
	if k == nil {
		return 0
	}
	return int64(4*len(k.entries) + int(unsafe.Sizeof(keptRun{}))*len(k.runs))
}

// keep holds on to the elements of a worker's block that mark wants, in place of what was kept
// of it. It keeps nothing if that would take the mesh past its allowance.
func (m *Mesh) keep(w *worker, b *extent, mark func(r *run, wanted []bool)) {
	entries, kept, count := w.scratch[:0], w.keptRuns[:0], int32(0)
	for j := range w.runs {
		r := &w.runs[j]
		w.wanted = buffer.Sized(w.wanted, r.count)
		wanted := w.wanted
		mark(r, wanted)
		for i := 0; i < len(wanted); i++ {
			first := i
			for i < len(wanted) && wanted[i] {
				i++
			}
			if i > first {
				kept = append(kept, keptRun{r.row, int32(r.dimension), int32(r.width), r.first + int32(first), int32(i - first)})
				entries, count = r.appendElements(entries, first, i), count+int32(i-first)
			}
		}
	}
	w.scratch, w.keptRuns = entries, kept
	if b.kept != nil && slices.Equal(b.kept.runs, kept) {
		return
	}
	m.forget(b)
	k := &keptBlock{kept, entries, count == b.end-b.first}
	if claim(&m.keptBytes, k.bytes(), m.keptLimit()) {
		k.runs, k.entries = append([]keptRun(nil), kept...), append([]int32(nil), entries...)
		b.kept = k
	}
}

func (r *run) appendElements(to []int32, first, end int) []int32 {
	if r.stride == r.width {
		return append(to, r.entries[first*r.width:end*r.width]...)
	}
	for i := first; i < end; i++ {
		to = append(to, r.element(i)...)
	}
	return to
}

func (m *Mesh) keptLimit() int64 { return m.pool.Budget() / 4 }

// claim adds to a count, unless that would take it past a limit.
func claim(count *atomic.Int64, more, limit int64) bool {
	if count.Add(more) > limit {
		count.Add(-more)
		return false
	}
	return true
}

func everyElement(_ *run, wanted []bool) {
	for i := range wanted {
		wanted[i] = true
	}
}

func (m *Mesh) forget(b *extent) {
	m.keptBytes.Add(-b.kept.bytes())
	b.kept = nil
}

// restore puts a copy of the kept elements into a worker's buffers.
func (k *keptBlock) restore(w *worker) {
	w.entries, w.runs, w.oversized = append(w.entries[:0], k.entries...), w.runs[:0], nil
	rest := w.entries
	for _, r := range k.runs {
		elements := kind{dimension: int(r.dimension), width: int(r.width)}
		if r.row != nil {
			elements = r.row.kind()
		}
		w.runs = append(w.runs, run{elements, r.first, int(r.count), int(r.width), rest, nil})
		rest = rest[r.count*r.width:]
	}
}

// readKept is read for a stage that needs only the elements with an outer side.
func (m *Mesh) readKept(w *worker, b *extent) error {
	if b.kept == nil {
		return m.read(w, b)
	}
	b.kept.restore(w)
	return nil
}

// keptSides is the most sides and face elements that readKept gives.
func (b *extent) keptSides() (count int64) {
	if b.kept == nil || b.kept.whole {
		return b.sides + b.faces
	}
	for _, r := range b.kept.runs {
		sides := 1
		if r.dimension == 3 {
			sides = len(r.row.shape.sides)
		}
		count += int64(r.count) * int64(sides)
	}
	return count
}

// forgetParts forgets the blocks of which only a part is kept.
func (m *Mesh) forgetParts() {
	for _, b := range m.blocks {
		if b.kept != nil && !b.kept.whole {
			m.forget(b)
		}
	}
}
