package unstructured

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"cgnscheck/rules/internal/mesh/element"
	"cgnscheck/rules/internal/mesh/grid"
)

// NodeOrder is the order in which a section holds the elements of one type, where it
// is not that of the standard. It has no name if they are stored by column.
type NodeOrder struct {
	element.NodeOrder
	Type *element.Type
	// Tally has those elements.
	Tally
}

// ByColumn says that all first nodes come first, then all second ones, and so on.
func (o *NodeOrder) ByColumn() bool { return o.Name == "" }

// readEntries reads a block's part of the connectivity, element by element.
func (w *worker) readEntries(b *extent, entries []int32) error {
	s := b.section
	if len(s.Orders) == 0 || !s.Orders[0].ByColumn() {
		return w.readIndices(s.Connectivity, entries, b.from)
	}
	column := make([]int32, b.end-b.first)
	for node := range s.Type.Nodes {
		if err := w.readIndices(s.Connectivity, column, int64(node)*s.Size+int64(b.first-s.base)); err != nil {
			return err
		}
		for i, entry := range column {
			entries[i*s.Type.Nodes+node] = entry
		}
	}
	return nil
}

// reorder puts the nodes of the elements in the order of the standard.
func (s *Section) reorder(runs []run) {
	for _, order := range s.Orders {
		stored := make([]int32, order.Type.Nodes)
		for _, r := range runs {
			for i := 0; r.row != nil && r.row.Reference == order.Type && i < r.count; i++ {
				nodes := r.element(i)
				copy(stored, nodes)
				for node, place := range order.Permutation {
					nodes[node] = stored[place]
				}
			}
		}
	}
}

// sampleSize is about how many elements of a type an order is tried on.
const sampleSize = 256

// recognizeOrders looks for the cause where many cells of a section are misshapen. If
// it reports true, it has set Orders, by which sections are read from then on, and what
// was found so far must be found again.
func (m *Mesh) recognizeOrders(ctx context.Context, defects []Defect) (bool, error) {
	var names []string
	for _, s := range m.Sections {
		if m.Grid == nil || !m.suspect(s, defects) {
			continue
		}
		if err := m.recognize(ctx, s, func(_ string, stored, tried fit) bool { return tried.mends(stored) }); err != nil {
			return false, err
		}
		for _, order := range s.Orders {
			names = append(names, order.Name)
		}
	}
	// The same writer wrote the other sections, whose faults may show less.
	likewise := func(name string, stored, tried fit) bool {
		return slices.Contains(names, name) && tried.compare(stored) < 0
	}
	for _, s := range m.Sections {
		if len(names) > 0 && len(s.Orders) == 0 && (s.form == fixed || s.form == mixed) {
			if err := m.recognize(ctx, s, likewise); err != nil {
				return false, err
			}
		}
	}
	return len(names) > 0, nil
}

func (m *Mesh) suspect(s *Section, defects []Defect) bool {
	bad, cells := int64(0), m.Cells(s)
	for _, d := range defects {
		mirrored := d.Problem == Inverted && d.Count == cells
		if d.Section == s && !mirrored && slices.Contains([]Problem{Inverted, Flat, Folded, Concave, RepeatedVertex}, d.Problem) {
			bad += d.Count
		}
	}
	switch {
	case cells == 0 || s.form == polygons || s.form == polyhedra:
		return false
	case s.form == mixed || m.CellDimension < m.PhysicalDimension:
		return 100*bad >= cells // only one type may be wrong; and a triangle in space has no wrong side
	}
	return 4*bad >= cells // of cells whose nodes are picked at random, half are inverted
}

// recognize sets the Orders of a section: for each type the best of those that are accepted.
func (m *Mesh) recognize(ctx context.Context, s *Section, accept func(name string, stored, tried fit) bool) error {
	for _, b := range s.blocks {
		m.forget(b) // what is kept is in the stored order
	}
	elements, err := m.elementsByType(ctx, s)
	var orders []*NodeOrder
	for _, all := range elements {
		var sample, byColumn []element.Vector
		if sample, err = m.sample(ctx, s, all); err == nil && s.form == fixed {
			s.Orders = []*NodeOrder{all}
			byColumn, err = m.sample(ctx, s, all)
			s.Orders = nil
		}
		if err != nil {
			return err
		}
		stored := m.fitOf(all.Type, sample, nil)
		best, found := stored, false
		for _, order := range append([]element.NodeOrder{{}}, all.Type.Orders()...) {
			nodes := sample
			if order.Name == "" {
				nodes = byColumn
			}
			if tried := m.fitOf(all.Type, nodes, order.Permutation); nodes != nil && accept(order.Name, stored, tried) && tried.compare(best) < 0 {
				all.NodeOrder, best, found = order, tried, true
			}
		}
		if found {
			orders = append(orders, all)
		}
	}
	s.Orders = orders
	return err
}

