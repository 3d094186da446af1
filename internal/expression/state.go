package expression

import (
	"errors"
	"fmt"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/statistics"
)

// MaxLength is the most items in a list, or bytes in a text, that an
// expression may make or read.
const MaxLength = 1 << 20

var (
	// ErrUnknown is the outcome of an expression that needs something which is
	// already reported as missing or wrong.
	ErrUnknown = errors.New("unknown")
	// ErrTooLarge is ErrUnknown for an array that does not fit in a list.
	ErrTooLarge = fmt.Errorf("too large for a list: %w", ErrUnknown)
	// ErrSteps is the outcome of an expression that has used up State.Steps.
	ErrSteps = errors.New("the expressions take too many steps")

	errNil     = errors.New(`a value is absent; test it with "!= nil", or use "?." or "??"`)
	errTooLong = errors.New("a list or text is too long")
)

// Node is a node of a file as an expression sees it.
type Node interface {
	// Stored is the node as it was read. Its value may be wrong.
	Stored() *tree.Node
	// Checked is Stored, or ErrUnknown if the value is reported.
	Checked(*State) (*tree.Node, error)
	// Statistics reads the whole of a numeric array.
	Statistics(*State) (statistics.Array, error)
	// Measure has a Go rule compute a quantity over the node's mesh.
	Measure(s *State, name string) (Measured, error)
	// Canonical gives the standard spelling of the i-th word of the value.
	Canonical(i int, word string) string
	// Up is the parent, or nil.
	Up() Node
	// All lists the children that the schema knows by that name or label, and
	// First is the first of them, or nil.
	All(key string) ([]any, error)
	First(key string) (Node, error)
	// Named is the child that has that name in the file, or nil.
	Named(name string) (Node, error)
	// Param evaluates a parameter, given the handle that the Scope gave for it.
	Param(s *State, handle int) (any, error)
}

// Evidence tells where bulk data fails an assertion: at the Extreme that min or max
// has picked from an Array, or at the Failing values of a measure.
type Evidence struct {
	Array Node
	statistics.Extreme
	Failing
}

// State is what one goroutine needs to evaluate expressions.
type State struct {
	// Steps is how much work is left. Evaluation counts it down.
	Steps int64
	// Host belongs to the implementation of Node.
	Host any
	// Evidence is left by the latest expression that went through bulk data.
	Evidence *Evidence
	// Affected and Places are what a message sees under those names.
	Affected int64
	Places   string

	self  Node
	stack []any // the variables of all running programs
	// Those of the innermost program lie from base up to top.
	base, top int

	boxes
	numbers [shortVector]float64 // room to read a short value into
	bytes   [shortText]byte
	// The checks of a node ask for its value in a row, so many reads are of the last one.
	lastNumbers, lastWord shortValue
}

// shortValue is the value of a node, as it was read.
type shortValue struct {
	of    *tree.Node
	value any
}

// Forget drops the values that were read last, before the state serves another tree.
func (s *State) Forget() { s.lastNumbers, s.lastWord = shortValue{}, shortValue{} }

// Spend takes steps from what is left.
func (s *State) Spend(steps int) error {
	if s.Steps -= int64(steps); s.Steps < 0 {
		return ErrSteps
	}
	return nil
}

// Program is a compiled expression.
type Program struct {
	Type *Type
	// OfNameAlone says that the value depends on nothing but the name of the node, and `it`.
	OfNameAlone bool

	run   code
	slots int // variables
	size  int // operations, which is what one run costs outside its loops
}

// Eval evaluates the program at a node. it is the value of the name `it`.
func (p *Program) Eval(s *State, self Node, it any) (value any, err error) {
	if err := s.Spend(p.size); err != nil {
		return nil, err
	}
	outer := s.self
	if s.self = self; p.slots == 0 {
		value, err = p.run(s)
	} else {
		value, err = p.runWithVariables(s, it)
	}
	if s.self = outer; err != nil {
		return nil, err
	}
	return value, nil
}

func (p *Program) runWithVariables(s *State, it any) (any, error) {
	outer, base := s.base, s.top
	if s.base, s.top = base, base+p.slots; s.top > len(s.stack) {
		s.stack = append(s.stack, make([]any, s.top)...)
	}
	s.stack[base] = it
	value, err := p.run(s)
	s.base, s.top = outer, base
	return value, err
}

// List turns a slice into a list value.
func List[T any](items []T) []any {
	list := make([]any, len(items))
	for i, item := range items {
		list[i] = item
	}
	return list
}

// Items turns a list value, whose type is known, into a slice.
func Items[T any](list any) []T {
	values, _ := list.([]any)
	items := make([]T, len(values))
	for i, value := range values {
		items[i], _ = value.(T)
	}
	return items
}
