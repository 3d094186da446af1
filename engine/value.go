package engine

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
	"cgnscheck/internal/suggest"
)

// verdict says whether a node's value is what its place asks for. It is worked
// out when first needed, by whichever check needs it, and reported when the
// walk comes by.
type verdict struct {
	// valid values may be built on, although they can have lesser problems.
	valid    bool
	problems []Diagnostic
	err      error
	// skipped is the rule that could not be checked, if err is unknown.
	skipped   string
	ofProfile bool
}

var faultless = &verdict{valid: true}

func (n *Node) judge(s *expression.State) *verdict {
	if v := n.verdict.Load(); v != nil {
		return v
	}
	e := evaluatorOf(s)
	if err := e.enter(); err != nil {
		return &verdict{err: err}
	}
	judging, sawUnjudged, held, extreme := e.judging, e.sawUnjudged, len(e.held), s.Evidence
	e.judging = n
	j := judgement{Value: &n.place.Value, node: n, stored: n.stored, state: s}
	valid, err := j.all()
	e.judging, e.sawUnjudged, s.Evidence = judging, sawUnjudged, extreme
	e.depth--

	v := faultless
	if !valid || err != nil || j.problems != nil {
		v = &verdict{valid: valid && err == nil, problems: j.problems, err: err, skipped: "array/shape"}
		if j.stopped != nil {
			v.skipped, v.ofProfile = j.stopped.RuleID(), j.stopped.OfProfile()
		}
	}
	if n.verdict.CompareAndSwap(nil, v) && v.valid {
		for _, d := range e.held[held:] {
			d.slot.Store(d.outcome)
		}
	}
	e.held = slices.Delete(e.held, held, len(e.held))
	return n.verdict.Load()
}

type judgement struct {
	*schema.Value
	node     *Node
	stored   *tree.Node
	state    *expression.State
	problems []Diagnostic
	stopped  *schema.Check // the check that failed, or could not be made
}

func (j *judgement) complain(rule, kind string, facts Facts) {
	facts["ofProfile"] = j.ofProfile()
	j.problems = append(j.problems, Diagnostic{Rule: rule, Kind: kind, Node: j.node, Facts: facts})
}

// ofProfile reports whether a profile asks for the value, and not the standard.
func (j *judgement) ofProfile() bool {
	for n := j.node; n != nil; n = n.parent {
		if n.place.Type.OfProfile {
			return true
		}
	}
	return j.OfProfile
}

func (j *judgement) all() (valid bool, err error) {
	empty := j.stored.Len() == 0
	switch {
	case j.stored.Data == nil && (!empty || len(j.stored.Faults) > 0 && j.stored.Type != tree.MT || j.stored.Opaque):
		return false, nil // the reader has said why
	case len(j.Type.Codes) == 0:
		if !empty {
			j.complain("value/unexpected", "data", Facts{"found": j.stored.Type, "foundShape": j.stored.Dims})
		}
		return true, nil
	case empty && j.Optional:
	case empty:
		if valid, err = j.empty(); !valid {
			return false, err
		}
	default:
		if !j.dataType() {
			return false, nil
		}
		if valid, err = j.shape(); !valid {
			return false, err
		}
		if valid, err = j.enumerations(); !valid {
			return false, err
		}
	}
	return j.checks()
}

// empty accepts a node without data where its shape has no room for any.
func (j *judgement) empty() (bool, error) {
	want, err := j.wantedShape(make([]float64, 0, 3))
	if err != nil || slices.Contains(want, 0) {
		return err == nil, err
	}
	facts := Facts{"needed": j.Type.Codes, "neededShape": want, "enumeration": ""}
	if len(j.Enumerations) == 1 {
		facts["enumeration"] = j.Enumerations[0].Name
	}
	j.complain("value/missing", "no-data", facts)
	return false, nil
}

func (j *judgement) dataType() bool {
	if j.Type.Allows(j.stored.Type) {
		return true
	}
	rule, tolerated := j.Type.Tolerated[j.stored.Type]
	if !tolerated {
		rule = "value/type"
	}
	// A profile may tolerate a type under a rule of its own, which has no such message.
	j.problems = append(j.problems, evaluatorOf(j.state).run.wordedAs("value/type", "data-type", Diagnostic{
		Rule: rule, Kind: "data-type", Node: j.node, Facts: Facts{"found": j.stored.Type, "needed": j.Type.Codes, "ofProfile": j.ofProfile()},
	}))
	return tolerated
}

