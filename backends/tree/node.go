// Package tree is an opened CGNS file: named, labelled nodes with block-wise
// access to their arrays. It knows neither the containers nor the SIDS.
package tree

import (
	"io"
	"math"
	"math/bits"
	"slices"
	"strings"
)

// Node is one node of a file. A tree is not changed once it is built, so any
// number of goroutines may read it.
type Node struct {
	Name  string
	Label string
	Type  DataType
	// Dims are in CGNS order, first index fastest, and empty without data.
	Dims []int64
	// Data gives the array as little-endian bytes in file order. It is nil
	// when the node has no array, or has one that cannot be read, which one of
	// Faults then explains.
	Data io.ReaderAt

	Parent   *Node
	Children []*Node

	// Link is set on a node that the file stores as a link. Once followed, the
	// node keeps its name and takes everything else from the target.
	Link *Link
	// File names the linked file that holds the node; it is empty in the file
	// that was opened.
	File string
	// ID is the same for nodes of one tree that are one stored node, reached by
	// several links. They then have the same array, and the same below them. It
	// is 0 if the node could not be read, or does not come from a file.
	ID int64

	// Faults are what the reader found wrong with the way the node is stored.
	Faults []Fault
	// Opaque marks a node whose label, value or list of children is not
	// known: damage, or a link that leads nowhere. A fault says why, so nothing
	// more is to be concluded from what the node seems to lack.
	Opaque bool
	// Compressed says that the array is stored compressed.
	Compressed bool
}

// Link is where a link points. File is empty within the same file.
type Link struct {
	File string
	Path string
}

// Fault is a reader's finding. Its identity is its node, rule and kind.
type Fault struct {
	// Rule is an id of the rule catalogue. Kind tells apart the ways of breaking
	// it, and is empty if there is only one.
	Rule, Kind string
	Message    string
	// Meant is the path that a dangling link would lead to but for a slip, if
	// there is one.
	Meant string
}

// Path is the node's path as a user walks it, through links.
func (n *Node) Path() string {
	if n.Parent == nil {
		return "/"
	}
	var names []string
	for ; n.Parent != nil; n = n.Parent {
		names = append(names, n.Name)
	}
	slices.Reverse(names)
	return "/" + strings.Join(names, "/")
}

// Len is the number of values in the array, or math.MaxInt64 if it overflows.
func (n *Node) Len() int64 {
	count, fits := uint64(min(len(n.Dims), 1)), true
	for _, d := range n.Dims {
		if d == 0 {
			return 0
		}
		high, low := bits.Mul64(count, uint64(d))
		count, fits = low, fits && high == 0 && low <= math.MaxInt64
	}
	if !fits {
		return math.MaxInt64
	}
	return int64(count)
}

// Child returns the child of that name, or nil.
func (n *Node) Child(name string) *Node {
	for _, child := range n.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// Walk calls visit for n and all below it, parents first.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}
