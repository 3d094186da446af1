package expression

import (
	"cmp"
	"slices"

	"github.com/expr-lang/expr/ast"
)

// loops are the functions that evaluate their second argument for each item of
// their first, with `#` standing for the item.
var loops = []string{"all", "any", "none", "count", "filter", "find", "map", "sum", "sortBy"}

// iteration is a list, and what to evaluate for each of its items.
type iteration struct {
	list, body code
	slot       int // of `#`
	cost       int // of one turn
}

// run calls visit with each item and the body's value for it, until visit
// returns false.
func (l *iteration) run(s *State, visit func(item, value any) bool) error {
	items, err := l.list(s)
	if err != nil {
		return err
	}
	for _, item := range items.([]any) {
		if err := s.Spend(l.cost); err != nil {
			return err
		}
		s.stack[s.base+l.slot] = item
		if value, err := l.body(s); err != nil || !visit(item, value) {
			return err
		}
	}
	return nil
}

func (c *compiler) loop(name string, args []ast.Node) term {
	if len(args) > 2 {
		return c.fail("%s takes a list and one expression", name)
	}
	list := c.need(args[0], anyList)
	if list.Kind != KindList {
		return c.fail("%s needs a list", name)
	}
	if name == "sum" && len(args) == 1 && list.array != nil {
		return arraySum(list)
	} else if name == "sum" && len(args) == 1 && list.measure != "" {
		return overMeasure(name, list.measure)
	}
	var source ast.Node = &ast.PointerNode{}
	if len(args) == 2 {
		source = args[1]
		if predicate, ok := source.(*ast.PredicateNode); ok {
			source = predicate.Node
		}
	}
	want := cmp.Or(map[string]*Type{"map": Any, "sortBy": Any, "sum": Number}[name], Bool)
	outer, before := c.variables, c.size
	slot := c.declare("#", list.Item)
	body := c.need(source, want)
	c.variables = outer
	each := &iteration{list.run, body.run, slot, c.size - before}

	switch name {
	case "all":
		return reduce(Bool, each, true, func(_, _, holds any) (any, bool) { return holds, holds.(bool) })
	case "any":
		return reduce(Bool, each, false, func(_, _, holds any) (any, bool) { return holds, !holds.(bool) })
	case "none":
		return reduce(Bool, each, true, func(_, _, holds any) (any, bool) { return !holds.(bool), !holds.(bool) })
	case "find":
		return reduce(list.Item, each, nil, findStep)
	case "count", "sum":
		return reduce(Number, each, 0.0, sumStep)
	case "map":
		return collect(ListOf(body.Type), each, func(_, value any) (any, bool) { return value, true })
	case "filter":
		return collect(list.Type, each, func(item, holds any) (any, bool) { return item, holds.(bool) })
	default:
		return c.sortBy(list.Type, body.Kind, each)
	}
}

func reduce(result *Type, each *iteration, start any, step func(total, item, value any) (any, bool)) term {
	return term{Type: result, sure: start != nil, run: func(s *State) (any, error) {
		total := start
		err := each.run(s, func(item, value any) (more bool) {
			total, more = step(total, item, value)
			return more
		})
		return total, err
	}}
}

func findStep(_, item, holds any) (any, bool) {
	if holds.(bool) {
		return item, false
	}
	return nil, true
}

// sumStep adds a number, or 1 for a condition that holds.
func sumStep(total, _, value any) (any, bool) {
	amount, _ := value.(float64)
	if value == true {
		amount = 1
	}
	return box(total.(float64) + amount), true
}

func collect(result *Type, each *iteration, pick func(item, value any) (any, bool)) term {
	return term{Type: result, sure: true, run: func(s *State) (any, error) {
		var room [shortVector]any
		list := room[:0]
		err := each.run(s, func(item, value any) bool {
			if picked, keep := pick(item, value); keep {
				list = append(list, picked)
			}
			return true
		})
		return s.list(list), err
	}}
}

func (c *compiler) sortBy(result *Type, key Kind, each *iteration) term {
	if key != KindNumber && key != KindText {
		return c.fail("sortBy sorts by a number or a text")
	}
	pairs := collect(result, each, func(item, value any) (any, bool) { return [2]any{item, value}, true })
	return apply1(result, pairs, func(_ *State, value any) (any, error) {
		list := value.([]any)
		slices.SortStableFunc(list, func(a, b any) int {
			x, y := a.([2]any)[1], b.([2]any)[1]
			if key == KindText {
				return cmp.Compare(x.(string), y.(string))
			}
			return cmp.Compare(x.(float64), y.(float64))
		})
		for i, pair := range list {
			list[i] = pair.([2]any)[0]
		}
		return list, nil
	})
}
