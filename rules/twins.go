package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/match"
)

// freePairs is the largest range that is spelt out for a zone without
// coordinates, whose size no data vouches for.
const freePairs = 1 << 12

// pairTwins finds, among the interfaces that lead back, those that mirror one of
// the own ones exactly.
func pairTwins(own, back []*abutment) {
	type form struct {
		match.Key
		onFaces bool
	}
	byKey := map[form]*abutment{}
	for _, a := range slices.Backward(back) {
		if a.fitToCompare() {
			byKey[form{a.key, a.onFaces()}] = a
		}
	}
	for _, a := range own {
		if a.fitToCompare() {
			a.twin = byKey[form{a.twinKey, a.onFaces()}]
		}
	}
}

// checkTwins judges the interfaces of one route that have no exact twin (SIDS 8.2,
// 8.4). The donor may still make the same pairs, in other patches or another form.
// astray is an interface of the donor that may have been meant to lead back, or nil.
func checkTwins(p *engine.Pass, own, back []*abutment, astray *abutment) error {
	single := func(a *abutment) bool { return a.twin == nil }
	// An interface that does not match only needs some way back.
	own = only(own, func(a *abutment) bool {
		return single(a) && !a.wrong && !a.apart && (a.PatchRole == matching || len(back) == 0)
	})
	if len(own) == 0 {
		return nil
	}
	others := only(back, single)
	if i := slices.IndexFunc(others, func(a *abutment) bool { return a.wrong }); i >= 0 {
		astray = others[i]
	}
	switch {
	case astray != nil:
		p.Skip(astray.node, "match/no-twin", "match/twin-differs")
	case len(others) == 0:
		for _, a := range own {
			reportNoTwin(p, a, len(back))
		}
	default:
		return comparePairs(p, only(own, func(a *abutment) bool { return a.size > 0 }), others, len(back))
	}
	return nil
}

func only(all []*abutment, keep func(*abutment) bool) (kept []*abutment) {
	for _, a := range all {
		if keep(a) {
			kept = append(kept, a)
		}
	}
	return kept
}

func reportNoTwin(p *engine.Pass, a *abutment, back int) {
	d := engine.Diagnostic{Rule: "match/no-twin", Kind: "other-points", Node: a.node, Related: []*engine.Node{a.Donor}}
	if a.zone == a.Donor {
		d.Kind = "itself"
	} else if back == 0 {
		d.Kind = "none"
	}
	p.Report(d)
}

// comparePairs wants every pair of the own interfaces among those of the others.
func comparePairs(p *engine.Pass, own, others []*abutment, back int) error {
	var total int64
	for _, a := range slices.Concat(own, others) {
		if a.size == 0 || a.onFaces() != others[0].onFaces() || !a.vouchedFor(p) {
			p.Skip(a.node, "match/twin-differs")
			return nil
		}
		total = min(total+a.size, 1<<50)
	}
	release, err := reservePairs(p, total)
	if err != nil {
		return err
	}
	defer release()
	theirs := make([]match.Pairs, len(others))
	for i, a := range others {
		if theirs[i], err = a.pairs(); err != nil {
			return err
		}
	}
	returns := match.NewReturns(theirs)
	for _, a := range own {
		if err := p.Context().Err(); err != nil {
			return err
		}
		pairs, err := a.pairs()
		if err != nil {
			return err
		}
		lacking := grid.Tally{KeepAll: p.Exhaustive()}
		switch returns.Lacks(pairs, &lacking); {
		case lacking.Count == 0:
		case len(others) == 1 && others[0] == a:
			reportNoTwin(p, a, back)
		default:
			d := engine.Diagnostic{Rule: "match/twin-differs", Kind: "donor", Related: []*engine.Node{a.Donor}}
			if twins := only(others, func(other *abutment) bool { return other != a }); len(twins) == 1 {
				d.Kind, d.Related = "twin", []*engine.Node{twins[0].node}
			}
			p.Report(a.aboutPairs(p, d, pairs, lacking))
		}
	}
	return nil
}

// vouchedFor reports whether the file holds data in proportion to the pairs.
func (a *abutment) vouchedFor(p *engine.Pass) bool {
	if a.ranges == nil || a.size <= freePairs {
		return true
	}
	_, err := zoneGridOf(p, a.zone)
	return err == nil
}
