package engine

import (
	"cmp"
	"slices"
	"sync/atomic"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/schema"
)

// indexFrom is the number of children from which they are looked up by a map.
const indexFrom = 24

// Node is a node of the tree with its place in the schema.
type Node struct {
	stored   *tree.Node
	parent   *Node
	children []Node
	// place is nil for a node that the schema has no place for.
	place  *schema.Child
	params []atomic.Pointer[outcome]

	verdict atomic.Pointer[verdict]
	// rare is nil for most nodes, which keeps a large tree small.
	rare *rarities

	// shared is what Shared has computed for the node.
	shared atomic.Pointer[sharedValue]

	index int32 // among its siblings
	// weight is that of all below it as well, up to heavy.
	weight uint8
	// misfit is set if the node was probably meant for place, but is not fit.
	misfit bool
}

// rarities is what only a node with many children, or with wrong ones, needs.
type rarities struct {
	// uncertain lists the places among the children whose content is not known.
	uncertain []uncertainty
	// byName and byKey index the children, if there are many.
	byName map[string]*Node
	byKey  atomic.Pointer[map[string][]any]
}

// uncertainty is a place, with the child that is to blame or nil.
type uncertainty struct {
	place *schema.Child
	cause *Node
}

func (n *Node) bound() bool { return n.place != nil && !n.misfit }

// compare orders nodes as a walk of the tree does, parents first.
func (n *Node) compare(other *Node) int {
	var room [2][8]int32
	return slices.Compare(n.appendIndices(room[0][:0]), other.appendIndices(room[1][:0]))
}

func (n *Node) appendIndices(path []int32) []int32 {
	for ; n.parent != nil; n = n.parent {
		path = append(path, n.index)
	}
	slices.Reverse(path)
	return path
}

// Stored is the node as it was read.
func (n *Node) Stored() *tree.Node { return n.stored }

// Parent is nil for the root.
func (n *Node) Parent() *Node { return n.parent }

// Children lists the children that have key as their label or fixed name, in
// the order of the file, and says whether those are surely all.
func (n *Node) Children(key string) (children []*Node, complete bool) {
	if len(n.children) >= indexFrom {
		return nodesOf(n.keyIndex()[key]), n.certain(key) == nil
	}
	var room [indexFrom]*Node
	return append([]*Node{}, n.appendChildren(room[:0], key)...), n.certain(key) == nil
}

// Child is the first of Children, or nil.
func (n *Node) Child(key string) *Node {
	if len(n.children) >= indexFrom {
		if found := n.keyIndex()[key]; len(found) > 0 {
			return nodeOf(found[0])
		}
		return nil
	}
	for i := range n.children {
		if child := &n.children[i]; child.bound() && child.place.Is(key) {
			return child
		}
	}
	return nil
}

// certain fails if the children with that key may not be all that were meant.
func (n *Node) certain(key string) error {
	for _, u := range n.uncertain() {
		if u.place.Is(key) {
			return unknownError{cmp.Or(u.cause, n)}
		}
	}
	return nil
}

func (n *Node) uncertain() []uncertainty {
	if n.rare == nil {
		return nil
	}
	return n.rare.uncertain
}

func (n *Node) isUncertain(c *schema.Child) bool {
	return slices.ContainsFunc(n.uncertain(), func(u uncertainty) bool { return u.place == c })
}

func (n *Node) selected(key string) []any {
	if len(n.children) >= indexFrom {
		return n.keyIndex()[key]
	}
	var room [indexFrom]*Node
	children := n.appendChildren(room[:0], key)
	found := make([]any, len(children))
	for i, child := range children {
		found[i] = child.operand()
	}
	return found
}

func (n *Node) appendChildren(found []*Node, key string) []*Node {
	for i := range n.children {
		if child := &n.children[i]; child.bound() && child.place.Is(key) {
			found = append(found, child)
		}
	}
	return found
}

func (n *Node) keyIndex() map[string][]any {
	if index := n.rare.byKey.Load(); index != nil {
		return *index
	}
	index := map[string][]any{}
	for i := range n.children {
		if child := &n.children[i]; child.bound() {
			label, name := child.place.Type.Label, child.place.Name
			index[label] = append(index[label], child.operand())
			if name != "" && name != label {
				index[name] = append(index[name], child.operand())
			}
		}
	}
	n.rare.byKey.Store(&index)
	return index
}

// indexNames must be called before the node is shared.
func (n *Node) indexNames() {
	if len(n.children) < indexFrom {
		return
	}
	n.rare = &rarities{byName: make(map[string]*Node, len(n.children))}
	for i := len(n.children) - 1; i >= 0; i-- { // so that the first of a name wins
		n.rare.byName[n.children[i].stored.Name] = &n.children[i]
	}
}

func (n *Node) named(name string) *Node {
	if len(n.children) >= indexFrom {
		return n.rare.byName[name]
	}
	for i := range n.children {
		if n.children[i].stored.Name == name {
			return &n.children[i]
		}
	}
	return nil
}

// find returns the Node of any stored node of the same tree.
func (n *Node) find(stored *tree.Node) *Node {
	if stored.Parent == nil {
		for n.parent != nil {
			n = n.parent
		}
		return n
	}
	parent := n.find(stored.Parent)
	if child := parent.named(stored.Name); child != nil {
		return child
	}
	return parent
}
