package yamldoc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/santhosh-tekuri/jsonschema/v6/kind"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"gopkg.in/yaml.v3"

	"cgnscheck/internal/suggest"
)

const (
	schemaURL = "urn:cgnscheck:schema"
	maxErrors = 10
)

func validate(name string, top *yaml.Node, jsonSchema []byte) error {
	source, err := jsonschema.UnmarshalJSON(bytes.NewReader(jsonSchema))
	if err != nil {
		return err
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource(schemaURL, source); err != nil {
		return err
	}
	schema, err := compiler.Compile(schemaURL)
	if err != nil {
		return err
	}
	var invalid *jsonschema.ValidationError
	if err := schema.Validate(Plain(top)); !errors.As(err, &invalid) {
		return err
	}
	e := explainer{name: name, top: top, compiler: compiler}
	e.explain(invalid)
	slices.SortFunc(e.mistakes, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Message, b.Message))
	})
	var all []error
	for _, mistake := range e.mistakes[:min(len(e.mistakes), maxErrors)] {
		all = append(all, mistake)
	}
	return errors.Join(all...)
}

// Plain gives a value without aliases as JSON would: nil, bool, float64,
// string, []any or map[string]any.
func Plain(n *yaml.Node) any {
	switch n.ShortTag() {
	case "!!null":
		return nil
	case "!!bool":
		return strings.EqualFold(n.Value, "true")
	case "!!int", "!!float":
		if x, err := strconv.ParseFloat(n.Value, 64); err == nil && !math.IsInf(x, 0) && !math.IsNaN(x) {
			return x
		}
	}
	switch n.Kind {
	case yaml.SequenceNode:
		list := make([]any, len(n.Content))
		for i, item := range n.Content {
			list[i] = Plain(item)
		}
		return list
	case yaml.MappingNode:
		mapping := map[string]any{}
		for i := 0; i < len(n.Content); i += 2 {
			mapping[n.Content[i].Value] = Plain(n.Content[i+1])
		}
		return mapping
	default:
		return n.Value
	}
}

// explainer turns the validator's complaints into mistakes with lines.
type explainer struct {
	name     string
	top      *yaml.Node
	compiler *jsonschema.Compiler
	mistakes []*Error
}

func (e *explainer) explain(err *jsonschema.ValidationError) {
	path := err.InstanceLocation
	switch k := err.ErrorKind.(type) {
	case *kind.AdditionalProperties:
		known := slices.Sorted(maps.Keys(e.schemaOf(err).Properties))
		for _, key := range k.Properties {
			e.add(path, key, fmt.Sprintf("unknown key %q%s", key, advice(key, known)))
		}
	case *kind.Required:
		e.add(path, "", "the key "+strings.Join(k.Missing, ", ")+" is missing")
	case *kind.Enum:
		var known []string
		for _, value := range k.Want {
			known = append(known, fmt.Sprint(value))
		}
		got := fmt.Sprint(k.Got)
		e.add(path, "", fmt.Sprintf("unknown value %q%s", got, advice(got, known)))
	case *kind.Type:
		words := strings.NewReplacer("array", "list", "object", "mapping", "string", "text", "null", "nothing")
		e.add(path, "", words.Replace("needs "+strings.Join(k.Want, " or ")+", but has "+k.Got))
	case *kind.Pattern:
		e.add(path, "", fmt.Sprintf("%q is not %s", k.Got, cmp.Or(e.schemaOf(err).Title, "of the form "+k.Want)))
	default:
		for _, cause := range err.Causes {
			e.explain(cause)
		}
		if len(err.Causes) == 0 {
			e.add(path, "", k.LocalizedString(message.NewPrinter(language.English)))
		}
	}
}

func (e *explainer) schemaOf(err *jsonschema.ValidationError) *jsonschema.Schema {
	if schema, failed := e.compiler.Compile(err.SchemaURL); failed == nil {
		return schema
	}
	return &jsonschema.Schema{}
}

func advice(word string, known []string) string {
	if hint := suggest.Hint(word, known); hint != "" || len(known) == 0 {
		return hint
	}
	return "; use " + strings.Join(known, ", ")
}

// add records a mistake at path, on the line of its key `key` if one is given.
func (e *explainer) add(path []string, key, text string) {
	n, line := e.top, e.top.Line
	for _, step := range append(slices.Clone(path), key) {
		if i, err := strconv.Atoi(step); err == nil && n.Kind == yaml.SequenceNode && i < len(n.Content) {
			n, line = n.Content[i], n.Content[i].Line
			continue
		}
		for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
			if n.Content[i].Value == step {
				n, line = n.Content[i+1], n.Content[i].Line
				break
			}
		}
	}
	if len(path) > 0 {
		text = strings.Join(path, ".") + ": " + text
	}
	e.mistakes = append(e.mistakes, &Error{e.name, line, text})
}
