package backends

import (
	"io"

	"cgnscheck/backends/internal/store"
	"cgnscheck/backends/tree"
)

// admit reports whether a node with that ancestry may be read. If not,
// it makes the node opaque.
func (l *loader) admit(n *tree.Node, here *ancestry) bool {
	const shownName = 32
	var fault tree.Fault
	switch {
	case l.NoLimits:
		return true
	case here.depth > store.MaxDepth:
		fault = store.Faultf("limit/depth", "the node was not read: it lies more than %d levels below the root", store.MaxDepth)
	case len(n.Name) > store.MaxName:
		fault = store.Faultf("limit/name:name", "the node was not read: its name has %d bytes, and the limit is %d", len(n.Name), store.MaxName)
	case here.length > store.MaxPath:
		fault = store.Faultf("limit/name:path", "the node was not read: its path has more than %d bytes", store.MaxPath)
	default:
		return true
	}
	n.Name, n.Type = store.Shorten(n.Name, shownName), tree.MT
	makeOpaque(n, fault)
	return false
}

// arrayTotal keeps the arrays of a tree in proportion to the size of its files.
type arrayTotal struct {
	fileSize, limit, sum int64
	byID                 map[int64]io.ReaderAt
}

func newArrayTotal(fileSize int64, noLimits bool) *arrayTotal {
	t := &arrayTotal{fileSize: fileSize, limit: store.Huge, byID: map[int64]io.ReaderAt{}}
	if !noLimits {
		t.limit = store.DataBase + store.Times(fileSize, store.DataRatio)
	}
	return t
}

// largestCost can be added up for every node without overflow.
const largestCost = 1 << 36

// arrayCost is 0 for a small array, since the limit on nodes bounds those.
func arrayCost(n *tree.Node) int64 {
	if n.Data != nil {
		if cost := store.Cost(n.Data, store.Product(int64(n.Type.Size()), n.Dims)); cost > store.SmallArray {
			return cost
		}
	}
	return 0
}

// add counts the array of n, or withdraws it if it does not fit. Nodes that are one
// stored node get the same array, and so the same decoded chunks.
func (t *arrayTotal) add(n *tree.Node) {
	cost := arrayCost(n)
	if cost == 0 {
		return
	}
	if first := t.byID[n.ID]; first != nil && n.ID != 0 {
		n.Data, cost = first, cost/store.SharedDiscount
	}
	if sum := min(t.sum+cost, store.Huge); sum <= t.limit {
		t.byID[n.ID], t.sum = n.Data, sum
		return
	}
	n.Data = nil
	addFaults(n, store.Faultf("limit/data", "the values were not read: through compression, fill values or links, the arrays unfold to more than the limit of %d bytes for %d bytes of files%s",
		t.limit, t.fileSize, store.HowToLift))
}
