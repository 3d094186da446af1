package element

// SharedNode is a node that is no corner, with what other elements know it by: its
// place between the corners of an edge or a face.
type SharedNode struct {
	Node int
	// Weights add up to the square of the order. A node a third of the way from
	// corner 2 to corner 3 has 6 for the one and 3 for the other.
	Weights []Weight
}

// Weight is the share of a corner in a node.
type Weight struct{ Corner, Share int }

// findSharedNodes leaves out the nodes inside a solid.
func (t *Type) findSharedNodes() (nodes []SharedNode) {
	for node := t.Corners; node < t.Nodes; node++ {
		shared := SharedNode{Node: node}
		for corner := range t.Corners {
			if share := t.share(corner, t.Positions[node]); share > 0 {
				shared.Weights = append(shared.Weights, Weight{corner, int(share*float64(t.Order*t.Order) + 0.5)})
			}
		}
		if t.Dimension < 3 || len(shared.Weights) < t.Corners {
			nodes = append(nodes, shared)
		}
	}
	return nodes
}

// share is the value of the linear shape function of a corner.
func (t *Type) share(corner int, at Position) float64 {
	own, order := t.Positions[corner], float64(t.Order)
	along := func(axis int, length float64) float64 {
		if own[axis] > 0 {
			return float64(at[axis]) / length
		}
		return 1 - float64(at[axis])/length
	}
	if width := order - float64(at[2]); t.pyramid() && own[2] == 0 {
		return along(0, width) * along(1, width) * along(2, order)
	} else if t.pyramid() {
		return along(2, order)
	}
	share := float64(t.rest(at)) / order
	for axis := range t.Dimension {
		if axis >= t.simplex() {
			share *= along(axis, order)
		} else if own[axis] > 0 {
			share = along(axis, order)
		}
	}
	return share
}
