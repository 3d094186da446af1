// Package engine walks a tree with a schema and Go rules, and emits findings. It
// knows no container and no node label: what it checks comes from the schema,
// and from the rules that it is handed.
package engine

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"cgnscheck/backends/tree"
	"cgnscheck/internal/expression"
	"cgnscheck/internal/schema"
	"cgnscheck/internal/work"
)

// The steps that expressions may take on one file.
const (
	baseSteps    = 20_000_000
	stepsPerNode = 2000
	// bytesPerStep lets large arrays of names be read.
	bytesPerStep = 8
	// stepsPerValue lets a profile loop over each array that is small enough for a list.
	stepsPerValue = 24
)

// Engine checks trees against the standard and some profiles. It is safe for
// concurrent use.
type Engine struct {
	schema *schema.Schema
	rules  map[string]*Rule
	inputs sync.Map // caches inputHandles
}

// New loads the standard with profiles, each a built-in name or a file's path,
// and fails if one has a mistake. A Go rule that the schema names, and that is
// not among rules, is left out.
func New(profiles []string, rules []*Rule) (*Engine, error) {
	e := &Engine{rules: map[string]*Rule{}}
	var sources []schema.Source
	for _, rule := range rules {
		if rule.Name == "" || rule.Run == nil && rule.Measure == nil && rule.Repair == nil || e.rules[rule.Name] != nil {
			return nil, fmt.Errorf("the Go rule %q needs a name of its own and a function to run", rule.Name)
		}
		if e.rules[rule.Name] = rule; rule.Profile != "" {
			sources = append(sources, schema.Source{GoRule: rule.Name, Text: rule.Profile})
		}
	}
	var err error
	if e.schema, err = schema.LoadWith(profiles, sources); err != nil {
		return nil, err
	}
	for _, rule := range rules {
		if rule.Run != nil && !e.schema.Runs(rule.Name) {
			return nil, fmt.Errorf("the Go rule %s would never run: no type lists it under `rules`", rule.Name)
		}
	}
	return e, nil
}

// Description is an entry of the rule catalogue.
type Description struct {
	ID, Severity string
	// Summary says what is wrong, Why what comes of it, and Fix how to mend it.
	Summary, Why, Fix string
	// SIDS is the section that the rule rests on, and Source any other text.
	SIDS, Source string
	// Repair is "safe" if some of its findings have a safe repair, else "unsafe" if
	// some have one at all.
	Repair string
}

// Catalogue describes every rule that a finding can have, by id.
func (e *Engine) Catalogue() []Description {
	var all []Description
	for _, r := range e.schema.Rules() {
		all = append(all, Description{r.ID, r.Severity, r.Summary, r.Why, r.Fix, r.Sids, r.Source, e.schema.RepairOf(r.ID)})
	}
	return all
}

// Options adjust one run.
type Options struct {
	// Quick leaves out the Go rules.
	Quick bool
	// Ignore, if set, is asked whether a rule is of no interest at a node. Neither
	// its diagnostics nor its skips are then reported. It is called concurrently.
	Ignore func(rule string, at *Node) bool
	// Keep, if set, is then asked whether a diagnostic is wanted, before it is folded
	// with others. It is called concurrently.
	Keep func(Diagnostic) bool
	// Exhaustive gathers every diagnostic with all its places, as an export needs them.
	Exhaustive bool
}

// Result is the outcome of a run.
type Result struct {
	// Findings are in the order of the tree.
	Findings []Finding
	// Diagnostics are all that were kept, neither folded nor capped, in the order
	// of the tree. Only an exhaustive run has them.
	Diagnostics []Diagnostic
	// Nodes counts the nodes below the root.
	Nodes int
	// Version is the file's stamp, or 0.
	Version float64

	root *Pass
}

// Pass lets Go code go on asking about the tree, from its root, while the file
// is open. What it reports is not added to the result.
func (r *Result) Pass() *Pass { return r.root }

type run struct {
	*Engine
	Options
	ctx      context.Context
	pool     *work.Pool
	findings collector
	skips    skips
	version  float64
	newer    bool         // than the schema knows
	shared   sync.Map     // what Shared has computed for the whole file, by key
	_        [64]byte     // keeps what all goroutines write off the cache line of what they read
	steps    atomic.Int64 // left
	arrays   struct {
		sync.Mutex
		seen map[int64]bool // by allowSteps
	}
}

