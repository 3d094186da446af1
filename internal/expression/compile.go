package expression

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"cgnscheck/internal/suggest"
)

const (
	// MaxSource is the most bytes in one expression.
	MaxSource = 4000
	// MaxSize is the most operations in one expression, its functions expanded.
	MaxSize = 20000
)

// Scope says what the names in an expression mean.
type Scope interface {
	// Lookup gives the meaning of a name, or nil if it has none. foreign is set
	// when the name is asked of another node, as in `parent.Name`.
	Lookup(name string, foreign bool) (*Symbol, error)
	// CheckKey says why key is not the name or label of a child.
	CheckKey(key string, foreign bool) error
	// Spend is told the length of each source, and may refuse more work.
	Spend(length int) error
	// Names lists what Lookup knows, for suggestions.
	Names() []string
}

// Symbol is the meaning of a name: a constant unless another field is set.
type Symbol struct {
	Type  *Type
	Value any
	// Param is the handle, above zero, that Node.Param is called with.
	Param int
	// Macro is compiled in place of the name.
	Macro *Macro
	// Func maps a text to a value of Type.
	Func func(string) any
}

// Macro is a named expression.
type Macro struct {
	Args   []string
	Source string
	Scope  Scope
	// Local macros see the `it` of the expression that uses them.
	Local bool
}

type code func(*State) (any, error)

// term is a compiled part of an expression. The code that uses one keeps only its run,
// since a closure that names the term would copy all of it into the processor's cache.
type term struct {
	*Type
	run code
	// sure is set if the value is never nil, which spares the test for it.
	sure bool
	// fixed is the value of a constant, unless that is nil.
	fixed any
	// isSelf is set for the node at which the expression is evaluated.
	isSelf bool
	// array is set for the `numbers` of a node, and evaluates that node.
	array code
	// magnitudes is set likewise for `abs(numbers)`.
	magnitudes code
	// measure is set for `measure("name")`.
	measure string
}

func sure(t term) term {
	t.sure = true
	return t
}

type variable struct {
	name string
	slot int
	typ  *Type
}

type compiler struct {
	scope     Scope
	it        []variable
	variables []variable
	expanding []string
	slots     int
	size      int
	// seesMore is set once anything of a node is used, other than its own name.
	seesMore bool
	err      error
}

// Compile checks source and compiles it. it is the type of the name `it`, or
// nil where there is none.
func Compile(source string, scope Scope, it *Type) (*Program, error) {
	c := &compiler{scope: scope}
	if it != nil {
		c.it, c.slots = []variable{{"it", 0, it}}, 1
		c.variables = slices.Clone(c.it)
	}
	t := c.source(source)
	if c.err != nil {
		return nil, c.err
	}
	return &Program{Type: t.Type, OfNameAlone: !c.seesMore, run: t.run, slots: c.slots, size: c.size}, nil
}

// fail keeps the first error, and gives a term that lets compilation go on.
func (c *compiler) fail(format string, args ...any) term {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
	return constant(Any, nil)
}

func constant(t *Type, value any) term {
	return term{Type: t, sure: value != nil, fixed: value, run: func(*State) (any, error) { return value, nil }}
}

func (c *compiler) source(source string) term {
	if len(source) > MaxSource {
		return c.fail("the expression is longer than %d bytes", MaxSource)
	}
	if err := c.scope.Spend(len(source)); err != nil {
		return c.fail("%w", err)
	}
	parsed, err := parser.Parse(source)
	if syntax := (*file.Error)(nil); errors.As(err, &syntax) {
		advice := ""
		if strings.Contains(syntax.Message, "EOF") {
			advice = `; in YAML, an expression that holds " #" must be quoted`
		}
		return c.fail("%s at character %d of %q%s", syntax.Message, syntax.From+1, source, advice)
	} else if err != nil {
		return c.fail("%v", err)
	}
	return c.compile(parsed.Node)
}

func (c *compiler) compile(node ast.Node) term {
	if c.size++; c.size > MaxSize || c.err != nil {
		return c.fail("the expression has more than %d operations", MaxSize)
	}
	switch n := node.(type) {
	case *ast.NilNode:
		return constant(Any, nil)
	case *ast.BoolNode:
		return constant(Bool, n.Value)
	case *ast.IntegerNode:
		return constant(Number, float64(n.Value))
	case *ast.FloatNode:
		return constant(Number, n.Value)
	case *ast.StringNode:
		return constant(Text, n.Value)
	case *ast.ArrayNode:
		return c.list(n)
	case *ast.IdentifierNode:
		return c.name(n.Value)
	case *ast.PointerNode:
		return c.name("#" + n.Name)
	case *ast.UnaryNode:
		return sure(c.unary(n))
	case *ast.BinaryNode:
		t := c.binary(n)
		t.sure = t.sure || n.Operator != "??"
		return t
	case *ast.ConditionalNode:
		return c.conditional(n)
	case *ast.VariableDeclaratorNode:
		return c.let([]string{n.Name}, []term{c.compile(n.Value)}, func() term { return c.compile(n.Expr) })
	case *ast.ChainNode:
		return chain(c.compile(n.Node))
	case *ast.MemberNode:
		return c.member(n)
	case *ast.SliceNode:
		return sure(c.slice(n))
	case *ast.BuiltinNode:
		return c.call(n.Name, n.Arguments)
	case *ast.CallNode:
		return c.callee(n)
	default:
		return c.fail("%s is not part of the schema language", node)
	}
}

