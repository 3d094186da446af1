package engine

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
	"cgnscheck/internal/work"
	"cgnscheck/internal/yamldoc"
)

// maxNesting bounds parameters and values that wait for one another.
const maxNesting = 2000

// evaluator is the engine's part of an expression.State.
type evaluator struct {
	run   *run
	state expression.State
	depth int
	// judging is the node whose value is being checked. Its own checks must see
	// that value before there is a verdict on it, and sawUnjudged notes that one did.
	judging     *Node
	sawUnjudged bool
	// held are the parameters that were computed from such a value. They are
	// stored if it turns out valid, and forgotten if not.
	held []heldParam
	// repairing lets an expression see the values that are reported. The parameters
	// that it uses still do not.
	repairing bool
	latest    [256]*outcome
	// spare outcomes are allocated together.
	spare []outcome
	word  [longestWord]byte // room to read one into
}

type heldParam struct {
	judging *Node
	slot    *atomic.Pointer[outcome]
	outcome *outcome
}

var evaluators = sync.Pool{New: func() any { return new(evaluator) }}

func evaluatorOf(s *expression.State) *evaluator { return s.Host.(*evaluator) }

func (e *evaluator) enter() error {
	if e.depth >= maxNesting {
		return errors.New("parameters or values are defined in terms of each other")
	}
	e.depth++
	return nil
}

// evaluate lends f a state, and charges the run for the steps that it takes.
func (r *run) evaluate(f func(*expression.State) error) error {
	e := evaluators.Get().(*evaluator)
	allowed := r.steps.Load()
	e.run, e.state.Host, e.state.Steps = r, e, allowed
	err := f(&e.state)
	if r.steps.Add(e.state.Steps-allowed) < 0 {
		err = expression.ErrSteps
	}
	e.run = nil
	e.state.Forget()
	evaluators.Put(e) // not after a panic, which leaves it halfway
	return err
}

func evaluateExpression(s *expression.State, e *schema.Expression, n *Node) (any, error) {
	program, err := e.Program()
	if err != nil {
		return nil, err
	}
	value, err := program.Eval(s, n.operand(), nil)
	if err != nil && isMistake(err) {
		err = e.Locate(err)
	}
	return value, err
}

// isMistake reports whether err comes from the expression, and has no line yet.
func isMistake(err error) bool {
	if err == nil || errors.Is(err, expression.ErrUnknown) || errors.Is(err, expression.ErrSteps) {
		return false
	}
	var (
		crash      *work.PanicError
		unreadable *tree.ReadError
		located    *yamldoc.Error
	)
	return !errors.As(err, &crash) && !errors.As(err, &unreadable) && !errors.As(err, &located)
}

// outcome is the value of a parameter at the node that defines it, or its error.
type outcome struct{ value any }

// failed is the value of an outcome that is an error.
type failed struct{ error }

func (o *outcome) get() (any, error) {
	if f, isError := o.value.(failed); isError {
		return nil, f.error
	}
	return o.value, nil
}

var absent, yes, no = &outcome{}, &outcome{true}, &outcome{false}

// outcome shares one among the nodes at which a parameter has the same value as it
// had last. That saves a quarter of the allocations in a file of many zones.
func (e *evaluator) outcome(handle int, value any, err error) *outcome {
	switch holds, isCondition := value.(bool); {
	case err != nil:
		return &outcome{failed{err}}
	case value == nil:
		return absent
	case holds:
		return yes
	case isCondition:
		return no
	}
	latest := &e.latest[uint8(handle)]
	if *latest == nil || !expression.Same((*latest).value, value) {
		if len(e.spare) == 0 {
			e.spare = make([]outcome, 32)
		}
		e.spare[0].value = value
		*latest, e.spare = &e.spare[0], e.spare[1:]
	}
	return *latest
}

// Param evaluates the nearest definition of a parameter, once. Goroutines that
// ask at the same time may each do so, and get the same.
func (o *operand) Param(s *expression.State, handle int) (any, error) {
	n := o.node()
	owner, i := n.definer(handle)
	if owner == nil {
		return nil, fmt.Errorf("%s has no parameter %s", n.stored.Path(), evaluatorOf(s).run.schema.ParamName(handle))
	}
	if known := owner.params[i].Load(); known != nil {
		return known.get()
	}
	return owner.compute(s, i)
}

// definer is the nearest node that defines a parameter, and its index there.
func (n *Node) definer(handle int) (*Node, int) {
	for ; n != nil; n = n.parent {
		if n.params == nil { // it defines none, or has no place
			continue
		}
		if i := n.place.ParamIndex(handle); i >= 0 {
			return n, i
		}
	}
	return nil, 0
}

func (n *Node) compute(s *expression.State, i int) (any, error) {
	e := evaluatorOf(s)
	slot := &n.params[i]
	for _, d := range e.held {
		if d.slot == slot && d.judging == e.judging {
			e.sawUnjudged = true
			return d.outcome.get()
		}
	}
	if err := e.enter(); err != nil {
		return nil, err
	}
	// A check gets the same place whether or not it is the first to need a parameter.
	p, outer, extreme := n.place.Params[i], e.sawUnjudged, s.Evidence
	e.sawUnjudged = false
	value, err := n.evaluateParam(s, p)
	if result := e.outcome(p.Handle, value, err); e.sawUnjudged {
		e.held = append(e.held, heldParam{e.judging, slot, result})
	} else {
		slot.Store(result)
	}
	e.sawUnjudged, s.Evidence = e.sawUnjudged || outer, extreme
	e.depth--
	return value, err
}

func (n *Node) evaluateParam(s *expression.State, p *schema.Param) (any, error) {
	for _, condition := range n.place.UnknownWhen {
		if condition.Handle != p.Handle {
			continue
		}
		if value, err := evaluateExpression(s, condition.Expression, n); value == true && err == nil {
			return nil, unknownError{n}
		} else if err != nil && !errors.Is(err, expression.ErrUnknown) {
			return nil, err
		}
	}
	value, err := evaluateExpression(s, p.Expression, n)
	if err == expression.ErrUnknown { //nolint:errorlint // those that wrap it have a cause already
		err = unknownError{n}
	}
	return value, err
}

// param evaluates a parameter for Go code. A mistake in its expression is
// reported here, and makes it unknown.
func (r *run) param(n *Node, handle int) (value any, err error) {
	if owner, i := n.definer(handle); owner != nil {
		if known := owner.params[i].Load(); known != nil {
			if value, err := known.get(); err == nil {
				return value, nil
			}
		}
	}
	err = r.evaluate(func(s *expression.State) (err error) {
		value, err = n.operand().Param(s, handle)
		return err
	})
	if err != nil && !errors.Is(err, expression.ErrUnknown) {
		_ = r.explain(n, err) // what ends the run comes up again at the next node
		return nil, unknownError{n}
	}
	return value, err
}
