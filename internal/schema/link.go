package schema

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"cgnscheck/internal/suggest"
)

const (
	maxErrors = 10
	// maxParts bounds the definitions that groups may expand to.
	maxParts = 100_000
)

// linker joins documents into a Schema.
type linker struct {
	*Schema
	parts  map[*Type][]*definition // what each type is made of, groups expanded
	spent  int
	errors []error
}

func link(profiles []*document) (*Schema, error) {
	docs, err := readStandard()
	if err != nil {
		return nil, err
	}
	l := newLinker()
	for _, doc := range docs {
		doc.names = l.standard
	}
	for _, doc := range profiles {
		if doc.names = newNamespace(l.Schema, l.standard); doc.goRule != "" {
			l.ofGoRule[doc.goRule] = doc.names
		}
	}
	l.join(slices.Concat(docs, profiles))
	for _, doc := range profiles {
		l.setSeverities(doc)
		l.validate(doc)
	}
	if err := errors.Join(l.errors...); err != nil {
		return nil, err
	}
	return l.Schema, nil
}

func newLinker() *linker {
	s := &Schema{
		Types: map[string]*Type{}, Enumerations: map[string]*Enumeration{},
		params: []*param{nil}, ofGoRule: map[string]*namespace{}, goRules: map[string]bool{},
	}
	s.standard = newNamespace(s, nil)
	s.catalogue.names = s.standard
	return &linker{Schema: s, parts: map[*Type][]*definition{}}
}

func (l *linker) fail(err error) {
	same := func(other error) bool { return other.Error() == err.Error() }
	if err != nil && len(l.errors) < maxErrors && !slices.ContainsFunc(l.errors, same) {
		l.errors = append(l.errors, err)
	}
}

func unknown[T any](o origin, what string, w word, known map[string]T) error {
	return o.errorf(w.line, "unknown %s %q%s", what, w.text, suggest.Hint(w.text, slices.Sorted(maps.Keys(known))))
}

func (l *linker) join(docs []*document) {
	for _, doc := range docs {
		l.declare(doc)
	}
	for _, doc := range docs {
		for _, e := range doc.Enumerations {
			l.fail(e.value.link(e.text, doc.origin))
		}
		for _, e := range doc.Types {
			t := l.Types[e.text]
			l.parts[t] = l.expand(l.parts[t], e.value, nil)
		}
	}
	everyNode := l.standard.groups[EveryNode]
	for _, label := range l.Labels {
		if t := l.Types[label]; label != RootType {
			l.describe(t, slices.Concat(everyNode, l.parts[t]))
		} else {
			l.describe(t, l.parts[t])
		}
	}
	for _, label := range l.Labels {
		l.placeChildren(l.Types[label])
	}
	l.Root = &Child{Behaviour: l.Types[RootType].Behaviour, Type: l.Types[RootType]}
}

// declare enters the names that a document defines.
func (l *linker) declare(doc *document) {
	for _, e := range doc.DataTypes {
		e.value.Name = e.text
		doc.names.dataTypes[e.text] = e.value
	}
	for _, e := range doc.Enumerations {
		doc.names.enumerations[e.text] = e.value
		l.Enumerations[e.text] = cmp.Or(l.Enumerations[e.text], e.value)
	}
	for _, e := range doc.Tables {
		doc.names.tables[e.text] = e.value
	}
	for _, e := range doc.Functions {
		doc.names.addFunction(e)
	}
	for _, e := range doc.Types {
		l.adopt(e.value, doc.origin)
		if l.Types[e.text] == nil {
			l.Types[e.text] = &Type{Label: e.text, OfProfile: doc.names != l.standard}
			l.Labels = append(l.Labels, e.text)
		}
	}
	for _, e := range doc.Groups {
		l.adopt(e.value, doc.origin)
		doc.names.groups[e.text] = append(doc.names.groups[e.text], e.value)
	}
	l.dataNames.add(doc)
	l.catalogue.add(doc)
}

