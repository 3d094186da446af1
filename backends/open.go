// Package backends opens a CGNS file, HDF5 or ADF, as a tree of nodes with its
// links resolved. It knows nothing of the SIDS.
//
// [Open] and [OpenReader] load every node at once, and leave the arrays to be
// read in blocks, with [tree.Read].
package backends

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"cgnscheck/backends/internal/adf"
	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
)

// Options say how to open a file.
type Options struct {
	// KeepLinks shows the file as it is stored: links stay nodes of type LK with
	// Link set, and an array that was never written reads as zeros.
	KeepLinks bool
	// NoExternalLinks leaves links to other files Opaque, with a warning.
	NoExternalLinks bool
	// LinkPaths are folders searched for linked files after the library's own.
	LinkPaths []string
	// NoLimits lifts the limits that keep the cost of a file in proportion to its
	// size. A hostile file can then take any amount of time and memory.
	NoLimits bool
	// OnRead, if set, is told of each read from disk, metadata and arrays alike.
	// It is called concurrently.
	OnRead func(bytes int64)
}

// File is an opened file. Its arrays can be read until it is closed.
type File struct {
	Root *tree.Node
	// Container is "hdf5", "adf" or "unknown".
	Container string

	set       *store.Set
	unmapped  map[*tree.Node][]string
	adfLegacy bool // it is ADF of version A
}

// Open reads the nodes of a file, and of those that it links to. Whatever is
// wrong with their content is a fault in the tree. An error means that the path
// is no readable, regular file, or that ctx was cancelled. Cancelling it later
// makes reads of the arrays fail.
func Open(ctx context.Context, path string, o Options) (*File, error) {
	l := newLoader(ctx, o)
	src, err := l.set.Open(path)
	if err != nil {
		return nil, err
	}
	l.mainKey = sync.OnceValue(func() string { return canonical(path) })
	return l.open(src, path)
}

// OpenReader is [Open] for a file of that size that r holds. r must allow
// parallel reads, and is not closed. Links to other files count from the
// working folder.
func OpenReader(ctx context.Context, r io.ReaderAt, size int64, o Options) (*File, error) {
	if size < 0 {
		return nil, errors.New("the size of a file cannot be negative")
	}
	l := newLoader(ctx, o)
	l.mainKey = func() string { return "" }
	return l.open(l.set.Add(r, size), "")
}

func newLoader(ctx context.Context, o Options) *loader {
	set := store.NewSet(ctx, store.SetOptions{OnRead: o.OnRead, NoLimits: o.NoLimits})
	return &loader{ctx: ctx, Options: o, pool: work.From(ctx), set: set, unmapped: map[*tree.Node][]string{}}
}

func (l *loader) open(src *store.Source, path string) (*File, error) {
	f := &File{set: l.set, unmapped: l.unmapped}
	err := work.Guard(func() error { return f.load(l, src, path) })
	if errors.Is(err, store.ErrTooLarge) {
		// How far we came depends on timing, so none of it is kept.
		f.Root, err = opaqueRoot(store.Faultf("limit/nodes", "the file was not checked: it unfolds to over %d nodes, or to far more than its size accounts for; do its links or groups lead to the same nodes over and over? If you trust it, use --no-limits", store.MaxNodes)), nil
	}
	if err != nil {
		if fault, changed := f.Changed(); changed {
			f.Root, err = opaqueRoot(fault), nil
		}
	}
	if err == nil {
		err = l.ctx.Err()
	}
	if err != nil {
		_ = f.Close() // the first error is the one that matters
		return nil, err
	}
	return f, nil
}

func (f *File) load(l *loader, src *store.Source, path string) error {
	r := store.NewReader()
	defer r.Release()
	main, err := identify(src, l.finder(path))
	if f.Container = main.kind; err != nil {
		return err
	}
	if main.Container == nil {
		f.Root = opaqueRoot(main.faults...)
		return nil
	}
	l.main, f.adfLegacy = main, adf.IsLegacy(main.Container)
	f.Root = &tree.Node{Faults: slices.Concat(main.faults, pieceFaults(path))}
	if err := l.load(r, f.Root, place{main, path, main.Root()}, nil); err != nil {
		return err
	}
	if main.damaged.Load() { // which says it all
		f.Root.Faults = slices.DeleteFunc(slices.Clone(f.Root.Faults), func(f tree.Fault) bool { return isUnclosed(f) && f.Kind != "damage" })
	}
	if _ = r.End(); l.set.Overdrawn() { // by any of the readers
		return store.ErrTooLarge
	}
	tellRefusals(f.Root)
	// Arrays that take no more than their files need no limit, and a walk would take 2% longer.
	if size := src.Size() + l.linkedBytes.Load(); l.arrayCosts.Load()+min(arrayCost(f.Root), largestCost) >= min(size, largestCost) {
		f.Root.Walk(newArrayTotal(size, l.NoLimits).add)
	}
	return nil
}

func opaqueRoot(faults ...tree.Fault) *tree.Node {
	return &tree.Node{Type: tree.MT, Opaque: true, Faults: faults}
}

// Close releases the file, and those that it links to.
func (f *File) Close() error { return f.set.Close() }

// Paths lists the files that were opened: this one, then those that its links
// have led to.
func (f *File) Paths() []string { return f.set.Paths() }

// Changed reports whether one of the files has been written to or replaced since
// it was opened, so that what was read may be a mix of old and new. Ask after
// the last read, and before Close.
func (f *File) Changed() (tree.Fault, bool) {
	path, linked := f.set.Changed()
	if path == "" {
		return tree.Fault{}, false
	}
	subject := "the file"
	if linked {
		subject = "the linked file " + store.Quote(path)
	}
	return store.Faultf("file/changed", "%s changed while it was being read; check again once its writer has finished", subject), true
}
