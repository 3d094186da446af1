package expression

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
)

var (
	arithmetic = map[string]func(a, b float64) float64{
		"+": func(a, b float64) float64 { return a + b },
		"-": func(a, b float64) float64 { return a - b },
		"*": func(a, b float64) float64 { return a * b },
		"/": func(a, b float64) float64 { return a / b },
		"%": math.Mod,
	}
	orders = map[string]func(a, b float64) bool{
		"<":  func(a, b float64) bool { return a < b },
		"<=": func(a, b float64) bool { return a <= b },
		">":  func(a, b float64) bool { return a > b },
		">=": func(a, b float64) bool { return a >= b },
	}
	textTests = map[string]func(a, b string) bool{
		"contains":   strings.Contains,
		"startsWith": strings.HasPrefix,
		"endsWith":   strings.HasSuffix,
	}
)

// apply1 and apply2 evaluate the operands, charge for their length, and hand
// them to f.
func apply1(result *Type, a term, f func(s *State, a any) (any, error)) term {
	operand := a.run
	return term{Type: result, run: func(s *State) (any, error) {
		x, err := operand(s)
		if err == nil {
			err = s.Spend(weight(x))
		}
		if err != nil {
			return nil, err
		}
		return f(s, x)
	}}
}

func apply2(result *Type, a, b term, f func(s *State, a, b any) (any, error)) term {
	return combine(result, a.run, b.run, a.mayBeLong() || b.mayBeLong(), f)
}

// combine is apply2, which charges for length only if asked to.
func combine(result *Type, a, b code, charge bool, f func(s *State, a, b any) (any, error)) term {
	return term{Type: result, run: func(s *State) (any, error) {
		x, err := a(s)
		if err != nil {
			return nil, err
		}
		y, err := b(s)
		if err == nil && charge {
			err = s.Spend(weight(x) + weight(y))
		}
		if err != nil {
			return nil, err
		}
		return f(s, x, y)
	}}
}

func (t *Type) mayBeLong() bool { return t.Kind == KindText || t.Kind == KindList }

// weight is the cost of going through a value once. It stops counting where
// no budget would be left, since lists may share their items.
func weight(value any) int {
	switch v := value.(type) {
	case string:
		return len(v) / 8
	case []any:
		total := len(v)
		for _, item := range v {
			if _, plain := item.(float64); plain {
				break
			}
			if total += weight(item); total > 16*MaxLength {
				return math.MaxInt32 / 2
			}
		}
		return total
	default:
		return 0
	}
}

func (c *compiler) unary(n *ast.UnaryNode) term {
	if n.Operator == "!" || n.Operator == "not" {
		operand := c.need(n.Node, Bool).run
		return term{Type: Bool, run: func(s *State) (any, error) {
			value, err := operand(s)
			holds, _ := value.(bool)
			return !holds, err
		}}
	}
	return c.elementwise(constant(Number, 0.0), c.numeric(n.Node), arithmetic[n.Operator])
}

func (c *compiler) binary(n *ast.BinaryNode) term {
	switch op := n.Operator; op {
	case "&&", "and":
		return logic(c.need(n.Left, Bool).run, c.need(n.Right, Bool).run, false)
	case "||", "or":
		return logic(c.need(n.Left, Bool).run, c.need(n.Right, Bool).run, true)
	case "==", "!=", "??":
		return c.sameTypes(n)
	case "in":
		item := c.compile(n.Left)
		list := c.need(n.Right, ListOf(item.Type))
		if list.fixed != nil && item.Kind == KindText {
			words := Items[string](list.fixed)
			c.size += len(words)
			return testText(item.run, func(text string) bool { return slices.Contains(words, text) })
		}
		return apply2(Bool, item, list, func(_ *State, a, b any) (any, error) {
			return slices.ContainsFunc(b.([]any), func(item any) bool { return equal(a, item) }), nil
		})
	case "..":
		return span(c.need(n.Left, Number), c.need(n.Right, Number))
	case "matches":
		return c.matches(n)
	case "contains", "startsWith", "endsWith":
		test, text, part := textTests[op], c.need(n.Left, Text), c.need(n.Right, Text)
		if fixed, ok := part.fixed.(string); ok && op != "contains" {
			return testText(text.run, func(text string) bool { return test(text, fixed) })
		}
		return apply2(Bool, text, part, func(_ *State, a, b any) (any, error) {
			return test(a.(string), b.(string)), nil
		})
	case "<", "<=", ">", ">=":
		a, b := c.numeric(n.Left), c.numeric(n.Right)
		if a.array != nil && b.Kind == KindNumber {
			return arrayBound(a, b, op)
		} else if a.measure != "" && b.Kind == KindNumber {
			return measureBound(a.measure, b, op)
		}
		return compare(a, b, orders[op])
	case "+", "-", "*", "/", "%":
		return c.arithmetic(n)
	default:
		return c.fail("the operator %s is not part of the schema language", op)
	}
}

// testText holds a text against constants, at a cost that does not grow with it. It
// is false for nil. Most of what the schema evaluates is such a test.
func testText(run code, test func(string) bool) term {
	return term{Type: Bool, run: func(s *State) (any, error) {
		value, err := run(s)
		text, present := value.(string)
		return present && test(text), err
	}}
}

// logic is "or" if decisive is true, and "and" if not. An unknown operand
// leaves the result known when the other one decides it.
func logic(a, b code, decisive bool) term {
	return term{Type: Bool, run: func(s *State) (any, error) {
		x, first := a(s)
		if first == nil && x.(bool) == decisive {
			return x, nil
		}
		if first != nil && !errors.Is(first, ErrUnknown) {
			return nil, first
		}
		y, err := b(s)
		if first != nil && (err != nil || y.(bool) != decisive) {
			return nil, first // b may lean on a, so its own failure says nothing
		}
		return y, err
	}}
}

