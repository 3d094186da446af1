package store

import (
	"hash/maphash"
	"io"
	"sync"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/slab"
)

const (
	pageSize  = 16 << 10
	pageCount = 16
	mostLent  = 4 // pages, which a structure may keep in memory beside the cache
	arenaSize = 32 << 10

	// Costs are settled in batches, to keep goroutines off each other's counters.
	maxPending = 64 << 10

	recentTexts   = 1024
	longestRecent = 40
)

// Reader reads metadata for one goroutine, through a few cached pages. It also
// hands out the small pieces of memory that nodes keep.
type Reader struct {
	// Record is room for one that need not last.
	Record Record
	Slabs

	src     *Source
	pending int64
	pages   [pageCount]page
	lent    []*page
	arena   []byte
	texts   [recentTexts]string // by hash
}

// Slabs are the memory of a tree.
type Slabs struct {
	Nodes    slab.Of[tree.Node]
	Children slab.Of[*tree.Node]
	Entries  slab.Of[Entry]
	bytes    slab.Of[byte]
	ints     slab.Of[int64]
	smalls   slab.Of[inMemory]
}

type page struct {
	src   *Source
	index int64
	data  []byte
	// lent says that Bytes has handed out a part of data since Begin.
	lent bool
}

var readers = sync.Pool{New: func() any {
	return &Reader{arena: make([]byte, 0, arenaSize)}
}}

// NewReader returns a reader, to be released after use.
func NewReader() *Reader { return readers.Get().(*Reader) }

// Release gives the reader back.
func (r *Reader) Release() {
	r.Begin(nil)
	for i := range r.pages {
		r.pages[i].src = nil
	}
	r.Record, r.Slabs = Record{}, Slabs{} // or they would keep the tree
	readers.Put(r)
}

// Begin turns the reader to a file. All that Bytes has returned becomes invalid.
func (r *Reader) Begin(src *Source) {
	if src != r.src && r.pending > 0 {
		_ = r.End() // the set stays overdrawn
	}
	for _, p := range r.lent {
		p.lent = false
	}
	r.src, r.arena, r.lent = src, r.arena[:0], r.lent[:0]
}

// End settles the cost of what has been read.
func (r *Reader) End() error {
	cost := r.pending
	r.pending = 0
	return r.src.Spend(cost)
}

// Spend adds to the cost of the structure.
func (r *Reader) Spend(cost int64) error {
	if r.pending += cost; r.pending < maxPending {
		return nil
	}
	if err := r.src.Err(); err != nil {
		return err
	}
	return r.End()
}

// Bytes returns the n bytes of the structure what, valid until the next Begin.
// They must not be changed.
func (r *Reader) Bytes(what string, offset, n int64) ([]byte, error) {
	if err := r.src.Check(what, offset, n); err != nil {
		return nil, err
	}
	if err := r.Spend(max(n, ReadCost)); err != nil {
		return nil, err
	}
	// Most structures lie in a page that is at hand, and need no copy.
	if p, start := &r.pages[offset/pageSize%pageCount], offset%pageSize; p.src == r.src && p.index == offset/pageSize && start+n <= pageSize {
		if !p.lent && len(r.lent) < mostLent {
			p.lent, r.lent = true, append(r.lent, p)
		}
		if p.lent {
			return p.data[start : start+n : start+n], nil
		}
	}
	var dst []byte
	if used := int64(len(r.arena)); used+n <= arenaSize {
		r.arena = r.arena[:used+n]
		dst = r.arena[used : used+n : used+n]
	} else {
		dst = make([]byte, n)
	}
	return dst, r.fill(what, dst, offset)
}

// Peek is Bytes for a structure of unknown length: it stops at the file's end,
// but wants at least least bytes.
func (r *Reader) Peek(what string, offset, least, most int64) ([]byte, error) {
	return r.Bytes(what, offset, max(least, min(most, min(r.src.Size(), r.src.end)-offset)))
}

func (r *Reader) fill(what string, dst []byte, offset int64) error {
	if len(dst) >= pageSize {
		return r.src.Fill(what, dst, offset)
	}
	for len(dst) > 0 {
		index := offset / pageSize
		p := &r.pages[index%pageCount]
		if p.src != r.src || p.index != index {
			if p.data == nil || p.lent {
				p.data, p.lent = make([]byte, pageSize), false
			}
			p.src, p.data = nil, p.data[:min(pageSize, r.src.Size()-index*pageSize)]
			if err := r.src.Fill(what, p.data, index*pageSize); err != nil {
				return err
			}
			p.src, p.index = r.src, index
		}
		n := copy(dst, p.data[offset%pageSize:])
		dst, offset = dst[n:], offset+int64(n)
	}
	return nil
}

var textSeed = maphash.MakeSeed()

// Text returns b as a string, shared with a recent one that is the same.
func (r *Reader) Text(b []byte) string {
	if len(b) > longestRecent {
		return string(b)
	}
	recent := &r.texts[maphash.Bytes(textSeed, b)%recentTexts]
	if *recent != string(b) {
		*recent = string(b)
	}
	return *recent
}

// Ints returns n zeros that a node may keep.
func (r *Reader) Ints(n int) []int64 { return r.ints.Take(n) }

// Keep copies a small array into memory. width is as for Swapped.
func (r *Reader) Keep(data []byte, width int) io.ReaderAt {
	kept := &r.smalls.Take(1)[0]
	*kept = r.bytes.Take(len(data))
	copy(*kept, data)
	swap(*kept, width)
	return kept
}

// Array returns the n bytes at that offset as an array. width is as for Swapped.
func (r *Reader) Array(offset, n int64, width int) (io.ReaderAt, error) {
	if n <= SmallArray {
		data, err := r.Bytes("array", offset, n)
		if err != nil {
			return nil, err
		}
		return r.Keep(data, width), nil
	}
	if err := r.src.Check("array", offset, n); err != nil {
		return nil, err
	}
	return Swapped(&contiguous{r.src, offset, n}, width), nil
}
