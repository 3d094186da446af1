package rules

import "cgnscheck/engine"

var patchShapesRule = &engine.Rule{
	Name: "patch-shapes", Reports: []string{"boundary/symmetry-plane", "boundary/not-degenerate"}, Run: onBoundary(checkPatchShapes),
}

// patchShape is "plane", "line" or "point" for a condition whose type says so (SIDS 9.7).
func patchShape(p *engine.Pass, patch *patch) string {
	if patch.role != condition {
		return ""
	}
	in, _ := engine.Inputs[struct{ PatchShape string }](p, patch.owner) // an unknown type asks for none
	return in.PatchShape
}

func isDegenerate(p *engine.Pass, patch *patch) bool {
	shape := patchShape(p, patch)
	return shape == "line" || shape == "point"
}

// checkPatchShapes wants symmetry planes plane, and degenerate lines and points degenerate.
func checkPatchShapes(p *engine.Pass, b *zoneBoundary) (err error) {
	for _, patch := range b.patches {
		shape := patchShape(p, patch)
		if shape == "" || len(patch.certain) == 0 {
			continue
		}
		if b.space == nil {
			if b.CellDimension > 1 {
				p.Skip(b.zone)
			}
			return nil
		}
		d := engine.Diagnostic{Rule: "boundary/not-degenerate", Kind: shape, Node: patch.owner}
		var size float64
		wrong := patch.certain
		switch shape {
		case "plane":
			d.Rule = "boundary/symmetry-plane"
			wrong, size, err = b.space.Bent(p.Context(), wrong)
		case "line":
			wrong, size, err = b.space.Extended(p.Context(), wrong, 1)
		default:
			wrong, size, err = b.space.Extended(p.Context(), wrong, 0)
		}
		if d.Facts = (engine.Facts{"size": size}); len(wrong) > 0 && err == nil {
			err = b.reportFaces(p, d, wrong)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
