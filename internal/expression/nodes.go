package expression

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"cgnscheck/backends/tree"
)

type property struct {
	typ *Type
	get func(*State, Node) (any, error)
}

var properties = map[string]property{
	"self":     {NodeT, func(_ *State, n Node) (any, error) { return n, nil }},
	"parent":   {NodeT, func(_ *State, n Node) (any, error) { return n.Up(), nil }},
	"name":     {Text, func(s *State, n Node) (any, error) { return s.text(n.Stored().Name), nil }},
	"label":    {Text, func(s *State, n Node) (any, error) { return s.text(n.Stored().Label), nil }},
	"path":     {Text, func(_ *State, n Node) (any, error) { return n.Stored().Path(), nil }},
	"affected": {Number, func(s *State, _ Node) (any, error) { return box(float64(s.Affected)), nil }},
	"places":   {Text, func(s *State, _ Node) (any, error) { return s.Places, nil }},
	"faults":   {Texts, faults},

	"dataType": {Text, ofValue(func(s *State, _ Node, t *tree.Node) (any, error) { return s.text(string(t.Type)), nil })},
	"dims":     {Vector, ofValue(dims)},
	"numbers":  {Vector, ofValue(numbers)},
	"number":   {Number, ofValue(number)},
	"raw":      {Text, ofValue(rawText)},
	"text":     {Text, ofValue(text)},
	"words":    {Texts, ofValue(words)},
	"names":    {Texts, ofValue(names)},
}

// ofValue makes a property unknown when the node's value is.
func ofValue(get func(*State, Node, *tree.Node) (any, error)) func(*State, Node) (any, error) {
	return func(s *State, n Node) (any, error) {
		stored, err := n.Checked(s)
		if err != nil {
			return nil, err
		}
		return get(s, n, stored)
	}
}

// faults lists the rules under which the reader reports the node, or any below it.
func faults(s *State, n Node) (any, error) {
	rules, nodes := []any{}, 0
	n.Stored().Walk(func(below *tree.Node) {
		nodes++
		for _, fault := range below.Faults {
			if !slices.Contains(rules, any(fault.Rule)) {
				rules = append(rules, fault.Rule)
			}
		}
	})
	return rules, s.Spend(nodes)
}

func dims(s *State, _ Node, t *tree.Node) (any, error) {
	values := s.numbers[:0]
	for _, size := range t.Dims {
		values = append(values, float64(size))
	}
	return s.vector(values), nil
}

func numbers(s *State, _ Node, t *tree.Node) (any, error) {
	if s.lastNumbers.of == t {
		return s.lastNumbers.value, nil
	}
	count := t.Len()
	if count > MaxLength {
		return nil, ErrTooLarge
	}
	list, err := readNumbers(s, t, int(count))
	if count <= shortVector && err == nil {
		s.lastNumbers = shortValue{t, list}
	}
	return list, err
}

// number is the first of the numbers, or nil.
func number(s *State, _ Node, t *tree.Node) (any, error) {
	list, err := readNumbers(s, t, int(min(t.Len(), 1)))
	if items, _ := list.([]any); len(items) > 0 {
		return items[0], nil
	}
	return nil, err
}

func readNumbers(s *State, t *tree.Node, count int) (any, error) {
	if count == 0 {
		return []any{}, nil
	}
	if err := numeric(t); err != nil {
		return nil, err
	}
	if err := s.Spend(count); err != nil {
		return nil, err
	}
	values := s.numbers[:]
	if count > len(values) {
		values = make([]float64, count)
	}
	if err := tree.Read(t, values[:count], 0); err != nil {
		return nil, err
	}
	return s.vector(values[:count]), nil
}

// characters counts the characters of a value, which must have some or be empty.
func characters(t *tree.Node) (int64, error) {
	if t.Len() > 0 && t.Type.Size() != 1 {
		return 0, fmt.Errorf("%s holds %s, not text", t.Path(), t.Type)
	}
	return t.Len(), nil
}

// raw is the value with its padding, up to MaxLength bytes of it. It holds until the next call.
func raw(s *State, t *tree.Node) ([]byte, error) {
	length, err := characters(t)
	if err != nil {
		return nil, err
	}
	data := s.bytes[:min(length, int64(len(s.bytes)))]
	if length > int64(len(data)) {
		data = make([]byte, min(length, MaxLength))
	}
	if err := s.Spend(len(data) / 8); err != nil {
		return nil, err
	}
	return data, t.ReadBytes(data, 0)
}

func rawText(s *State, _ Node, t *tree.Node) (any, error) {
	stored, err := raw(s, t)
	return string(stored), err
}

