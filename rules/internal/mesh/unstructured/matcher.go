package unstructured

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"cgnscheck/rules/internal/mesh/buffer"
)

// record is a side, or an element, on its way to be matched.
type record struct {
	tag     tag
	element int32
	// position is that of the side in its cell, from 0, or wholeElement.
	position int32
}

const (
	recordBytes  = 16
	wholeElement = -1
)

// matcher brings together the records that stand for the same thing. It sorts
// them into partitions, by ranges of their anchors, that are small enough for a
// hash table in the processor's cache. A pass takes some of the partitions.
type matcher struct {
	*Mesh
	blocks []*extent
	reader reader
	// weight is the memory that a block takes, in records.
	weight func(*extent) int64
	emit   func(*Section, *run, *sorter)
	// judge gets each group of equal records. If skipPairs is set, it is spared
	// those of two sides that run in opposite directions.
	judge     func(w *worker, group []record)
	skipPairs bool
	// afterPartition and afterPass, if set, follow the judging of each.
	afterPartition func(*worker)
	afterPass      func() error

	shift      uint
	partitions int
	sorters    []*sorter // by worker
	tables     []groupTable
}

// sorter holds one worker's records, for each partition in a list of chunks.
type sorter struct {
	shift     uint
	first     int // the first partition of the pass
	open      [][]record
	full      [][][]record
	free      [][]record
	chunkSize int
	// counts, if set, takes the number of records in place of the records.
	counts []int64
}

func (s *sorter) add(anchor int32, t tag, element int32, position int) {
	p := int(uint32(anchor)>>(s.shift%32)) - s.first
	if uint(p) >= uint(len(s.open)) {
		return
	}
	chunk := &s.open[p]
	if len(*chunk) == cap(*chunk) && !s.renew(p) {
		return
	}
	n := len(*chunk)
	*chunk = (*chunk)[:n+1]
	(*chunk)[n] = record{t, element, int32(position)}
}

// renew gives a partition an empty chunk, unless the records are only counted.
func (s *sorter) renew(p int) bool {
	const chunksAtOnce = 16
	if s.counts != nil {
		s.counts[p]++
		return false
	}
	if len(s.open[p]) > 0 {
		s.full[p] = append(s.full[p], s.open[p])
	}
	if len(s.free) == 0 {
		for slab := make([]record, chunksAtOnce*s.chunkSize); len(slab) > 0; slab = slab[s.chunkSize:] {
			s.free = append(s.free, slab[:0:s.chunkSize])
		}
	}
	s.open[p], s.free = s.free[len(s.free)-1], s.free[:len(s.free)-1]
	return true
}

// begin empties the sorter for a pass, and keeps its memory.
func (s *sorter) begin(p pass) {
	for i, chunks := range s.full {
		for _, chunk := range append(chunks, s.open[i]) {
			if cap(chunk) > 0 {
				s.free = append(s.free, chunk[:0])
			}
		}
	}
	s.first, s.open, s.full = p.first, make([][]record, p.end-p.first), make([][][]record, p.end-p.first)
}

func (x *matcher) run(ctx context.Context, found *defectLog) error {
	const mostPartitions, smallestChunk, largestChunk = 1 << 14, 8, 512
	var total int64
	for _, b := range x.blocks {
		total += x.weight(b)
	}
	x.shift = uint(bits.Len64(uint64(x.Vertices / min(total/x.partitionSize+1, mostPartitions))))
	x.partitions = int(x.Vertices>>x.shift) + 1
	passes, peak, err := x.plan(ctx, total)
	if err != nil {
		return err
	}
	// Each worker has a chunk open for each partition; together they stay a small share.
	jobs := x.pool.Jobs()
	chunkSize := max(smallestChunk, min(int(total)/(8*x.partitions*jobs), largestChunk))
	x.sorters, x.tables = make([]*sorter, jobs), make([]groupTable, jobs)
	return x.reserving(ctx, peak*recordBytes, func() error {
		defer func() { x.sorters, x.tables = nil, nil }()
		for _, p := range passes {
			if err := x.match(ctx, p, chunkSize, found); err != nil {
				return err
			}
		}
		return nil
	})
}

func (x *matcher) match(ctx context.Context, p pass, chunkSize int, found *defectLog) error {
	for _, s := range x.sorters {
		if s != nil {
			s.begin(p)
		}
	}
	blocks := where(x.blocks, func(b *extent) bool { return x.reach(b).meets(p) })
	err := x.scanWith(ctx, x.reader, blocks, found, func(w *worker, s *Section, r *run) {
		if x.sorters[w.index] == nil {
			x.sorters[w.index] = &sorter{shift: x.shift, chunkSize: chunkSize}
			x.sorters[w.index].begin(p)
		}
		x.emit(s, r, x.sorters[w.index])
	})
	if err != nil {
		return err
	}
	err = x.each(ctx, p.end-p.first, found, func(w *worker, partition int) error {
		table := &x.tables[w.index]
		table.collect(x.sorters, partition)
		table.link()
		table.eachGroup(x.skipPairs, func(group []record) { x.judge(w, group) })
		if x.afterPartition != nil {
			x.afterPartition(w)
		}
		return nil
	})
	if err != nil || x.afterPass == nil {
		return err
	}
	return x.afterPass()
}

// groupTable finds the equal records of a partition. It counts them from 1.
type groupTable struct {
	records []record
	slots   []uint32 // the latest record of each group
	earlier []uint32 // for each record, the one before it in its group
	group   []record
	_       [64]byte // keeps the workers' tables on separate cache lines
}

// scatter differs from run to run, so that no file can aim its sides at one
// slot. No finding depends on it.
var scatter = rand.Uint64() | 1

func (t *groupTable) collect(sorters []*sorter, partition int) {
	var chunks [][]record
	count := 0
	for _, s := range sorters {
		if s != nil {
			chunks = append(append(chunks, s.full[partition]...), s.open[partition])
			count += len(s.full[partition])*s.chunkSize + len(s.open[partition])
		}
	}
	t.records = slices.Grow(t.records[:0], count)
	for _, chunk := range chunks {
		t.records = append(t.records, chunk...)
	}
}

func (t *groupTable) link() {
	records := t.records
	width := uint(bits.Len(uint(len(records) + len(records)/2)))
	t.slots, t.earlier = buffer.Sized(t.slots, 1<<width), buffer.Sized(t.earlier, len(records)+1)
	slots, earlier := t.slots, t.earlier
	clear(slots)
	for i, r := range records {
		fingerprint := r.tag.fingerprint()
		slot := fingerprint * scatter >> ((64 - width) % 64)
		for slots[slot] != 0 && records[slots[slot]-1].tag.fingerprint() != fingerprint {
			slot = (slot + 1) & uint64(len(slots)-1)
		}
		earlier[i+1], slots[slot] = slots[slot], uint32(i+1)
	}
}

func (t *groupTable) eachGroup(skipPairs bool, visit func([]record)) {
	records, earlier, groups := t.records, t.earlier, 0
	for _, latest := range t.slots {
		t.slots[groups] = latest
		groups += int(bit(latest != 0))
	}
	for _, latest := range t.slots[:groups] {
		if other := earlier[latest]; skipPairs && other != 0 && earlier[other] == 0 {
			a, b := records[latest-1], records[other-1]
			if (a.tag^b.tag)&reversedBit != 0 && a.position != wholeElement && b.position != wholeElement {
				continue
			}
		}
		t.group = t.group[:0]
		for i := latest; i != 0; i = earlier[i] {
			t.group = append(t.group, records[i-1])
		}
		visit(t.group)
	}
}
