package unstructured

import (
	"container/list"
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
	"cgnscheck/rules/internal/mesh/element"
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

	// locks guard the balances of each page. An entry of pages changes only under its lock and mu.
	locks []sync.Mutex

	// mu guards the rest. A block may use its pages' points without it.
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

func (m *Mesh) newWindow(coordinates *grid.Coordinates, bytes int64, s *sieve) *window {
	v := &window{Mesh: m, sieve: s}
	v.grid, v.single = coordinates, coordinates.Single()
	v.pageBits = uint(min(bits.Len64(uint64(m.blockSize))-1, bits.Len64(uint64(m.Vertices))))
	pages, pageBytes := (m.Vertices-1)>>v.pageBits+1, v.pointBytes()<<v.pageBits
	if s != nil {
		pageBytes += balanceBytes << v.pageBits
	}
	v.pages, v.locks, v.lastUse = make([]*page, pages), make([]sync.Mutex, pages), make([]int64, pages)
	v.size, v.capacity = int(m.windowBytes/pageBytes), int(min(pages, bytes/pageBytes))
	return v
}

// serves is false without a window, too.
func (v *window) serves() bool { return v != nil && !v.overflowed.Load() }

// serve puts the points of a worker's block into w.points, and keeps their pages in the
// window during visit. It reports false if they do not fit.
func (v *window) serve(w *worker, b *extent, visit func(*worker, *extent)) (bool, error) {
	needed := v.sharesOf(w, b)
	if !v.acquire(needed) {
		v.overflowed.Store(true)
		return false, nil
	}
	defer v.release(needed, b)
	// Pages that another worker is loading are left to the second loop. So is an error,
	// which is then that of the lowest page whatever the others do.
	for _, share := range needed {
		if v.load(w, v.pages[share.number], false) != nil {
			break
		}
	}
	w.points = buffer.Sized(w.points, len(w.vertices))
	for _, share := range needed {
		p := v.pages[share.number]
		if err := v.load(w, p, true); err != nil {
			return false, err
		}
		if v.single {
			fetch(w.points, p.singles, share.members)
		} else {
			fetch(w.points, p.doubles, share.members)
		}
	}
	visit(w, b)
	return true, nil
}

// fetch copies some points from their page.
func fetch[T float32 | float64](points []element.Vector, page [][3]T, members []pageMember) {
	for _, m := range members {
		p := &page[m.offset]
		points[m.place] = element.Vector{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
	}
}

// acquire gives each of the pages a place, until they are released. If it fails, the window
// is given up, so the pages that it has taken by then are never released.
func (v *window) acquire(needed []pageShare) bool {
	v.mu.Lock()
	defer v.mu.Unlock()
	var missing []int
	for _, share := range needed {
		if p := v.pages[share.number]; p != nil {
			p.users++
			v.resident.MoveToBack(p.place)
		} else {
			missing = append(missing, share.number)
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
		p.number, p.users, p.place = number, 1, v.resident.PushBack(p)
		v.locks[number].Lock()
		v.pages[number] = p
		v.locks[number].Unlock()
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
	v.locks[p.number].Lock()
	defer v.locks[p.number].Unlock()
	if v.sieve != nil {
		first, n := v.vertices(p.number)
		v.sieve.settle(first, p.balances[:n])
	}
	v.resident.Remove(p.place)
	v.pages[p.number] = nil
	p.loaded.Store(false)
}

func (v *window) release(needed []pageShare, b *extent) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.clock += b.bytes()
	for _, share := range needed {
		v.pages[share.number].users--
		v.lastUse[share.number] = v.clock
	}
}

func (v *window) now() int64 {
	v.mu.Lock()
	defer v.mu.Unlock()
	return v.clock
}

// usedSince reports whether a page between two vertices was needed after a time of the clock.
// It takes no lock, and is for use between rounds.
func (v *window) usedSince(time int64, lowest, highest int32) bool {
	return slices.Max(v.lastUse[v.pageOf(lowest):v.pageOf(highest)+1]) > time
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
