package store

import (
	"container/list"
	"errors"
	"io"
	"io/fs"
	"sync"
	"sync/atomic"

	"cgnscheck/internal/work"
)

const (
	// A rule may read three coordinates side by side, and in each across the seam
	// of two layers of chunks.
	arraysAtOnce, layersAtOnce = 3, 2
	// freeCache is the memory that a file may use whatever the budget, and
	// usualCache what it asks for even if its chunks are small.
	freeCache, usualCache = 1 << 20, 64 << 20
	// spentCache is the most memory in which chunks stay once read to their end.
	spentCache = 32 << 20
	// A chunk above largeChunk never goes to memory. It is the size of those that h5repack
	// writes. Chunks above half of it would soon double the memory of a check, so only
	// largeAtOnce of them are in memory, one for each job, and they hand their buffers on.
	largeChunk, largeAtOnce = 32 << 20, 2
	// usualScratch is how far the scratch file grows before its space is used again.
	usualScratch = 1 << 30
	// entryOverhead is the memory of an entry beside its data.
	entryOverhead = 512
)

// Chunks describes an array whose chunks are costly to decode. They are numbered
// in the order in which a reader of the whole array comes upon them.
type Chunks struct {
	Count int
	// Size is the number of bytes in a chunk, and Layer how many chunks a reader
	// keeps coming back to until it is done with them all.
	Size, Layer int64
	// Useful is how many bytes of a chunk lie inside the array.
	Useful func(i int) int64
	// Decode makes a chunk, in the buffers that it is handed.
	Decode func(i int, buffers *Buffers) (io.ReaderAt, error)
}

// Cache holds the decoded chunks of a set of files: small ones in memory as far
// as the budget goes, and the others in a scratch file. It is safe for concurrent use.
type Cache struct {
	pool    *work.Pool
	scratch scratch

	mu           sync.Mutex
	arrays       map[*Chunks]*cachedArray
	total        int64 // what all chunks of the arrays in memory would take
	taken        int64 // of the pool's memory
	memory, disk tier
	// large is for chunks that would go to disk, and has memory of its own from the pool.
	large  tier
	closed bool
}

// tier is a place for chunks.
type tier struct {
	capacity, used int64
	// Lists of *entry, most recently used first. Spent chunks have been read to
	// their end, and are seldom wanted again.
	live, spent list.List
}

type cachedArray struct {
	*Chunks
	tier    *tier
	entries map[int]*entry
	dropped map[int]bool
	// reread is set once a chunk has had to be decoded again. None counts as spent
	// from then on.
	reread bool
}

type entry struct {
	array *cachedArray
	index int
	tier  *tier

	once    sync.Once
	decoded atomic.Bool
	buffers Buffers
	data    io.ReaderAt
	err     error

	// Guarded by the cache's mutex.
	users  int
	unread int64
	list   *list.List
	place  *list.Element
}

// Read hands chunk i of an array to use, which is about to take so many of its
// bytes, and must not keep it.
func (c *Cache) Read(a *Chunks, i int, bytes int64, use func(io.ReaderAt) error) error {
	e, first := c.acquire(a, i, bytes)
	if e == nil {
		return fs.ErrClosed
	}
	defer c.release(e)
	// While another goroutine decodes this chunk, we decode one that comes next.
	for !first && !e.decoded.Load() {
		next := c.acquireNext(e)
		if next == nil {
			break
		}
		c.decode(next)
		c.release(next)
	}
	if c.decode(e); e.err != nil {
		return e.err
	}
	return use(e.data)
}

func (c *Cache) decode(e *entry) {
	e.once.Do(func() {
		defer e.decoded.Store(true)
		e.data, e.err = e.array.Decode(e.index, &e.buffers)
		if errors.Is(e.err, ErrNoScratch) {
			e.buffers.scratch = nil // better to exceed the budget than to leave the array unread
			e.data, e.err = e.array.Decode(e.index, &e.buffers)
		}
	})
}

// acquire keeps a chunk in the cache until it is released, and reports whether
// it is new there. It returns nil once the cache is closed.
func (c *Cache) acquire(chunks *Chunks, i int, bytes int64) (e *entry, first bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return nil, false
	}
	a := c.arrays[chunks]
	if a == nil {
		a = c.admit(chunks)
	}
	if e = a.entries[i]; e == nil {
		a.reread = a.reread || a.dropped[i]
		e, first = c.insert(a, i), true
	}
	if e.unread <= 0 {
		e.unread = a.Useful(i) // a pass begins
	}
	if e.unread -= bytes; e.unread > 0 || a.reread {
		e.moveTo(&e.tier.live)
	} else {
		e.moveTo(&e.tier.spent)
	}
	e.users++
	return e, first
}

