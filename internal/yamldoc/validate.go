package yamldoc

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"cgnscheck/internal/suggest"
)

const maxErrors = 10

func validate(name string, top *yaml.Node, schema []byte) error {
	v := validator{name: name}
	if err := json.Unmarshal(schema, &v.root); err != nil {
		return fmt.Errorf("the JSON Schema for %s: %w", name, err)
	}
	v.check(&v.root, value{top, top.Line, ""})
	slices.SortFunc(v.mistakes, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Message, b.Message))
	})
	var all []error
	for _, mistake := range v.mistakes[:min(len(v.mistakes), maxErrors)] {
		all = append(all, mistake)
	}
	return errors.Join(all...)
}

type validator struct {
	name     string
	root     jsonSchema
	mistakes []*Error
}

// value is a part of the document, with the line of its key and the keys that lead to it.
type value struct {
	*yaml.Node
	line int
	path string
}

func (at value) below(n *yaml.Node, line int, key any) value {
	return value{n, line, strings.TrimPrefix(fmt.Sprint(at.path, ".", key), ".")}
}

func (v *validator) fail(at value, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if at.path != "" {
		text = at.path + ": " + text
	}
	v.mistakes = append(v.mistakes, &Error{v.name, at.line, text})
}

var typeWords = strings.NewReplacer("array", "list", "object", "mapping", "string", "text", "null", "nothing")

func (v *validator) check(s *jsonSchema, at value) {
	if s == nil {
		return
	}
	if s.Ref != "" {
		v.check(cmp.Or(v.root.Defs[strings.TrimPrefix(s.Ref, "#/$defs/")], &jsonSchema{never: true}), at)
	}
	kind, scalar := kindOf(at.Node)
	number, isNumber := scalar.(float64)
	whole := isNumber && number == math.Trunc(number)
	switch {
	case s.never:
		v.fail(at, "is not allowed here")
	case s.Type != nil && !slices.Contains(s.Type, kind) && (!whole || !slices.Contains(s.Type, "integer")):
		v.fail(at, "%s", typeWords.Replace("needs "+strings.Join(s.Type, " or ")+", but has "+kind))
	case s.Enum != nil && !slices.Contains(s.Enum, scalar):
		var known []string
		for _, allowed := range s.Enum {
			known = append(known, fmt.Sprint(allowed))
		}
		v.fail(at, "unknown value %q%s", at.Value, advice(at.Value, known))
	case isNumber && s.Minimum != nil && number < *s.Minimum:
		v.fail(at, "%v is below %v", number, *s.Minimum)
	case kind == "string" && utf8.RuneCountInString(at.Value) < s.MinLength:
		v.fail(at, "the text is too short: it needs a length of %d", s.MinLength)
	case kind == "string" && s.Pattern != nil && !s.Pattern.MatchString(at.Value):
		v.fail(at, "%q is not %s", at.Value, cmp.Or(s.Title, "of the form "+s.Pattern.String()))
	case kind == "array":
		v.checkList(s, at)
	case kind == "object":
		v.checkMapping(s, at)
	}
}

// kindOf gives the JSON type of a node, and its value if that is not a collection.
func kindOf(n *yaml.Node) (kind string, scalar any) {
	switch n.Kind {
	case yaml.SequenceNode:
		return "array", n
	case yaml.MappingNode:
		return "object", n
	}
	switch scalar = Plain(n); scalar.(type) {
	case bool:
		return "boolean", scalar
	case float64:
		return "number", scalar
	case string:
		return "string", scalar
	default:
		return "null", nil
	}
}

func (v *validator) checkList(s *jsonSchema, at value) {
	if count := len(at.Content); count < s.MinItems {
		v.fail(at, "the list has %d items, but needs at least %d", count, s.MinItems)
	} else if s.MaxItems != nil && count > *s.MaxItems {
		v.fail(at, "the list has %d items, but takes at most %d", count, *s.MaxItems)
	}
	for i, item := range at.Content {
		v.check(s.Items, at.below(item, item.Line, i))
	}
}

func (v *validator) checkMapping(s *jsonSchema, at value) {
	required, given := slices.Clone(s.Required), map[string]bool{}
	for pair := range slices.Chunk(at.Content, 2) {
		key, line := pair[0].Value, pair[0].Line
		given[key], required = true, append(required, s.DependentRequired[key]...)
		atKey := value{&yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: key}, line, at.path}
		v.check(s.PropertyNames, atKey)
		if s.Properties[key] == nil && s.AdditionalProperties != nil && s.AdditionalProperties.never {
			v.fail(atKey, "unknown key %q%s", key, advice(key, slices.Sorted(maps.Keys(s.Properties))))
		} else {
			v.check(cmp.Or(s.Properties[key], s.AdditionalProperties), at.below(pair[1], line, key))
		}
	}
	if missing := slices.DeleteFunc(required, func(key string) bool { return given[key] }); len(missing) > 0 {
		v.fail(at, "the key %s is missing", strings.Join(missing, ", "))
	}
	if len(given) < s.MinProperties {
		v.fail(at, "the mapping has %d keys, but needs at least %d", len(given), s.MinProperties)
	}
}

func advice(word string, known []string) string {
	if hint := suggest.Hint(word, known); hint != "" || len(known) == 0 {
		return hint
	}
	return "; use " + strings.Join(known, ", ")
}