func (c *compiler) sameTypes(n *ast.BinaryNode) term {
	a, b := c.compile(n.Left), c.compile(n.Right)
	common := Common(a.Type, b.Type)
	if common == nil {
		return c.fail("%s has a %s on one side and a %s on the other", n, a.Type, b.Type)
	}
	left, right := a.run, b.run
	if n.Operator != "??" {
		want := n.Operator == "=="
		if fixed, ok := b.fixed.(string); ok {
			return term{Type: Bool, run: func(s *State) (any, error) {
				value, err := left(s)
				text, present := value.(string)
				return (present && text == fixed) == want, err
			}}
		}
		if _, withNil := n.Right.(*ast.NilNode); withNil {
			return term{Type: Bool, run: func(s *State) (any, error) {
				value, err := left(s)
				return (value == nil) == want, err
			}}
		}
		return apply2(Bool, a, b, func(_ *State, x, y any) (any, error) { return equal(x, y) == want, nil })
	}
	return term{Type: common, run: func(s *State) (any, error) {
		if value, err := left(s); value != nil || err != nil {
			return value, err
		}
		return right(s)
	}}
}

func equal(a, b any) bool {
	switch x := a.(type) {
	case string:
		y, ok := b.(string)
		return ok && x == y
	case float64:
		y, ok := b.(float64)
		return ok && x == y
	case []any:
		y, ok := b.([]any)
		return ok && slices.EqualFunc(x, y, equal)
	case Row:
		y, ok := b.(Row)
		return ok && maps.EqualFunc(x, y, equal)
	default:
		return a == b
	}
}

func span(from, to term) term {
	return apply2(Vector, from, to, func(s *State, a, b any) (any, error) {
		first, last := a.(float64), b.(float64)
		if length := last - first; length >= MaxLength || math.IsNaN(length) {
			return nil, errTooLong
		}
		n := int(max(last-first+1, 0))
		var room [shortVector]float64
		values := room[:0]
		for i := range n {
			values = append(values, first+float64(i))
		}
		return s.vector(values), s.Spend(n)
	})
}

func (c *compiler) matches(n *ast.BinaryNode) term {
	literal, ok := n.Right.(*ast.StringNode)
	if !ok {
		return c.fail("the pattern after matches must be a quoted text")
	}
	pattern, err := regexp.Compile(literal.Value)
	if err != nil {
		return c.fail("%v", err)
	}
	return apply1(Bool, c.need(n.Left, Text), func(s *State, a any) (any, error) {
		if err := s.Spend(len(a.(string)) * len(literal.Value) / 32); err != nil {
			return nil, err
		}
		return pattern.MatchString(a.(string)), nil
	})
}

func (c *compiler) arithmetic(n *ast.BinaryNode) term {
	a := present(c.compile(n.Left))
	if n.Operator != "+" || a.Kind != KindText {
		return c.elementwise(c.checkNumeric(n.Left, a), c.numeric(n.Right), arithmetic[n.Operator])
	}
	return apply2(Text, a, c.need(n.Right, Text), func(_ *State, x, y any) (any, error) {
		if len(x.(string))+len(y.(string)) > MaxLength {
			return nil, errTooLong
		}
		return x.(string) + y.(string), nil
	})
}

// numeric compiles a number or a vector.
func (c *compiler) numeric(node ast.Node) term {
	return c.checkNumeric(node, present(c.compile(node)))
}

func (c *compiler) checkNumeric(node ast.Node, t term) term {
	if !fits(t.Type, Number) && !fits(t.Type, Vector) {
		return c.fail("%s is a %s, where a number or a list of numbers is needed", node, t.Type)
	}
	return t
}

func (c *compiler) elementwise(a, b term, f func(a, b float64) float64) term {
	if a.Kind != KindList && b.Kind != KindList {
		return apply2(Number, a, b, func(_ *State, x, y any) (any, error) { return box(f(x.(float64), y.(float64))), nil })
	}
	return combine(Vector, a.run, b.run, false, func(s *State, x, y any) (any, error) {
		n, err := commonLength(s, x, y)
		var room [shortVector]float64
		values := room[:0]
		for i := range n {
			values = append(values, f(component(x, i), component(y, i)))
		}
		return s.vector(values), err
	})
}

// compare holds for vectors when it holds for every component.
func compare(a, b term, holds func(a, b float64) bool) term {
	if a.Kind == KindNumber && b.Kind == KindNumber {
		return apply2(Bool, a, b, func(_ *State, x, y any) (any, error) { return holds(x.(float64), y.(float64)), nil })
	}
	return combine(Bool, a.run, b.run, false, func(s *State, x, y any) (any, error) {
		n, err := commonLength(s, x, y)
		for i := range n {
			if !holds(component(x, i), component(y, i)) {
				return false, err
			}
		}
		return true, err
	})
}

// commonLength is the number of components, which it charges for; a lone number goes with any.
func commonLength(s *State, a, b any) (int, error) {
	x, xList := a.([]any)
	y, yList := b.([]any)
	switch {
	case xList && yList && len(x) != len(y):
		return 0, fmt.Errorf("lists of %d and %d numbers do not go together", len(x), len(y))
	case xList:
		return len(x), s.Spend(len(x))
	case yList:
		return len(y), s.Spend(len(y))
	default:
		return 1, nil
	}
}

func component(value any, i int) float64 {
	if list, ok := value.([]any); ok {
		return list[i].(float64)
	}
	return value.(float64)
}
