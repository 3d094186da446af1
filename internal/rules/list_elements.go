package rules

import "cgnscheck/internal/engine"

func elementRules() []*engine.Rule { return nil }
