package expression

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"

	"cgnscheck/internal/suggest"
)

// function is a built-in function of one or two arguments.
type function struct {
	args   []*Type
	result *Type // nil for the type of the first argument
	call   func(a, b any) any
}

var anyList = ListOf(Any)

var functions = map[string]function{
	"product": {[]*Type{Vector}, Number, func(a, _ any) any { return fold(a, 1, arithmetic["*"]) }},
	"reverse": {[]*Type{anyList}, nil, func(a, _ any) any {
		list := slices.Clone(a.([]any))
		slices.Reverse(list)
		return list
	}},
	"uniq":  {[]*Type{anyList}, nil, uniq},
	"lower": {[]*Type{Text}, Text, func(a, _ any) any { return strings.ToLower(a.(string)) }},
	"split": {[]*Type{Text, Text}, Texts, func(a, b any) any { return List(strings.Split(a.(string), b.(string))) }},
	"serial": {[]*Type{Text}, Number, func(a, _ any) any {
		name := a.(string)
		if n, err := strconv.ParseFloat(name[len(stem(name)):], 64); err == nil {
			return n
		}
		return nil
	}},
	"printable": {[]*Type{Text}, Bool, func(a, _ any) any {
		return !strings.ContainsFunc(a.(string), func(r rune) bool { return r < ' ' || r > '~' })
	}},
	"stem":    {[]*Type{Text}, Text, func(a, _ any) any { return stem(a.(string)) }},
	"string":  {[]*Type{Any}, Text, func(a, _ any) any { return Format(a) }},
	"quote":   {[]*Type{Text}, Text, func(a, _ any) any { return Quote(a.(string)) }},
	"shape":   {[]*Type{Vector}, Text, func(a, _ any) any { return Shape(Items[float64](a)) }},
	"point":   {[]*Type{Vector}, Text, func(a, _ any) any { return Point(Items[float64](a)) }},
	"listed":  {[]*Type{Texts, Text}, Text, func(a, b any) any { return Listed(Items[string](a), b.(string)) }},
	"an":      {[]*Type{Text}, Text, func(a, _ any) any { return an(a.(string)) }},
	"release": {[]*Type{Number}, Text, func(a, _ any) any { return Release(a.(float64)) }},
	"respelt": {[]*Type{Text, Texts}, Text, func(a, b any) any { return respelt(a.(string), Items[string](b)) }},
	"hint":    {[]*Type{Text, Texts}, Text, func(a, b any) any { return suggest.Hint(a.(string), Items[string](b)) }},
}

// componentwise functions take a number or a vector.
var componentwise = map[string]func(float64) float64{"abs": math.Abs, "round": math.Round}

// Builtins lists the names that the language itself defines.
func Builtins() []string {
	return slices.Sorted(slices.Values(slices.Concat(
		slices.Collect(maps.Keys(properties)), slices.Collect(maps.Keys(functions)),
		slices.Collect(maps.Keys(componentwise)), methods, loops,
		[]string{"len", "min", "max", "concat", "flatten", "known", "unknown", "plural", "reachable", "measure"})))
}

func (c *compiler) call(name string, args []ast.Node) term {
	if symbol := c.lookup(name, false); symbol != nil {
		return c.callSymbol(name, symbol, args)
	}
	if f, ok := functions[name]; ok {
		return c.callFunction(name, f, args)
	}
	one := len(args) == 1
	switch {
	case slices.Contains(methods, name):
		return c.method(self, name, args, false)
	case slices.Contains(loops, name):
		return c.loop(name, args)
	case name == "min" || name == "max":
		return c.extreme(name, args)
	case name == "concat" && len(args) == 2:
		return c.concat(args)
	case name == "flatten" && one:
		return c.flatten(args[0])
	case name == "reachable" && one:
		return reachable(c.need(args[0], nodes))
	case name == "measure" && one:
		c.seesMore = true
		return c.measure(args[0])
	case name == "known" && one:
		return known(c.compile(args[0]).run)
	case name == "plural" && len(args) == 3:
		return c.plural(args)
	case name == "len" && one:
		return c.length(args[0])
	case componentwise[name] != nil && one:
		f, operand := componentwise[name], c.numeric(args[0])
		t := c.elementwise(operand, constant(Number, 0.0), func(a, _ float64) float64 { return f(a) })
		if name == "abs" {
			t.magnitudes = operand.array
		}
		return t
	case slices.Contains(Builtins(), name):
		return c.fail("%s cannot be called with %d arguments", name, len(args))
	default:
		return c.undefined(name)
	}
}

func (c *compiler) callSymbol(name string, symbol *Symbol, args []ast.Node) term {
	switch {
	case symbol.Macro != nil:
		values := make([]term, len(args))
		for i, arg := range args {
			values[i] = c.compile(arg)
		}
		return c.expand(name, symbol.Macro, values)
	case symbol.Func != nil:
		return c.callFunction(name, function{[]*Type{Text}, symbol.Type, func(a, _ any) any { return symbol.Func(a.(string)) }}, args)
	default:
		return c.fail("%s is not a function", name)
	}
}

