package yamldoc

import (
	"bytes"
	"encoding/json"
	"regexp"
)

// jsonSchema has the keywords of JSON Schema 2020-12 that our own schemas use;
// any other is an error. The library for all of it compiles its metaschemas
// when the program starts, which takes longer than checking a small file. The
// tests hold the two against each other.
type jsonSchema struct {
	keywords
	// never is the schema `false`.
	never bool
}

type keywords struct {
	Schema      string                 `json:"$schema"`
	Defs        map[string]*jsonSchema `json:"$defs"`
	Ref         string                 `json:"$ref"`
	Title       string
	Description string

	Type    typeNames
	Enum    []any
	Minimum *float64

	MinLength int
	Pattern   *regexp.Regexp

	Items    *jsonSchema
	MinItems int
	MaxItems *int

	Properties           map[string]*jsonSchema
	AdditionalProperties *jsonSchema
	PropertyNames        *jsonSchema
	MinProperties        int
	Required             []string
	DependentRequired    map[string][]string
}

func (s *jsonSchema) UnmarshalJSON(data []byte) error {
	if s.never = string(data) == "false"; s.never || string(data) == "true" {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(&s.keywords)
}

type typeNames []string

func (t *typeNames) UnmarshalJSON(data []byte) error {
	if data[0] == '[' {
		return json.Unmarshal(data, (*[]string)(t))
	}
	*t = make(typeNames, 1)
	return json.Unmarshal(data, &(*t)[0])
}
