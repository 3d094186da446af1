// Package schema loads the YAML description of the standard, and the profiles
// that add to it, and links them into the form that the engine walks.
package schema

import (
	"cmp"
	"slices"
	"sync"

	"cgnscheck/backends/tree"
)

// Names that the language gives a meaning to.
const (
	// RootType is the type of a file's root node.
	RootType = "Root"
	// EveryNode is the group that every type uses.
	EveryNode = "everyNode"
	// VersionParam is the parameter that `since` and `until` are compared with.
	VersionParam = "Version"
	// NewerParam holds for a file of a version that the schema does not know yet.
	NewerParam = "NewerThanKnown"
)

// Schema is the built-in schema with any profiles. It is safe for concurrent use.
type Schema struct {
	// Root describes the root node.
	Root *Child
	// Types are by label, and Labels lists their keys in the order of the files.
	Types  map[string]*Type
	Labels []string
	// Enumerations are by name.
	Enumerations map[string]*Enumeration

	standard  *namespace
	ofGoRule  map[string]*namespace // of the rules that bring a profile
	goRules   map[string]bool       // that some type runs
	params    []*param              // by handle
	dataNames dataNames
	catalogue catalogue
	// checkRepairs are those that stand beside checks, by rule.
	checkRepairs map[string]Repairs

	compiling sync.Mutex
	// While a document is validated, compiled counts what has been compiled.
	validating bool
	compiled   int
}

// Type is a node type.
type Type struct {
	Behaviour
	Label   string
	Sids    string
	Summary string
	// Generic types are told apart by name, not by label.
	Generic bool
	// Harmless types mislead no reader when they stand in the wrong place.
	Harmless bool
	// Opaque types are not looked into, and may hold what their parent lacks.
	Opaque bool
	// OfProfile is set for a type that the standard does not have.
	OfProfile bool
	Children  []*Child
	Choices   []*Choice
	// NeedsChildren says that some count or choice is not met without any.
	NeedsChildren bool
	// Reserved lists the names that no child may have.
	Reserved []string

	byName  map[string]*Child
	byLabel map[string]*Child
}

// Behaviour is what is asked of a node, by its type or by its place.
type Behaviour struct {
	Value  Value
	Params []*Param
	// UnknownWhen has conditions under which some of them are unknown.
	UnknownWhen []*Param
	// byHandle has, for the handle of each of Params, its index plus 1.
	byHandle []uint16
	Checks   []*Check
	// Rules names the Go rules that run on the node.
	Rules []string
}

// Child is a place that a type has for children. Its Behaviour includes that
// of their own type.
type Child struct {
	Behaviour
	Type *Type
	// Index is the position among the parent type's Children.
	Index int
	// Name is fixed, or empty if the file's author chooses it.
	Name string
	// Unnamed is, for a child with a fixed name, the place that takes any other with its label; or nil.
	Unnamed *Child
	// Reserves is a name that only such a child may have.
	Reserves string
	// Aliases are other labels that writers use for it.
	Aliases []string
	// Strict makes it an error for a node of its label to have a name without a place.
	Strict bool
	// Counts are the cardinality of the standard, and then those of profiles.
	Counts []Count
	// Since and Until are the versions that brought and dropped it, or 0.
	Since, Until float64
	// Instead says what replaced it.
	Instead string
	// Sids is the section that describes it.
	Sids string
}

// Key is what expressions and messages call the child.
func (c *Child) Key() string {
	if c.Name != "" {
		return c.Name
	}
	return c.Type.Label
}

// Is reports whether key is the child's fixed name or its label.
func (c *Child) Is(key string) bool { return c.Name == key && key != "" || c.Type.Label == key }

// Named returns the child that fixes or reserves that name, or nil.
func (t *Type) Named(name string) *Child { return t.byName[name] }

// Labelled returns the child that takes any name with that label or, failing
// that, one with a fixed name. It is nil if the label has no place here.
func (t *Type) Labelled(label string) *Child { return t.byLabel[label] }

// Choice lists children that exclude each other.
type Choice struct {
	Of    []string `yaml:"of"`
	Count Count    `yaml:"count"`
}

// Value describes the data of a node.
type Value struct {
	Type *DataType
	// Shape gives the dimensions, or is nil if any will do.
	Shape *Expression
	// Cause gives a text to add when the shape is wrong, or is nil.
	Cause *Expression
	// Causes are tried if it gives none.
	Causes Causes
	// Enumerations has one entry for a text, or one for each word of an array.
	Enumerations []*Enumeration
	// OfProfile is set if a profile gives the type, the shape or the words.
	OfProfile bool
	// Optional allows a node without data.
	Optional bool
	// Checks must hold, or the value is unknown to all other checks.
	Checks []*Check
}

// DataType is a set of type codes. One without codes stands for no data.
type DataType struct {
	Name  string          `yaml:"-"`
	Codes []tree.DataType `yaml:"codes"`
	// Tolerated maps further codes to the rule that reports them.
	Tolerated map[tree.DataType]string `yaml:"tolerated"`
}

// Allows reports whether code is one of Codes.
func (d *DataType) Allows(code tree.DataType) bool { return slices.Contains(d.Codes, code) }

// Param is one definition of a structure parameter.
type Param struct {
	Name   string
	Handle int
	*Expression
}

// ParamHandle returns the handle of a parameter as a Go rule sees it, or 0.
func (s *Schema) ParamHandle(goRule, name string) int {
	if p, found := lookup(s.namesOf(goRule), name, func(n *namespace) map[string]*param { return n.params }); found {
		return p.handle
	}
	return 0
}

func (s *Schema) namesOf(goRule string) *namespace { return cmp.Or(s.ofGoRule[goRule], s.standard) }

// Runs reports whether some type runs that Go rule.
func (s *Schema) Runs(goRule string) bool { return s.goRules[goRule] }

// ParamName is the name of the parameter with that handle.
func (s *Schema) ParamName(handle int) string { return s.params[handle].name }

// Table returns a built-in table, or nil.
func (s *Schema) Table(name string) *Table { return s.standard.tables[name] }

// TableFor returns a table as a Go rule sees it, or nil.
func (s *Schema) TableFor(goRule, name string) *Table {
	table, _ := lookup(s.namesOf(goRule), name, func(n *namespace) map[string]*Table { return n.tables })
	return table
}

// Parents lists the types that have a place for t.
func (s *Schema) Parents(t *Type) []*Type {
	var parents []*Type
	for _, label := range s.Labels {
		if s.Types[label].Labelled(t.Label) != nil {
			parents = append(parents, s.Types[label])
		}
	}
	return parents
}

// ParamIndex is where the parameter with that handle is among Params, or -1.
func (b *Behaviour) ParamIndex(handle int) int {
	if handle >= len(b.byHandle) {
		return -1
	}
	return int(b.byHandle[handle]) - 1
}
