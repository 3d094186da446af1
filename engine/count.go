package engine

import (
	"cmp"
	"slices"

	"cgnscheck/internal/schema"
)

// count checks cardinalities and choices. What breaks those of the standard
// becomes uncertain, so that no other check builds on it.
func (b *binder) count() {
	if len(b.parent.children) == 0 && !b.NeedsChildren && !b.parent.stored.Opaque {
		return
	}
	var few [32]int
	counts := append(few[:0], make([]int, len(b.Children))...)
	var opaque *Node // may hold what is missing
	if b.parent.stored.Opaque {
		opaque = b.parent
	}
	for i := range b.parent.children {
		if child := &b.parent.children[i]; child.bound() {
			if child.place.Type.Opaque {
				opaque = child
			}
			counts[child.place.Index]++
			if unnamed := child.place.Unnamed; unnamed != nil {
				counts[unnamed.Index]++
			}
		}
	}
	for _, c := range b.Children {
		if opaque != nil && !c.Type.Opaque && (c.Name == "" || counts[c.Index] == 0) {
			b.markUncertain(c, opaque)
		}
		for i, want := range c.Counts {
			if found := counts[c.Index]; found < want.Min || found > want.Max {
				b.miscount(c, want, found)
				if i == 0 && want.Rule == "" {
					b.markUncertain(c, nil)
					break
				}
			}
		}
	}
	for _, choice := range b.Choices {
		b.choose(choice)
	}
}

// hidden reports whether something unreadable may be the child that is missing.
func (b *binder) hidden(c *schema.Child) bool {
	if !b.parent.isUncertain(c) {
		return false
	}
	for i := range b.parent.children {
		if child := &b.parent.children[i]; child.misfit && child.place == c {
			// A node that holds the reserved name has its own error.
			return child.stored.Opaque || b.Named(child.stored.Name) != nil
		}
	}
	return true
}

func (b *binder) miscount(c *schema.Child, want schema.Count, found int) {
	d := Diagnostic{Rule: "child/missing", Kind: "too-few", Node: b.parent, Facts: Facts{
		"under": b.Label, "childLabel": c.Type.Label, "childName": c.Name, "found": found, "least": want.Min, "most": want.Max,
		"profile": want.Profile,
	}}
	switch {
	case found > want.Max && want.Max == 0:
		d.Rule, d.Kind, d.Node = "child/count", "forbidden", b.parent.Child(c.Key())
	case found > want.Max:
		// The surplus is a later node, unless an earlier one lacks the fixed name.
		all, _ := b.parent.Children(c.Key())
		if d.Rule, d.Kind, d.Node = "child/count", "too-many", all[want.Max]; d.Node.stored.Name == c.Name {
			d.Node = all[0]
		}
	case b.hidden(c):
		return
	case found == 0:
		d.Kind = "absent"
	}
	usual := d.Rule
	d.Rule = cmp.Or(want.Rule, usual)
	b.report(b.wordedAs(usual, d.Kind, d))
}

func (b *binder) choose(choice *schema.Choice) {
	var few [4]*Node
	given := few[:0]
	for _, key := range choice.Of {
		if child := b.parent.Child(key); child != nil {
			given = append(given, child)
		}
	}
	if len(given) >= choice.Count.Min && len(given) <= choice.Count.Max {
		return
	}
	var options []string
	hidden := false
	for _, c := range b.Children {
		if slices.ContainsFunc(choice.Of, c.Is) {
			hidden = hidden || b.hidden(c)
			b.markUncertain(c, nil)
			if c.Until == 0 {
				options = append(options, c.Key())
			}
		}
	}
	if len(given) < choice.Count.Min {
		if !hidden {
			b.tell("child/missing", "choice", b.parent, Facts{"under": b.Label, "options": options})
		}
		return
	}
	slices.SortFunc(given, func(x, y *Node) int {
		return cmp.Compare(slices.Index(b.parent.stored.Children, x.stored), slices.Index(b.parent.stored.Children, y.stored))
	})
	last := len(given) - 1
	b.report(Diagnostic{Rule: "child/choice", Kind: "several", Node: given[last], Related: slices.Clone(given[:last]), Facts: Facts{"under": b.Label}})
}
