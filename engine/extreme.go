package engine

import (
	"fmt"

	"cgnscheck/internal/expression"
	"cgnscheck/internal/statistics"
)

// sharedFrom is the number of values from which statistics are worth keeping.
const sharedFrom = 1024

func (o *operand) Statistics(s *expression.State) (statistics.Array, error) {
	r := evaluatorOf(s).run
	compute := func() (statistics.Array, error) { return statistics.Of(r.ctx, o.stored) }
	if o.stored.Len() < sharedFrom {
		return compute()
	}
	if id := o.stored.ID; id != 0 { // links may lead to one array many times
		return Shared(&Pass{run: r}, nil, fmt.Sprint("statistics of ", id), compute)
	}
	return Shared(&Pass{run: r}, o.node(), "statistics", compute)
}

// placeOfExtreme is the index of the value that min or max has picked.
func placeOfExtreme(e expression.Evidence) Place {
	return Place{Value: e.Value, Index: statistics.IndexOf(e.Position, e.Array.Stored().Dims)}
}
