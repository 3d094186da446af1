package engine

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
)

// unknownError is expression.ErrUnknown with the node that is to blame.
type unknownError struct{ cause *Node }

func (unknownError) Error() string { return expression.ErrUnknown.Error() }
func (unknownError) Unwrap() error { return expression.ErrUnknown }

// causeOf is the node that made err unknown or, if none is named, fallback.
func causeOf(err error, fallback *Node) *Node {
	if u := (unknownError{}); errors.As(err, &u) {
		return u.cause
	}
	return fallback
}

// skips records which rules could not be checked, and because of which node.
type skips struct {
	mu      sync.Mutex
	byCause map[skipCause]*skipped
	// ruleAt holds a rule that has a finding on the node: the gravest and, of
	// those, the first by id.
	ruleAt map[*Node]*schema.Rule
}

// skipCause keeps the checks of profiles apart, since their authors count on each.
type skipCause struct {
	node      *Node
	ofProfile bool
	// tooLarge says that no finding is to blame, but the size of an array.
	tooLarge bool
}

// skipped holds rules, and the first node at which one was skipped.
type skipped struct {
	rules map[string]bool
	first *Node
}

func noteSkip(in map[skipCause]*skipped, cause skipCause, at *Node, rule string) {
	if in[cause] == nil {
		in[cause] = &skipped{map[string]bool{}, at}
	}
	if in[cause].rules[rule] = true; at.compare(in[cause].first) < 0 {
		in[cause].first = at
	}
}

func (s *skips) noteFinding(at *Node, rule *schema.Rule) {
	if rule.Severity == "note" || strings.HasPrefix(rule.ID, "check/") {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// "error" sorts before "warning".
	if held := s.ruleAt[at]; held == nil || cmp.Or(cmp.Compare(rule.Severity, held.Severity), cmp.Compare(rule.ID, held.ID)) < 0 {
		s.ruleAt[at] = rule
	}
}

// finding looks for the finding that a skip follows from: on the node to blame,
// else the nearest error below it, else above it.
func (s *skips) finding(cause *Node) *Node {
	if s.ruleAt[cause] != nil {
		return cause
	}
	hasError := func(n *Node) bool { return s.ruleAt[n] != nil && s.ruleAt[n].Severity == "error" }
	level := []*Node{cause}
	for range 3 {
		var below []*Node
		for _, n := range level {
			if hasError(n) {
				return n
			}
			for i := range n.children {
				below = append(below, &n.children[i])
			}
		}
		level = below
	}
	for cause != nil && !hasError(cause) {
		cause = cause.parent
	}
	return cause
}

// skip notes that a check of that rule could not be made at n.
func (r *run) skip(n *Node, err error, rule string, ofProfile bool) {
	if errors.Is(err, errQuick) || ofProfile && r.Ignore != nil && r.Ignore(rule, n) {
		return
	}
	r.skips.mu.Lock()
	defer r.skips.mu.Unlock()
	noteSkip(r.skips.byCause, skipCause{causeOf(err, n), ofProfile, errors.Is(err, expression.ErrTooLarge)}, n, rule)
}

// reportSkips says, for each finding, which rules it has kept from being checked.
func (r *run) reportSkips(root *Node) {
	byFinding := map[skipCause]*skipped{}
	for cause, s := range r.skips.byCause {
		if !cause.tooLarge {
			cause.node = cmp.Or(r.skips.finding(cause.node), cause.node)
		}
		for rule := range s.rules {
			noteSkip(byFinding, cause, s.first, rule)
		}
	}
	for cause, s := range byFinding {
		d := Diagnostic{
			Rule: "check/skipped", Kind: "node", Node: root, Related: []*Node{cause.node},
			Facts: Facts{"rules": slices.Sorted(maps.Keys(s.rules))},
		}
		if cause.ofProfile {
			d.Rule, d.Node = "check/profile-skipped", s.first
		}
		if rule := r.skips.ruleAt[cause.node]; rule != nil && !cause.tooLarge {
			d.Kind, d.Facts["cause"] = "finding", rule.ID
		}
		r.report(d)
	}
}
