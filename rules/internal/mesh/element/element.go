// Package element knows the reference elements of the fixed types, and judges a
// cell by the sign of its Jacobian. It reads no files. docs/cells.md has the method.
package element

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Position is a place in a reference element, in steps of 1/Order along the three
// edges at its first corner.
type Position [3]int

// Type is a fixed element type. Nodes and corners count from 0.
type Type struct {
	Name, Shape             string
	Dimension, Nodes, Order int
	// VTK is the number of the same cell type in VTK, or 0.
	VTK int

	Corners   int        `yaml:"-"`
	Positions []Position `yaml:"-"`
	// Sides has the corners of each face, edge or end, as shapes.yaml does.
	Sides [][]int `yaml:"-"`
	// Edges lists the nodes along each edge, from one corner to the other.
	Edges [][]int `yaml:"-"`
	// SharedNodes may be nodes of other elements, too. Orders are those in which other
	// programs list the nodes. Few files need either, so they are found when first asked for.
	SharedNodes func() []SharedNode `yaml:"-"`
	Orders      func() []NodeOrder  `yaml:"-"`

	frames [][]int
	// quick is the test that nearly all cells pass, or nil.
	quick quickTest
	// bases has one for each way to map the reference element, and is made when first needed.
	bases func() []*basis
}

// NodeOrder is a way to list the nodes of a type.
type NodeOrder struct {
	Name string
	// Permutation[k] is the place in the list of the standard's node k.
	Permutation []int
}

// Lattice names the order in which the first direction runs fastest, as in an array.
const Lattice = "lattice"

type shapeRow struct {
	Name    string
	Corners int
	Sides   [][]int
}

// nodesRow is a row of NodePositions, NodeCentroids or NodeOrders.
type nodesRow struct {
	Name, Shape string
	Order       int
	Positions   string
	Centroids   [][]int
}

// Load gives the fixed types by name. table decodes a table of the schema.
func Load(table func(name string, rows any) error) (map[string]*Type, error) {
	var (
		types                        []*Type
		shapes                       []shapeRow
		positions, centroids, orders []nodesRow
	)
	for name, rows := range map[string]any{
		"ElementTypes": &types, "Shapes": &shapes, "NodePositions": &positions, "NodeCentroids": &centroids, "NodeOrders": &orders,
	} {
		if err := table(name, rows); err != nil {
			return nil, err
		}
	}
	byName := map[string]*Type{}
	for _, t := range types {
		shape := slices.IndexFunc(shapes, func(s shapeRow) bool { return s.Name == t.Shape })
		if shape < 0 {
			continue
		}
		t.Corners, t.Positions = shapes[shape].Corners, t.parse(t.rowOf(positions).Positions)
		if len(t.Positions) != t.Nodes {
			return nil, fmt.Errorf("the table NodePositions lacks nodes of %s", t.Name)
		}
		for _, side := range shapes[shape].Sides {
			t.Sides = append(t.Sides, make([]int, len(side)))
			for i, corner := range side {
				t.Sides[len(t.Sides)-1][i] = corner - 1
			}
		}
		t.findEdges()
		t.findFrames()
		t.SharedNodes = sync.OnceValue(t.findSharedNodes)
		t.Orders = sync.OnceValue(func() []NodeOrder { return t.findOrders(orders) })
		t.quick = quickTests[t.Name]
		t.bases = sync.OnceValue(func() []*basis { return newBases(t, t.rowOf(centroids).Centroids) })
		byName[t.Name] = t
	}
	return byName, nil
}

func (t *Type) rowOf(rows []nodesRow) nodesRow {
	for _, row := range rows {
		if row.Name == t.Shape && row.Order == t.Order {
			return row
		}
	}
	return nodesRow{}
}

// parse reads as many words like "120" as the type has nodes.
func (t *Type) parse(text string) []Position {
	words := strings.Fields(text)
	positions := make([]Position, min(len(words), t.Nodes))
	for i := range positions {
		for axis, digit := range []byte(words[i][:min(len(words[i]), 3)]) {
			positions[i][axis] = int(digit - '0')
		}
	}
	return positions
}

func (t *Type) findEdges() {
	sides := t.Sides
	if t.Dimension == 1 {
		sides = [][]int{{0, 1}}
	}
	for _, side := range sides {
		for i, from := range side {
			// A side of two corners gives both directions, and so do the two faces of an edge.
			if to := side[(i+1)%len(side)]; from < to {
				t.Edges = append(t.Edges, t.between(from, to))
			}
		}
	}
}

func (t *Type) between(from, to int) []int {
	nodes := make([]int, t.Order+1)
	for step := range nodes {
		var at Position
		for axis := range at {
			at[axis] = (t.Positions[from][axis]*(t.Order-step) + t.Positions[to][axis]*step) / t.Order
		}
		nodes[step] = slices.Index(t.Positions, at)
	}
	return nodes
}

func (t *Type) findOrders(rows []nodesRow) (orders []NodeOrder) {
	for _, row := range rows {
		if row.Shape == t.Shape && row.Order == t.Order {
			orders = append(orders, NodeOrder{row.Name, t.placesIn(t.parse(row.Positions))})
		}
	}
	lattice := slices.SortedFunc(slices.Values(t.Positions), func(a, b Position) int {
		return slices.Compare([]int{a[2], a[1], a[0]}, []int{b[2], b[1], b[0]})
	})
	return append(orders, NodeOrder{Lattice, t.placesIn(lattice)})
}

// placesIn gives the place of each node in a list of the same positions.
func (t *Type) placesIn(list []Position) []int {
	places := make([]int, t.Nodes)
	for node, at := range t.Positions {
		places[node] = slices.Index(list, at)
	}
	return places
}

// Permutation lists the nodes in the order of a program, such as "VTK".
func (t *Type) Permutation(program string) []int {
	places := t.placesIn(t.Positions)
	if i := slices.IndexFunc(t.Orders(), func(o NodeOrder) bool { return o.Name == program }); i >= 0 {
		places = t.Orders()[i].Permutation
	}
	nodes := make([]int, t.Nodes)
	for node, place := range places {
		nodes[place] = node
	}
	return nodes
}

// Mirror lists the nodes in an order that turns a cell inside out.
func (t *Type) Mirror() []int {
	mirrored := make([]Position, t.Nodes)
	for node, at := range t.Positions {
		if mirrored[node] = (Position{at[1], at[0], at[2]}); t.Dimension == 1 {
			mirrored[node] = Position{t.Order - at[0]}
		}
	}
	return t.placesIn(mirrored)
}
