package engine

import (
	"runtime"
	"slices"
)

// A batch is nodes that have one place in the schema. The walk makes each check on all of
// them before the next, so that its code stays in the processor's cache. That takes 6%
// off the workload zones-adf.

// A node weighs 1, and 1 more for each bytesPerWeight of its array. What is below it is
// worth sharing out if all of it together is heavy. Siblings that are lighter go in
// batches of about batchWeight, whose nodes fit in the cache of one core.
const (
	bytesPerWeight = 4096
	heavy          = 200
	batchWeight    = 500
)

// childrenByPlace makes a batch of the children of a batch for each of their places.
func childrenByPlace(batch []*Node) [][]*Node {
	var byPlace [][]*Node
	for _, n := range batch {
		for i := range n.children {
			child := &n.children[i]
			if !child.bound() {
				continue
			}
			if byPlace == nil {
				byPlace = make([][]*Node, len(n.place.Type.Children))
			}
			alike := &byPlace[child.place.Index]
			if *alike == nil {
				*alike = make([]*Node, 0, len(batch))
			}
			*alike = append(*alike, child)
		}
	}
	return slices.DeleteFunc(byPlace, func(alike []*Node) bool { return alike == nil })
}

// batchesBelow shares out the children of a heavy node. One that is heavy itself is alone in its batch.
func batchesBelow(n *Node) (batches [][]*Node) {
	for _, alike := range childrenByPlace([]*Node{n}) {
		for len(alike) > 0 {
			size, weight := 1, int(alike[0].weight)
			for ; size < len(alike) && weight < batchWeight && max(alike[0].weight, alike[size].weight) < heavy; size++ {
				weight += int(alike[size].weight)
			}
			batches, alike = append(batches, alike[:size]), alike[size:]
		}
	}
	return batches
}

// prefetch touches what the checks will read of n and all below it. The processor fetches
// that side by side, where the checks would wait for each piece in turn. It takes 6% off
// the workload zones-adf.
func (n *Node) prefetch() {
	const paramsPerLine = 8 // of the cache
	for i := 0; i < len(n.params); i += paramsPerLine {
		n.params[i].Load()
	}
	runtime.KeepAlive(n.stored.Len())
	for i := range n.children {
		n.children[i].prefetch()
	}
}

// fewNames is as many as the sides of a block have, and a few more.
const fewNames = 8

// oneOfEachName picks the first node of each name, or all if there are more than fewNames.
func oneOfEachName(batch, room []*Node) []*Node {
	for _, n := range batch {
		if !slices.ContainsFunc(room, func(first *Node) bool { return first.stored.Name == n.stored.Name }) {
			if len(room) == fewNames {
				return batch
			}
			room = append(room, n)
		}
	}
	return room
}