// wantedShape appends the dimensions to room; it is nil if any will do.
func (j *judgement) wantedShape(room []float64) ([]float64, error) {
	if j.Shape == nil {
		return nil, nil
	}
	value, err := evaluateExpression(j.state, j.Shape, j.node)
	if value == nil {
		return nil, err
	}
	for _, d := range value.([]any) {
		room = append(room, d.(float64))
	}
	return room, err
}

func fitsShape(dims []int64, want []float64) bool {
	return slices.EqualFunc(dims, want, func(d int64, w float64) bool { return float64(d) == w || w == expression.AnyLength })
}

func (j *judgement) shape() (bool, error) {
	want, err := j.wantedShape(make([]float64, 0, 3))
	if err != nil || want == nil || fitsShape(j.stored.Dims, want) {
		return err == nil, err
	}
	facts := Facts{"foundShape": j.stored.Dims, "neededShape": slices.Clone(want), "parameter": "", "cause": ""}
	if source := j.Shape.Source(); !strings.ContainsFunc(source, func(r rune) bool { return !unicode.IsLetter(r) }) {
		facts["parameter"] = source
	}
	reversed := slices.Clone(j.stored.Dims)
	slices.Reverse(reversed)
	if fitsShape(reversed, want) {
		j.complain("array/shape", "transposed", facts)
		return false, nil
	}
	kind, cause, err := j.cause()
	facts["cause"], facts["ofProfile"] = cause, j.ofProfile()
	d := Diagnostic{Rule: "array/shape", Kind: cmp.Or(kind, "shape"), Node: j.node, Facts: facts}
	j.problems = append(j.problems, evaluatorOf(j.state).run.wordedAs("array/shape", "shape", d))
	return false, err
}

func (j *judgement) cause() (kind, words string, err error) {
	if j.Cause != nil {
		value, _ := evaluateExpression(j.state, j.Cause, j.node) // a cause is only advice
		if words, _ = value.(string); words != "" {
			return "", words, nil
		}
	}
	cause, err := likelyCause(j.state, j.Causes, j.node, nil)
	if cause == nil {
		return "", "", err
	}
	return cause.Kind, say(j.state, cause, j.node, nil), nil
}

// longestWord bounds what is read of a text that should be one word.
const longestWord = 256

func (j *judgement) enumerations() (bool, error) {
	if len(j.Enumerations) == 0 || j.stored.Type.Size() != 1 {
		return true, nil
	}
	width := j.stored.Len() / int64(len(j.Enumerations))
	word, valid := evaluatorOf(j.state).word[:min(width, longestWord)], true
	for i, e := range j.Enumerations {
		if err := j.stored.ReadBytes(word, int64(i)*width); err != nil {
			return false, err
		}
		// Further wrong words have the same cause, such as a wrong order.
		valid = valid && j.word(e, word)
	}
	return valid, nil
}

func (j *judgement) word(e *schema.Enumeration, stored []byte) bool {
	trimmed := expression.Trim(stored)
	if e.Has(string(trimmed)) {
		if len(j.Enumerations) == 1 && bytes.HasPrefix(stored[len(trimmed):], []byte(" ")) {
			j.complain("library/padding", "blanks", Facts{"word": string(trimmed)})
		}
		return true
	}
	word := string(trimmed)
	switch spelling, respelt := e.Spellings[word]; {
	case respelt && spelling.Until != 0:
		j.problems = append(j.problems, evaluatorOf(j.state).run.legacy(j.node, spelling.Until, word, spelling.Means))
	case respelt:
		j.complain("library/spelling", "word", Facts{"word": word, "means": spelling.Means})
	default:
		position := 1 + slices.IndexFunc(j.Enumerations, func(other *schema.Enumeration) bool { return other.Has(word) })
		rule := "value/enumeration"
		if evaluatorOf(j.state).run.newer && !slices.ContainsFunc(e.Values, func(value string) bool { return suggest.OneSlip(word, value) }) {
			rule = "value/newer-word"
		}
		j.complain(rule, "word", Facts{"word": word, "enumeration": e.Name, "values": e.Values, "position": position})
		return false
	}
	return true
}

// checks stops at the first that fails, since later ones may build on it.
func (j *judgement) checks() (bool, error) {
	for _, check := range j.Checks {
		failures, err := evaluateCheck(j.state, check, j.node)
		for _, f := range failures {
			// The message may need the value, which is unknown once it is judged.
			message := f.render(j.state)
			d := f.diagnostic(func() string { return message })
			d.Facts = Facts{"message": message} // so that only siblings that are wrong alike are folded
			j.problems = append(j.problems, d)
		}
		if err != nil || failures != nil {
			j.stopped = check
			return false, err
		}
	}
	return true, nil
}
