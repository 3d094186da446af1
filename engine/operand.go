package engine

import (
	"cgnscheck/backends/tree"
	"cgnscheck/internal/expression"
)

// operand is a Node as expressions see it. It is a type of its own so that the
// methods of expression.Node are not part of the API.
type operand Node

func (n *Node) operand() *operand { return (*operand)(n) }
func (o *operand) node() *Node    { return (*Node)(o) }

// nodeOf is the Node that a value of an expression is, or nil.
func nodeOf(value any) *Node {
	o, _ := value.(*operand)
	return o.node()
}

func nodesOf(list []any) []*Node {
	nodes := make([]*Node, len(list))
	for i, value := range list {
		nodes[i] = nodeOf(value)
	}
	return nodes
}

func (o *operand) Stored() *tree.Node { return o.stored }

func (o *operand) Up() expression.Node {
	if o.parent == nil {
		return nil
	}
	return o.parent.operand()
}

func (o *operand) All(key string) ([]any, error) {
	if err := o.node().certain(key); err != nil {
		return nil, err
	}
	return o.node().selected(key), nil
}

func (o *operand) First(key string) (expression.Node, error) {
	if err := o.node().certain(key); err != nil {
		return nil, err
	}
	if child := o.node().Child(key); child != nil {
		return child.operand(), nil
	}
	return nil, nil
}

// Named does not find a child that the schema has no place for.
func (o *operand) Named(name string) (expression.Node, error) {
	switch child := o.node().named(name); {
	case child == nil && o.stored.Opaque:
		return nil, unknownError{o.node()}
	case child != nil && !child.bound() && (child.misfit || child.stored.Opaque):
		return nil, unknownError{child}
	case child == nil || !child.bound():
		return nil, nil
	default:
		return child.operand(), nil
	}
}

func (o *operand) Checked(s *expression.State) (*tree.Node, error) {
	if e := evaluatorOf(s); e.judging == o.node() {
		e.sawUnjudged = true
	} else if e.repairing && e.depth == 0 {
		return o.stored, nil
	} else if v := o.node().judge(s); !v.valid {
		return nil, unknownError{causeOf(v.err, o.node())}
	}
	return o.stored, nil
}

func (o *operand) Canonical(i int, word string) string {
	if enumerations := o.place.Value.Enumerations; i < len(enumerations) {
		if spelling, respelt := enumerations[i].Spellings[word]; respelt && !enumerations[i].Has(word) {
			return spelling.Means
		}
	}
	return word
}
