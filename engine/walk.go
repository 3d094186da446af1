package engine

import (
	"errors"
	"reflect"
	"slices"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
)

// lateRule is a Go rule that is still to run on a heavy node.
type lateRule struct {
	node *Node
	name string
}

// walk checks a tree. The Go rules of heavy nodes come last: those that span many zones
// then find their parameters computed, which is quicker in batches.
func (r *run) walk(root *Node) error {
	late, err := r.visit([]*Node{root})
	if err != nil {
		return err
	}
	return r.pool.Overlapping(r.ctx, len(late), func(i int) error { return r.runRule(late[i].node, late[i].name) })
}

// visit checks a batch and all below it, but for the rules that it returns.
func (r *run) visit(batch []*Node) (late []lateRule, err error) {
	n := batch[0]
	if n.weight < heavy {
		for _, n := range batch {
			n.prefetch()
		}
		return nil, r.evaluate(func(s *expression.State) error { return r.visitInTurn(s, batch) })
	}
	for _, rule := range r.rulesOf(n) {
		late = append(late, lateRule{n, rule})
	}
	batches := batchesBelow(n)
	below := make([][]lateRule, len(batches))
	err = r.pool.Overlapping(r.ctx, len(batches)+1, func(i int) (err error) {
		if i == len(batches) { // by now most of the children's values are judged
			return r.evaluate(func(s *expression.State) error { return r.checkBatch(s, batch) })
		}
		below[i], err = r.visit(batches[i])
		return err
	})
	return append(late, slices.Concat(below...)...), err
}

// visitInTurn is visit on one goroutine, and leaves no rule for later.
func (r *run) visitInTurn(s *expression.State, batch []*Node) error {
	if err := r.checkBatch(s, batch); err != nil {
		return err
	}
	for _, children := range childrenByPlace(batch) {
		if err := r.visitInTurn(s, children); err != nil {
			return err
		}
	}
	for _, rule := range r.rulesOf(batch[0]) {
		for _, n := range batch {
			if err := r.runRule(n, rule); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) rulesOf(n *Node) []string {
	if r.Quick {
		return nil
	}
	return n.place.Rules
}

func (r *run) checkBatch(s *expression.State, batch []*Node) error {
	for _, n := range batch {
		r.checkVersion(n)
		if err := r.checkValues(s, n); err != nil {
			return err
		}
	}
	// The checks that see nothing but a name are a quarter of all in a file of many zones.
	names := oneOfEachName(batch, make([]*Node, 0, fewNames))
	for _, check := range batch[0].place.Checks {
		if holdsByName(s, check, names) {
			continue
		}
		for _, n := range batch {
			if err := r.makeCheck(s, check, n); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *run) makeCheck(s *expression.State, check *schema.Check, n *Node) error {
	failures, err := evaluateCheck(s, check, n)
	for _, f := range failures {
		r.report(f.diagnostic(func() string { return r.wordFailure(f) }))
	}
	if err != nil && errors.Is(err, expression.ErrUnknown) {
		r.skip(n, err, check.RuleID(), check.OfProfile())
		return nil
	}
	return r.explain(n, err)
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
