package backends

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
	"cgnscheck/internal/work"
)

// loader builds one tree.
type loader struct {
	ctx context.Context
	Options
	pool    *work.Pool
	set     *store.Set
	main    *volume
	mainKey func() string // its canonical path
	nodes   atomic.Int64
	// arrayCosts is the sum of arrayCost, or at least largestCost.
	arrayCosts atomic.Int64
	// linkedBytes is the size of the linked files that are containers.
	linkedBytes atomic.Int64

	mu       sync.Mutex
	unmapped map[*tree.Node][]string

	searches store.Memo[search, found]
	volumes  store.Memo[string, *volume] // by canonical path
	// Links lead to the same nodes again and again, so those are read only once.
	records store.Memo[recordKey, *sharedRecord]
}

// place is a stored node.
type place struct {
	*volume
	path  string // of the file, as it was found
	entry store.Entry
}

type recordKey struct {
	*volume
	entry store.Entry
}

type sharedRecord struct {
	store.Record
	once   sync.Once
	byName map[string]store.Entry
}

// ancestry is the way from the root to a node.
type ancestry struct {
	up     *ancestry
	at     place
	depth  int
	length int  // of the path
	linked bool // it crosses a link
}

func (t *ancestry) contains(p place) bool {
	for ; t != nil; t = t.up {
		if t.at.entry.Offset == p.entry.Offset && t.at.volume == p.volume {
			return true
		}
	}
	return false
}

func read(r *store.Reader, p place, rec *store.Record) error {
	r.Begin(p.src)
	if err := p.Read(r, p.entry, rec); err != nil {
		return err
	}
	if p.unclosed && blameWriter(rec) {
		p.damaged.Store(true)
	}
	return nil
}

func (l *loader) shared(r *store.Reader, p place) (*sharedRecord, error) {
	return l.records.Get(recordKey{p.volume, p.entry}, func() (*sharedRecord, error) {
		rec := new(sharedRecord)
		return rec, read(r, p, &rec.Record)
	})
}

// addFaults never writes to the node's old list, which others may share.
func addFaults(n *tree.Node, faults ...tree.Fault) {
	if len(n.Faults) == 0 {
		n.Faults = faults
	} else {
		n.Faults = append(slices.Clip(n.Faults), faults...)
	}
}

func makeOpaque(n *tree.Node, fault tree.Fault) {
	n.Opaque = true
	addFaults(n, fault)
}

// load fills n, and all below it, from the node at p. If that turns out to be
// no node, n is left with its faults and without a Parent.
func (l *loader) load(r *store.Reader, n *tree.Node, p place, up *ancestry) error {
	here := ancestry{up: up, at: p}
	if up != nil {
		here.depth, here.length, here.linked = up.depth+1, up.length+1+len(n.Name), up.linked
	}
	if !l.admit(n, &here) {
		return nil
	}
	rec, err := l.record(r, p, here.linked)
	if err != nil {
		return err
	}
	if len(rec.Unmapped) > 0 && l.KeepLinks {
		l.noteUnmapped(n, rec)
	}
	if addFaults(n, rec.Faults...); rec.Foreign {
		n.Parent = nil
		return nil
	}
	if rec.Link != nil {
		n.Label, n.Type, n.Link = rec.Label, tree.LK, &rec.Link.Link
		if l.KeepLinks {
			return nil
		}
		if rec, err = l.follow(r, n, &here, rec.Link); rec == nil {
			return err
		}
	}
	if up.contains(here.at) {
		n.Type = tree.MT
		makeOpaque(n, store.Faultf("link/cycle:ancestor", "the node, stored at byte %d, is one of its own ancestors, so the tree has no end", here.at.entry.Offset))
		return nil
	}
	n.Label, n.Type, n.Dims, n.Opaque, n.Compressed = rec.Label, rec.Type, rec.Dims, rec.Opaque, rec.Compressed
	if !rec.Opaque {
		n.ID = here.at.src.ID(here.at.entry.Offset)
	}
	if !rec.Unwritten || l.KeepLinks {
		n.Data = rec.Data
	}
	if len(rec.Children) == 0 {
		return nil
	}
	return l.loadChildren(r, n, rec.Children, here)
}

// record reads a node, through the cache if a link has led to it. The record holds
// until the reader is used again.
func (l *loader) record(r *store.Reader, p place, linked bool) (*store.Record, error) {
	if linked {
		rec, err := l.shared(r, p)
		if err != nil {
			return nil, err
		}
		return &rec.Record, nil
	}
	r.Record = store.Record{}
	return &r.Record, read(r, p, &r.Record)
}

func (l *loader) loadChildren(r *store.Reader, n *tree.Node, entries []store.Entry, here ancestry) error {
	if l.nodes.Add(int64(len(entries))) > store.MaxNodes && !l.NoLimits {
		return store.ErrTooLarge
	}
	if err := here.at.src.Spend(int64(len(entries)) * store.NodeCost); err != nil {
		return err
	}
	if err := l.ctx.Err(); err != nil {
		return err
	}
	children := r.Nodes.Take(len(entries))
	for i, e := range entries {
		children[i].Name, children[i].Parent, children[i].File = e.Name, n, l.fileOf(here.at)
	}
	if err := l.loadAll(r, children, entries, &here); err != nil {
		return err
	}
	n.Children = r.Children.Take(len(children))[:0]
	var (
		strays []tree.Fault
		cost   int64
	)
	for i := range children {
		if child := &children[i]; child.Parent == nil {
			strays = append(strays, child.Faults...)
		} else {
			n.Children, cost = append(n.Children, child), min(cost+arrayCost(child), largestCost)
			tellRefusals(child)
		}
	}
	if cost > 0 {
		l.arrayCosts.Add(cost)
	}
	if len(strays) > 0 {
		first := strays[0]
		if len(strays) > 1 {
			first.Message += fmt.Sprintf(" (the first of %d here)", len(strays))
		}
		addFaults(n, first)
	}
	return nil
}

// loadAll shares out the children near the root, and long lists anywhere.
func (l *loader) loadAll(r *store.Reader, nodes []tree.Node, entries []store.Entry, up *ancestry) error {
	const nearRoot, longList, maxBatch = 2, 64, 16
	jobs := l.pool.Jobs()
	if jobs == 1 || len(nodes) == 1 || up.depth >= nearRoot && len(nodes) < longList {
		return l.loadRun(r, nodes, entries, up)
	}
	// Neighbours in the list are neighbours in the file, so they go in batches.
	batch := min(max(len(nodes)/(4*jobs), 1), maxBatch)
	readers := make([]*store.Reader, jobs) // by worker
	readers[0] = r
	defer func() {
		for _, own := range readers[1:] {
			if own != nil {
				own.Release()
			}
		}
	}()
	return l.pool.Each(l.ctx, (len(nodes)+batch-1)/batch, func(worker, i int) error {
		if readers[worker] == nil {
			readers[worker] = store.NewReader()
		}
		from, to := i*batch, min((i+1)*batch, len(nodes))
		return l.loadRun(readers[worker], nodes[from:to], entries[from:to], up)
	})
}

func (l *loader) loadRun(r *store.Reader, nodes []tree.Node, entries []store.Entry, up *ancestry) error {
	for i := range nodes {
		if err := l.load(r, &nodes[i], place{up.at.volume, up.at.path, entries[i]}, up); err != nil {
			return err
		}
	}
	return nil
}

// fileOf is the value of Node.File for a node at p.
func (l *loader) fileOf(p place) string {
	if p.volume == l.main {
		return ""
	}
	return p.path
}
