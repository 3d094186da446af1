package unstructured

import (
	"context"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"cgnscheck/rules/internal/mesh/buffer"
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
type midNodeCheck struct {
	*gridCheck
	once sync.Once
	// table is nil until a curved cell is met.
	table *siteTable
	// The table has the sites that leave that remainder when divided by passes, a power of two.
	passes, remainder site

	mu       sync.Mutex
	disagree defectLog
}

func (c *midNodeCheck) prepare() {
	// Where the elements agree, there are fewer sites than vertices.
	needed := c.Vertices*5/4 + 64
	slots := min(needed, max(c.pool.Budget()/8/siteBytes, needed/mostPasses), MaxIndex)
	for c.passes = 1; slots*int64(c.passes) < needed; {
		c.passes *= 2
	}
	c.table = &siteTable{slots: make([]siteSlot, slots), disputed: newBitset(int32(slots))}
}

// enter takes a run of cells. twisted is asked about each, by its place in the run.
func (c *midNodeCheck) enter(r *run, twisted func(i int) bool) {
	if c.accepts(r) {
		c.eachSite(r, twisted, func(_ int32, at site, entry int) { c.table.enter(at, r.entries[entry]) })
	}
}

// enterListed is enter for a run whose vertices are listed. The table is far larger
// than the processor's cache, so a node that the block has entered is not entered again.
func (c *midNodeCheck) enterListed(w *worker, r *run, twisted func(i int) bool) {
	if !c.accepts(r) {
		return
	}
	if len(w.sites) == 0 {
		w.sites = buffer.Sized(w.sites, len(w.vertices))
		clear(w.sites)
	}
	w.fresh = w.fresh[:0]
	c.eachSite(r, twisted, func(_ int32, at site, entry int) {
		switch entered := &w.sites[r.places[entry]]; *entered {
		case at:
		case 0:
			*entered, w.fresh = at, append(w.fresh, entry)
		default:
			c.table.enter(at, r.entries[entry])
		}
	})
	// A loop without branches fetches many slots at once, where enter waits for each.
	for entries := range slices.Chunk(w.fresh, 64) {
		for _, entry := range entries {
			slot, _ := bits.Mul64(uint64(w.sites[r.places[entry]]), uint64(len(c.table.slots)))
			c.table.slots[slot].site.Load()
		}
		for _, entry := range entries {
			c.table.enter(w.sites[r.places[entry]], r.entries[entry])
		}
	}
}

// accepts reports whether the table is ready for a run, and needs it.
func (c *midNodeCheck) accepts(r *run) bool {
	if r.row == nil || r.row.Reference.Order == 1 || c.CellDimension < 2 {
		return false
	}
	c.once.Do(c.prepare)
	return !c.table.full.Load()
}

// finish follows the entering of all cells. It reads them again only if they disagree,
// or their sites did not all fit.
func (c *midNodeCheck) finish(ctx context.Context) error {
	for c.disagree = c.newLog(); c.table != nil; {
		if c.table.full.Swap(false) { // start again, with smaller shares
			c.passes, c.remainder = 2*c.passes, 0
		} else if err := c.compare(ctx); err != nil {
			return err
		} else if c.remainder++; c.remainder == c.passes {
			break
		}
		clear(c.table.slots)
		clear(c.table.disputed)
		err := c.scan(ctx, where(c.blocks, func(b *extent) bool { return b.sides > 0 }), &defectLog{}, func(_ *worker, s *Section, r *run) {
			if r.dimension == c.CellDimension {
				c.enter(r, c.twistedIn(s, r))
			}
		})
		if err != nil {
			return err
		}
	}
	c.table = nil
	c.found.merge(&c.disagree)
	return nil
}

func (c *midNodeCheck) twistedIn(s *Section, r *run) func(i int) bool {
	return func(i int) bool { return c.found.has(Folded, s, r.first+int32(i)) }
}

func (c *midNodeCheck) compare(ctx context.Context) error {
	table, read := c.table, c.read
	blocks := where(c.blocks, func(b *extent) bool { return b.section.form == fixed || b.section.form == mixed })
	if table.disputed.count(0, int32(len(table.slots))) == 0 {
		blocks, read = where(blocks, func(b *extent) bool { return b.cells < int64(b.end-b.first) }), c.readKept
	}
	return c.scanWith(ctx, read, blocks, &defectLog{}, func(_ *worker, s *Section, r *run) {
		c.eachSite(r, c.twistedIn(s, r), func(ordinal int32, at site, entry int) {
			vertex := r.entries[entry]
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
func (c *midNodeCheck) eachSite(r *run, twisted func(i int) bool, visit func(ordinal int32, at site, entry int)) {
	if r.row == nil {
		return
	}
	t := r.row.Reference
	var mixed [mostCorners]uint64
	for i := 0; i < r.count && len(t.SharedNodes) > 0; i++ {
		ordinal, nodes := r.first+int32(i), r.element(i)
		if c.repeating.has(ordinal) || c.rind.has(ordinal) || twisted(i) {
			continue
		}
		for corner, vertex := range nodes[:t.Corners] {
			mixed[corner] = grid.Mix(uint64(vertex))
		}
		for _, shared := range t.SharedNodes {
			var sum uint64
			for _, w := range shared.Weights {
				sum += uint64(w.Share) * mixed[w.Corner]
			}
			if at := site(max(grid.Mix(sum), 1)); at&(c.passes-1) == c.remainder {
				visit(ordinal, at, i*r.stride+shared.Node)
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
