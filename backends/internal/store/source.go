package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"cgnscheck/internal/work"
)

// ErrTooLarge says that a tree has passed the limits on its structure.
var ErrTooLarge = errors.New("the tree is out of proportion to its files")

// ErrNotRegular says that a path names a folder, a pipe, a device or the like.
var ErrNotRegular = errors.New("not a regular file")

// Set is the files of one tree, which share descriptors, limits and a cache.
type Set struct {
	ctx context.Context
	SetOptions
	_      [64]byte     // as in Source
	credit atomic.Int64 // what the structure may still cost beyond the linked files' own shares
	chunks Cache

	mu     sync.Mutex
	open   []*Source // with a descriptor, least recently used first
	all    []*Source // the main file first
	size   int64     // of all
	closed bool
}

// SetOptions adjust a set.
type SetOptions struct {
	// OnRead, which may be nil, hears of every read from disk.
	OnRead func(bytes int64)
	// NoLimits lifts the limits that keep the cost of a file in proportion to its size.
	NoLimits bool
}

// NewSet returns an empty set.
func NewSet(ctx context.Context, o SetOptions) *Set {
	s := &Set{ctx: ctx, SetOptions: o}
	s.chunks.pool = work.From(ctx)
	s.credit.Store(StructureBase)
	return s
}

// Source is one file. Its descriptor is closed and opened again as the set needs.
type Source struct {
	set    *Set
	path   string
	info   fs.FileInfo // as it was when the file was first opened
	given  io.ReaderAt // instead of path and info
	size   int64
	start  int64    // the sum of the sizes of the files that were added before it
	end    int64    // where the file's header says that it ends
	_      [64]byte // keeps what all goroutines write off the cache line of what they read
	credit atomic.Int64

	file  *os.File // guarded by set.mu, like users
	users int
}

// Open adds a regular file to the set.
func (s *Set) Open(path string) (*Source, error) {
	// Merely opening a device can have effects, so look first.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, &fs.PathError{Op: "open", Path: path, Err: ErrNotRegular}
	}
	src := &Source{set: s, path: path, info: info, size: info.Size()}
	if _, err := src.acquire(); err != nil {
		return nil, err
	}
	src.release()
	return s.add(src), nil
}

// Add adds that many bytes of r to the set, as if they were a file.
func (s *Set) Add(r io.ReaderAt, size int64) *Source {
	return s.add(&Source{set: s, given: r, size: size})
}

func (s *Set) add(src *Source) *Source {
	s.mu.Lock()
	defer s.mu.Unlock()
	// A linked file pays only for itself, so that the verdict does not depend on
	// the order in which goroutines come upon the files.
	if share := Times(src.size, StructureRatio); len(s.all) == 0 {
		s.credit.Add(share)
	} else {
		src.credit.Store(share)
	}
	src.end, src.start = src.size, s.size
	s.all, s.size = append(s.all, src), s.size+src.size
	return src
}

// Paths lists the files: the main one, then the others in order.
func (s *Set) Paths() (paths []string) {
	for _, src := range s.files() {
		paths = append(paths, src.path)
	}
	return paths
}

func (s *Set) files() []*Source {
	s.mu.Lock()
	defer s.mu.Unlock()
	files := slices.Clone(s.all)
	slices.SortFunc(files[1:], func(a, b *Source) int { return strings.Compare(a.path, b.path) })
	return slices.DeleteFunc(files, func(src *Source) bool { return src.given != nil })
}

// Close closes every descriptor. Reads fail from then on.
func (s *Set) Close() error {
	err := s.chunks.close()
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, src := range s.open {
		err = errors.Join(err, src.file.Close())
		src.file = nil
	}
	s.open, s.closed = nil, true
	return err
}

func (src *Source) acquire() (*os.File, error) {
	s := src.set
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	if src.file == nil {
		s.closeIdle()
		if err := src.reopen(); err != nil {
			return nil, err
		}
		s.open = append(s.open, src)
	} else if i := slices.Index(s.open, src); i < len(s.open)-1 {
		s.open = append(slices.Delete(s.open, i, i+1), src)
	}
	src.users++
	return src.file, nil
}