// need compiles a node that must be present and of the given type.
func (c *compiler) need(node ast.Node, want *Type) term {
	t := c.compile(node)
	if !fits(t.Type, want) {
		return c.fail("%s is a %s, where a %s is needed", node, t.Type, want)
	}
	return present(t)
}

func present(t term) term {
	if t.sure {
		return t
	}
	run := t.run
	return term{Type: t.Type, sure: true, array: t.array, magnitudes: t.magnitudes, measure: t.measure, run: func(s *State) (any, error) {
		value, err := run(s)
		if value == nil && err == nil {
			err = errNil
		}
		return value, err
	}}
}

func (c *compiler) list(n *ast.ArrayNode) term {
	item, items := Any, make([]code, len(n.Nodes))
	for i, node := range n.Nodes {
		t := c.need(node, item)
		item, items[i] = Common(item, t.Type), t.run
	}
	if !slices.ContainsFunc(n.Nodes, notLiteral) && c.err == nil {
		values, _ := appendValues([]any{}, nil, items) // a literal cannot fail
		return constant(ListOf(item), values)
	}
	return term{Type: ListOf(item), sure: true, run: func(s *State) (any, error) {
		var room [shortVector]any
		values, err := appendValues(room[:0], s, items)
		return s.list(values), err
	}}
}

func notLiteral(node ast.Node) bool {
	switch node.(type) {
	case *ast.IntegerNode, *ast.FloatNode, *ast.StringNode:
		return false
	default:
		return true
	}
}

func appendValues(values []any, s *State, items []code) ([]any, error) {
	for _, item := range items {
		value, err := item(s)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

func (c *compiler) name(name string) term {
	for _, v := range slices.Backward(c.variables) {
		if v.name == name {
			slot := v.slot
			return term{Type: v.typ, run: func(s *State) (any, error) { return s.stack[s.base+slot], nil }}
		}
	}
	if name == "unknown" {
		return term{Type: Any, run: func(*State) (any, error) { return nil, ErrUnknown }}
	}
	return c.attribute(self, name, false)
}

var self = term{Type: NodeT, sure: true, isSelf: true, run: func(s *State) (any, error) { return s.self, nil }}

func (c *compiler) lookup(name string, foreign bool) *Symbol {
	symbol, err := c.scope.Lookup(name, foreign)
	if err != nil {
		c.fail("%w", err)
		return nil
	}
	return symbol
}

func (c *compiler) undefined(name string) term {
	return c.fail("unknown name %q%s", name, suggest.Hint(name, append(c.scope.Names(), Builtins()...)))
}

// let evaluates values, and then body with the names bound to them.
func (c *compiler) let(names []string, values []term, body func() term) term {
	first, outer, runs := c.slots, c.variables, make([]code, len(values))
	for i, name := range names {
		c.declare(name, values[i].Type)
		runs[i] = values[i].run
	}
	inner := body()
	if c.variables = outer; len(values) == 0 {
		return inner
	}
	then := inner.run
	return term{Type: inner.Type, sure: inner.sure, run: func(s *State) (any, error) {
		for i, run := range runs {
			value, err := run(s)
			if err != nil {
				return nil, err
			}
			s.stack[s.base+first+i] = value
		}
		return then(s)
	}}
}

func (c *compiler) declare(name string, t *Type) int {
	c.variables = append(slices.Clip(c.variables), variable{name, c.slots, t})
	c.slots++
	return c.slots - 1
}

// expand compiles a macro in place. None may reach itself, so that every
// expression ends.
func (c *compiler) expand(name string, m *Macro, args []term) term {
	if slices.Contains(c.expanding, name) {
		return c.fail("%s is defined in terms of itself", name)
	}
	if len(args) != len(m.Args) {
		return c.fail("%s takes %d arguments, not %d", name, len(m.Args), len(args))
	}
	scope, variables := c.scope, c.variables
	c.scope, c.variables, c.expanding = m.Scope, nil, append(c.expanding, name)
	if m.Local {
		c.variables = c.it
	}
	t := c.let(m.Args, args, func() term { return c.source(m.Source) })
	c.scope, c.variables, c.expanding = scope, variables, c.expanding[:len(c.expanding)-1]
	return t
}

func (c *compiler) conditional(n *ast.ConditionalNode) term {
	test, yes, no := c.need(n.Cond, Bool).run, c.compile(n.Exp1), c.compile(n.Exp2)
	result := Common(yes.Type, no.Type)
	if result == nil {
		return c.fail("the branches of %s are a %s and a %s", n, yes.Type, no.Type)
	}
	then, otherwise := yes.run, no.run
	return term{Type: result, sure: yes.sure && no.sure, run: func(s *State) (any, error) {
		holds, err := test(s)
		switch {
		case err != nil:
			return nil, err
		case holds.(bool):
			return then(s)
		default:
			return otherwise(s)
		}
	}}
}
