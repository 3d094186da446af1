package unstructured

import (
	"context"
	"slices"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
)

// golden is 2^32 over the golden ratio. As a factor it spreads consecutive numbers evenly.
const golden = 0x9e3779b9

// cacheBits makes a vertexCache fit the processor's first cache.
const cacheBits = 11

// vertexCache remembers the latest vertex of each hash, with its place in the list
// and the entry that named it last, counted from 1.
type vertexCache [1 << cacheBits]struct{ vertex, place, entry, _ int32 }

// listVertices fills w.vertices with those that the block names, and gives each run
// the places of its nodes in that list. A block of tetrahedra names each of its
// vertices a dozen times, so the large tables are visited that much less often. That
// saves a third of the CPU time of tets-shuffled, and a fifth of that of hexes.
//
// It goes by a cache that forgets, so a vertex may be listed more than once. It
// notes in w.clashes where the elements start that have two nodes of one hash, since only those
// can name a vertex twice.
func (w *worker) listVertices() {
	w.places, w.scratch, w.clashes = buffer.Sized(w.places, len(w.entries)), buffer.Sized(w.scratch, len(w.entries)), buffer.Sized(w.clashes, len(w.entries))
	// An empty slot holds a vertex whose hash is not that of the slot.
	clear(w.cache[:])
	w.cache[0].vertex = 1
	w.listed, w.clashed = 0, 0
	for j := range w.runs {
		r := &w.runs[j]
		first := len(w.entries) - len(r.entries)
		if r.places = w.places[first:]; r.stride == r.width {
			w.list(first, first+r.count*r.width, r.width)
			continue
		}
		for i := range r.count {
			w.list(first+i*r.stride, first+i*r.stride+r.width, r.width)
		}
	}
	w.vertices, w.clashes = append(w.vertices[:0], w.scratch[:w.listed]...), slices.Compact(w.clashes[:w.clashed])
}

// eachListed reads blocks side by side, and visits each with its vertices listed.
func (m *Mesh) eachListed(ctx context.Context, read reader, blocks []*extent, into *defectLog, visit func(*worker, *extent)) error {
	return m.each(ctx, len(blocks), into, func(w *worker, i int) error {
		err := read(w, blocks[i])
		if err == nil {
			w.listVertices()
			visit(w, blocks[i])
		}
		return err
	})
}

// list adds to w.scratch the vertices of some entries, which are whole elements of that width.
func (w *worker) list(first, end, width int) {
	b, entries, places, element := w.buffers, w.entries[:end], w.places[:end], first
	for k := uint(first); k < uint(len(entries)); k++ {
		if int(k) == element+width {
			element = int(k)
		}
		vertex := entries[k]
		slot := &b.cache[uint32(vertex)*golden>>(32-cacheBits)]
		if int(slot.entry) > element {
			b.clashes[b.clashed] = int32(element)
			b.clashed++
		}
		if slot.entry = int32(k + 1); slot.vertex != vertex {
			slot.vertex, slot.place, b.scratch[b.listed] = vertex, b.listed, vertex
			b.listed++
		}
		places[k] = slot.place
	}
}

// cornerPlaces are those of the corners of element i in the list of the block's vertices.
func (r *run) cornerPlaces(i int) []int32 { return r.places[i*r.stride:][:len(r.corners(i))] }

// cornerPoints gives the corners of element i of a run that comes with its points.
// They are valid until the next call.
func (w *worker) cornerPoints(r *run, i int) []element.Vector {
	places := r.cornerPlaces(i)
	if cap(w.corners) < len(places) {
		w.corners = make([]element.Vector, len(places))
	}
	corners := w.corners[:len(places)]
	for k, place := range places {
		corners[k] = w.points[place]
	}
	return corners
}
