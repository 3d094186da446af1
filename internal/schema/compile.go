package schema

import (
	"cmp"
	"errors"
	"sync/atomic"

	"gopkg.in/yaml.v3"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/yamldoc"
)

// Expression is the source of a parameter or a shape, compiled on first use.
type Expression struct {
	word
	origin
	program atomic.Pointer[expression.Program]
}

// Source is the expression as it was written.
func (e *Expression) Source() string { return e.text }

// UnmarshalYAML keeps the line.
func (e *Expression) UnmarshalYAML(n *yaml.Node) error { return e.word.UnmarshalYAML(n) }

// Locate marks err as a mistake of this expression.
func (e *Expression) Locate(err error) error { return e.locate(e.line, err) }

// Program compiles the expression.
func (e *Expression) Program() (*expression.Program, error) {
	if program := e.program.Load(); program != nil {
		return program, nil
	}
	e.names.schema.compiling.Lock()
	defer e.names.schema.compiling.Unlock()
	return e.compileLocked()
}

func (e *Expression) compileLocked() (*expression.Program, error) {
	if program := e.program.Load(); program != nil {
		return program, nil
	}
	program, err := e.compile(e.word, scope{namespace: e.names}, nil, expression.Any)
	e.program.Store(program)
	return program, err
}

// compile compiles source, which must be of the type want.
func (o origin) compile(source word, s scope, it, want *expression.Type) (*expression.Program, error) {
	program, err := expression.Compile(source.text, s, it)
	if err != nil {
		return nil, o.locate(source.line, err)
	}
	if expression.Common(program.Type, want) == nil {
		return nil, o.errorf(source.line, "%s is a %s, where a %s is needed", source.text, program.Type, want)
	}
	return program, nil
}

// locate adds file and line, unless the mistake is in another expression.
func (o origin) locate(line int, err error) error {
	if located := (*yamldoc.Error)(nil); errors.As(err, &located) {
		return located
	}
	return o.errorf(line, "%v", err)
}

// Check is an assertion about a node.
type Check struct {
	Rule    word            `yaml:"rule"`
	Kind    string          `yaml:"kind"`
	When    word            `yaml:"when"`
	Each    word            `yaml:"each"`
	With    entries[string] `yaml:"with"`
	Assert  word            `yaml:"assert"`
	At      word            `yaml:"at"`
	Related word            `yaml:"related"`
	Message word            `yaml:"message"`
	// Unless drops a failure that another finding explains.
	Unless word    `yaml:"unless"`
	Causes Causes  `yaml:"causes"`
	Repair Repairs `yaml:"repair"`

	origin
	guard    atomic.Pointer[Guard]
	test     atomic.Pointer[Test]
	reporter atomic.Pointer[Reporter]
}

// Causes are the likely reasons for a failure. Each is held as a check of its own,
// whose assertion is its `when` and whose message is its `say`.
type Causes []*Check

// UnmarshalYAML reads a list of {when, say, kind}.
func (c *Causes) UnmarshalYAML(n *yaml.Node) error {
	var causes []struct {
		When, Say word
		Kind      string
	}
	err := n.Decode(&causes)
	for _, cause := range causes {
		*c = append(*c, &Check{Rule: word{line: cause.Say.line}, Assert: cmp.Or(cause.When, word{"true", cause.Say.line}), Message: cause.Say, Kind: cause.Kind})
	}
	return err
}

// A check is compiled in three stages, since most checks never get past the
// first or second. A program that the check does not give is nil.
type (
	// Guard says whether the check applies.
	Guard struct{ When *expression.Program }
	// Test is the assertion, for each item of a list if there is one.
	Test struct{ Each, Assert *expression.Program }
	// Reporter says where a failure sits, and what to tell.
	Reporter struct {
		Unless, At, Related *expression.Program
		Message             *expression.Template
	}
)

// RuleID is the rule that the check reports under.
func (c *Check) RuleID() string { return c.Rule.text }

// OfProfile reports whether a profile makes the check, and not the standard.
func (c *Check) OfProfile() bool { return c.names.outer != nil }

// OfNameAlone gives the assertion of a check that is known to see nothing but the name of a node, and else nil.
func (c *Check) OfNameAlone() *expression.Program {
	if test := c.test.Load(); test != nil && test.Assert.OfNameAlone && test.Each == nil && c.When.line == 0 {
		return test.Assert
	}
	return nil
}

// Locate marks err as a mistake of this check.
func (c *Check) Locate(err error) error { return c.locate(c.Rule.line, err) }

// Guard compiles `when`.
func (c *Check) Guard() (*Guard, error) { return stage(c, &c.guard, (*Check).compileGuard) }

// Test compiles `each` and `assert`.
func (c *Check) Test() (*Test, error) { return stage(c, &c.test, (*Check).compileTest) }

// Reporter compiles `unless`, `at`, `related` and `message`.
func (c *Check) Reporter() (*Reporter, error) { return stage(c, &c.reporter, (*Check).compileReporter) }

func stage[T any](c *Check, cache *atomic.Pointer[T], compile func(*Check, scope) (*T, error)) (*T, error) {
	if done := cache.Load(); done != nil {
		return done, nil
	}
	c.names.schema.compiling.Lock()
	defer c.names.schema.compiling.Unlock()
	done, err := compile(c, scope{namespace: c.names, with: c.With})
	if err == nil {
		cache.Store(done)
	}
	return done, err
}

func (c *Check) optional(source word, s scope, it, want *expression.Type) (*expression.Program, error) {
	if source.line == 0 {
		return nil, nil
	}
	return c.compile(source, s, it, want)
}

func (c *Check) compileGuard(s scope) (*Guard, error) {
	when, err := c.optional(c.When, s, nil, expression.Bool)
	return &Guard{when}, err
}

func (c *Check) compileEach(s scope) (each *expression.Program, it *expression.Type, err error) {
	if each, err = c.optional(c.Each, s, nil, expression.ListOf(expression.Any)); each != nil {
		it = each.Type.Item
	}
	return each, it, err
}

func (c *Check) compileTest(s scope) (*Test, error) {
	each, it, err := c.compileEach(s)
	if err != nil {
		return nil, err
	}
	assert, err := c.compile(c.Assert, s, it, expression.Bool)
	return &Test{each, assert}, err
}

func (c *Check) compileReporter(s scope) (*Reporter, error) {
	_, it, err := c.compileEach(s)
	if err != nil {
		return nil, err
	}
	at, err := c.optional(c.At, s, it, expression.NodeT)
	if err != nil {
		return nil, err
	}
	related, err := c.optional(c.Related, s, it, expression.ListOf(expression.NodeT))
	if err != nil {
		return nil, err
	}
	unless, err := c.optional(c.Unless, s, it, expression.Bool)
	if err != nil {
		return nil, err
	}
	message, err := expression.CompileTemplate(c.Message.text, s, it)
	if err != nil {
		return nil, c.locate(c.Message.line, err)
	}
	return &Reporter{unless, at, related, message}, nil
}
