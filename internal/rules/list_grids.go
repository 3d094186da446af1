package rules

import "cgnscheck/internal/engine"

func gridRules() []*engine.Rule { return nil }
