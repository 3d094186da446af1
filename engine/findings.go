package engine

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"cgnscheck/internal/schema"
)

// maxFindings is the most findings that are listed for one rule in one file.
const maxFindings = 1000

// pending is a finding whose message may not have been made yet.
type pending struct {
	Diagnostic
	count int
	text  func() string
}

// ruleFindings holds the earliest findings of one rule, and counts the others.
type ruleFindings struct {
	*schema.Rule
	kept []*pending
	// omitted counts findings, and omittedNodes the nodes that they stand for.
	omitted, omittedNodes int
}

// collector gathers findings from any goroutine, in bounded memory, so that
// the result does not depend on the order in which they come.
type collector struct {
	mu     sync.Mutex
	byRule map[string]*ruleFindings
	all    []Diagnostic // if the run is exhaustive
}

// report emits a diagnostic, unless it is not wanted.
func (r *run) report(d Diagnostic) {
	if r.admit(d) {
		r.add(d, 1)
	}
}

// tell is report for a diagnostic about a node as a whole.
func (r *run) tell(rule, kind string, at *Node, facts Facts) {
	r.report(Diagnostic{Rule: rule, Kind: kind, Node: at, Facts: facts})
}

// admit sees each diagnostic before it is folded with others.
func (r *run) admit(d Diagnostic) bool {
	rule := r.schema.Rule(d.Rule)
	if rule == nil {
		panic("the catalogue has no rule " + d.Rule)
	}
	r.skips.noteFinding(d.Node, rule)
	if r.Ignore != nil && r.Ignore(d.Rule, d.Node) || r.Keep != nil && !r.Keep(d) {
		return false
	}
	if r.Exhaustive {
		r.findings.mu.Lock()
		defer r.findings.mu.Unlock()
		r.findings.all = append(r.findings.all, d)
	}
	return true
}

// add lists an admitted diagnostic, which stands for that many nodes.
func (r *run) add(d Diagnostic, count int) {
	p := &pending{Diagnostic: d, count: count}
	p.text = sync.OnceValue(func() string { return r.word(&p.Diagnostic) })
	c := &r.findings
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byRule[d.Rule] == nil {
		c.byRule[d.Rule] = &ruleFindings{Rule: r.schema.Rule(d.Rule)}
	}
	f := c.byRule[d.Rule]
	// A repeat may come at any time, so what it repeats must be kept to the end.
	if f.kept = append(f.kept, p); len(f.kept) >= 2*maxFindings && !f.Repeats {
		f.trim()
	}
}

// compareDiagnostics orders by identity. One rule may have several findings of a
// kind on a node, as for each axis of a grid; their places come next.
func compareDiagnostics(a, b *Diagnostic) int {
	return cmp.Or(a.Node.compare(b.Node), cmp.Compare(a.Rule, b.Rule), cmp.Compare(a.Kind, b.Kind),
		slices.CompareFunc(a.Related, b.Related, (*Node).compare),
		slices.CompareFunc(a.Places, b.Places, func(x, y Place) int {
			return cmp.Or(cmp.Compare(x.Element, y.Element), cmp.Compare(x.Vertex, y.Vertex), slices.Compare(x.Index, y.Index))
		}))
}

func comparePending(a, b *pending) int {
	if order := compareDiagnostics(&a.Diagnostic, &b.Diagnostic); order != 0 {
		return order
	}
	return cmp.Compare(a.text(), b.text())
}

func (f *ruleFindings) trim() {
	slices.SortFunc(f.kept, comparePending)
	f.kept = slices.CompactFunc(f.kept, func(a, b *pending) bool { return comparePending(a, b) == 0 })
	if f.Habits != nil {
		f.fold(func(p *pending) (string, bool) { return p.Kind, slices.Contains(f.Habits, p.Kind) })
	}
	if f.Repeats { // spares the reader the same words twice
		f.fold(func(p *pending) (string, bool) { return p.text(), true })
	}
	limit := min(maxFindings, len(f.kept))
	if f.Habit {
		limit = 1
	}
	for _, surplus := range f.kept[limit:] {
		f.omitted, f.omittedNodes = f.omitted+1, f.omittedNodes+surplus.count
	}
	f.kept = slices.Delete(f.kept, limit, len(f.kept))
}

// fold lets the first finding of each group stand for all of it.
func (f *ruleFindings) fold(groupOf func(*pending) (group string, folds bool)) {
	first := map[string]*pending{}
	f.kept = slices.DeleteFunc(f.kept, func(p *pending) bool {
		group, folds := groupOf(p)
		if earlier := first[group]; folds && earlier != nil {
			earlier.count += p.count
			return true
		} else if folds {
			first[group] = p
		}
		return false
	})
}

func (f *ruleFindings) list() []Finding {
	f.trim()
	if f.Habit {
		f.kept[0].count += f.omittedNodes
		f.omitted, f.omittedNodes = 0, 0
	}
	findings := make([]Finding, len(f.kept))
	for i, p := range f.kept {
		findings[i] = Finding{Diagnostic: p.Diagnostic, Severity: f.Severity, Message: p.text(), SIDS: f.sids(p.Node), Count: p.count}
		if p.count > 1 {
			findings[i].Message += fmt.Sprintf(" (the first of %d such nodes)", p.count)
		}
	}
	if last := &findings[len(findings)-1]; f.omitted > 0 {
		last.Count, last.Omitted = last.Count+f.omittedNodes, f.omitted
		last.Message += fmt.Sprintf(" (%d more findings of this rule are not listed)", f.omitted)
	}
	return findings
}

func (c *collector) list() (findings []Finding, all []Diagnostic) {
	for _, f := range c.byRule {
		findings = append(findings, f.list()...)
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return compareDiagnostics(&a.Diagnostic, &b.Diagnostic) })
	slices.SortStableFunc(c.all, func(a, b Diagnostic) int { return compareDiagnostics(&a, &b) })
	return findings, c.all
}

// sids is the rule's own section or, for a rule that serves all node types,
// that of the node.
func (f *ruleFindings) sids(n *Node) string {
	if f.Sids != "" || f.Source != "" {
		return f.Sids
	}
	for ; n != nil; n = n.parent {
		if n.bound() {
			return n.place.Sids
		}
	}
	return ""
}