func (m *Mesh) elementsByType(ctx context.Context, s *Section) (all []*NodeOrder, err error) {
	var mu sync.Mutex
	err = m.scan(ctx, s.blocks, &defectLog{}, func(_ *worker, _ *Section, r *run) {
		if r.row == nil || r.dimension == 0 {
			return
		}
		mu.Lock()
		defer mu.Unlock()
		i, found := slices.BinarySearchFunc(all, r.row.Name, func(o *NodeOrder, name string) int { return cmp.Compare(o.Type.Name, name) })
		if !found {
			all = slices.Insert(all, i, &NodeOrder{Type: r.row.Reference, Tally: Tally{KeepAll: m.Exhaustive}})
		}
		all[i].addSpan(Span{s.number(r.first), s.number(r.first + int32(r.count) - 1)})
	})
	return all, err
}

// sample gives the points of some of the elements, which are the same in each run.
func (m *Mesh) sample(ctx context.Context, s *Section, of *NodeOrder) ([]element.Vector, error) {
	var mu sync.Mutex
	var picked [][]int64
	oneIn := uint64((of.Count-1)/sampleSize + 1)
	err := m.scan(ctx, s.blocks, &defectLog{}, func(_ *worker, _ *Section, r *run) {
		for i := 0; r.row != nil && r.row.Reference == of.Type && i < r.count; i++ {
			if grid.Mix(uint64(r.first)+uint64(i))%oneIn == 0 {
				mu.Lock()
				picked = append(picked, widen(r.element(i)))
				mu.Unlock()
			}
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(picked, slices.Compare)
	positions := slices.Concat(picked...)
	for i := range positions {
		positions[i]--
	}
	points, err := m.Grid.Gather(ctx, positions)
	nodes := make([]element.Vector, len(points))
	for i, p := range points {
		nodes[i] = element.Vector{X: p[0], Y: p[1], Z: p[2]}
	}
	return nodes, err
}

// fit says how well an order suits a sample.
type fit struct {
	// A cell with an edge of no length is collapsed. It may be sound all the same, as at a pole.
	cells, sound, negative, collapsed int
	// size adds up the lengths of the edges.
	size float64
}

// fitOf takes the nodes as they are if there is no permutation.
func (m *Mesh) fitOf(t *element.Type, sample []element.Vector, permutation []int) (f fit) {
	judge, nodes := element.NewJudge(m.PhysicalDimension, m.Grid.Epsilon()), make([]element.Vector, t.Nodes)
	for stored := range slices.Chunk(sample, t.Nodes) {
		copy(nodes, stored)
		for node, place := range permutation {
			nodes[node] = stored[place]
		}
		shortest := math.Inf(1)
		for _, edge := range t.Edges {
			for i, to := range edge[1:] {
				if length := nodes[to].Sub(nodes[edge[i]]).Norm(); length < math.Inf(1) {
					f.size, shortest = f.size+length, min(shortest, length)
				}
			}
		}
		if f.cells++; shortest == 0 {
			f.collapsed++
		}
		switch judge.Cell(t, nodes) {
		case element.Sound:
			f.sound++
		case element.Negative:
			f.negative++
		default:
		}
	}
	return f
}

// bad lets the cells be all inside out, which is a fault of its own.
func (f fit) bad() int { return f.cells - max(f.sound, f.negative) }

// compare puts the better fit first. Sizes that differ by rounding are the same.
func (f fit) compare(g fit) int {
	sizes := 0
	if math.Abs(f.size-g.size) > 0.01*g.size {
		sizes = cmp.Compare(f.size, g.size)
	}
	return cmp.Or(cmp.Compare(f.bad(), g.bad()), sizes, cmp.Compare(f.negative, g.negative))
}

// mends reports whether an order makes most of the many bad cells good, or the cells
// far smaller. A few may be tangled in any order.
func (f fit) mends(stored fit) bool {
	if f.collapsed > stored.collapsed && 4*f.collapsed > f.cells {
		return false // two corners in one place are no fault of the order
	}
	// A few cells may turn out good by chance, but then they grow.
	const enough = 32
	plausible := f.size <= 1.01*stored.size || stored.collapsed > 0 || stored.cells >= enough
	return 4*f.bad() <= stored.bad() && (4*stored.bad() >= stored.cells && plausible || 2*f.size < stored.size)
}