func (c *compiler) callFunction(name string, f function, args []ast.Node) term {
	if len(args) != len(f.args) {
		return c.fail("%s takes %d arguments, not %d", name, len(f.args), len(args))
	}
	a, b := c.need(args[0], f.args[0]), constant(Any, nil)
	if len(args) == 2 {
		b = c.need(args[1], f.args[1])
	}
	if f.result == nil {
		f.result = a.Type
	}
	call := f.call
	return apply2(f.result, a, b, func(_ *State, x, y any) (any, error) { return call(x, y), nil })
}

func (c *compiler) plural(args []ast.Node) term {
	forms := c.list(&ast.ArrayNode{Nodes: args[1:]})
	if !fits(forms.Type, Texts) {
		return c.fail("plural takes a number and two texts")
	}
	return apply2(Text, c.need(args[0], Number), forms, func(_ *State, count, forms any) (any, error) {
		words := Items[string](forms)
		return plural(count.(float64), words[0], words[1]), nil
	})
}

// respelt is the only candidate that word differs from by letter case or, if none
// does, by one slip; or nil. Zone2 is no slip for Zone3, nor X for Y.
func respelt(word string, candidates []string) any {
	const shortest = 4
	digits := func(s string) []string { return strings.FieldsFunc(s, func(r rune) bool { return r < '0' || r > '9' }) }
	for _, near := range []func(string) bool{
		func(c string) bool { return strings.EqualFold(c, word) },
		func(c string) bool {
			return len(c) >= shortest && suggest.OneSlip(c, word) && slices.Equal(digits(c), digits(word))
		},
	} {
		found := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return !near(c) })
		if found = slices.Compact(found); len(found) > 1 {
			return nil
		} else if len(found) == 1 {
			return found[0]
		}
	}
	return nil
}

func known(run code) term {
	return term{Type: Bool, run: func(s *State) (any, error) {
		_, err := run(s)
		if errors.Is(err, ErrUnknown) {
			return false, nil
		}
		return true, err
	}}
}

func (c *compiler) length(arg ast.Node) term {
	t := present(c.compile(arg))
	if t.array != nil {
		return arrayLength(t)
	} else if t.measure != "" {
		return overMeasure("len", t.measure)
	}
	if t.Kind != KindText && t.Kind != KindList {
		return c.fail("%s is a %s, which has no length", arg, t.Type)
	}
	run := t.run
	return term{Type: Number, sure: true, run: func(s *State) (any, error) {
		value, err := run(s)
		if text, ok := value.(string); ok {
			return box(float64(len(text))), err
		}
		list, _ := value.([]any)
		return box(float64(len(list))), err
	}}
}

// extreme is the least or greatest of one list (nil if it is empty), or of two
// numbers or vectors, component by component.
func (c *compiler) extreme(name string, args []ast.Node) term {
	pick := math.Max
	if name == "min" {
		pick = math.Min
	}
	switch len(args) {
	case 1:
		list := c.need(args[0], Vector)
		if list.array != nil {
			return arrayExtreme(list, name == "min")
		} else if list.magnitudes != nil && name == "max" {
			return largestMagnitude(term{array: list.magnitudes})
		} else if list.measure != "" {
			return overMeasure(name, list.measure)
		}
		return apply1(Number, list, func(_ *State, list any) (any, error) {
			if items := list.([]any); len(items) > 0 {
				return fold(list, items[0].(float64), pick), nil
			}
			return nil, nil
		})
	case 2:
		return c.elementwise(c.numeric(args[0]), c.numeric(args[1]), pick)
	default:
		return c.fail("%s takes one list, or two numbers or lists", name)
	}
}

func (c *compiler) concat(args []ast.Node) term {
	a := c.need(args[0], anyList)
	b := c.need(args[1], a.Type)
	return apply2(Common(a.Type, b.Type), a, b, func(_ *State, x, y any) (any, error) {
		if len(x.([]any))+len(y.([]any)) > MaxLength {
			return nil, errTooLong
		}
		return slices.Concat(x.([]any), y.([]any)), nil
	})
}

func (c *compiler) flatten(arg ast.Node) term {
	lists := c.need(arg, ListOf(anyList))
	if lists.Kind != KindList {
		return c.fail("flatten needs a list of lists")
	}
	return apply1(lists.Item, lists, func(_ *State, value any) (any, error) {
		flat := slices.Concat(Items[[]any](value)...)
		if len(flat) > MaxLength {
			return nil, errTooLong
		}
		return flat, nil
	})
}

func fold(list any, total float64, f func(a, b float64) float64) any {
	for _, item := range list.([]any) {
		total = f(total, item.(float64))
	}
	return box(total)
}

func uniq(list, _ any) any {
	seen := map[any]bool{}
	return slices.DeleteFunc(slices.Clone(list.([]any)), func(item any) bool {
		repeated := seen[identity(item)]
		seen[identity(item)] = true
		return repeated
	})
}

// identity is a key for a map, equal for equal values.
func identity(value any) any {
	switch v := value.(type) {
	case []any:
		keys := make([]string, len(v))
		for i, item := range v {
			if n, isNode := item.(Node); isNode {
				item = n.Stored().Path()
			}
			keys[i] = fmt.Sprintf("%#v", identity(item))
		}
		return strings.Join(keys, ",")
	case Row:
		return Format(v)
	default:
		return value
	}
}

// stem is a name without the digits that end it.
func stem(name string) string { return strings.TrimRight(name, "0123456789") }
