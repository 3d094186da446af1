package expression

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/expr-lang/expr/ast"

	"cgnscheck/internal/suggest"
)

// errCut leaves a chain such as a?.b.c when a is nil.
var errCut = errors.New("cut")

func chain(t term) term { return term{Type: t.Type, run: endChain(t.run), array: endChain(t.array)} }

func endChain(run code) code {
	if run == nil {
		return nil
	}
	return func(s *State) (any, error) {
		value, err := run(s)
		if err != nil && errors.Is(err, errCut) {
			return nil, nil
		}
		return value, err
	}
}

// receiver compiles what stands before the dot or the bracket.
func (c *compiler) receiver(n *ast.MemberNode) term {
	t := c.compile(n.Node)
	if !n.Optional {
		return present(t)
	}
	run := t.run
	return term{Type: t.Type, run: func(s *State) (any, error) {
		value, err := run(s)
		if value == nil && err == nil {
			err = errCut
		}
		return value, err
	}}
}

func (c *compiler) member(n *ast.MemberNode) term {
	if inner, ok := n.Node.(*ast.ChainNode); ok { // the parser ends a chain before an index
		return chain(c.member(&ast.MemberNode{Node: inner.Node, Property: n.Property, Optional: n.Optional}))
	}
	owner := c.receiver(n)
	if owner.Kind == KindList {
		return c.index(owner, n.Property)
	}
	name, ok := n.Property.(*ast.StringNode)
	switch {
	case ok && owner.Kind == KindNode:
		return c.attribute(owner, name.Value, true)
	case ok && owner.Kind == KindRow:
		column := owner.Columns[name.Value]
		if column == nil {
			return c.fail("no column %q%s", name.Value, suggest.Hint(name.Value, slices.Sorted(maps.Keys(owner.Columns))))
		}
		return apply1(column, owner, func(_ *State, row any) (any, error) { return row.(Row)[name.Value], nil })
	default:
		return c.fail("%s is a %s, which has no %s", n.Node, owner.Type, n.Property)
	}
}

// index counts from 0, or from the end when negative.
func (c *compiler) index(list term, position ast.Node) term {
	whole, at := list.run, c.need(position, Number).run
	return term{Type: list.Item, run: func(s *State) (any, error) {
		value, err := whole(s)
		if err != nil {
			return nil, err
		}
		index, err := at(s)
		if err != nil {
			return nil, err
		}
		items, i := value.([]any), index.(float64)
		if i < 0 {
			i += float64(len(items))
		}
		if i >= 0 && i < float64(len(items)) {
			return items[int(i)], nil
		}
		return nil, fmt.Errorf("no item %v in a list of %d", index, len(items))
	}}
}

// slice cuts a list. A negative bound counts from the end, and bounds past its ends are moved to them.
func (c *compiler) slice(n *ast.SliceNode) term {
	list := c.need(n.Node, ListOf(Any))
	bounds := []code{constant(Number, 0.0).run, constant(Number, float64(MaxLength)).run}
	for i, node := range []ast.Node{n.From, n.To} {
		if node != nil {
			bounds[i] = c.need(node, Number).run
		}
	}
	return apply1(list.Type, list, func(s *State, value any) (any, error) {
		var room [2]any
		ends, err := appendValues(room[:0], s, bounds)
		if err != nil {
			return nil, err
		}
		items := value.([]any)
		to := sliceBound(ends[1].(float64), len(items))
		return s.list(items[min(sliceBound(ends[0].(float64), len(items)), to):to]), nil
	})
}

func sliceBound(bound float64, length int) int {
	if bound < 0 {
		bound += float64(length)
	}
	if !(bound > 0) { // or NaN
		return 0
	}
	return int(min(bound, float64(length)))
}

// attribute compiles a name, as seen from the node that owner gives.
func (c *compiler) attribute(owner term, name string, foreign bool) term {
	symbol := c.lookup(name, foreign)
	if c.seesMore = c.seesMore || symbol != nil || name != "name"; symbol == nil {
		if p, ok := properties[name]; ok {
			t := onNode(p.typ, owner, p.get)
			if t.sure = p.typ.Kind == KindText || p.typ.Kind == KindList; name == "numbers" {
				t.array = owner.run
			}
			return t
		}
		return c.undefined(name)
	}
	switch {
	case symbol.Param != 0:
		handle := symbol.Param
		if owner.isSelf {
			return term{Type: symbol.Type, run: func(s *State) (any, error) { return s.self.Param(s, handle) }}
		}
		return onNode(symbol.Type, owner, func(s *State, n Node) (any, error) { return n.Param(s, handle) })
	case foreign || symbol.Func != nil:
		return c.fail("%s is not a parameter or a property of a node", name)
	case symbol.Macro != nil:
		return c.expand(name, symbol.Macro, nil)
	default:
		return constant(symbol.Type, symbol.Value)
	}
}

func onNode(result *Type, owner term, get func(*State, Node) (any, error)) term {
	if owner.isSelf { // as it mostly is; this spares a call and a type assertion
		return term{Type: result, run: func(s *State) (any, error) { return get(s, s.self) }}
	}
	run := owner.run
	return term{Type: result, run: func(s *State) (any, error) {
		node, err := run(s)
		if err != nil {
			return nil, err
		}
		return get(s, node.(Node))
	}}
}

func (c *compiler) callee(n *ast.CallNode) term {
	switch callee := n.Callee.(type) {
	case *ast.IdentifierNode:
		return c.call(callee.Value, n.Arguments)
	case *ast.MemberNode:
		name, ok := callee.Property.(*ast.StringNode)
		if owner := c.receiver(callee); ok && owner.Kind == KindNode && slices.Contains(methods, name.Value) {
			return c.method(owner, name.Value, n.Arguments, true)
		}
	}
	return c.fail("%s is not a function", n.Callee)
}
