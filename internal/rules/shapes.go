package rules

import (
	"slices"

	"cgnscheck/internal/engine"
	"cgnscheck/internal/mesh/unstructured"
)

func isMisshapen(d unstructured.Defect) bool {
	return d.Problem == unstructured.Inverted || d.Problem == unstructured.Flat || d.Problem == unstructured.Folded
}

// reportShapes puts misshapen cells down to the grid if they join their
// neighbours properly, unless a whole section has its vertices the other way round.
// A twisted cell may just not meet its neighbours, which does not show.
func (c meshCheck) reportShapes(defects []unstructured.Defect, gridNode *engine.Node, joined bool) error {
	for _, d := range defects {
		var at *engine.Node
		if joined && isMisshapen(d) && d.Problem != unstructured.Folded && d.Section != nil && d.Count < c.Cells(d.Section) {
			at = gridNode
		}
		if err := c.reportAt(d, at); err != nil {
			return err
		}
	}
	return nil
}

// checkFurtherGrids measures the cells in the grids of later steps. What is as
// wrong in the original grid is not said again.
func (c meshCheck) checkFurtherGrids(original *engine.Node, joins, shapes []unstructured.Defect) error {
	grids, _ := c.Node.Children("GridCoordinates_t")
	for _, gridNode := range grids {
		if gridNode == original {
			continue
		}
		if c.coordinates = c.pointsOf(gridNode); c.coordinates == nil {
			continue
		}
		found, err := c.Geometry(c.Context(), c.coordinates)
		if err != nil {
			return err
		}
		for _, d := range withoutConsequences(slices.Concat(joins, found)) {
			told := slices.ContainsFunc(shapes, func(e unstructured.Defect) bool {
				return e.Problem == d.Problem && e.Section == d.Section && e.Count == d.Count
			})
			if !isMisshapen(d) || told {
				continue
			}
			if err := c.reportAt(d, gridNode); err != nil {
				return err
			}
		}
	}
	return nil
}
