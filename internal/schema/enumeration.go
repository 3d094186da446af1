package schema

import (
	"slices"
)

// Enumeration is a set of words.
type Enumeration struct {
	Name string `yaml:"-"`
	Sids string `yaml:"sids"`
	// Prefix adds Null and UserDefined, which the text spells with it.
	Prefix   string   `yaml:"prefix"`
	Includes []word   `yaml:"includes"`
	Values   []string `yaml:"values"`
	// Spellings are other words for the values.
	Spellings map[string]Spelling `yaml:"spellings"`
}

// Spelling is another word for a value. Without Until, it is the word of the
// standard's text, which the CGNS library refuses.
type Spelling struct {
	Means string `yaml:"means"`
	// Until is the version that dropped it.
	Until float64 `yaml:"until"`
}

// Has reports whether word is one of the values, in its usual spelling.
func (e *Enumeration) Has(word string) bool { return slices.Contains(e.Values, word) }

// link completes the values. What it includes must have been linked before.
func (e *Enumeration) link(name string, o origin) error {
	own := e.Values
	e.Name, e.Values = name, nil
	if e.Spellings == nil {
		e.Spellings = map[string]Spelling{}
	}
	if e.Prefix != "" {
		e.Values = []string{"Null", "UserDefined"}
		for _, value := range e.Values {
			e.Spellings[e.Prefix+value] = Spelling{Means: value}
		}
	}
	pick := func(n *namespace) map[string]*Enumeration { return n.enumerations }
	for _, name := range e.Includes {
		included, found := lookup(o.names, name.text, pick)
		if !found {
			return unknown(o, "enumeration", name, merged(o.names, pick))
		}
		if included.Name == "" || included == e {
			return o.errorf(name.line, "%s must be defined before it is included", name.text)
		}
		if e.Values = append(e.Values, included.Values...); len(e.Values) > maxValues {
			return o.errorf(name.line, "the enumeration includes more than %d values", maxValues)
		}
	}
	seen := map[string]bool{}
	e.Values = slices.DeleteFunc(append(e.Values, own...), func(value string) bool {
		repeated := seen[value]
		seen[value] = true
		return repeated
	})
	return nil
}

const maxValues = 1000