func (src *Source) release() {
	src.set.mu.Lock()
	src.users--
	src.set.mu.Unlock()
}

// closeIdle makes room for one more descriptor.
func (s *Set) closeIdle() {
	for i := 0; i < len(s.open) && len(s.open) >= MaxOpenFiles; {
		src := s.open[i]
		if src.users > 0 || len(s.all) > 0 && src == s.all[0] {
			i++
			continue
		}
		_ = src.file.Close() // nothing was written, so nothing can be lost
		src.file = nil
		s.open = slices.Delete(s.open, i, i+1)
	}
}

func (src *Source) reopen() error {
	// O_NONBLOCK, lest the path have become a pipe since we looked.
	file, err := os.OpenFile(src.path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil && (!info.Mode().IsRegular() || !os.SameFile(info, src.info)) {
		err = fmt.Errorf("%s was replaced while it was being read", src.path)
	}
	if err != nil {
		return errors.Join(err, file.Close())
	}
	src.file = file
	return nil
}

// Size is the file's size in bytes.
func (src *Source) Size() int64 { return src.size }

// ID is a number for what lies at that offset, which nothing else in the set has.
func (src *Source) ID(offset int64) int64 { return src.start + offset }

// SetEnd records where the file's header says that it ends, which tells a file
// that is cut short from a wild pointer. Call it before sharing the source.
func (src *Source) SetEnd(end int64) { src.end = end }

// Err is not nil once the run is cancelled.
func (src *Source) Err() error { return src.set.ctx.Err() }

// Chunks is the cache that the files of the set share.
func (src *Source) Chunks() *Cache { return &src.set.chunks }

// MaxFill is the most bytes of an array that may be only its fill value.
func (src *Source) MaxFill() int64 {
	if src.set.NoLimits {
		return Huge
	}
	return FillBase + Times(src.Size(), FillRatio)
}

// Check makes sure that the n bytes of the structure what lie in the file.
func (src *Source) Check(what string, offset, n int64) error {
	switch {
	case offset < 0:
		return Problemf(corruptRule(what), "the address of the %s is undefined", what)
	case n < 0 || n > src.end-offset:
		return Corrupt(what, offset, "is %d bytes long, but the file ends at byte %d", n, src.end)
	case n > src.Size()-offset:
		return cutShort(what, offset, src.Size())
	}
	return nil
}

func cutShort(what string, offset, size int64) error {
	return Problemf("file/truncated:node", "the file is cut short at byte %d, which loses the %s at byte %d", size, what, offset)
}

// Fill reads all of dst, the structure what, from that offset.
func (src *Source) Fill(what string, dst []byte, offset int64) error {
	if err := src.Err(); err != nil {
		return err
	}
	n, err := src.readFile(dst, offset)
	if src.set.OnRead != nil {
		src.set.OnRead(int64(n))
	}
	switch {
	case n == len(dst):
		return nil
	case errors.Is(err, io.EOF):
		return cutShort(what, offset, offset+int64(n))
	}
	return err
}

// ReadAt is Fill for a part of an array.
func (src *Source) ReadAt(dst []byte, offset int64) (int, error) {
	if err := src.Fill("array", dst, offset); err != nil {
		return 0, err
	}
	return len(dst), nil
}

func (src *Source) readFile(dst []byte, offset int64) (int, error) {
	if src.given != nil {
		return src.given.ReadAt(dst, offset)
	}
	file, err := src.acquire()
	if err != nil {
		return 0, err
	}
	defer src.release()
	return file.ReadAt(dst, offset)
}

// Overdrawn reports whether Spend has failed.
func (s *Set) Overdrawn() bool { return s.credit.Load() < 0 && !s.NoLimits }

// Spend charges the cost of some structure to the file, and returns
// ErrTooLarge once the tree has cost too much.
func (src *Source) Spend(cost int64) error {
	cost = min(cost, Huge>>8) // so that many goroutines cannot wrap the sum
	overdraft := min(cost, -src.credit.Add(-cost))
	if overdraft > 0 && src.set.credit.Add(-overdraft) < 0 && !src.set.NoLimits {
		return ErrTooLarge
	}
	return nil
}
