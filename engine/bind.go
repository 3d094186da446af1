package engine

import (
	"slices"
	"strings"
	"sync/atomic"

	"cgnscheck/internal/schema"
	"cgnscheck/internal/slab"
	"cgnscheck/internal/suggest"
)

// manyChildren are worth binding side by side.
const manyChildren = 64

// nodeSlabs is the memory from which one goroutine makes nodes.
type nodeSlabs struct {
	nodes  slab.Of[Node]
	params slab.Of[atomic.Pointer[outcome]]
	_      [64]byte // keeps that of the next goroutine off the cache line
}

// bind gives each node below n its place in the schema, and reports what is wrong with
// the shape of the tree. It returns how many nodes there are, with n, and their weight.
func (r *run) bind(n *Node, from *nodeSlabs) (count, weight int64, err error) {
	for _, fault := range n.stored.Faults {
		r.reportFault(n, fault)
	}
	if n.children = from.nodes.Take(len(n.stored.Children)); len(n.children) > 0 {
		r.steps.Add(stepsPerNode * int64(len(n.children)))
	}
	for i, stored := range n.stored.Children {
		child := &n.children[i]
		child.stored, child.parent, child.index = stored, n, int32(i)
	}
	n.indexNames()
	if n.bound() && !n.place.Type.Opaque {
		b := binder{run: r, parent: n, Type: n.place.Type}
		b.placeChildren()
		for i := range n.children {
			if child := &n.children[i]; child.bound() && len(child.place.Params) > 0 {
				child.params = from.params.Take(len(child.place.Params))
			}
		}
	}
	count, weight, err = r.bindChildren(n, from)
	if weight++; n.stored.Data != nil {
		values := min(n.stored.Len(), 1<<32) // so that no sum of 2^25 nodes overflows
		weight += values * int64(n.stored.Type.Size()) / bytesPerWeight
		r.allowSteps(n.stored, values)
	}
	n.weight = uint8(min(weight, heavy))
	return count + 1, weight, err
}

func (r *run) bindChildren(n *Node, from *nodeSlabs) (count, weight int64, err error) {
	if len(n.children) >= manyChildren {
		var counts, weights atomic.Int64
		others := make([]nodeSlabs, r.pool.Jobs())
		err := r.pool.Each(r.ctx, len(n.children), func(worker, i int) error {
			own := from
			if worker > 0 {
				own = &others[worker]
			}
			count, weight, err := r.bind(&n.children[i], own)
			counts.Add(count)
			weights.Add(weight)
			return err
		})
		return counts.Load(), weights.Load(), err
	}
	for i := range n.children {
		nodes, more, err := r.bind(&n.children[i], from)
		if count, weight = count+nodes, weight+more; err != nil {
			return count, weight, err
		}
	}
	return count, weight, nil
}

// binder places the children of one node.
type binder struct {
	*schema.Type
	*run
	parent *Node
}

// markUncertain notes that what stands in the place c is not known, because of
// that child or, if it is nil, of the parent.
func (b *binder) markUncertain(c *schema.Child, cause *Node) {
	n := b.parent
	if n.rare == nil {
		n.rare = new(rarities)
	}
	if !n.isUncertain(c) {
		n.rare.uncertain = append(n.rare.uncertain, uncertainty{c, cause})
	}
}

// markMisfit marks a child that was probably meant for c.
func (b *binder) markMisfit(child *Node, c *schema.Child) {
	child.place, child.misfit = c, true
	b.markUncertain(c, child)
}

func (b *binder) placeChildren() {
	for i := range b.parent.children {
		child := &b.parent.children[i]
		b.place(child)
		if b.parent.named(child.stored.Name) != child {
			b.report(Diagnostic{Rule: "name/duplicate", Kind: "sibling", Node: child})
			if child.bound() { // no path leads to it
				b.markMisfit(child, child.place)
			}
		}
	}
	b.count()
}

