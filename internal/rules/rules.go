// Package rules holds the checks that need bulk data. The schema says on which
// nodes each runs; their algorithms are in internal/mesh.
package rules

import (
	"slices"

	"cgnscheck/internal/engine"
)

// All lists the rules.
func All() []*engine.Rule { return slices.Concat(elementRules(), gridRules()) }