// Run checks a tree. It fails only if ctx is cancelled.
func (e *Engine) Run(ctx context.Context, root *tree.Node, options Options) (*Result, error) {
	r := &run{
		Engine: e, Options: options, ctx: ctx, pool: work.From(ctx),
		findings: collector{byRule: map[string]*ruleFindings{}},
		skips:    skips{byCause: map[skipCause]*skipped{}, ruleAt: map[*Node]*schema.Rule{}},
	}
	r.arrays.seen = map[int64]bool{}
	top := &Node{stored: root, place: e.schema.Root, params: make([]atomic.Pointer[outcome], len(e.schema.Root.Params))}
	nodes := int64(1)
	r.steps.Store(baseSteps + stepsPerNode) // bind adds the rest, and may need some for messages
	err := work.Guard(func() (err error) {
		if nodes, _, err = r.bind(top, new(nodeSlabs)); err != nil {
			return err
		}
		if value, err := r.param(top, e.schema.ParamHandle("", schema.VersionParam)); err == nil {
			r.version, _ = value.(float64)
		}
		if handle := e.schema.ParamHandle("", schema.NewerParam); handle != 0 {
			value, _ := r.param(top, handle) // unknown is not newer
			r.newer = value == true
		}
		return r.walk(top)
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if errors.Is(err, expression.ErrSteps) {
		// What was found until then depends on timing.
		r.findings = collector{byRule: map[string]*ruleFindings{}}
		r.tell("check/too-costly", "steps", top, Facts{"nodes": nodes - 1})
	} else {
		r.conclude(top, err)
	}
	r.steps.Store(baseSteps + stepsPerNode*nodes) // for the messages
	result := &Result{Nodes: int(nodes) - 1, Version: r.version, root: &Pass{Node: top, run: r, rule: &Rule{}}}
	result.Findings, result.Diagnostics = r.findings.list()
	r.markRepairs(result.Findings)
	return result, nil
}

// allowSteps adds what a large array is worth, once however many links lead to it.
func (r *run) allowSteps(n *tree.Node, values int64) {
	if values <= stepsPerNode/stepsPerValue {
		return
	}
	r.arrays.Lock()
	defer r.arrays.Unlock()
	if !r.arrays.seen[n.ID] || n.ID == 0 {
		r.arrays.seen[n.ID] = true
		r.steps.Add(values*int64(n.Type.Size())/bytesPerStep + min(values, expression.MaxLength)*stepsPerValue)
	}
}

func (r *run) conclude(top *Node, err error) {
	_ = r.explain(top, err) // the errors that it hands back are dealt with
	if !top.stored.Opaque {
		r.reportSkips(top)
	}
	if r.Quick {
		r.tell("check/quick", "quick", top, nil)
	}
}

// explain turns what went wrong at a node into a finding. It returns the errors
// that end the run.
func (r *run) explain(n *Node, err error) error {
	if err == nil {
		return nil
	}
	var (
		unreadable *tree.ReadError
		crash      *work.PanicError
	)
	switch {
	case r.ctx.Err() != nil || errors.Is(err, expression.ErrSteps):
		return err
	case errors.As(err, &unreadable):
		r.reportFault(n.find(unreadable.Node), tree.Fault{Rule: "file/corrupt", Message: unreadable.Error()})
	case errors.As(err, &crash):
		r.tell("internal/panic", "node", n, Facts{"panic": crash.Error(), "stack": crash.Calls()})
	default:
		r.tell("internal/expression", "evaluation", n, Facts{"error": err.Error()})
	}
	return nil
}

// faultDiagnostic passes on what a reader says. Readers know no schema, so they bring
// their own words.
func faultDiagnostic(n *Node, fault tree.Fault) Diagnostic {
	return Diagnostic{Rule: fault.Rule, Kind: fault.Kind, Node: n, Facts: Facts{"meant": fault.Meant}, message: func() string { return fault.Message }}
}

func (r *run) reportFault(n *Node, fault tree.Fault) { r.report(faultDiagnostic(n, fault)) }
