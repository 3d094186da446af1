// Package rules holds the checks that need bulk data. schema/bulk/ says on
// which nodes each runs; their algorithms are in internal/mesh.
package rules

import (
	"slices"

	"cgnscheck/engine"
)

// All lists the rules.
func All() []*engine.Rule {
	return slices.Concat([]*engine.Rule{
		abutmentsRule,
		contactsRule,
		coverageRule,
		dataSetsRule,
		donorsRule,
		doubledRule,
		elementsRule,
		finiteRule,
		gridRule,
		indicesRule,
		matchesRule,
		membersRule,
		normalsRule,
		patchShapesRule,
		regionsRule,
		unlistedRule,
	}, qualityRules, repairs)
}