// Trim cuts a stored text at its first NUL and drops the blanks that pad it.
func Trim(text []byte) []byte {
	text, _, _ = bytes.Cut(text, []byte{0})
	return bytes.TrimRight(text, " ")
}

func text(s *State, n Node, t *tree.Node) (any, error) {
	word := s.lastWord.value
	if s.lastWord.of != t {
		stored, err := raw(s, t)
		if err != nil {
			return nil, err
		}
		if word = s.textOf(Trim(stored)); len(stored) <= shortText {
			s.lastWord = shortValue{t, word}
		}
	}
	if canonical := n.Canonical(0, word.(string)); canonical != word.(string) {
		return canonical, nil
	}
	return word, nil
}

// words cuts the value into texts as long as its first dimension.
func words(s *State, n Node, t *tree.Node) (any, error) {
	if t.Len() > MaxLength {
		return nil, ErrTooLarge
	}
	list := []any{}
	err := eachWord(s, t, func(word []byte) { list = append(list, n.Canonical(len(list), string(Trim(word)))) })
	return list, err
}

// names is words without repeats, which makes it fit for arrays of any size.
func names(s *State, _ Node, t *tree.Node) (any, error) {
	list, seen := []any{}, map[string]bool{}
	err := eachWord(s, t, func(word []byte) {
		if word = Trim(word); !seen[string(word)] && len(list) < MaxLength {
			name := string(word)
			seen[name], list = true, append(list, name)
		}
	})
	return list, err
}

func eachWord(s *State, t *tree.Node, visit func([]byte)) error {
	length, err := characters(t)
	if length == 0 {
		return err
	}
	width := t.Dims[0]
	if width > MaxLength {
		return ErrTooLarge
	}
	block := make([]byte, min(length, MaxLength/width*width))
	for offset := int64(0); offset < length; offset += int64(len(block)) {
		block = block[:min(int64(len(block)), length-offset)]
		if err := s.Spend(len(block) / int(min(width, 32))); err != nil {
			return err
		}
		if err := t.ReadBytes(block, offset); err != nil {
			return err
		}
		for rest := block; len(rest) > 0; rest = rest[width:] {
			visit(rest[:width])
		}
	}
	return nil
}

var methods = []string{"has", "child", "children", "at"}

func (c *compiler) method(owner term, name string, args []ast.Node, foreign bool) term {
	if c.seesMore = true; len(args) != 1 {
		return c.fail("%s takes one argument", name)
	}
	if name == "at" {
		return apply2(NodeT, owner, c.need(args[0], Text), func(_ *State, n, path any) (any, error) { return at(n.(Node), path.(string)) })
	}
	key := c.need(args[0], Text).run
	if literal, ok := args[0].(*ast.StringNode); ok {
		if err := c.scope.CheckKey(literal.Value, foreign); err != nil {
			return c.fail("%v", err)
		}
	}
	result := map[string]*Type{"has": Bool, "child": NodeT, "children": nodes}[name]
	t := onNode(result, owner, func(s *State, n Node) (any, error) {
		wanted, err := key(s)
		if err != nil {
			return nil, err
		}
		if result == nodes {
			all, err := n.All(wanted.(string))
			return listOf(all), err
		}
		first, err := n.First(wanted.(string))
		if result == Bool {
			return first != nil, err
		}
		return first, err
	})
	t.sure = result != NodeT
	return t
}

// reachable is the nodes that next gives, those that it gives at each of them, and
// so on, each once.
func reachable(next term) term {
	return term{Type: nodes, sure: true, run: func(s *State) (any, error) {
		start := s.self
		defer func() { s.self = start }()
		found, seen := []any{start}, map[any]bool{}
		for i := 0; i < len(found); i++ {
			s.self = found[i].(Node)
			more, err := next.run(s)
			if err == nil {
				err = s.Spend(1 + weight(more))
			}
			if err != nil {
				return nil, err
			}
			for _, n := range more.([]any) {
				if !seen[n] {
					seen[n], found = true, append(found, n)
				}
			}
		}
		return found[1:], nil
	}}
}

// at follows a path of names, from the root if it starts with a slash.
func at(n Node, path string) (any, error) {
	if rest, absolute := strings.CutPrefix(path, "/"); absolute {
		for path = rest; n.Up() != nil; {
			n = n.Up()
		}
	}
	for name := range strings.SplitSeq(path, "/") {
		var err error
		if n, err = n.Named(name); n == nil {
			return nil, err
		}
	}
	return n, nil
}
