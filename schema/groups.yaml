# What the types of sids.yaml have in common: the groups that they take in with
# `use`, then the functions and data types that they name.
version: 1

groups:
  # More in advice.yaml
  everyNode: # File Mapping, "The Name"
    checks:
      - rule: name/length
        assert: len(name) <= 32 && name != ""
        message: the name has {len(name)} characters, but must have 1 to 32
      - rule: name/slash
        assert: '!(name contains "/")'
        message: a name cannot hold "/", which separates the names of a path

  # ------------------------------------------------- Children of many types
  annotations:
    children:
      - {label: Descriptor_t, count: 0..N}
      - {label: UserDefinedData_t, count: 0..N}

  units: # 6.4: the lowest DataClass and DimensionalUnits take precedence
    params:
      DataClass: child("DataClass")?.text ?? parent.DataClass
      Units: child("DimensionalUnits")?.words ?? parent.Units
      AdditionalUnits: 'has("DimensionalUnits") ? child("DimensionalUnits").child("AdditionalUnits")?.words : parent.AdditionalUnits'
    children:
      - {label: DataClass_t, name: DataClass, count: 0..1}
      - {label: DimensionalUnits_t, name: DimensionalUnits, count: 0..1}

  state: # 6.4
    params:
      ReferenceState: child("ReferenceState") ?? parent.ReferenceState
    children:
      - {label: ReferenceState_t, name: ReferenceState, count: 0..1}

  families: # 6.2.1
    params:
      Family: child("FamilyName_t")?.Found
    children:
      - label: FamilyName_t
        count: 0..1
        reserves: FamilyName
        checks:
          - rule: name/fixed
            assert: name == "FamilyName" || Before(1.27)
            unless: '!known(parent.has("FamilyName_t"))' # there are too many
            message: a FamilyName_t here must be named FamilyName
            repair: {unsafe: true, rename: '"FamilyName"'}
      - {label: AdditionalFamilyName_t, count: 0..N, since: 3.2}

  # More in advice.yaml
  familyName: # 6.2.1
    value: {type: text, optional: true}
    params:
      # Until 1.2 the node was named after the family, and held no data.
      FamilyName: 'let stated = text; stated == "" && Before(1.27) ? name : stated'
      NamedFamily: FamilyNamed(FamilyName)
      Found: NamedFamily ?? unknown
    checks:
      - rule: family/empty-name
        assert: FamilyName != ""
        message: the family name is empty{Refusal(dataType == "MT")}
      - rule: family/unknown
        when: FamilyName != ""
        assert: NamedFamily != nil
        unless: IsTag
        message: there is no family {quote(FamilyName)}{FamilyHint}
        repair: {unsafe: true, set: "respelt(FamilyName, FamilyHints)"}

  ordinal:
    children:
      - {label: Ordinal_t, name: Ordinal, count: 0..1}

  location: # 4.5
    params:
      GridLocation: child("GridLocation")?.text ?? "Vertex"
    children:
      - {label: GridLocation_t, name: GridLocation, count: 0..1}

  rind: # 4.8
    params:
      RindPlanes: child("Rind")?.numbers ?? map(1..2 * IndexDimension, 0)
      RindLow: 'map(Axes(Zone), RindPlanes[2 * #])'
      RindHigh: 'map(Axes(Zone), RindPlanes[2 * # + 1])'
      RindSize: 'has("Rind") ? RindLow + RindHigh : 0 * VertexSize'
    children:
      - {label: Rind_t, name: Rind, count: 0..1}

  # ------------------------------------------------------------------ Values
  count:
    value:
      type: int
      shape: "[1]"
      checks:
        - rule: value/negative
          assert: numbers >= 0
          message: a count cannot be negative, but this one is {min(numbers)}{Refusal(label == "BaseIterativeData_t")}

  vector:
    value: {type: single, shape: "[PhysicalDimension]"}

  # More in advice.yaml
  quantity: # 5.2: an array whose name may be one of Appendix A
    params:
      Standard: dataName(name)
    checks:
      - rule: data-name/type
        when: Standard != nil && Standard.type == "real"
        assert: dataType in ["R4", "R8", "X4", "X8"]
        message: "{name} is a standard name for real data, but the data type is {dataType}"
      - rule: data-name/exponents
        when: has("DimensionalExponents") && HasFixedExponents(self)
        with:
          given: child("DimensionalExponents").numbers
          ofNormalDerivative: Standard.exponents - [0, 1, 0, 0, 0] # 9.9
        assert: given == Standard.exponents || parent.name == "NeumannData" && given == ofNormalDerivative
        at: child("DimensionalExponents")
        message: the exponents of mass, length, time, temperature and angle are {given}, but those of {name} are {Standard.exponents}
      - rule: units/missing # 5.2.1, and 4.3: units that are all Null say that data is nondimensional
        when: DataClass == "Dimensional" && !HasUnits
        assert: "!HasDimensions"
        message: the DataClass is Dimensional, but {WhyNoUnits}
      - rule: units/incomplete # 5.2.1
        when: DataClass == "Dimensional" && "Null" in (Units ?? []) && HasUnits
        assert: len(DimensionsWithoutUnit) == 0
        message: '{name} is dimensional, but its unit of {listed(DimensionsWithoutUnit, "and")} is Null'
      - rule: units/normalized # 5.2.2
        when: DataClass == "NormalizedByDimensional" && !HasUnits
        assert: "!HasDimensions"
        message: the DataClass is NormalizedByDimensional, but {WhyNoUnits}

  # More in advice.yaml
  constants:
    children:
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {shape: "[1]"}}

  # -------------------------------------------------------------- Point sets
  # A PointRange or a PointList. Its indices refer to IndexedZone, at
  # GridLocation, and run from IndexLow to IndexHigh.
  # More in follow-on.yaml
  pointSet:
    params:
      PointSet: child("PointRange") ?? child("PointList")
      ListLength: PointSet?.Length
      IndexHigh: IndexLimit(Zone, GridLocation)
    children:
      - {label: IndexRange_t, name: PointRange, count: 0..1, use: [pointRange, risingRange]}
      - {label: IndexArray_t, name: PointList, count: 0..1, use: [pointList]}

  optionalPointSet:
    use: [pointSet]
    choices:
      - {of: [PointRange, PointList], count: 0..1}

  # More in bulk/point-sets.yaml
  pointRange:
    value:
      checks:
        - rule: range/outside
          kind: outside
          assert: Begin >= IndexLow && End >= IndexLow && Begin <= IndexHigh && End <= IndexHigh
          message: the range is {Begin} to {End}, but the {WhatIsIndexed} of {IndexedZone ?? parent.parent} run from {IndexLow} to {IndexHigh}
          causes:
            - {when: min(numbers) == 0, kind: from-zero, say: indices start at 1}
            - {when: MayBeElements, kind: no-location, say: "if these are elements, GridLocation must say so"}
            - {when: "min(Begin, End) >= IndexLow && max(Begin, End) <= IndexHigh + 1", kind: one-beyond, say: it ends one too far}
          repair:
            - {kind: from-zero, when: "SpansFromZero(numbers[:len(numbers) / 2], numbers[len(numbers) / 2:])", set: numbers + 1}
            - unsafe: true
              when: AreFaces(min(numbers), max(numbers))
              at: parent
              add: {name: GridLocation, label: GridLocation_t}
              set: SideLocation

  # More in advice.yaml
  risingRange: # any range but those of a 1-to-1 interface
    checks:
      - rule: range/vertex-indices # 3.2: only the index across a side can reach VertexSize
        when: GridLocation != "Vertex" && Zone != nil && Zone.Structured && GridLocation in ["FaceCenter", SideLocation]
        with:
          atLastVertex: filter(Axes(Zone), End[#] == Zone.VertexSize[#] && End[#] > 1)
          onlyAcross: len(atLastVertex) == 1 && Begin[atLastVertex[0]] == End[atLastVertex[0]]
        assert: len(atLastVertex) == 0 || onlyAcross || parent.has("Rind")
        message: >-
          the range {Begin} to {End} counts vertices, but at {GridLocation} it ends at
          CellSize, {Zone.CellSize}, in all but the constant index

  # More in library.yaml, bulk/point-sets.yaml
  pointList: {} # its indices are bulk data

  # 9.3, 8.2, 8.4 note 7: in a structured zone, a range that is OnBoundary lies in a face of the zone.
  # More in bulk/boundaries.yaml
  boundaryPatch:
    params:
      # The axes along which the range is constant, if it is one of vertices or sides.
      Planes: "IsRangeOfSides ? ConstantAxes(PointSet.Begin, PointSet.End, FaceAxis(GridLocation)) : nil"
      OuterPlanes: filter(Planes, PointSet.Begin[#] == 1 || PointSet.Begin[#] == Zone.VertexSize[#])
    checks:
      - rule: patch/not-a-face
        when: OnBoundary && Planes != nil
        with:
          # A row of faces is constant along two axes, and so is any face of a zone that is one vertex thick.
          mayBeThin: GridLocation != "Vertex" || 1 in Zone.VertexSize
          # 9.3 note 3 asks only for a subrange: on a surface in space, a condition may hold for an area.
          mayBeArea: label in ["BC_t", "BCDataSet_t"] && CellDimension == 2 && PhysicalDimension == 3 && GridLocation == "Vertex"
        assert: len(Planes) == 1 || len(Planes) > 1 && mayBeThin || len(Planes) == 0 && mayBeArea
        at: PointSet
        message: the range {PointSet.Begin} to {PointSet.End} is not a face of the zone
        causes:
          - {when: len(Planes) > 0, say: it is only a line or a point}
          - {when: FaceAxis(GridLocation) != nil, say: "it is not in one plane of {GridLocation}"}
          - {say: it is not in one grid plane}
      - rule: patch/inside
        kind: inside
        when: OnBoundary && Planes != nil && len(Planes) > 0
        assert: len(OuterPlanes) > 0
        at: PointSet
        message: the range {PointSet.Begin} to {PointSet.End} lies inside the zone, whose VertexSize is {Zone.VertexSize}
        causes:
          - when: any(Planes, PointSet.Begin[#] == Zone.CellSize[#])
            kind: one-short
            say: it lies one short of the last vertex, at the index of the last cell

  # ---------------------------------------------------------- Grids and data
  # More in advice.yaml, bulk/grids.yaml
  coordinates: # 7.1, 13.2; the node's own value is the bounding box
    use: [annotations, units]
    value:
      type: real
      shape: "[PhysicalDimension, 2]"
      optional: true
    params:
      Given: NamesOf(children("DataArray_t"))
      System: find(CoordinateSystems, len(.axes) == PhysicalDimension && IsGiven(#))
      CoordinateSystem: System?.name
      Coordinates: "System == nil ? unknown : map(System.axes, at(#))"
    children:
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {type: real, shape: DataSize}}
    checks:
      - rule: grid/incomplete # A.1; 7.1 note 1 allows names of the user's own for the rest
        when: System == nil && any(Given, IsAxis(#))
        assert: HasEveryAxis
        message: >-
          PhysicalDimension is {PhysicalDimension}, but the coordinates are {Given};
          a {NearestSystem.name} system also needs {MissingAxes(NearestSystem)}
      - rule: grid/box-angles # 7.1
        when: dims != [] && System != nil
        each: filter(0..PhysicalDimension - 1, System.axes[#] in ["CoordinateTheta", "CoordinatePhi"])
        with:
          inf: numbers[it]
          sup: numbers[PhysicalDimension + it]
          turn: FullTurn(at(System.axes[it]))
          roundedTurn: turn * 1.000001 # single precision rounds 2 pi up
        assert: inf >= 0 && inf <= roundedTurn && sup - inf <= roundedTurn
        message: >-
          the bounding box has {System.axes[it]} from {inf} to {sup}, but must start
          between 0 and {turn}, and span no more than that

  # More in causes.yaml, follow-on.yaml
  field: # 7.7: the DataSize of FlowSolution_t, DiscreteData_t and ArbitraryGridMotion_t
    use: [annotations, units, location, rind]
    params:
      DataSize: 'PointSet != nil ? [ListLength] : SizeAt(Zone, NamesCells(GridLocation) ? "CellCenter" : GridLocation) + RindSize'
    children:
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {type: number, shape: DataSize}}
      - label: GridLocation_t
        name: GridLocation
        value:
          checks:
            - rule: location/needs-point-set # note 5
              when: text in ["EdgeCenter", "FaceCenter"] && !NamesCells(text)
              assert: PointSet != nil
              message: '{text} does not say which {text == "EdgeCenter" ? "edges" : "faces"} the values are for{Refused}'
              causes:
                - when: Structured && text == "FaceCenter"
                  say: add a PointRange or PointList, or use IFaceCenter, JFaceCenter or KFaceCenter
                - say: add a PointRange or PointList

  # More in library.yaml
  solution: # 7.7, 12.4
    use: [field, optionalPointSet]
    params:
      IndexLow: 1 - RindLow
      IndexHigh: IndexLimit(Zone, GridLocation) + RindHigh

  parents: # 7.3
    value: {type: size, shape: '[child("ArrayDataRange")?.Length ?? ElementSize, 2]'}

  # 7.9: the name of a node with one of the labels Targets, under one of Holders.
  regionName:
    params:
      Matches: flatten(map(Holders, RegionsIn(#)))
      Found: "len(Matches) > 0 ? Matches[0] : unknown"
    checks:
      - rule: subregion/unknown
        assert: len(Matches) > 0
        message: '{Zone} has no {name == "BCRegionName" ? "boundary condition" : "interface"} named {quote(text)}{RegionHint}'
        repair: {unsafe: true, set: "respelt(text, NamesOf(Few(flatten(map(Holders, TargetsIn(#))))))"}
      - rule: subregion/ambiguous
        when: len(Matches) > 1
        # 11.4: with pointers, each step has its own ZoneGridConnectivity_t.
        assert: Zone.child("ZoneIterativeData_t")?.has("ZoneGridConnectivityPointers") ?? false
        related: Matches
        message: '{listed(map(Matches, .parent.name), "and")} each have an interface named {quote(text)}, so the name is ambiguous'

  # -------------------------------------------------------------- Interfaces
  # More in advice.yaml, bulk/boundaries.yaml
  interface: # 8.2 and 8.4
    use: [annotations, ordinal, boundaryPatch]
    value: {type: text}
    params:
      NamedZone: ZoneNamed(text)
      Donor: NamedZone ?? unknown
      Periodic: child("GridConnectivityProperty")?.child("Periodic")
    children:
      - {label: GridConnectivityProperty_t, name: GridConnectivityProperty, count: 0..1}
    checks:
      - rule: interface/donor # 8.2 note 3
        assert: NamedZone != nil
        unless: DonorIsInOtherPiece
        message: the donor zone {quote(text)} does not exist{DonorHint}
        repair:
          - when: '!(text contains "/") && count(Bases, #.at(text)?.label == "Zone_t") == 1'
            set: BaseOfDonor.name + "/" + text
          - {unsafe: true, set: "respelt(text, NamesOf(Few(Zones)))"}

  # More in follow-on.yaml
  donorSet:
    params:
      IndexedZone: Donor
      IndexLow: map(Axes(Donor), 1)
      IndexHigh: IndexLimit(Donor, GridLocation)

  # More in causes.yaml, bulk/point-sets.yaml
  donorList:
    use: [donorSet, pointList]
    value:
      shape: "[known(Donor) ? Donor.IndexDimension : N, ListLength]"

  donors: # 8.4 note 8
    children:
      - {label: IndexArray_t, name: PointListDonor, count: 0..1, use: [donorList]}
      - {label: IndexArray_t, name: CellListDonor, count: 0..1, use: [donorList], params: {GridLocation: '"CellCenter"'}}
      - {label: DataArray_t, name: InterpolantsDonor, count: 0..1, value: {type: real, shape: "[Donor.CellDimension, ListLength]"}}
    choices:
      - {of: [PointListDonor, CellListDonor], count: 0..1}

  # ----------------------------------------------------- Boundary conditions
  dataSet: # 9.4, 12.9
    use: [annotations, units, state]
    value: {enum: BCTypeSimple_t}
    reserved: [BCTypeSimple]
    children:
      - {label: BCData_t, name: DirichletData, count: 0..1, strict: true}
      - {label: BCData_t, name: NeumannData, count: 0..1, strict: true}

  dataSets: # 9.8; Null and UserDefined make no claim
    checks:
      - rule: bc/data-set-unused
        when: len(DataSets) > 0 && !(BCType in ["Null", "UserDefined", "FamilySpecified"])
        each: DataSets
        with:
          selected: find(BCAssociations, .name == BCType)?.selects ?? [BCType]
        assert: it.text in selected || it.text in ["Null", "UserDefined", "FamilySpecified"]
        message: a {BCType} condition never selects a data set of type {it.text}; it selects {selected}
      - rule: bc/data-set-repeated
        when: len(DataSets) > 1
        each: DataSets
        with:
          firstOfType: find(DataSets, .text == it.text && .PointSet == it.PointSet && .GridLocation == it.GridLocation)
        assert: firstOfType == it || it.text in ["Null", "UserDefined"]
        related: "[firstOfType]"
        message: "{firstOfType} is also of type {it.text}, and only one data set of a type is ever selected"

  # --------------------------------------------------------------- Equations
  equationSet: # 10.1, 13.4
    use: [annotations, units]
    children:
      - label: '"int"'
        name: EquationDimension
        aliases: [EquationDimension_t, int]
        count: 0..1
        strict: true
        checks:
          - rule: equations/dimension
            assert: number >= 1 && number <= 3
            message: EquationDimension is {number}, but counts the spatial variables, of which there are 1 to 3
          - rule: equations/dimension-above-physical
            when: number <= 3
            assert: number <= PhysicalDimension
            message: EquationDimension is {number}, but positions have only {plural(PhysicalDimension, "coordinate", "coordinates")}

  model: # chapters 10 and 13
    use: [annotations, units, constants]

  diffusion: # 10.2, 10.7.2
    children:
      - label: '"int[1+...+IndexDimension]"'
        name: DiffusionModel
        aliases: [DiffusionModel_t, "int[1+...+IndexDimension]", '"int[1 + ... + IndexDimension]"']
        count: 0..1
        checks:
          - rule: equations/diffusion-flags
            assert: 'all(numbers, # in [0, 1])'
            message: the flags are {numbers}, but each must be 0 or 1
          - rule: equations/diffusion-unstructured
            with: {governed: "Zone != nil ? [Zone] : Zones"}
            assert: len(governed) == 0 || any(governed, .Structured)
            message: DiffusionModel names grid directions, which an unstructured zone does not have

  # -------------------------------------------------------------------- Time
  steps: # 11.1.2, 11.1.3
    use: [annotations, units]
    children:
      - {label: DataArray_t, count: 0..N}
    checks:
      - rule: time/no-base-steps
        when: has("DataArray_t")
        assert: BaseIterativeData != nil
        message: "{label} needs a BaseIterativeData_t under {Base}, to give the steps"
      - rule: time/empty
        when: '!has("DataArray_t")'
        assert: BaseIterativeData != nil
        message: "this {label} points to nothing, and {Base} has no BaseIterativeData_t to give it steps"

  pointers: # 11.1.2: the names of nodes labelled Target, within the same zone
    value: {type: text, shape: "[32, NumberOfSteps]"}
    checks:
      - rule: time/pointer
        each: names
        with: {zone: parent.parent}
        assert: IsNullName(it) || !(it contains "/") && zone.at(it)?.label == Target
        message: '{zone} has no {Target} named {quote(it)}{zone.at(it) == nil ? hint(it, NamesOf(zone.children(Target))) : ""}'
        causes:
          - {when: it contains "/", say: "a pointer is the bare name of a node of its own zone, not a path"}
          - {when: zone.at(it) != nil, say: "that node is labelled {zone.at(it).label}"}
        repair:
          unsafe: true
          when: meant != nil
          with: {meant: "respelt(it, NamesOf(Few(zone.children(Target))))"}
          set: "map(words, # == it ? meant : #)"
      - rule: time/blank-pointer
        assert: '!("" in names)'
        message: a name is blank; write Null for a step that has no {Target}

  # 11.1.1: for each step, the names of as many nodes labelled Target as Counts says.
  # More in library.yaml
  basePointers:
    params:
      NameWidth: "len(dims) == 3 && dims[0] == 65 ? 65 : 32" # the text has 65, and the library 32
      MostNames: "Counts == nil ? N : max(Counts.numbers) ?? 0"
      Words: words
    value: {type: text, shape: "[NameWidth, MostNames, NumberOfSteps]"}
    checks:
      - rule: time/pointer
        each: names
        with: {found: 'Target == "Zone_t" ? ZoneNamed(it) : FamilyNamed(it)'}
        assert: IsNullName(it) || found != nil
        message: "{Base} has no {Target} named {quote(it)}{hint(it, NamesOf(Base.children(Target)))}"
      - rule: time/count
        kind: count
        when: Counts != nil && dims != []
        with:
          step: let stated = Counts.numbers; find(0..NumberOfSteps - 1, len(NamesAtStep(#)) != stated[#])
        assert: step == nil
        related: "[Counts]"
        message: >-
          {Counts.name} is {Counts.numbers[step]} for step {step + 1}, but that step
          has {plural(len(NamesAtStep(step)), "name", "names")} other than Null
      - rule: time/count
        kind: repeated
        when: dims != [] && dims[1] > 1
        with:
          step: find(0..NumberOfSteps - 1, HasRepeats(NamesAtStep(#)))
        assert: step == nil
        message: step {step + 1} lists a name twice, in {NamesAtStep(step)}

functions:
  N: "-1" # in a shape: any length
  NewestVersion: "4.5"
  Before(version): known(Version) && Version < version
  NamesOf(nodes): map(nodes, .name)
  HasRepeats(list): len(uniq(list)) < len(list)
  Labelled(node, wanted): "node?.label == wanted ? node : nil"

  # 8.2 note 3: a zone of this base, or base/zone. 6.2.1: likewise a family, or /base/family/...
  ZoneNamed(path): 'Labelled(path contains "/" ? at("/" + path) : Base.at(path), "Zone_t")'
  FamilyNamed(path): 'Labelled(path contains "/" ? at(path startsWith "/" ? path : "/" + path) : Base.at(path), "Family_t")'
  # 7.9. Writers tell interfaces of one name apart by putting that of the holder first.
  RegionsIn(holder): >-
    let region = text startsWith holder.name + "/" ? Zone.at(text) : holder.at(text);
    region != nil && region.parent == holder && region.label in Targets ? [region] : []

  # 3.2: cells and faces take the index of their lowest vertex. Axes count from 0.
  Axes(zone): 0..zone.IndexDimension - 1
  FaceAxis(location): 'location == "IFaceCenter" ? 0 : location == "JFaceCenter" ? 1 : location == "KFaceCenter" ? 2 : nil'
  UnitVector(zone, axis): "map(Axes(zone), # == axis ? 1 : 0)"
  SideLocation: 'CellDimension == 2 ? "EdgeCenter" : "FaceCenter"'
  NamesCells(location): location == "FaceCenter" && CellDimension == 2
  SizeAt(zone, location): >-
    location == "Vertex" ? zone.VertexSize
    : location == "CellCenter" ? zone.CellSize
    : FaceAxis(location) != nil ? zone.CellSize + UnitVector(zone, FaceAxis(location))
    : zone.VertexSize
  # 7.3: all but the vertices of an unstructured zone go by element number. Cells that are
  # given only as the parents of faces are numbered after the sections.
  IndexLimit(zone, location): >-
    zone.Structured ? SizeAt(zone, location)
    : location == "Vertex" ? [zone.VertexCount]
    : location == "CellCenter" && zone.ImplicitCells ? [zone.LastElement + zone.CellSize[0]]
    : [zone.LastElement]
  IsRangeOfSides: >-
    Zone.Structured && PointSet?.label == "IndexRange_t"
    && GridLocation != "CellCenter" && (GridLocation != "EdgeCenter" || CellDimension < 3)
  # I-, J- and K-faces lie in planes across their own axis only.
  ConstantAxes(begin, end, across): "filter(Axes(Zone), begin[#] == end[#] && (across ?? #) == #)"
  # How many of the indices change over a range.
  Spanned(range): "count(range.End - range.Begin, # != 0)"

  # 4.3, 4.4 and 5.2, for an array.
  Exponents: child("DimensionalExponents")?.numbers ?? Standard?.exponents ?? [0, 0, 0, 0, 0]
  HasDimensions: Exponents != [0, 0, 0, 0, 0]
  HasUnits: 'Units != nil && any(Units, # != "Null")'
  DimensionsWithoutUnit: >-
    let unitless = filter(0..4, Exponents[#] != 0 && Units[#] == "Null");
    map(unitless, ["mass", "length", "time", "temperature", "angle"][#])
  FullTurn(array): 'array.Units?.[4] == "Degree" ? 360 : 6.283185307179586'
  # 5.2.4: a coefficient such as CoefLift, or another parameter, may carry the exponents
  # of its raw quantity. Names such as Coef_Area are its scales, and have their own.
  IsCoefficient(array): array.name startsWith "Coef" && !(array.name startsWith "Coef_")
  HasFixedExponents(array): >-
    dataName(array.name)?.exponents != nil && !IsCoefficient(array)
    && !(array.DataClass in ["NondimensionalParameter", "DimensionlessConstant"])

  # 7.1 and A.1, for the Given names of coordinates.
  IsAxis(given): dataName(given) != nil && any(CoordinateSystems, given in .axes)
  MissingAxes(system): "filter(system.axes, !(# in Given))"
  IsGiven(system): "all(system.axes, # in Given)"
  NearestSystem: sortBy(filter(CoordinateSystems, len(.axes) == PhysicalDimension), len(MissingAxes(#)))[0]
  IsOwnName(given): '!IsAxis(given) && !(given in NearestSystem.axes) && !IsAxis(nearDataName(given) ?? "")'
  HasEveryAxis: count(Given, IsOwnName(#)) >= len(MissingAxes(NearestSystem))

  # 8.2: the part of a step `extent` that Transform turns into the donor's direction 1, 2 or 3.
  DonorExtent(extent, direction): >-
    sum(Axes(Zone), Transform[#] == direction ? extent[#] : Transform[#] == -direction ? -extent[#] : 0)

  # 11.1. Steps count from 0.
  IsNullName(pointer): pointer in ["Null", ""]
  NamesAtStep(step): "filter(Words[step * dims[1]:(step + 1) * dims[1]], !IsNullName(#))"

dataTypes:
  text: {codes: [C1]}
  int: {codes: [I4], tolerated: {I8: value/wide-integer}}
  size: {codes: [I4, I8]}
  real: {codes: [R4, R8]}
  single: {codes: [R4], tolerated: {R8: library/precision}}
  stamp: {codes: [R4], tolerated: {R8: version/precision}}
  number: {codes: [I4, I8, R4, R8, X4, X8]}
  any: {codes: [I4, I8, R4, R8, X4, X8, C1], tolerated: {U4: value/unsigned, U8: value/unsigned, B1: value/unsigned}}
  none: {}
