package rules

import "cgnscheck/engine"

var dataSetsRule = &engine.Rule{Name: "data-sets", Reports: []string{"bc/data-set-outside"}, Run: onBoundary(checkDataSets)}

// checkDataSets wants the faces of a BCDataSet_t among those of its condition (SIDS
// 9.4). The schema compares two ranges, where it can.
func checkDataSets(p *engine.Pass, b *zoneBoundary) error {
	var whole *patch
	for _, part := range b.patches {
		if part.role == condition {
			whole = part
		}
		if part.role != dataSet || whole == nil || whole.owner != part.owner.Parent() || !whole.placed {
			continue
		}
		outside := part.certain.Without(whole.covered)
		if len(outside) == 0 || !isList(part.set) && !isList(whole.set) && (b.Structured || part.location == whole.location) {
			continue
		}
		d := engine.Diagnostic{Rule: "bc/data-set-outside", Kind: "faces", Node: part.set, Related: []*engine.Node{whole.owner}}
		if err := b.reportFaces(p, d, outside); err != nil {
			return err
		}
	}
	return nil
}
