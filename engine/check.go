package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
)

// failure is a check that does not hold at a node.
type failure struct {
	check, cause *schema.Check
	self         *Node
	item         any
	at           *Node
	related      []*Node
	// extreme is the value of an array that failed a profile's assertion, if one did.
	extreme expression.Evidence
	// measured has the places, if a measure failed it.
	measured *Measurement
	// more counts the further items that fail at the same node.
	more int
}

// evaluateCheck returns the failures, and why some part could not be evaluated.
func evaluateCheck(s *expression.State, check *schema.Check, n *Node) ([]failure, error) {
	failures, err := findFailures(s, check, n)
	if err != nil && isMistake(err) {
		err = check.Locate(err)
	}
	return failures, err
}

var errAbsent = errors.New("a condition or list is absent")

func holds(s *expression.State, condition *expression.Program, n *Node, item any) (bool, error) {
	s.Evidence = nil
	value, err := condition.Eval(s, n.operand(), item)
	met, present := value.(bool)
	if !present && err == nil {
		err = errAbsent
	}
	return met, err
}

// holdsByName reports whether a check sees nothing but a name, and holds for those of the nodes.
func holdsByName(s *expression.State, check *schema.Check, nodes []*Node) bool {
	assertion := check.OfNameAlone()
	return assertion != nil && !slices.ContainsFunc(nodes, func(n *Node) bool {
		met, _ := holds(s, assertion, n, nil) // an error comes up again when the check is made
		return !met
	})
}

func findFailures(s *expression.State, check *schema.Check, n *Node) ([]failure, error) {
	guard, err := check.Guard()
	if err != nil {
		return nil, err
	}
	if guard.When != nil {
		if applies, err := holds(s, guard.When, n, nil); !applies || err != nil {
			return nil, err
		}
	}
	test, err := check.Test()
	if err != nil {
		return nil, err
	}
	if test.Each != nil {
		return failuresOfItems(s, check, test, n)
	}
	if ok, err := holds(s, test.Assert, n, nil); ok || err != nil {
		return nil, err
	}
	f, err := locate(s, check, n, nil)
	if f.at == nil {
		return nil, err
	}
	return []failure{f}, err
}

func failuresOfItems(s *expression.State, check *schema.Check, test *schema.Test, n *Node) (failures []failure, skipped error) {
	list, err := test.Each.Eval(s, n.operand(), nil)
	if err != nil {
		return nil, err
	}
	items, present := list.([]any)
	if !present {
		return nil, errAbsent
	}
	var positions map[*Node]int
	for _, item := range items {
		ok, err := holds(s, test.Assert, n, item)
		if errors.Is(err, expression.ErrUnknown) {
			skipped = err
			continue
		} else if err != nil {
			return failures, err
		} else if ok {
			continue
		}
		f, err := locate(s, check, n, item)
		if err != nil {
			return failures, err
		} else if f.at == nil {
			continue
		}
		if i, seen := positions[f.at]; seen {
			failures[i].more++
			continue
		}
		if positions == nil {
			positions = map[*Node]int{}
		}
		positions[f.at], failures = len(failures), append(failures, f)
	}
	return failures, skipped
}

// locate puts a failure where `at` says, else on the item if that is a node,
// else on the node itself. One that `unless` drops is on no node.
func locate(s *expression.State, check *schema.Check, n *Node, item any) (failure, error) {
	f := failure{check: check, self: n, item: item, at: n}
	evidence := cmp.Or(s.Evidence, &expression.Evidence{})
	if check.OfProfile() && evidence.Array != nil && evidence.Array.Stored().Len() > 1 {
		f.extreme = *evidence
	}
	reporter, err := check.Reporter()
	if err != nil {
		return f, err
	}
	if reporter.Unless != nil {
		if explained, err := holds(s, reporter.Unless, n, item); explained || err != nil && !errors.Is(err, expression.ErrUnknown) {
			return failure{}, err
		}
	}
	if evidence.Fails != nil {
		m, err := evaluatorOf(s).run.measure(n, evidence.Measure, evidence.Fails)
		if err != nil {
			return failure{}, err
		}
		f.measured = &m
	}
	if f.cause, err = likelyCause(s, check.Causes, n, item); err != nil {
		return f, err
	}
	if reporter.Related != nil {
		related, err := reporter.Related.Eval(s, n.operand(), item)
		if err != nil && !errors.Is(err, expression.ErrUnknown) {
			return f, err
		}
		list, _ := related.([]any)
		f.related = nodesOf(list)
	}
	if reporter.At != nil {
		if item, err = reporter.At.Eval(s, n.operand(), item); errors.Is(err, expression.ErrUnknown) {
			err = nil
		}
	}
	if at := nodeOf(item); at != nil {
		f.at = at
	}
	return f, err
}

func (f failure) render(s *expression.State) string {
	if m := f.measured; m != nil {
		s.Affected, s.Places = m.Affected, m.words()
		defer func() { s.Affected, s.Places = 0, "" }()
	}
	message := say(s, f.check, f.self, f.item)
	if f.cause != nil {
		message += "; " + say(s, f.cause, f.self, f.item)
	}
	if e := f.extreme; e.Array != nil {
		message += fmt.Sprintf(" (%s is %s at %s)", e.Array.Stored().Name, expression.Format(e.Value), placeOfExtreme(e).name())
	}
	if f.more > 0 {
		message += fmt.Sprintf(" (and %d more like it)", f.more)
	}
	return message
}

// likelyCause is the first of the causes that is known to hold, or nil.
func likelyCause(s *expression.State, causes schema.Causes, n *Node, item any) (*schema.Check, error) {
	for _, cause := range causes {
		test, err := cause.Test()
		if err != nil {
			return nil, err
		}
		if found, err := holds(s, test.Assert, n, item); found {
			return cause, nil
		} else if isMistake(err) {
			return nil, cause.Locate(err)
		}
	}
	return nil, nil
}

// say renders the message of a check or of a cause.
func say(s *expression.State, check *schema.Check, n *Node, item any) string {
	reporter, err := check.Reporter()
	message := ""
	if err == nil {
		message, err = reporter.Message.Render(s, n.operand(), item)
	}
	if err != nil {
		return fmt.Sprintf("the check fails, and its message cannot be made: %v", check.Locate(err))
	}
	return message
}

func (f failure) diagnostic(message func() string) Diagnostic {
	d := Diagnostic{Rule: f.check.RuleID(), Kind: f.check.Kind, Node: f.at, Related: f.related, message: message, failure: &f}
	if f.more > 0 {
		d.Affected = int64(1 + f.more)
	}
	if m := f.measured; m != nil {
		d.Affected, d.Places, d.AllPlaces = m.Affected, m.Places, m.AllPlaces
	}
	if f.cause != nil {
		d.Kind = cmp.Or(f.cause.Kind, d.Kind)
	}
	if array := nodeOf(f.extreme.Array); array != nil {
		d.Places = []Place{placeOfExtreme(f.extreme)}
		if array != f.at {
			d.Related = append([]*Node{array}, d.Related...)
		}
	}
	return d
}

// wordFailure renders a failure after the fact.
func (r *run) wordFailure(f failure) (message string) {
	_ = r.evaluate(func(s *expression.State) error { // running out of steps shows in the message
		message = f.render(s)
		return nil
	})
	return message
}
