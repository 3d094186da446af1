package store

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"cgnscheck/internal/work"
)

// counted is an array whose chunk i is all bytes i, and counts how many are decoded.
type counted struct {
	Chunks
	decoded atomic.Int64
	before  func(i int)
}

func newCounted(count int, size, layer int64) *counted {
	a := &counted{before: func(int) {}}
	a.Chunks = Chunks{Count: count, Size: size, Layer: layer, Useful: func(int) int64 { return size }}
	a.Decode = func(i int, buffers *Buffers) (io.ReaderAt, error) {
		a.before(i)
		a.decoded.Add(1)
		data, _, err := buffers.Keep(bytes.NewReader(bytes.Repeat([]byte{byte(i)}, int(size))), size)
		return data, err
	}
	return a
}

func (a *counted) read(t *testing.T, c *Cache, i int, bytes int64) {
	last := make([]byte, 1)
	err := c.Read(&a.Chunks, i, bytes, func(data io.ReaderAt) error {
		_, err := data.ReadAt(last, a.Size-1)
		return err
	})
	if err != nil || last[0] != byte(i) {
		t.Errorf("chunk %d ends with %v: %v", i, last, err)
	}
}

func newCache(t *testing.T, jobs int, memory int64) *Cache {
	c := &Cache{pool: work.NewPool(jobs, memory)}
	t.Cleanup(func() {
		if err := c.close(); err != nil {
			t.Error(err)
		}
	})
	return c
}

func TestLayersAreDecodedOnceInAnyBudget(t *testing.T) {
	const layers, perLayer, size, rows = 3, 5, 1 << 20, 8
	for _, memory := range []int64{1 << 20, 64 << 20, 4 << 30} {
		for _, jobs := range []int{1, 4} {
			c := newCache(t, jobs, memory)
			arrays := []*counted{newCounted(layers*perLayer, size, perLayer), newCounted(layers*perLayer, size, perLayer)}
			_ = c.pool.Each(t.Context(), layers*rows, func(_, row int) error { // no task fails
				for _, a := range arrays {
					for i := range perLayer {
						a.read(t, c, row/rows*perLayer+i, size/rows)
					}
				}
				return nil
			})
			if got := arrays[0].decoded.Load() + arrays[1].decoded.Load(); got != 2*layers*perLayer {
				t.Errorf("with %d jobs in %d bytes, %d chunks are decoded", jobs, memory, got)
			}
			if onDisk := c.scratch.end > 0; onDisk != (memory < 1<<30) || c.memory.used > freeCache+memory/8 {
				t.Errorf("in %d bytes, the cache takes %d, and %d on disk", memory, c.memory.used, c.scratch.end)
			}
		}
	}
}

func TestSpentChunksStayOnlyIfTheyAreWantedAgain(t *testing.T) {
	const count, size = 50, 1 << 20
	c, a := newCache(t, 1, 4<<30), newCounted(count, size, 1)
	for pass := range 4 {
		for i := range count {
			a.read(t, c, i, size)
		}
		if pass == 0 && c.memory.used > spentCache {
			t.Errorf("one pass holds %d bytes", c.memory.used)
		}
	}
	if got := a.decoded.Load(); got > 2*count {
		t.Errorf("four passes decode %d chunks", got)
	}
}

func TestLargeChunksTakeTurnsInMemory(t *testing.T) {
	const size = largeChunk/2 + 1
	for _, c := range []struct {
		memory, first, onDisk int64
	}{{4 << 30, size, 0}, {4 << 30, 1, 1}, {1 << 20, size, 2}} {
		cache, a, b := newCache(t, 1, c.memory), newCounted(1, size, 1), newCounted(1, size, 1)
		a.read(t, cache, 0, c.first)
		b.read(t, cache, 0, size)
		if cache.scratch.end != c.onDisk*size || cache.large.used > cache.large.capacity {
			t.Errorf("%+v: %d bytes are in memory, and %d on disk", c, cache.large.used, cache.scratch.end)
		}
	}
}

func TestManyJobsKeepFewLargeChunksInMemory(t *testing.T) {
	const size, arrays = largeChunk, largeAtOnce + 1
	cache := newCache(t, 8, 4<<30)
	for range arrays {
		newCounted(1, size, 1).read(t, cache, 0, 1)
	}
	if cache.scratch.end != size {
		t.Errorf("of %d chunks that are being read, %d bytes are on disk; want one chunk", arrays, cache.scratch.end)
	}
}

func TestWhoeverWaitsDecodesAhead(t *testing.T) {
	c, a := newCache(t, 2, 1<<30), newCounted(2, 100, 1)
	begun := []chan struct{}{make(chan struct{}), make(chan struct{})}
	a.before = func(i int) {
		close(begun[i])
		<-begun[1] // the first chunk is not done before the second has begun
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		a.read(t, c, 0, 1)
	}()
	<-begun[0]
	a.read(t, c, 0, 1)
	if <-done; a.decoded.Load() != 2 {
		t.Errorf("%d chunks are decoded", a.decoded.Load())
	}
}

func TestScratchFile(t *testing.T) {
	folder := t.TempDir()
	for scratch, onDisk := range map[string]bool{folder: true, filepath.Join(folder, "absent"): false} {
		t.Setenv("TMPDIR", scratch)
		t.Setenv("TMP", scratch)
		c := newCache(t, 1, 1)
		newCounted(1, 2*freeCache, 1).read(t, c, 0, 1)
		if got := c.scratch.end > 0; got != onDisk {
			t.Errorf("with temporary files in %s, the chunk is on disk: %v", scratch, got)
		}
		if err := c.close(); err != nil {
			t.Error(err)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
