package engine

import (
	"context"
	"errors"
	"fmt"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/expression"
	"cgnscheck/internal/work"
)

// Rule is a check written in Go, for what needs bulk data.
type Rule struct {
	// Name is what a type of the schema lists under `rules`, to run it on its nodes.
	Name string
	// Reports lists the ids, or the groups, of the rules that it reports under. If
	// it cannot run, these are said to be skipped.
	Reports []string
	// Profile is YAML in the schema language that comes with a rule from outside.
	// It describes those ids with their messages, says where the rule runs, and may
	// define parameters for it.
	Profile string
	// Run checks one node. An error of [Inputs] counts as a skip, and a
	// *tree.ReadError becomes a finding.
	Run func(*Pass) error
	// Measure computes a quantity for profiles, which see it as `measure("Name")`.
	// Unless fails is nil, it also gives the places of the values that fail.
	Measure func(pass *Pass, fails func(float64) bool) (Measurement, error)
	// Repair gives the edits that mend a diagnostic whose `repair` says `by` this
	// rule, or none. It is also asked in a plain check, so it should decide quickly
	// and leave bulk work to the Data of its edits. AllPlaces may be nil. A rule
	// needs at least one of Run, Measure and Repair.
	Repair func(*Pass, Diagnostic) ([]tree.Edit, error)
}

// Pass is one run of a Rule on one node. It is safe for concurrent use.
type Pass struct {
	Node *Node
	run  *run
	rule *Rule
}

func (r *run) runRule(n *Node, name string) error {
	rule := r.rules[name]
	if rule == nil || rule.Run == nil {
		return nil
	}
	p := &Pass{n, r, rule}
	err := work.Guard(func() error { return rule.Run(p) })
	if err != nil && errors.Is(err, ErrUnknown) {
		p.Skip(causeOf(err, n))
		return nil
	}
	return r.explain(n, err)
}

// Context is done when the run is cancelled.
func (p *Pass) Context() context.Context { return p.run.ctx }

// Exhaustive reports whether diagnostics are to have all their places.
func (p *Pass) Exhaustive() bool { return p.run.Exhaustive }

// Report emits a diagnostic. Without a Node, it sits on that of the pass.
func (p *Pass) Report(d Diagnostic) {
	if d.Node == nil {
		d.Node = p.Node
	}
	p.run.report(d)
}

// Skip says that rules could not be checked because of what is reported on or
// near cause. Without rules, it speaks of all that the Go rule reports.
func (p *Pass) Skip(cause *Node, rules ...string) {
	if rules == nil {
		if rules = p.rule.Reports; rules == nil {
			rules = []string{p.rule.Name}
		}
	}
	for _, rule := range rules {
		p.run.skip(p.Node, unknownError{cause}, rule, p.rule.Profile != "")
	}
}

// Valid reports whether n is there and its value passes all that the schema
// asks of it: data type, shape, enumeration and value checks.
func (p *Pass) Valid(n *Node) (valid bool) {
	if n == nil || !n.bound() {
		return false
	}
	if v := n.verdict.Load(); v != nil {
		return v.valid
	}
	return p.run.evaluate(func(s *expression.State) error {
		valid = n.judge(s).valid
		return nil
	}) == nil && valid
}

// Table decodes a table of the schema into rows, a pointer to a slice of structs.
func (p *Pass) Table(name string, rows any) error {
	table := p.run.schema.TableFor(p.rule.Name, name)
	if table == nil {
		return fmt.Errorf("the schema has no table %s", name)
	}
	if err := table.Decode(rows); err != nil {
		return fmt.Errorf("the table %s: %w", name, err)
	}
	return nil
}
