package engine

import (
	"errors"
	"reflect"
	"slices"

	"cgnscheck/internal/expression"
)

// A node weighs the bytes of its array, and weightOfNode more. What is below it is
// worth sharing out if all of it together is heavy.
const (
	weightOfNode = 4096
	heavy        = 200 * weightOfNode
)

// visit checks a node and all below it.
func (r *run) visit(n *Node) error {
	if !n.heavy {
		return r.evaluate(func(s *expression.State) error { return r.visitInTurn(s, n) })
	}
	if err := r.evaluate(func(s *expression.State) error { return r.checkNode(s, n) }); err != nil {
		return err
	}
	rules := r.rulesOf(n) // come first, since they take longest
	return r.pool.Overlapping(r.ctx, len(rules)+len(n.children), func(i int) error {
		if i < len(rules) {
			return r.runRule(n, rules[i])
		} else if child := &n.children[i-len(rules)]; child.bound() {
			return r.visit(child)
		}
		return nil
	})
}

// visitInTurn is visit on one goroutine.
func (r *run) visitInTurn(s *expression.State, n *Node) error {
	err := r.checkNode(s, n)
	for _, rule := range r.rulesOf(n) {
		if err == nil {
			err = r.runRule(n, rule)
		}
	}
	for i := 0; i < len(n.children) && err == nil; i++ {
		if child := &n.children[i]; child.bound() {
			err = r.visitInTurn(s, child)
		}
	}
	return err
}

func (r *run) rulesOf(n *Node) []string {
	if r.Quick {
		return nil
	}
	return n.place.Rules
}

func (r *run) checkNode(s *expression.State, n *Node) error {
	r.checkVersion(n)
	if err := r.checkValues(s, n); err != nil {
		return err
	}
	e, name := evaluatorOf(s), soundName{n.place, n.stored.Name}
	recent, before := e.soundNames.slot(name), e.failures
	known := *recent == name
	for _, check := range n.place.Checks {
		if known && check.OfNameAlone() {
			continue
		}
		failures, err := evaluateCheck(s, check, n)
		if failures == nil && err == nil {
			continue
		}
		e.failures++
		for _, f := range failures {
			r.report(f.diagnostic(func() string { return r.wordFailure(f) }))
		}
		if errors.Is(err, expression.ErrUnknown) {
			r.skip(n, err, check.RuleID(), check.OfProfile())
		} else if err := r.explain(n, err); err != nil {
			return err
		}
	}
	if e.failures == before {
		*recent = name
	}
	return nil
}

// foldWindow is how many different problems of siblings are looked back on.
const foldWindow = 16

// checkValues reports on the values of a node's children. Those that are wrong
// in the same way have one cause, and get one finding.
func (r *run) checkValues(s *expression.State, n *Node) error {
	var folded []pending
	for i := range n.children {
		child := &n.children[i]
		if !child.bound() {
			continue
		}
		v := child.judge(s)
		if v == faultless {
			continue
		}
		if errors.Is(v.err, expression.ErrUnknown) {
			r.skip(child, v.err, v.skipped, v.ofProfile)
		} else if err := r.explain(child, v.err); err != nil {
			return err
		}
		for _, d := range v.problems {
			if !r.admit(d) {
				continue
			}
			recent := folded[max(0, len(folded)-foldWindow):]
			same := slices.IndexFunc(recent, func(p pending) bool {
				return p.Rule == d.Rule && p.Kind == d.Kind && reflect.DeepEqual(p.Facts, d.Facts)
			})
			if same >= 0 && child.place.Type.Generic {
				recent[same].count++
			} else {
				folded = append(folded, pending{Diagnostic: d, count: 1})
			}
		}
	}
	for _, p := range folded {
		r.add(p.Diagnostic, p.count)
	}
	return nil
}

func (r *run) checkVersion(n *Node) {
	switch c := n.place; {
	case r.version == 0:
	case r.version < c.Since:
		r.tell("version/too-early", "child", n, Facts{"child": c.Key(), "since": c.Since})
	case c.Until != 0:
		r.report(r.legacy(n, c.Until, c.Key()+" here", c.Instead))
	}
}

// legacy judges a form that the standard dropped with the version until.
func (r *run) legacy(n *Node, until float64, form, instead string) Diagnostic {
	d := Diagnostic{Rule: "legacy/obsolete", Kind: "dropped", Node: n, Facts: Facts{"form": form, "until": until, "instead": instead}}
	if r.version < until {
		d.Rule = "legacy/form"
	}
	return d
}
