package rules

import (
	"slices"

	"cgnscheck/engine"
	"cgnscheck/internal/work"
	"cgnscheck/rules/internal/mesh/grid"
	"cgnscheck/rules/internal/mesh/match"
	"cgnscheck/rules/internal/mesh/structured"
)

var matchesRule = &engine.Rule{
	Name: "matches", Reports: []string{"match/no-twin", "match/twin-differs", "match/apart", "match/periodic", "match/orientation"}, Run: checkMatches,
}

var abutmentsRule = &engine.Rule{Name: "abutments", Reports: []string{"interface/to-itself"}, Run: checkAbutments}

// pairBytes is about what a pair of points takes while it is compared.
const pairBytes = 256

// abutment is an abutting interface. Its Donor is nil if that is not known.
type abutment struct {
	node, zone *engine.Node
	interfaceInputs
	// wrong says that a finding makes it unfit to compare.
	wrong bool
	// size counts its pairs. It is 0 if the interface does not name them.
	size         int64
	ranges       *match.Range // of a GridConnectivity1to1_t
	here, there  pointSet     // of a GridConnectivity_t
	key, twinKey match.Key
	// twin makes exactly the same pairs.
	twin *abutment
	// apart says that its points were found not to meet their donors.
	apart bool
	// order is the position among all abutments of the file.
	order int
}

type interfaceInputs struct {
	PatchRole    role
	Donor        *engine.Node
	GridLocation string
	Periodicity  engine.Maybe[[]*engine.Node]
}

func (a *abutment) fitToCompare() bool { return !a.wrong && a.size > 0 }
func (a *abutment) onFaces() bool      { return a.GridLocation != "Vertex" }
func (a *abutment) periodic() bool     { return len(a.Periodicity.Value) > 0 }

// route is a zone and its donor.
type route struct{ zone, donor *engine.Node }

// checkMatches runs once for a file, since twins are found by their routes.
func checkMatches(p *engine.Pass) error {
	in, err := engine.Inputs[struct{ AllZones []*engine.Node }](p, p.Node)
	if err != nil {
		return err
	}
	pool, ofZone := work.From(p.Context()), make([][]*abutment, len(in.AllZones))
	err = pool.Each(p.Context(), len(ofZone), func(_, i int) (err error) {
		ofZone[i], err = abutmentsOf(p, in.AllZones[i])
		return err
	})
	if err != nil {
		return err
	}
	all, byRoute := slices.Concat(ofZone...), map[route][]*abutment{}
	var routes []route
	for i, a := range all {
		r := route{a.zone, a.Donor}
		if byRoute[r] == nil && a.Donor != nil {
			routes = append(routes, r)
		}
		a.order, byRoute[r] = i, append(byRoute[r], a)
	}
	for _, r := range routes {
		pairTwins(byRoute[r], byRoute[route{r.donor, r.zone}])
	}
	if err := pool.Each(p.Context(), len(all), func(_, i int) error { return checkCoincidence(p, all[i]) }); err != nil {
		return err
	}
	// An interface that is unknown or leads astray may be the twin that another lacks.
	astray := map[*engine.Node]*abutment{}
	for _, a := range slices.Backward(all) {
		if a.Donor == nil || a.apart && a.twin == nil {
			astray[a.zone] = a
		}
	}
	err = pool.Each(p.Context(), len(routes), func(_, i int) error {
		r := routes[i]
		return checkTwins(p, byRoute[r], byRoute[route{r.donor, r.zone}], astray[r.donor])
	})
	if err != nil {
		return err
	}
	return checkOrientation(p, all)
}

// checkAbutments reads the interfaces of a zone, and the grid that they are to be compared in. It
// is a rule of the zone so that its nodes are still in the processor's cache.
func checkAbutments(p *engine.Pass) error {
	all, err := abutmentsOf(p, p.Node)
	if err == nil && slices.ContainsFunc(all, (*abutment).fitToCompare) {
		_, err = zoneGridOf(p, p.Node)
	}
	return unlessReported(err)
}

// interfacesOf lists the interfaces of a zone, and says whether those are surely all.
func interfacesOf(zone *engine.Node) (interfaces []*engine.Node, complete bool) {
	sets, complete := zone.Children("ZoneGridConnectivity_t")
	for _, set := range sets {
		for _, label := range [...]string{"GridConnectivity1to1_t", "GridConnectivity_t"} {
			nodes, all := set.Children(label)
			interfaces, complete = append(interfaces, nodes...), complete && all
		}
	}
	return interfaces, complete
}

// abutmentsOf lists the abutting interfaces of a zone. One without a donor stands
// for those that cannot be read.
func abutmentsOf(p *engine.Pass, zone *engine.Node) ([]*abutment, error) {
	return engine.Shared(p, zone, "abutments", func() ([]*abutment, error) { return readAbutments(p, zone) })
}

