package unstructured

import (
	"context"
	"math/bits"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// The problems of the nodes between the corners. An Example has the element's vertex,
// and that of the other cell.
var (
	NeighbourNodes = newProblem("topology/mid-nodes", "neighbour", InConnectivity)
	FaceNodes      = newProblem("topology/mid-nodes", "face", InConnectivity)
)

// A site is the fingerprint of a place on an edge or a face, such as "half way from
// vertex 7 to vertex 9". All elements that have a node there must name the same vertex.
type site uint64

// siteTable is a hash table of the lowest vertex that a cell has at each site.
type siteTable struct {
	slots []siteSlot
	// disputed has the slots for which cells name different vertices.
	disputed bitset
	full     atomic.Bool
}

type siteSlot struct {
	site   atomic.Uint64
	vertex atomic.Int32
}

const siteBytes = 16

// slot is none if the site is not in the table, and is not to be put there.
func (t *siteTable) slot(s site, insert bool) int32 {
	const mostProbes = 4096
	slot, _ := bits.Mul64(uint64(s), uint64(len(t.slots)))
	for range min(len(t.slots), mostProbes) {
		held := t.slots[slot].site.Load()
		if held == 0 && insert {
			t.slots[slot].site.CompareAndSwap(0, uint64(s))
			held = t.slots[slot].site.Load()
		}
		if held == uint64(s) {
			return int32(slot)
		} else if held == 0 {
			return none
		}
		if slot++; slot == uint64(len(t.slots)) {
			slot = 0
		}
	}
	t.full.Store(t.full.Load() || insert)
	return none
}

func (t *siteTable) enter(s site, vertex int32) {
	slot := t.slot(s, true)
	for slot != none {
		held := t.slots[slot].vertex.Load()
		if held != 0 && held != vertex {
			t.disputed.add(slot)
		}
		if held != 0 && held <= vertex || t.slots[slot].vertex.CompareAndSwap(held, vertex) {
			return
		}
	}
}

// midNodeCheck finds the cells and faces that have other nodes than a cell next to them
// on a shared edge or face. The nodes of a twisted cell are not trusted.
//
// A table by site is far larger than the processor's cache, and is visited at random. So
// the first pass only notes the site of each vertex. If each has one, and no two have the
// same, all elements agree. That takes a third off the CPU time of the workload curved.
type midNodeCheck struct {
	*gridCheck
	once sync.Once
	// sums has the siteSum of each vertex, or 0. It is nil until a curved element is met.
	sums []uint64
	// doubtful says that only the table can tell.
	doubtful atomic.Bool

	table *siteTable
	// The table has the sites that leave that remainder when divided by passes, a power of two.
	passes, remainder site

	mu       sync.Mutex
	disagree defectLog
}

// screen takes a run of elements whose vertices exist.
func (c *midNodeCheck) screen(r *run) {
	if r.row == nil || r.row.Reference.Order < 2 || c.CellDimension < 2 || c.grid == nil {
		return
	}
	c.once.Do(func() {
		const vertexBytes = 8 + filterBits/8
		if c.doubtful.Store(c.Vertices*vertexBytes > c.pool.Budget()/8); !c.doubtful.Load() {
			c.sums = make([]uint64, c.Vertices+1)
		}
	})
	t, shared := r.row.Reference, r.row.Reference.SharedNodes()
	var mixed mixedCorners
	for i := 0; i < r.count && !c.doubtful.Load(); i++ {
		nodes := r.element(i)
		if !c.repeating.has(r.first+int32(i)) && !mixed.noteSites(c.sums, nodes, t.Corners, shared) {
			c.doubtful.Store(true)
		}
	}
}

// noteSites reports false if a node of an element is known to be at another site.
func (m *mixedCorners) noteSites(sums []uint64, nodes []int32, corners int, shared []element.SharedNode) bool {
	m.set(nodes[:corners])
	for k := range shared {
		sum, held := m.siteSum(&shared[k])|1, &sums[nodes[shared[k].Node]]
		if atomic.LoadUint64(held) != sum && !atomic.CompareAndSwapUint64(held, 0, sum) && atomic.LoadUint64(held) != sum {
			return false
		}
	}
	return true
}

// mixedCorners are the hashes of the corners of an element.
type mixedCorners [mostCorners]uint64

func (m *mixedCorners) set(corners []int32) {
	for corner, vertex := range corners {
		m[uint(corner)%mostCorners] = grid.Mix(uint64(vertex))
	}
}

// siteSum is the same for all elements that have a node at that site.
func (m *mixedCorners) siteSum(node *element.SharedNode) (sum uint64) {
	for _, w := range node.Weights {
		sum += uint64(w.Share) * m[uint(w.Corner)%mostCorners]
	}
	return sum
}

// finish follows the screening of all elements. It reads them again only if they may disagree.
func (c *midNodeCheck) finish(ctx context.Context) error {
	doubtful := c.doubtful.Load() || hasRepeats(c.sums)
	if c.sums = nil; !doubtful {
		return nil
	}
	reclaim(min(8*c.Vertices, c.pool.Budget()/8))
	// Where the elements agree, there are fewer sites than vertices.
	needed := c.Vertices*5/4 + 64
	slots := min(needed, max(c.pool.Budget()/8/siteBytes, needed/mostPasses), MaxIndex)
	for c.passes = 1; slots*int64(c.passes) < needed; {
		c.passes *= 2
	}
	c.table, c.disagree = &siteTable{slots: make([]siteSlot, slots), disputed: newBitset(int32(slots))}, c.newLog()
	for c.remainder < c.passes {
		if err := c.fillTable(ctx); err != nil {
			return err
		}
		if c.table.full.Swap(false) { // start again, with smaller shares
			c.passes, c.remainder = 2*c.passes, 0
			continue
		}
		if err := c.compare(ctx); err != nil {
			return err
		}
		c.remainder++
	}
	c.table = nil
	c.found.merge(&c.disagree)
	return nil
}

func (c *midNodeCheck) fillTable(ctx context.Context) error {
	clear(c.table.slots)
	clear(c.table.disputed)
	return c.scan(ctx, where(c.blocks, func(b *extent) bool { return b.sides > 0 }), &defectLog{}, func(_ *worker, s *Section, r *run) {
		if r.dimension == c.CellDimension && !c.table.full.Load() {
			c.eachSite(s, r, func(_ int32, at site, vertex int32) { c.table.enter(at, vertex) })
		}
	})
}

func (c *midNodeCheck) compare(ctx context.Context) error {
	table, read := c.table, c.read
	blocks := where(c.blocks, func(b *extent) bool { return b.section.form == fixed || b.section.form == mixed })
	if table.disputed.count(0, int32(len(table.slots))) == 0 {
		blocks, read = where(blocks, func(b *extent) bool { return b.cells < int64(b.end-b.first) }), c.readKept
	}
	return c.scanWith(ctx, read, blocks, &defectLog{}, func(_ *worker, s *Section, r *run) {
		c.eachSite(s, r, func(ordinal int32, at site, vertex int32) {
			switch slot := table.slot(at, false); {
			case slot == none || table.slots[slot].vertex.Load() == vertex:
			case r.dimension == c.CellDimension:
				c.note(NeighbourNodes, s, ordinal, vertex, table.slots[slot].vertex.Load())
			case !table.disputed.has(slot):
				c.note(FaceNodes, s, ordinal, vertex, table.slots[slot].vertex.Load())
			}
		})
	})
}

// eachSite visits the nodes of a run whose sites are in this pass.
func (c *midNodeCheck) eachSite(s *Section, r *run, visit func(ordinal int32, at site, vertex int32)) {
	if r.row == nil {
		return
	}
	t := r.row.Reference
	var mixed mixedCorners
	for i := 0; i < r.count && t.Order > 1; i++ {
		ordinal, nodes := r.first+int32(i), r.element(i)
		if c.repeating.has(ordinal) || c.rind.has(ordinal) || c.found.has(Folded, s, ordinal) {
			continue
		}
		mixed.set(nodes[:t.Corners])
		for _, shared := range t.SharedNodes() {
			if at := site(max(grid.Mix(mixed.siteSum(&shared)), 1)); at&(c.passes-1) == c.remainder {
				visit(ordinal, at, nodes[shared.Node])
			}
		}
	}
}

// note counts an element once, and names the lowest of its wrong vertices, in whichever
// pass they come.
func (c *midNodeCheck) note(p Problem, s *Section, ordinal, vertex, other int32) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.disagree.has(p, s, ordinal) {
		c.disagree.note(p, s, ordinal, int64(vertex), int64(other))
		return
	}
	for i, e := range c.disagree.get(p, s).First {
		if e.Element == s.number(ordinal) && int64(vertex) < e.Value {
			c.disagree.get(p, s).First[i] = Example{Element: e.Element, Value: int64(vertex), Other: int64(other)}
		}
	}
}