// adopt tells every part of a definition where it was written.
func (l *linker) adopt(d *definition, o origin) {
	d.origin = o
	for _, e := range d.Params {
		e.value.origin = o
		o.names.addParam(e.text, e.value)
	}
	for _, e := range d.UnknownWhen {
		e.value.origin = o
	}
	if d.Value != nil {
		for _, cause := range d.Value.Causes {
			cause.origin = o
		}
		for _, e := range []*Expression{d.Value.Shape, d.Value.Cause} {
			if e != nil {
				e.origin = o
			}
		}
	}
	for _, check := range d.allChecks() {
		check.origin = o
		l.adoptRepairs(check)
		for _, cause := range check.Causes {
			cause.origin, cause.Each, cause.With = o, check.Each, check.With
		}
	}
	for _, child := range d.Children {
		l.adopt(child, o)
	}
}

func (d *definition) allChecks() []*Check {
	if d.Value == nil {
		return d.Checks
	}
	return slices.Concat(d.Value.Checks, d.Checks)
}

// expand appends the groups that d uses, and then d, each only once.
func (l *linker) expand(parts []*definition, d *definition, within []*definition) []*definition {
	if l.spent += 1 + len(parts)/16 + len(d.Children) + len(d.Checks) + len(d.Params); l.spent > maxParts {
		l.fail(d.errorf(0, "the groups expand to more than %d definitions", maxParts))
		return parts
	}
	for _, use := range d.Use {
		group, found := lookup(d.names, use.text, func(n *namespace) map[string][]*definition { return n.groups })
		if !found {
			l.fail(unknown(d.origin, "group", use, merged(d.names, func(n *namespace) map[string][]*definition { return n.groups })))
		}
		for _, part := range group {
			if part == d || slices.Contains(within, part) {
				l.fail(d.errorf(use.line, "the group %s uses itself", use.text))
			} else if !slices.Contains(parts, part) {
				parts = l.expand(parts, part, append(within, d))
			}
		}
	}
	return append(parts, d)
}

func (l *linker) describe(t *Type, parts []*definition) {
	for _, d := range parts {
		l.behave(&t.Behaviour, d)
		t.Sids, t.Summary = cmp.Or(t.Sids, d.Sids), cmp.Or(t.Summary, d.Summary)
		t.Generic, t.Harmless, t.Opaque = t.Generic || d.Generic, t.Harmless || d.Harmless, t.Opaque || d.Opaque
		t.Choices = append(t.Choices, d.Choices...)
		t.Reserved = append(t.Reserved, d.Reserved...)
	}
	t.Value.Type = cmp.Or(t.Value.Type, &DataType{Name: "none"})
}

// behave adds what d asks of a node. A later parameter of the same name wins.
func (l *linker) behave(b *Behaviour, d *definition) {
	if len(d.Params) > 0 { // a child starts with its type's
		inherited := b.byHandle
		b.Params, b.byHandle = slices.Clone(b.Params), make([]uint16, len(l.params))
		copy(b.byHandle, inherited)
	}
	for _, e := range d.Params {
		p := &Param{e.text, d.names.params[e.text].handle, e.value}
		if i := b.ParamIndex(p.Handle); i >= 0 {
			b.Params[i] = p
		} else {
			b.Params = append(b.Params, p)
			b.byHandle[p.Handle] = uint16(len(b.Params))
		}
	}
	for _, e := range d.UnknownWhen {
		if p := d.names.params[e.text]; p != nil { // so a profile cannot silence the standard
			b.UnknownWhen = append(slices.Clip(b.UnknownWhen), &Param{e.text, p.handle, e.value})
		} else {
			l.fail(unknown(d.origin, "parameter", e.word, d.names.params))
		}
	}
	b.Checks = append(slices.Clip(b.Checks), d.Checks...)
	for _, rule := range d.Rules {
		b.Rules, l.goRules[rule.text] = append(slices.Clip(b.Rules), rule.text), true
	}
	if d.Value != nil {
		l.value(&b.Value, d.Value, d.origin)
	}
}

