package unstructured

import (
	"container/list"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
)

// page is consecutive vertices in a window.
type page struct {
	pointTable
	balances      []uint64
	number, users int
	place         *list.Element

	loading sync.Mutex
	loaded  atomic.Bool
}

// pageShare is those of a block's vertices that lie in one page.
type pageShare struct {
	// number is that of the page, and first its lowest vertex.
	number  int
	first   int32
	members []pageMember
}

// pageMember is a vertex, by its place in the block's list and its offset in the page.
type pageMember struct{ place, offset uint32 }

// vertices are those of a page.
func (v *window) vertices(number int) (first int32, n int) {
	skipped := int64(number) << v.pageBits
	return int32(skipped + 1), int(min(1<<v.pageBits, v.Vertices-skipped))
}

func (v *window) pageOf(vertex int32) int { return int(vertex-1) >> v.pageBits }

// sharesOf sorts the listed vertices of a worker's block by page, unless that is done. Workers
// then lock one page at a time, and seldom wait for each other.
func (v *window) sharesOf(w *worker, b *extent) []pageShare {
	if len(w.shares) > 0 {
		return w.shares
	}
	lowest := v.pageOf(b.lowest)
	w.scratch, w.byPage = buffer.Sized(w.scratch, v.pageOf(b.highest)-lowest+1), buffer.Sized(w.byPage, len(w.vertices))
	next, members, bits := w.scratch, w.byPage, v.pageBits%32 // which spares the shifts a test
	origin, _ := v.vertices(lowest)
	clear(next)
	for _, vertex := range w.vertices {
		next[uint32(vertex-origin)>>bits]++
	}
	var start int32
	for i, count := range next {
		if count > 0 {
			w.shares = append(w.shares, pageShare{lowest + i, origin + int32(i)<<bits, members[start:][:count]})
		}
		next[i], start = start, start+count
	}
	for place, vertex := range w.vertices {
		at := &next[uint32(vertex-origin)>>bits]
		members[*at] = pageMember{uint32(place), uint32(vertex-origin) & (1<<bits - 1)}
		*at++
	}
	return w.shares
}

// load reads the points of a page, unless that is done. Without wait, it also leaves a
// page that another worker is reading.
func (v *window) load(w *worker, p *page, wait bool) error {
	switch {
	case p.loaded.Load():
		return nil
	case wait:
		p.loading.Lock()
	case !p.loading.TryLock():
		return nil
	}
	defer p.loading.Unlock()
	if p.loaded.Load() {
		return nil
	}
	first, n := v.vertices(p.number)
	p.resize(n, v.single)
	err := v.readPoints(w, &p.pointTable, nil, first, n)
	p.loaded.Store(err == nil)
	return err
}