func (b *binder) place(child *Node) {
	name, label := child.stored.Name, child.stored.Label
	named := b.Named(name)
	if named != nil && named.Type.Label == label {
		child.place = named
		return
	}
	switch labelled := b.Labelled(label); {
	case label == "" && child.stored.Opaque:
		b.unreadable(child, named)
	case named != nil && slices.Contains(named.Aliases, label):
		child.place = named
		b.tell("label/nonstandard", "alias", child, Facts{"meant": named.Type.Label})
	case named != nil:
		b.markMisfit(child, named)
		b.tell("name/reserved", "other-label", child, Facts{"under": b.Label, "meant": named.Type.Label})
	case labelled == nil:
		b.unknownLabel(child)
	case labelled.Type.Generic && b.misspeltName(child):
	case labelled.Name == "":
		child.place = labelled
		if slices.Contains(b.Reserved, name) {
			b.tell("name/reserved", "forbidden", child, Facts{"under": b.Label})
		}
	case slices.ContainsFunc(b.Children, func(c *schema.Child) bool { return c.Strict && c.Type == labelled.Type }):
		b.tell("name/unknown", "no-place", child, Facts{"under": b.Label, "allowed": b.namesFor(label)})
	case labelled.Type.Generic:
		b.tell("child/unexpected", "name", child, Facts{"under": b.Label, "allowed": b.namesFor(label)})
	default:
		child.place = labelled
		if b.parent.named(labelled.Name) == nil {
			b.tell("name/fixed", "other-name", child, Facts{"meant": labelled.Name})
		}
	}
}

// unreadable places a child whose label is not known. The reader has said why.
func (b *binder) unreadable(child *Node, named *schema.Child) {
	if named != nil {
		b.markMisfit(child, named)
		return
	}
	for _, c := range b.Children {
		if c.Name == "" {
			b.markUncertain(c, child)
		}
	}
}

func (b *binder) misspeltName(child *Node) bool {
	name := child.stored.Name
	for _, c := range b.Children {
		if c.Name != "" && c.Type.Label == child.stored.Label && suggest.OneSlip(name, c.Name) &&
			b.parent.named(c.Name) == nil && !b.anotherQuantity(name, c) {
			b.markMisfit(child, c)
			b.tell("name/misspelt", "child", child, Facts{"meant": c.Name})
			return true
		}
	}
	return false
}

// anotherQuantity reports whether name, though close to that of c, is a name in
// its own right, as VelocityY is beside VelocityX.
func (b *binder) anotherQuantity(name string, c *schema.Child) bool {
	return b.Labelled(c.Type.Label).Name == "" &&
		(b.schema.DataName(name) != nil || strings.TrimRight(name, "0123456789") == c.Name)
}

func (b *binder) namesFor(label string) []string {
	var names []string
	for _, c := range b.Children {
		if c.Type.Label == label && c.Until == 0 {
			names = append(names, c.Name)
		}
	}
	return names
}

// unknownLabel judges a child whose label has no place here.
func (b *binder) unknownLabel(child *Node) {
	label := child.stored.Label
	if label == "" {
		if len(child.stored.Faults) == 0 { // or the reader has said why
			b.tell("label/nonstandard", "empty", child, nil)
		}
		return
	}
	if t := b.schema.Types[label]; t != nil && label != schema.RootType {
		rule := "child/misplaced"
		if t.Harmless {
			rule = "child/unexpected"
		}
		b.tell(rule, "label", child, Facts{"under": b.Label, "homes": b.homesOf(t)})
		return
	}
	for _, c := range b.Children {
		if imitates(label, c.Type.Label) {
			b.markMisfit(child, b.Labelled(c.Type.Label))
			b.tell("label/misspelt", "child", child, Facts{"meant": c.Type.Label})
			return
		}
	}
	for _, known := range b.schema.Labels {
		if known != schema.RootType && imitates(label, known) {
			b.tell("label/misspelt", "elsewhere", child, Facts{"under": b.Label, "meant": known})
			return
		}
	}
	b.tell("node/foreign", "label", child, nil)
}

// shortestSlip is the length from which a label can be told from its neighbours.
const shortestSlip = 6

func imitates(label, known string) bool {
	return strings.EqualFold(label, known) || strings.EqualFold(label+"_t", known) ||
		len(known) >= shortestSlip && suggest.OneSlip(label, known)
}

// homesOf lists the labels under which t has a place.
func (b *binder) homesOf(t *schema.Type) []string {
	var labels []string
	for _, parent := range b.schema.Parents(t) {
		labels = append(labels, parent.Label)
	}
	return labels
}