func (l *linker) value(v *Value, d *valueDefinition, o origin) {
	names, typeName := d.Enums, d.Type
	if d.Enum.text != "" {
		names = []word{d.Enum}
	}
	if len(names) > 0 {
		v.Enumerations, typeName = nil, cmp.Or(typeName, word{"text", names[0].line})
	}
	for _, name := range names {
		pick := func(n *namespace) map[string]*Enumeration { return n.enumerations }
		if e, found := lookup(o.names, name.text, pick); found {
			v.Enumerations = append(v.Enumerations, e)
		} else {
			l.fail(unknown(o, "enumeration", name, merged(o.names, pick)))
		}
	}
	if typeName.text != "" {
		pick := func(n *namespace) map[string]*DataType { return n.dataTypes }
		if t, found := lookup(o.names, typeName.text, pick); found {
			v.Type = t
		} else {
			l.fail(unknown(o, "data type", typeName, merged(o.names, pick)))
		}
	}
	v.OfProfile = v.OfProfile || o.names != l.standard && (typeName.text != "" || d.Shape != nil)
	v.Shape, v.Cause, v.Optional = cmp.Or(d.Shape, v.Shape), cmp.Or(d.Cause, v.Cause), v.Optional || d.Optional
	v.Checks, v.Causes = append(slices.Clip(v.Checks), d.Checks...), append(slices.Clip(v.Causes), d.Causes...)
}

// placeChildren builds a type's children from all entries of all its parts.
// Entries with the same label and name describe one child, and a child with a
// fixed name is also asked whatever the unnamed child of its label is.
func (l *linker) placeChildren(t *Type) {
	t.byName, t.byLabel = map[string]*Child{}, map[string]*Child{}
	parts := map[*Child][]*definition{}
	for _, part := range l.parts[t] {
		for _, d := range part.Children {
			if c := l.place(t, d); c != nil {
				parts[c] = l.expand(parts[c], d, nil)
			}
		}
	}
	for _, c := range t.Children {
		c.Behaviour = c.Type.Behaviour
		all := parts[c]
		if unnamed := t.byLabel[c.Type.Label]; c.Name != "" && unnamed.Name == "" {
			c.Unnamed, all = unnamed, slices.Concat(parts[unnamed], all)
		}
		for i, d := range all {
			if !slices.Contains(all[:i], d) {
				l.behave(&c.Behaviour, d)
			}
		}
		if c.Sids = c.Type.Sids; c.Type.Generic || c.Sids == "" {
			c.Sids = t.Sids
		}
		if len(c.Counts) == 0 && c.Name != "" {
			c.Counts = []Count{{Max: 1}}
		} else if len(c.Counts) == 0 {
			c.Counts = []Count{{Max: Unbounded}}
		}
		t.NeedsChildren = t.NeedsChildren || slices.ContainsFunc(c.Counts, func(count Count) bool { return count.Min > 0 })
	}
	t.NeedsChildren = t.NeedsChildren || slices.ContainsFunc(t.Choices, func(c *Choice) bool { return c.Count.Min > 0 })
}

func (l *linker) place(t *Type, d *definition) *Child {
	childType := l.Types[d.Label.text]
	if childType == nil {
		l.fail(unknown(d.origin, "label", d.Label, l.Types))
		return nil
	}
	i := slices.IndexFunc(t.Children, func(c *Child) bool { return c.Type == childType && c.Name == d.Name })
	if i < 0 {
		i = len(t.Children)
		t.Children = append(t.Children, &Child{Type: childType, Name: d.Name, Index: i})
	}
	c := t.Children[i]
	c.Reserves, c.Instead = cmp.Or(c.Reserves, d.Reserves), cmp.Or(c.Instead, d.Instead)
	c.Since, c.Until = cmp.Or(c.Since, d.Since), cmp.Or(c.Until, d.Until)
	c.Aliases, c.Strict = append(c.Aliases, d.Aliases...), c.Strict || d.Strict
	if d.Count != nil {
		count := *d.Count
		if d.names != l.standard {
			count.Profile = strings.TrimSuffix(filepath.Base(d.file), ".yaml")
		}
		if count.Rule = d.Rule.text; len(c.Counts) > 0 && (count.Min < c.Counts[0].Min || count.Max > c.Counts[0].Max) {
			l.fail(d.errorf(count.line, "the count %s is wider than %s; a count can only be tightened", count, c.Counts[0]))
		}
		c.Counts = append(c.Counts, count)
	}
	if name := cmp.Or(c.Name, c.Reserves); name != "" {
		if other := t.byName[name]; other != nil && other.Type != childType {
			l.fail(d.errorf(d.Label.line, "under %s the name %s is taken by a %s", t.Label, name, other.Type.Label))
		} else if other == nil || c.Name != "" {
			t.byName[name] = c
		}
	}
	if t.byLabel[childType.Label] == nil || c.Name == "" {
		t.byLabel[childType.Label] = c
	}
	return c
}
