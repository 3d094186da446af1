package rules

import "cgnscheck/internal/engine"

func gridRules() []*engine.Rule {
	return []*engine.Rule{
		{Name: "finite", Run: checkFinite},
		{Name: "grid", Run: checkGrid},
		{Name: "indices", Run: checkIndices},
		{Name: "sides", Run: checkSides},
		{Name: "matches", Run: checkMatches},
	}
}
