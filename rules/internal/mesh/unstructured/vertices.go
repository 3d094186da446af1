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
// and where the element that named it last ends.
type vertexCache [1 << cacheBits]struct{ vertex, place, end, _ int32 }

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
	w.listed, w.clashed, w.shares = 0, 0, w.shares[:0]
	for j := range w.runs {
		r := &w.runs[j]
		first := len(w.entries) - len(r.entries)
		r.places = w.places[first:]
		w.listNodes(first, r.count, r.stride, r.width)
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

// listNodes adds to w.scratch the vertices of some elements, from an entry on.
func (b *buffers) listNodes(first, count, stride, width int) {
	cache, entries, places := &b.cache, b.entries, b.places
	for ; count > 0; first, count = first+stride, count-1 {
		end := first + width
		nodes, to := entries[:end], places[:end]
		for k := uint(first); k < uint(len(nodes)); k++ {
			vertex := nodes[k]
			slot := &cache[uint32(vertex)*golden>>(32-cacheBits)]
			if slot.end == int32(end) {
				b.clashes[b.clashed] = int32(first)
				b.clashed++
			}
			if slot.end = int32(end); slot.vertex != vertex {
				slot.vertex, slot.place, b.scratch[b.listed] = vertex, b.listed, vertex
				b.listed++
			}
			to[k] = slot.place
		}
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
