package unstructured

import (
	"container/list"
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/grid"
)

const (
	// firstWindowBytes is the size that a window starts with.
	firstWindowBytes = 6 << 20
	// pagesPerMiss are added to a window for each page that it has to read again.
	pagesPerMiss = 4
)

// window holds the pages of vertices that the latest blocks have named. Where
// neighbouring cells have close numbers, it moves through the grid once. It grows
// when it has to read a page again, or when all its pages are in recent use. Each page
// has its own memory, so workers go on while it grows.
type window struct {
	*Mesh
	pointReader
	// A page has 1<<pageBits vertices.
	pageBits uint
	// sieve, if set, has a balance for each vertex in the window.
	sieve *sieve
	// overflowed says that the window is too small, and serves no further block.
	overflowed atomic.Bool

	// mu guards the rest, and the balances. A block may use its pages' points without it.
	mu sync.Mutex
	// pages are nil outside the window. resident lists the others, the least recently used first.
	pages    []*page
	resident list.List
	// clock counts the bytes of the blocks that were served, and lastUse has its value for each page, or 0.
	clock   int64
	lastUse []int64
	// size is how many pages it may have now, and capacity how many at most.
	size, capacity int
}

// page is consecutive vertices.
type page struct {
	pointTable
	balances      []uint64
	number, users int
	place         *list.Element

	loading sync.Mutex
	loaded  atomic.Bool
}

func (m *Mesh) newWindow(coordinates *grid.Coordinates, bytes int64, s *sieve) *window {
	v := &window{Mesh: m, sieve: s}
	v.grid, v.single = coordinates, coordinates.Single()
	v.pageBits = uint(min(bits.Len64(uint64(m.blockSize))-1, bits.Len64(uint64(m.Vertices))))
	pages, pageBytes := (m.Vertices-1)>>v.pageBits+1, v.pointBytes()<<v.pageBits
	if s != nil {
		pageBytes += balanceBytes << v.pageBits
	}
	v.pages, v.lastUse = make([]*page, pages), make([]int64, pages)
	v.size, v.capacity = int(m.windowBytes/pageBytes), int(min(pages, bytes/pageBytes))
	return v
}

// serves is false without a window, too.
func (v *window) serves() bool { return v != nil && !v.overflowed.Load() }

// vertices are those of a page.
func (v *window) vertices(number int) (first int32, n int) {
	skipped := int64(number) << v.pageBits
	return int32(skipped + 1), int(min(1<<v.pageBits, v.Vertices-skipped))
}

// locator finds a vertex in a window. A loop keeps it in registers.
type locator struct {
	pages []*page
	bits  uint
}

func (v *window) locator() locator { return locator{v.pages, v.pageBits} }

// find gives the page of a vertex, or nil, and its place there.
func (l locator) find(vertex int32) (*page, uint32) {
	bits := l.bits % 32 // which spares the shifts a test
	return l.pages[uint32(vertex-1)>>bits], uint32(vertex-1) & (1<<bits - 1)
}

// serve puts the points of a worker's block into w.points, and keeps their pages in the
// window during visit. It reports false if they do not fit.
func (v *window) serve(w *worker, b *extent, visit func(*worker, *extent)) (bool, error) {
	needed := v.neededPages(w, b)
	if !v.acquire(needed) {
		v.overflowed.Store(true)
		return false, nil
	}
	defer v.release(needed, b)
	// Pages that another worker is loading are left to the second loop. So is an error,
	// which is then that of the lowest page whatever the others do.
	for _, number := range needed {
		if v.load(w, v.pages[number], false) != nil {
			break
		}
	}
	for _, number := range needed {
		if err := v.load(w, v.pages[number], true); err != nil {
			return false, err
		}
	}
	w.points = buffer.Sized(w.points, len(w.vertices))
	points, l := w.points, v.locator()
	for i, vertex := range w.vertices {
		p, place := l.find(vertex)
		points[i] = p.point(place)
	}
	visit(w, b)
	return true, nil
}

func (v *window) neededPages(w *worker, b *extent) (needed []int) {
	bits := v.pageBits % 32
	first, last := (b.lowest-1)>>bits, (b.highest-1)>>bits
	w.wanted = buffer.Sized(w.wanted, int(last-first+1))
	wanted := w.wanted
	clear(wanted)
	for _, vertex := range w.vertices {
		wanted[(vertex-1)>>bits-first] = true
	}
	for i, named := range wanted {
		if named {
			needed = append(needed, int(first)+i)
		}
	}
	return needed
}

// acquire gives each of the pages a place, until they are released. If it fails, the window
// is given up, so the pages that it has taken by then are never released.
func (v *window) acquire(needed []int) bool {
	v.mu.Lock()
	defer v.mu.Unlock()
	var missing []int
	for _, number := range needed {
		if p := v.pages[number]; p != nil {
			p.users++
			v.resident.MoveToBack(p.place)
		} else {
			missing = append(missing, number)
		}
	}
	for _, number := range missing {
		if v.lastUse[number] > 0 {
			v.size += pagesPerMiss
		}
		p := v.freePage()
		if p == nil {
			return false
		}
		p.number, p.users, p.place, v.pages[number] = number, 1, v.resident.PushBack(p), p
	}
	return true
}

// freePage is a new page, or the one that was not needed for longest. It is nil if the window is
// full of pages in recent use: those would leave with vertices open that are soon to be enclosed.
func (v *window) freePage() *page {
	var oldest *page
	for place := v.resident.Front(); place != nil && oldest == nil; place = place.Next() {
		if p := place.Value.(*page); p.users == 0 {
			oldest = p
		}
	}
	var unused int64
	if oldest != nil {
		unused = v.clock - v.lastUse[oldest.number]
	}
	if count := v.resident.Len(); count < v.capacity && (count < v.size || unused <= 2*v.mostHeld()) {
		if v.sieve == nil {
			return &page{}
		}
		return &page{balances: make([]uint64, 1<<v.pageBits)}
	}
	if unused <= v.mostHeld()/2 {
		return nil
	}
	v.remove(oldest)
	return oldest
}

func (v *window) remove(p *page) {
	if v.sieve != nil {
		first, n := v.vertices(p.number)
		v.sieve.settle(first, p.balances[:n])
	}
	v.resident.Remove(p.place)
	v.pages[p.number] = nil
	p.loaded.Store(false)
}

func (v *window) release(needed []int, b *extent) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.clock += b.bytes()
	for _, number := range needed {
		v.pages[number].users--
		v.lastUse[number] = v.clock
	}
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

func (v *window) now() int64 {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.clock
}

// usedSince reports whether a page between two vertices was needed after a time of the clock.
// It takes no lock, and is for use between rounds.
func (v *window) usedSince(time int64, lowest, highest int32) bool {
	return slices.Max(v.lastUse[(lowest-1)>>v.pageBits:(highest-1)>>v.pageBits+1]) > time
}

// finish removes all pages. It reports whether the whole grid is known to be
// finite, for which it reads the pages that no cell has named.
func (v *window) finish(ctx context.Context) (finite bool, err error) {
	for v.resident.Len() > 0 {
		v.remove(v.resident.Front().Value.(*page))
	}
	if v.clock == 0 {
		return false, nil
	}
	var unread []int
	for number, time := range v.lastUse {
		if time == 0 {
			unread = append(unread, number)
		}
	}
	err = v.each(ctx, len(unread), &defectLog{}, func(w *worker, i int) error {
		first, n := v.vertices(unread[i])
		return v.readPoints(w, &pointTable{}, nil, first, n)
	})
	return err == nil && !v.nonFinite.Load(), err
}