// acquireNext is acquire for a chunk soon after e that nobody has begun, or nil.
func (c *Cache) acquireNext(e *entry) *entry {
	c.mu.Lock()
	defer c.mu.Unlock()
	a := e.array
	for i := e.index + 1; i < min(e.index+c.pool.Jobs(), a.Count); i++ {
		// Half of the room is for the chunks that are being read.
		if a.entries[i] == nil && int64(i-e.index)*a.footprint() <= a.tier.capacity/2 {
			next := c.insert(a, i)
			next.moveTo(&next.tier.live)
			next.users++
			return next
		}
	}
	return nil
}

func (c *Cache) release(e *entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	e.users--
}

func (a *Chunks) footprint() int64 { return a.Size + entryOverhead }

func (a *Chunks) large() bool { return a.Size > largeChunk/2 && a.Size <= largeChunk }

// admit makes room for an array: in memory, if what is read at once fits there.
func (c *Cache) admit(chunks *Chunks) *cachedArray {
	a := &cachedArray{Chunks: chunks, tier: &c.memory, entries: map[int]*entry{}, dropped: map[int]bool{}}
	if c.arrays == nil {
		c.arrays = map[*Chunks]*cachedArray{}
	}
	c.arrays[chunks] = a
	needed := Times(a.footprint(), arraysAtOnce*layersAtOnce*a.Layer)
	wanted := needed + Times(a.footprint(), arraysAtOnce*int64(c.pool.Jobs()))
	total := min(c.total+Times(a.footprint(), int64(a.Count)), Huge)
	if a.large() && c.large.capacity == 0 {
		c.large.capacity = c.pool.TakeCache(a.footprint(), int64(min(c.pool.Jobs(), largeAtOnce))*(largeChunk+entryOverhead))
	}
	if a.Size <= largeChunk/2 && c.grow(min(needed, total), min(max(wanted, usualCache), total)) {
		c.total = total
	} else {
		a.tier, c.disk.capacity = &c.disk, max(c.disk.capacity, wanted, usualScratch)
	}
	return a
}

// grow asks the pool for up to most bytes in all, and reports whether the cache
// then has the least.
func (c *Cache) grow(least, most int64) bool {
	if have := freeCache + c.taken; most > have {
		c.taken += c.pool.TakeCache(least-have, most-have)
	}
	c.memory.capacity = freeCache + c.taken
	return c.memory.capacity >= least
}

// insert adds a chunk that is yet to be decoded, and drops others to make room.
func (c *Cache) insert(a *cachedArray, i int) *entry {
	e, t := &entry{array: a, index: i, err: errUnfinished{}}, a.tier
	if a.large() {
		c.large.trim(&c.large.spent, c.large.capacity-a.footprint(), e)
		if c.large.used+a.footprint() <= c.large.capacity {
			t = &c.large
		}
	}
	a.entries[i], e.tier, t.used = e, t, t.used+a.footprint()
	spentCapacity := t.capacity
	switch t {
	case &c.disk:
		e.buffers = Buffers{scratch: &c.scratch}
	case &c.memory:
		spentCapacity = min(spentCapacity, spentCache)
	}
	t.trim(&t.spent, spentCapacity, e)
	t.trim(&t.live, t.capacity, e)
	return e
}

// trim drops chunks of a list until the tier uses no more than that many bytes.
// Their buffers go to next, if it can use them.
func (t *tier) trim(chunks *list.List, bytes int64, next *entry) {
	for place := chunks.Back(); place != nil && t.used > bytes; {
		e := place.Value.(*entry)
		if place = place.Prev(); e.users == 0 {
			chunks.Remove(e.place)
			delete(e.array.entries, e.index)
			e.array.dropped[e.index], t.used = true, t.used-e.array.footprint()
			e.buffers.leaveTo(&next.buffers, next.array.Size)
		}
	}
}

func (e *entry) moveTo(chunks *list.List) {
	if e.list == chunks {
		chunks.MoveToFront(e.place)
		return
	}
	if e.list != nil {
		e.list.Remove(e.place)
	}
	e.list, e.place = chunks, chunks.PushFront(e)
}

func (c *Cache) close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pool.ReturnCache(c.taken + c.large.capacity)
	c.arrays, c.taken, c.memory, c.large, c.disk, c.closed = nil, 0, tier{}, tier{}, tier{}, true
	return c.scratch.close()
}