func readAbutments(p *engine.Pass, zone *engine.Node) ([]*abutment, error) {
	var found []*abutment
	nodes, complete := interfacesOf(zone)
	for _, node := range nodes {
		a := &abutment{node: node, zone: zone}
		err := a.read(p)
		if a.wrong = a.wrong || err != nil; unlessReported(err) != nil {
			return nil, err
		}
		if a.PatchRole != overset {
			found = append(found, a)
		}
	}
	if !complete {
		found = append(found, &abutment{node: zone, zone: zone, wrong: true})
	}
	return found, nil
}

func (a *abutment) read(p *engine.Pass) (err error) {
	switch a.interfaceInputs, err = engine.Inputs[interfaceInputs](p, a.node); {
	case err != nil || a.PatchRole == overset:
		return err
	case a.GridLocation == "CellCenter":
		return engine.ErrUnknown
	case a.node.Stored().Label == "GridConnectivity1to1_t":
		return a.readRanges(p)
	case a.PatchRole == matching:
		return a.readLists(p)
	}
	return nil
}

type rangeInputs struct {
	Consistent             bool
	Transform, OuterPlanes []int64
}

func (a *abutment) readRanges(p *engine.Pass) error {
	in, err := engine.Inputs[rangeInputs](p, a.node)
	if err != nil || !in.Consistent {
		return engine.ErrUnknown
	}
	begin, end, _ := readRange(p, a.node.Child("PointRange"))
	donorBegin, _, _ := readRange(p, a.node.Child("PointRangeDonor"))
	a.ranges = &match.Range{Begin: begin, End: end, DonorBegin: donorBegin}
	copy(a.ranges.Transform[:], in.Transform)
	a.size = structured.BoxOf(begin, end).Len()
	a.key, a.twinKey = a.ranges.Keys()
	a.wrong = len(in.OuterPlanes) == 0 || a.Donor == a.zone && a.ranges.Identity()
	return nil
}

type listsInputs struct {
	PointSet       *engine.Node
	MatchingDonors []*engine.Node
}

func (a *abutment) readLists(p *engine.Pass) error {
	in, err := engine.Inputs[listsInputs](p, a.node)
	if err != nil || len(in.MatchingDonors) == 0 {
		return err
	}
	if a.there, err = pointSetOf(p, in.MatchingDonors[0]); err != nil {
		return err
	}
	if a.here, err = pointSetOf(p, in.PointSet); err != nil || a.here.Len != a.there.Len {
		return engine.ErrUnknown
	}
	a.size = a.there.Len
	release, err := reservePairs(p, a.size)
	if err != nil {
		return err
	}
	defer release()
	pairs, err := a.pairs()
	if a.key, a.twinKey = pairs.Keys(); err == nil && a.size > 0 && a.Donor == a.zone && slices.Equal(pairs.Here, pairs.There) {
		all := grid.Tally{KeepAll: p.Exhaustive()}
		for i := range a.size {
			all.Add(i)
		}
		a.wrong = true
		p.Report(a.aboutPairs(p, engine.Diagnostic{Rule: "interface/to-itself", Kind: "list"}, pairs, all))
	}
	return err
}

func reservePairs(p *engine.Pass, count int64) (release func(), err error) {
	return work.From(p.Context()).Reserve(p.Context(), min(count, 1<<50)*pairBytes)
}

// pairs reads the indices of both sides. The caller has reserved memory for them.
func (a *abutment) pairs() (pairs match.Pairs, err error) {
	if a.ranges != nil {
		return a.ranges.Pairs(), nil
	}
	if pairs.There, err = a.there.read(0, a.size); err == nil {
		pairs.Here, err = a.here.read(0, a.size)
	}
	return pairs, err
}

// aboutPairs completes a diagnostic with some pairs. Its places are on the own side;
// all its places are on both. The fact firstDonor is the donor of the first.
func (a *abutment) aboutPairs(p *engine.Pass, d engine.Diagnostic, pairs match.Pairs, found grid.Tally) engine.Diagnostic {
	here, there := a.placeIn(p, a.zone, pairs.Here), a.placeIn(p, a.Donor, pairs.There)
	own := func(i int64) engine.Place { return here(pairs.Here[i]) }
	donor := func(i int64) engine.Place {
		place := there(pairs.There[i])
		place.Zone = a.Donor
		return place
	}
	if d.Facts == nil {
		d.Facts = engine.Facts{}
	}
	d.Affected, d.Places = found.Count, placesAt(found.First(), own)
	d.Facts["pairs"], d.Facts["firstDonor"] = a.size, indexOrNumber(donor(found.First()[0]))
	d.AllPlaces = slices.Values(append(placesAt(found.All(), own), placesAt(found.All(), donor)...))
	if d.Node == nil {
		d.Node = a.node
	}
	return d
}

// placeIn is entryPlace for one side. The faces of a block get the location of their
// own side, since the axes of a donor may be turned.
func (a *abutment) placeIn(p *engine.Pass, zone *engine.Node, entries []grid.Index) func(grid.Index) engine.Place {
	location := a.GridLocation
	if block, known := blockOf(p, zone); known && a.onFaces() && isStructured(p, zone) {
		if side, known := sideOf(block, entries, location); known {
			location = faceLocation(side.Axis)
		}
	}
	return entryPlace(p, zone, location)
}
