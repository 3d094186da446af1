# The node types of the SIDS 4.5, in the order of its chapters, with the data
# types and shapes that the File Mapping gives them. docs/schema.md teaches the
# language. To audit a check, read `when`, `each`, `with` and `assert`: the other
# keys only say where and how a failure is told and mended. Beside this file:
#
#   groups.yaml      what types take in with `use`, and the functions that they name
#   enumerations.yaml, elements.yaml, shapes.yaml, data-names.yaml   the standard's tables
#   legacy.yaml      forms of older versions and writers
#   library.yaml     what the CGNS library refuses
#   advice.yaml      what is legal, but probably not meant
#   causes.yaml      the likely causes and suggestions in messages
#   follow-on.yaml   what is left unjudged so that one defect gives one finding
#   node-orders.yaml the orders in which other programs list the nodes of an element
#   repairs.yaml     what the repairs need to know
#   bulk/            where the Go rules for bulk data run
#   rules/           what each finding means, and its severity
#   conformance/     the requirements that are knowingly left unchecked
#
# A line "More in" names the files that add to the type below it, and groups.yaml
# has such lines for its groups. `make generate` writes them.
version: 1

types:
  # ---------------------------------------------------------------- The root
  # More in advice.yaml, causes.yaml, repairs.yaml, bulk/boundaries.yaml, bulk/point-sets.yaml, bulk/values.yaml
  Root:
    sids: "6.1"
    summary: The root of a file.
    params:
      Version: round(child("CGNSLibraryVersion").number * 1000) / 1000
      Bases: children("CGNSBase_t")
      NewerThanKnown: known(Version) && Version >= NewestVersion + 0.1
      # What holds until a node further down says otherwise.
      Zone: nil
      IndexedZone: nil
      PointSet: nil
      GridLocation: '"Vertex"'
      DataClass: '"Null"'
      Units: nil
      AdditionalUnits: nil
      ReferenceState: nil
      ListLength: "1"
    children:
      - {label: CGNSLibraryVersion_t, name: CGNSLibraryVersion, count: 1}
      - {label: CGNSBase_t, count: 0..N}

  CGNSLibraryVersion_t:
    sids: "6.1"
    summary: The version of the standard that the file follows.
    value:
      type: stamp
      shape: "[1]"
      checks:
        - rule: version/invalid
          assert: number >= 1 && number < 100
          message: "{number} is not a version of CGNS{Refusal(number >= 5)}"
          causes:
            - {when: number >= 1000, say: "write 4.5, not 4500"}
    checks:
      - rule: version/unknown
        assert: Version < 6
        message: >-
          the file is stamped {release(Version)}, but CGNS has no such major version;
          the CGNS library refuses a file of a later major version than its own
      - rule: version/newer
        when: Version < 6
        assert: "!NewerThanKnown"
        message: the file is stamped {release(Version)}, and is checked as {NewestVersion}, the newest version known here
        causes:
          - {when: Version >= 5, say: the CGNS library refuses it before its version 5}

  # ------------------------------------------------------- 4 Building blocks
  DataClass_t:
    sids: "4.1"
    summary: Whether data is dimensional, and how it is normalized.
    harmless: true
    value: {enum: DataClass_t}

  Descriptor_t:
    sids: "4.2"
    summary: A text for people to read.
    generic: true
    harmless: true
    value:
      type: text
      optional: true # a text of no characters
      checks:
        - rule: value/missing
          assert: dataType != "MT"
          message: the node has no data, but needs C1{Refused}

  # More in library.yaml
  DimensionalUnits_t:
    sids: "4.3"
    summary: The units of mass, length, time, temperature and angle.
    harmless: true
    value:
      shape: "[32, 5]"
      enums: [MassUnits_t, LengthUnits_t, TimeUnits_t, TemperatureUnits_t, AngleUnits_t]
    children:
      - {label: AdditionalUnits_t, name: AdditionalUnits, count: 0..1, since: 2.4}

  # More in library.yaml
  AdditionalUnits_t:
    sids: "4.3"
    summary: The units of electric current, substance amount and luminous intensity.
    value:
      shape: "[32, 3]"
      enums: [ElectricCurrentUnits_t, SubstanceAmountUnits_t, LuminousIntensityUnits_t]

  # More in bulk/values.yaml
  DimensionalExponents_t:
    sids: "4.4"
    summary: The exponents of mass, length, time, temperature and angle.
    harmless: true
    value: {type: real, shape: "[5]"}
    children:
      - {label: AdditionalExponents_t, name: AdditionalExponents, count: 0..1, since: 2.4}

  # More in library.yaml, bulk/values.yaml
  AdditionalExponents_t:
    sids: "4.4"
    summary: The exponents of electric current, substance amount and luminous intensity.
    value: {type: real, shape: "[3]"}
    checks:
      - rule: data-name/exponents # A.2
        when: parent.parent.parent.label != "UserDefinedData_t" && HasFixedExponents(parent.parent)
        with:
          ofCurrent: parent.parent.name startsWith "MagneticField" || parent.parent.name startsWith "CurrentDensity"
          wanted: "ofCurrent ? [1, 0, 0] : [0, 0, 0]"
        assert: numbers == wanted
        message: >-
          the exponents of electric current, substance amount and luminous intensity are {numbers},
          but those of {parent.parent.name} are {wanted}
      - rule: units/incomplete # 5.2.1
        when: DataClass == "Dimensional" && HasUnits
        assert: 'all(0..2, numbers[#] == 0 || (AdditionalUnits?.[#] ?? "Null") != "Null")'
        message: "{parent.parent.name} has these further exponents, {numbers}, but no AdditionalUnits gives all their units"

  GridLocation_t:
    sids: "4.5"
    summary: Where on the grid data or indices lie.
    value:
      enum: GridLocation_t
      checks:
        - rule: location/unspecified
          assert: '!(text in ["Null", "UserDefined"])'
          message: GridLocation {text} leaves sizes and indices undefined, so they are not checked{Refusal(SizesByLocation)}
        - rule: location/not-allowed
          when: FaceAxis(text) != nil && Zone != nil
          assert: Structured && FaceAxis(text) < IndexDimension
          message: "{text} needs a structured zone with that index"
          causes:
            - {when: "!Structured", say: use FaceCenter}
    checks:
      - rule: location/dimension # the tables of 7.7, 7.9 and 9.3; 8.4 note 4 and 12.10 note 2 allow more
        when: Zone != nil && CellDimension < 3 && !(parent.label in ["GridConnectivity_t", "UserDefinedData_t"])
        assert: text in ["Vertex", "CellCenter"] || text == "EdgeCenter" && CellDimension == 2
        message: >-
          a zone of CellDimension {CellDimension} has no {text}; its cells are CellCenter, and their
          sides {CellDimension == 2 ? "EdgeCenter" : "Vertex"}{Refusal(SizesByLocation && text in ["FaceCenter", "EdgeCenter"])}

  # More in bulk/values.yaml
  IndexArray_t:
    sids: "4.6"
    summary: A list of indices.
    generic: true
    value: {type: size, shape: "[IndexDimension, N]"}
    params:
      Length: "dims == [] ? 0 : dims[-1]"

  IndexRange_t:
    sids: "4.7"
    summary: The first and last indices of a range.
    generic: true
    value: {type: size, shape: "[IndexDimension, 2]"}
    params:
      Begin: let ends = numbers; ends[:len(ends) / 2]
      End: numbers[len(Begin):]
      Length: product(abs(End - Begin) + 1)

  Rind_t:
    sids: "4.8"
    summary: The number of ghost planes, points or elements at each end.
    value:
      type: int
      shape: "[2 * IndexDimension]"
      checks:
        - rule: value/negative
          assert: numbers >= 0
          message: the rind is {numbers}, but none of it can be negative

  Ordinal_t:
    sids: "6.3"
    summary: A number that the user gives to a node.
    harmless: true
    value: {type: int, shape: "[1]"}

  # The File Mapping's integer arrays have the quotes in their labels.
  '"int"':
    summary: An integer that is known by its name.
    generic: true
    value: {type: int, shape: "[1]"}
  '"int[IndexDimension]"':
    summary: An integer for each index direction, known by its name.
    generic: true
    value: {type: int, shape: "[IndexDimension]"}
  '"int[1+...+IndexDimension]"':
    summary: An integer for each pair of directions, known by its name.
    generic: true
    value: {type: int, shape: "[CellDimension * (CellDimension + 1) / 2]"}

  # ----------------------------------------------------------- 5 Data arrays
  # More in library.yaml, bulk/grids.yaml, bulk/values.yaml
  DataArray_t:
    sids: "5.1"
    summary: An array of values. Its parent sets the shape.
    generic: true
    use: [units]
    value: {type: any}
    children:
      - {label: Descriptor_t, count: 0..N}
      - label: DimensionalExponents_t
        name: DimensionalExponents
        count: 0..1
        checks:
          - rule: units/unused # 5.2.5
            assert: 'DataClass != "DimensionlessConstant" || all(numbers, # == 0)'
            message: data of class {DataClass} has no dimensions, but the exponents are {numbers}
      - {label: DataConversion_t, name: DataConversion, count: 0..1}

  # More in advice.yaml, bulk/values.yaml
  DataConversion_t:
    sids: "5.1.1"
    summary: The scale and offset that turn normalized data into raw data.
    harmless: true
    value: {type: real, shape: "[2]"}
    checks:
      - rule: units/unused # 5.2.4: a parameter takes a conversion only if it has one raw quantity
        kind: parameter
        when: parent.name == "Reynolds" && DataClass == "NondimensionalParameter"
        assert: numbers == [1, 0]
        message: a Reynolds number is made of three quantities, so the conversion {numbers} leads to none of them
      - rule: units/unused # 5.2.3, 5.2.5
        kind: class
        assert: '!(DataClass in ["NormalizedByUnknownDimensional", "DimensionlessConstant"]) || numbers == [1, 0]'
        message: data of class {DataClass} takes no conversion, so {numbers} is ignored

  # ------------------------------------------------------- 6 Bases and zones
  # More in advice.yaml, causes.yaml, library.yaml, bulk/boundaries.yaml
  CGNSBase_t:
    sids: "6.2"
    summary: A database of zones with the same dimensions.
    use: [annotations, units, state]
    value:
      type: int
      shape: "[2]"
      checks:
        - rule: base/dimensions
          with:
            cell: numbers[0]
            physical: numbers[1]
            ofParticles: '!has("Zone_t")'
          assert: physical >= 1 && physical <= 3 && cell <= physical && (cell >= 1 || cell == 0 && ofParticles)
          message: >-
            CellDimension is {cell} and PhysicalDimension {physical}, but they need
            1 <= CellDimension <= PhysicalDimension <= 3{Refusal(!(numbers >= 1 && numbers <= 3))}
          repair: {by: cell-dimension}
    params:
      Base: self
      CellDimension: numbers[0]
      PhysicalDimension: numbers[1]
      Zones: children("Zone_t")
      BaseIterativeData: child("BaseIterativeData_t")
      NumberOfSteps: (BaseIterativeData ?? unknown).number
      FlowEquationSet: child("FlowEquationSet")
      ParticleEquationSet: child("ParticleEquationSet")
    children:
      - {label: BaseIterativeData_t, count: 0..1, reserves: BaseIterativeData}
      - {label: Zone_t, count: 0..N}
      - {label: ParticleZone_t, count: 0..N, since: 4.5}
      - {label: Axisymmetry_t, name: Axisymmetry, count: 0..1}
      - {label: RotatingCoordinates_t, name: RotatingCoordinates, count: 0..1}
      - {label: Gravity_t, name: Gravity, count: 0..1}
      - {label: SimulationType_t, name: SimulationType, count: 0..1}
      - {label: FlowEquationSet_t, name: FlowEquationSet, count: 0..1}
      - {label: ParticleEquationSet_t, name: ParticleEquationSet, count: 0..1, since: 4.5}
      - {label: ConvergenceHistory_t, name: GlobalConvergenceHistory, count: 0..1}
      - {label: IntegralData_t, count: 0..N}
      - {label: Family_t, count: 0..N}

  SimulationType_t:
    sids: "6.2"
    summary: Whether the data is time-accurate.
    value: {enum: SimulationType_t}

  # More in advice.yaml, causes.yaml, follow-on.yaml, legacy.yaml, bulk/boundaries.yaml, bulk/elements.yaml
  Zone_t:
    sids: "6.3"
    summary: One block or unstructured mesh, with its data.
    use: [annotations, units, state, families, ordinal]
    value:
      type: size
      shape: "[IndexDimension, 3]"
      checks:
        - rule: value/negative
          assert: numbers >= 0
          message: the sizes are {numbers}, but none can be negative{Refused}
    params:
      Zone: self
      IndexedZone: self
      Structured: child("ZoneType").text == "Structured"
      IndexDimension: "Structured ? CellDimension : 1"
      StatedVertexSize: numbers[:IndexDimension]
      StatedCellSize: numbers[IndexDimension:2 * IndexDimension]
      SizesAgree: "!Structured || StatedCellSize == StatedVertexSize - 1"
      VertexSize: StatedVertexSize
      CellSize: StatedCellSize
      VertexSizeBoundary: numbers[2 * IndexDimension:]
      IndexLow: map(Axes(self), 1)
      FlowEquationSet: child("FlowEquationSet") ?? parent.FlowEquationSet
      # The original grid, or failing that the first.
      Grid: at("GridCoordinates") ?? child("GridCoordinates_t")

      # The rest is for unstructured zones. Elements may use the rind vertices.
      VertexCount: VertexSize[0] + (Grid?.RindSize[0] ?? 0)
      Sections: sortBy(filter(children("Elements_t"), .ElementSize > 0), .FirstElement)
      LastElement: max(map(Sections, .EndElement)) ?? 0
      Polyhedral: any(Sections, .ElementType == "NFACE_n")
      HasFaces: any(Sections, .ElementType in ["NGON_n", "MIXED"] || .ElementDimension == CellDimension - 1)
      # Polyhedra that are given only as the parents of their faces.
      ImplicitCells: CellDimension == 3 && !Polyhedral && any(Sections, .ElementType == "NGON_n" && .Parents != nil)
      # Any number of the elements of a MIXED section may be cells.
      FewestCells: sum(filter(Sections, .ElementDimension == CellDimension), .CoreSize)
      MostCells: FewestCells + sum(filter(Sections, .ElementType == "MIXED"), .CoreSize)
      CellSizePossible: >-
        Structured || len(Sections) == 0 || ImplicitCells || CellSize[0] >= FewestCells && CellSize[0] <= MostCells
    children:
      - {label: ZoneType_t, name: ZoneType, count: 1}
      - {label: GridCoordinates_t, count: 0..N, reserves: GridCoordinates}
      - {label: Elements_t, count: 0..N}
      - {label: RigidGridMotion_t, count: 0..N}
      - {label: ArbitraryGridMotion_t, count: 0..N}
      - {label: FlowSolution_t, count: 0..N}
      - {label: DiscreteData_t, count: 0..N}
      - {label: IntegralData_t, count: 0..N}
      - {label: ZoneGridConnectivity_t, count: 0..N, reserves: ZoneGridConnectivity}
      - {label: ZoneSubRegion_t, count: 0..N, since: 3.1}
      - {label: ZoneBC_t, name: ZoneBC, count: 0..1}
      - {label: ZoneIterativeData_t, count: 0..1, reserves: ZoneIterativeData}
      - {label: RotatingCoordinates_t, name: RotatingCoordinates, count: 0..1}
      - {label: FlowEquationSet_t, name: FlowEquationSet, count: 0..1}
      - {label: ConvergenceHistory_t, name: ZoneConvergenceHistory, count: 0..1}
    checks:
      - rule: zone/cell-size
        assert: SizesAgree
        message: CellSize is {StatedCellSize}, but VertexSize {StatedVertexSize} needs {StatedVertexSize - 1}{Refused}
        repair:
          - {when: GridFits(StatedVertexSize), set: "flatten([StatedVertexSize, StatedVertexSize - 1, VertexSizeBoundary])"}
          - {when: GridFits(StatedCellSize + 1), set: "flatten([StatedCellSize + 1, StatedCellSize, VertexSizeBoundary])"}
      - rule: zone/boundary-vertices
        when: "!Structured"
        assert: VertexSizeBoundary <= VertexSize
        message: VertexSizeBoundary is {VertexSizeBoundary[0]}, but the zone has only {VertexSize[0]} vertices{Refused}
      - rule: zone/structured-boundary-vertices
        when: Structured
        assert: VertexSizeBoundary <= 0
        message: VertexSizeBoundary is {VertexSizeBoundary}, but is always 0 in a structured zone
      - rule: zone/structured-elements
        when: Structured
        assert: '!has("Elements_t")'
        at: child("Elements_t")
        message: a structured zone has no element sections{Refused}
      - rule: child/missing # 7.3
        kind: no-sections
        when: "!Structured && CellSize[0] > 0"
        assert: has("Elements_t")
        message: an Elements_t is required under an unstructured Zone_t, but missing
      - rule: elements/overlap # 7.3: one numbering for all sections, from 1
        kind: overlap
        when: "!Structured"
        each: 1..len(Sections) - 1
        with: {earlier: "Sections[it - 1]", later: "Sections[it]"}
        assert: later.FirstElement > earlier.EndElement
        unless: MissByOneInDoubt(earlier, later)
        at: later.child("ElementRange")
        related: '[earlier.child("ElementRange")]'
        message: elements {later.FirstElement} to {later.EndElement} overlap those of {earlier}, {earlier.FirstElement} to {earlier.EndElement}
        causes:
          - {when: later.FirstElement == 1, kind: restart, say: the sections of a zone share one numbering}
          - {when: later.FirstElement == earlier.EndElement, kind: by-one, say: a section starts one after the end of the last}
      - rule: elements/gap
        kind: gap
        when: "!Structured"
        each: 0..len(Sections) - 1
        with:
          expected: "it == 0 ? 1 : Sections[it - 1].EndElement + 1"
          first: Sections[it].FirstElement
        assert: first <= expected
        unless: SectionsOverlap || it > 0 && MissByOneInDoubt(Sections[it - 1], Sections[it])
        at: Sections[it].child("ElementRange")
        message: the section starts at element {first}
        causes:
          - {when: first == expected + 1, kind: by-one, say: "no section has element {expected}"}
          - {say: "no section has the elements {expected} to {first - 1}"}
      - rule: zone/cell-count
        assert: CellSizePossible
        unless: CellRangesAreInDoubt
        message: CellSize is {CellSize[0]}, but the sections hold {CellsHeld} elements of dimension {CellDimension}
        causes:
          - {when: MostCells == 0, kind: lower-dimension, say: "{WhyNoCells}"}
          - {when: "CellSize[0] == sum(Sections, .ElementSize)", say: faces and edges do not count}
        repair:
          - {by: cell-dimension}
          - {when: NoFieldHasCellSize, by: cell-size}

  ZoneType_t:
    sids: "6.3"
    summary: Whether a zone is structured.
    value:
      enum: ZoneType_t
      checks:
        - rule: zone/type
          assert: text in ["Structured", "Unstructured"]
          message: the zone type is {text}, but only Structured and Unstructured zones can be read

  # ------------------------------------------- 7 Grids, elements, solutions
  # More in causes.yaml
  GridCoordinates_t:
    sids: "7.1"
    summary: The coordinates of a zone's vertices.
    use: [coordinates, rind]
    params:
      DataSize: VertexSize + RindSize

  # More in advice.yaml, causes.yaml, follow-on.yaml, legacy.yaml, library.yaml, bulk/elements.yaml
  Elements_t:
    sids: "7.3"
    summary: A section of elements of one type, or mixed.
    use: [annotations, rind]
    value:
      type: int
      shape: "[2]"
      checks:
        - rule: elements/type # 0 is Null, and 1 UserDefined
          when: "!NewerThanKnown"
          assert: Element != nil || numbers[0] in [0, 1]
          message: "{numbers[0]} is not the code of an element type; `cgnscheck explain ElementType_t` lists them{Refused}"
        - rule: elements/type
          kind: "null"
          assert: numbers[0] != 0
          message: the element type is Null, so the section cannot be read or checked
        - rule: elements/unspecified
          assert: Element != nil
          message: the section cannot be read or checked
          causes:
            - {when: "numbers[0] == 1", say: its element type is UserDefined}
            - {say: "its element type, {numbers[0]}, is not one of CGNS {NewestVersion}, and may have come with {release(Version)}"}
    params:
      Element: ElementWithCode(numbers[0])
      ElementType: Element.name
      # NGON_n are the sides of the NFACE_n, if there are any. MIXED has none.
      ElementDimension: >-
        ElementType == "NFACE_n" ? CellDimension
        : ElementType == "NGON_n" && Polyhedral ? CellDimension - 1 : Element.dimension
      ElementSizeBoundary: numbers[1]
      FirstElement: child("ElementRange").numbers[0]
      EndElement: child("ElementRange").numbers[1]
      ElementSize: EndElement - FirstElement + 1
      CoreSize: ElementSize - sum(child("Rind")?.numbers ?? [])
      Parents: child("ParentElements") ?? child("ParentData")
      Offsets: child("ElementStartOffset")
    children:
      - label: IndexRange_t
        name: ElementRange
        count: 1
        strict: true
        value:
          shape: "dims == [1, 2] ? [1, 2] : [2]"
          checks:
            - rule: elements/range
              with: {first: "numbers[0]", size: "numbers[1] - numbers[0] + 1"}
              assert: size >= 0 && (first >= 1 || first == 0 && MayStartAtZero)
              message: the range is {numbers[0]} to {numbers[1]}, but element numbers start at 1 and rise
      - label: DataArray_t
        name: ElementConnectivity
        count: 1
        value:
          type: size
          shape: >-
            ElementSize == 0 ? [0]
            : Element.nodes == nil ? [N]
            : Before(1.2) ? [Element.nodes, ElementSize]
            : [Element.nodes * ElementSize]
          checks:
            - rule: elements/too-short
              when: Element.nodes == nil && ElementSize > 0
              with: {leastForOne: 'ElementType == "MIXED" ? 2 : 1'} # a code and a vertex
              assert: dims[0] >= ElementSize * leastForOne
              message: "{dims[0]} values are too few for {ElementSize} elements of type {ElementType}"
      - {label: DataArray_t, name: ElementStartOffset, count: 0..1, value: {type: size, shape: "[ElementSize + 1]"}}
      - {label: DataArray_t, name: ParentElements, count: 0..1, use: [parents]}
      - {label: DataArray_t, name: ParentElementsPosition, count: 0..1, use: [parents]}
    checks:
      - rule: elements/boundary-size
        assert: ElementSizeBoundary >= 0 && ElementSizeBoundary <= ElementSize
        message: ElementSizeBoundary is {ElementSizeBoundary}, but the section has {ElementSize} elements
      - rule: elements/rind
        assert: CoreSize >= 0
        at: child("Rind")
        message: the rind has {ElementSize - CoreSize} elements, but the whole section only {ElementSize}
      - rule: elements/dimension
        assert: (ElementDimension ?? 0) <= CellDimension
        message: "{ElementType} elements have {ElementDimension} dimensions, but CellDimension is {CellDimension}"
        repair: {by: cell-dimension}
      - rule: elements/no-faces
        when: ElementType == "NFACE_n"
        assert: HasFaces
        message: NFACE_n elements list faces, but the zone has no NGON_n section
      - rule: elements/parents-of-cells
        when: Parents != nil && ElementDimension != nil
        assert: ElementDimension < CellDimension
        at: Parents
        message: only faces have parents, but these {ElementType} elements are cells
      - rule: elements/parents-of-edges
        when: Parents != nil && ElementDimension != nil
        assert: ElementDimension >= CellDimension - 1
        at: Parents
        message: only the sides of cells have two parents, but these {ElementType} elements are of a lower dimension
      - rule: elements/position-without-parents
        assert: '!has("ParentElementsPosition") || has("ParentElements")'
        at: child("ParentElementsPosition")
        message: positions in the parent cells mean nothing without ParentElements

  # More in library.yaml
  Axisymmetry_t:
    sids: "7.5"
    summary: The axis of a two-dimensional, axisymmetric database.
    use: [annotations, units]
    children:
      - {label: DataArray_t, name: AxisymmetryReferencePoint, count: 1, value: {type: single, shape: "[2]"}}
      - label: DataArray_t
        name: AxisymmetryAxisVector
        count: 1
        value: {type: single, shape: "[2]"}
        checks:
          - rule: axisymmetry/axis
            assert: abs(sum(numbers * numbers) - 1) < 0.01
            message: "{numbers} are not direction cosines: their squares must add up to 1"
      - label: DataArray_t
        name: AxisymmetryAngle
        count: 0..1
        value: {type: single, shape: "[1]"}
        checks:
          - rule: axisymmetry/angle # 360 is the default, so it is taken in any unit
            assert: number > 0 && number <= 360
            message: the extent about the axis is {number}, but must be more than nothing and at most one turn
      - label: DataArray_t
        name: CoordinateNames
        count: 0..1
        value:
          type: text
          shape: "[32, 2]"
          checks:
            - rule: axisymmetry/coordinates
              kind: repeated
              assert: "!HasRepeats(words)"
              message: both coordinates are {quote(words[0])}, but the plane needs two
    checks:
      - rule: axisymmetry/dimension
        assert: CellDimension <= 2
        message: Axisymmetry is for two-dimensional data, but CellDimension is {CellDimension}{Refused}
      - rule: axisymmetry/coordinates
        kind: absent
        each: child("CoordinateNames")?.words ?? ["CoordinateX", "CoordinateY"]
        with:
          lacking: find(Zones, .Grid?.System != nil && !(it in .Grid.Given))
        assert: lacking == nil
        at: child("CoordinateNames")
        related: "[lacking.Grid]"
        message: the axis is given in {quote(it)}, which the grid of {lacking} does not have; it has {lacking.Grid.Given}

  RotatingCoordinates_t:
    sids: "7.6"
    summary: The centre and rate of a rotating frame.
    use: [annotations, units]
    children:
      - {label: DataArray_t, name: RotationCenter, count: 1, use: [vector]}
      - {label: DataArray_t, name: RotationRateVector, count: 1, use: [vector]}

  FlowSolution_t:
    sids: "7.7"
    summary: Fields of the solution, all at one grid location.
    use: [solution]

  # More in causes.yaml, library.yaml
  ZoneSubRegion_t:
    sids: "7.9"
    summary: Data on a part of a zone.
    use: [annotations, units, families, location, rind, pointSet]
    value:
      type: int
      shape: "[1]"
      optional: true
      checks:
        - rule: subregion/dimension
          assert: RegionCellDimension >= 0 && RegionCellDimension <= CellDimension
          message: RegionCellDimension is {RegionCellDimension}, but must be between 0 and CellDimension, {CellDimension}
    reserved: [RegionCellDimension]
    params:
      RegionCellDimension: number ?? CellDimension
      # The boundary condition or interface whose points it takes.
      Source: (child("BCRegionName") ?? child("GridConnectivityRegionName"))?.Found
      GridLocation: child("GridLocation")?.text ?? Source?.GridLocation ?? "Vertex"
      ListLength: "Source == nil ? PointSet.Length : Source.GridLocation == GridLocation ? Source.ListLength : unknown"
      DataSize: '[ListLength + sum(child("Rind")?.numbers ?? [])]'
      Points: Source?.PointSet ?? PointSet
      LocationDimension: >-
        GridLocation == "Vertex" ? 0
        : GridLocation == "EdgeCenter" ? 1
        : GridLocation == "CellCenter" ? CellDimension
        : CellDimension - 1
      BlockSize: 'Points.label == "IndexRange_t" ? abs(Points.End - Points.Begin) + 1 + RindSize : DataSize'
    choices:
      - {of: [PointRange, PointList, BCRegionName, GridConnectivityRegionName], count: 1}
    children:
      - label: Descriptor_t
        name: BCRegionName
        count: 0..1
        use: [regionName]
        params: {Holders: Zone.children("ZoneBC_t"), Targets: '["BC_t"]'}
      - label: Descriptor_t
        name: GridConnectivityRegionName
        count: 0..1
        use: [regionName]
        params: {Holders: Zone.children("ZoneGridConnectivity_t"), Targets: '["GridConnectivity1to1_t", "GridConnectivity_t"]'}
      - label: DataArray_t
        count: 0..N
        use: [quantity]
        value: # the SIDS have one dimension, and the File Mapping has IndexDimension
          shape: "len(dims) > 1 && len(dims) == IndexDimension && dims == BlockSize ? BlockSize : DataSize"
    checks:
      - rule: subregion/location # the table
        when: has("GridLocation") || GridLocation != "CellCenter" # which a patch may use for its faces
        assert: LocationDimension <= RegionCellDimension
        at: child("GridLocation")
        message: "{GridLocation} needs a RegionCellDimension of at least {LocationDimension}, but it is {RegionCellDimension}"
      - rule: subregion/extent
        when: Structured && GridLocation != "CellCenter" && Points.label == "IndexRange_t"
        assert: Spanned(Points) <= RegionCellDimension
        unless: RegionCellDimension < LocationDimension # subregion/location
        related: "[Points]"
        message: >-
          RegionCellDimension is {RegionCellDimension}, but the range {Points.Begin} to {Points.End}
          has {plural(Spanned(Points), "dimension", "dimensions")}
      - rule: subregion/thin
        when: dims != [] && RegionCellDimension > 0
        with:
          ofRange: Structured && GridLocation == "Vertex" && Points.label == "IndexRange_t"
          ofBoundary: Source != nil && Source.OnBoundary && GridLocation != "CellCenter"
          most: "ofRange ? Spanned(Points) : ofBoundary ? CellDimension - 1 : CellDimension"
        assert: RegionCellDimension <= most
        related: "[Points]"
        message: RegionCellDimension is {RegionCellDimension}, but the points make a region of dimension {most}
      - rule: subregion/source-location
        assert: Source == nil || Source.GridLocation == GridLocation
        at: child("GridLocation")
        related: "[Source]"
        message: the location is {GridLocation}, but the points are those of {Source}, at {Source.GridLocation}

  # ------------------------------------------------------------ 8 Interfaces
  ZoneGridConnectivity_t:
    sids: "8.1"
    summary: The interfaces and holes of a zone.
    use: [annotations]
    children:
      - {label: GridConnectivity1to1_t, count: 0..N}
      - {label: GridConnectivity_t, count: 0..N}
      - {label: OversetHoles_t, count: 0..N}

  # More in follow-on.yaml, bulk/boundaries.yaml, bulk/quality.yaml
  GridConnectivity1to1_t:
    sids: "8.2"
    summary: A matching interface between structured zones. The value names the donor zone.
    use: [interface]
    params:
      OnBoundary: "true"
      PointSet: child("PointRange")
      DonorRange: child("PointRangeDonor")
      ListLength: PointSet.Length
      IndexHigh: IndexLimit(Zone, "Vertex")
      Transform: child("Transform")?.numbers ?? (1..IndexDimension)
      Alike: Structured && Donor.Structured && Donor.IndexDimension == IndexDimension
      # Note 4: the ends must coincide, End2 = T.(End1 - Begin1) + Begin2.
      Image: >-
        let extent = PointSet.End - PointSet.Begin;
        DonorRange.Begin + (Transform == 1..IndexDimension ? extent : map(1..IndexDimension, DonorExtent(extent, #)))
      Consistent: Alike && Image == DonorRange.End && DonorRange.Length == ListLength
    children:
      - label: '"int[IndexDimension]"'
        name: Transform
        aliases: [Transform_t, "int[IndexDimension]"]
        strict: true
        count: 0..1
        value:
          checks:
            - rule: interface/transform # note 5
              when: numbers != 1..IndexDimension # the default, and the most common
              with: {directions: "filter(abs(numbers), # != 0)"}
              assert: abs(numbers) <= IndexDimension && !HasRepeats(directions) && len(directions) >= IndexDimension - 1
              message: Transform is {numbers}, but must hold each of 1 to {IndexDimension} once, with any sign; one may be 0{Refusal(!(abs(numbers) <= IndexDimension))}
      - {label: IndexRange_t, name: PointRange, count: 1, use: [pointRange]}
      - {label: IndexRange_t, name: PointRangeDonor, count: 1, use: [pointRange, donorSet]}
    checks:
      - rule: interface/not-structured
        assert: Alike
        unless: "!known(IndexDimension) || !known(Donor.IndexDimension)" # a ZoneType may be wrong
        related: "[Donor]"
        message: a GridConnectivity1to1_t joins structured zones of one dimension
        causes:
          - {when: "!Structured", say: "{Zone} is unstructured, so use a GridConnectivity_t"}
          - {when: "!Donor.Structured", say: "{Donor} is unstructured, so use a GridConnectivity_t"}
          - {say: "{Donor} is of another, so use a GridConnectivity_t"}
      - rule: interface/ranges
        when: Alike
        assert: Consistent
        message: >-
          Transform {Transform} takes {PointSet.Begin} to {PointSet.End} onto {DonorRange.Begin} to {Image},
          but PointRangeDonor ends at {DonorRange.End}
        causes:
          - {when: DonorRange.Length != ListLength, say: "PointRange has {ListLength} points and PointRangeDonor {DonorRange.Length}"}
      - rule: interface/to-itself # an interface lies between two faces, unless the zone is one vertex thick
        when: Donor == Zone && Consistent && !(1 in VertexSize)
        assert: PointSet.numbers != DonorRange.numbers
        at: DonorRange
        message: the donor range is the range itself, {PointSet.Begin} to {PointSet.End}, so each point is joined to itself
      # The component across the interface is positive between a minimum and a
      # maximum face, and negative between two of a kind. It may be left 0.
      - rule: interface/transform-normal
        when: Consistent && len(Planes) == 1 && len(OuterPlanes) == 1 && Transform[Planes[0]] != 0
        with:
          across: Transform[Planes[0]]
          donorAxis: abs(across) - 1
          isMinimum: PointSet.Begin[Planes[0]] == 1
          donorIsMinimum: DonorRange.Begin[donorAxis] == 1
          donorIsOuter: donorIsMinimum || DonorRange.Begin[donorAxis] == Donor.VertexSize[donorAxis]
          twoOfAKind: isMinimum == donorIsMinimum
        assert: (across < 0) == twoOfAKind || !donorIsOuter
        unless: Donor == Zone && PointSet.numbers == DonorRange.numbers
        at: child("Transform")
        message: >-
          Transform is {Transform}, but component {Planes[0] + 1} should be {-across}, since it joins
          a {isMinimum ? "minimum" : "maximum"} face to a {donorIsMinimum ? "minimum" : "maximum"} face

  # More in advice.yaml, legacy.yaml, library.yaml, bulk/boundaries.yaml, bulk/quality.yaml
  GridConnectivity_t:
    sids: "8.4"
    summary: An abutting or overset interface. The value names the donor zone.
    use: [interface, location, pointSet, donors]
    params:
      ConnectivityType: child("GridConnectivityType")?.text ?? "Overset"
      OnBoundary: ConnectivityType in ["Abutting", "Abutting1to1"]
      Donors: child("StructuredDonor_t") ?? child("UnstructuredDonor_t") ?? self
    choices:
      - {of: [PointRange, PointList], count: 1}
    children:
      - {label: GridConnectivityType_t, name: GridConnectivityType, count: 0..1}
    checks:
      - rule: interface/location # note 4
        when: GridLocation != "Vertex" && (OnBoundary || ConnectivityType == "Overset")
        with:
          atSides: GridLocation endsWith "FaceCenter" || GridLocation == SideLocation
        assert: 'OnBoundary ? atSides : GridLocation == "CellCenter"'
        at: child("GridLocation")
        message: 'an {ConnectivityType} interface lies at Vertex or {OnBoundary ? "FaceCenter" : "CellCenter"}, not at {GridLocation}'
        causes:
          - {when: '!has("GridConnectivityType")', say: without a GridConnectivityType it is Overset}
      - rule: interface/donor-list # note 8
        kind: points
        when: has("PointListDonor")
        assert: ConnectivityType == "Abutting1to1"
        at: child("PointListDonor")
        message: PointListDonor is only for Abutting1to1, but the interface is {ConnectivityType}
        causes:
          - {when: '!has("GridConnectivityType")', say: it has no GridConnectivityType}
          - {say: use CellListDonor}
      - rule: interface/donor-list
        kind: interpolants
        when: has("InterpolantsDonor")
        assert: has("CellListDonor")
        at: child("InterpolantsDonor")
        message: InterpolantsDonor needs a CellListDonor, to say which cells it interpolates in

  GridConnectivityType_t:
    sids: "8.4"
    summary: Whether an interface matches, abuts or overlaps.
    value: {enum: GridConnectivityType_t}

  GridConnectivityProperty_t:
    sids: "8.6"
    summary: Special properties of an interface.
    use: [annotations]
    children:
      - {label: Periodic_t, name: Periodic, count: 0..1}
      - {label: AverageInterface_t, name: AverageInterface, count: 0..1}

  # More in advice.yaml
  Periodic_t:
    sids: "8.6.1"
    summary: The rotation and translation from an interface to its donor.
    use: [annotations, units]
    params:
      RotationCenter: child("RotationCenter").numbers
      RotationAngle: child("RotationAngle").numbers
      Translation: child("Translation").numbers
    children:
      - {label: DataArray_t, name: RotationCenter, count: 1, use: [vector], strict: true}
      - {label: DataArray_t, name: RotationAngle, count: 1, use: [vector]}
      - {label: DataArray_t, name: Translation, count: 1, use: [vector]}

  AverageInterface_t:
    sids: "8.6.2"
    summary: Says that data is averaged across an interface.
    use: [annotations]
    children:
      - {label: AverageInterfaceType_t, name: AverageInterfaceType, count: 1}

  AverageInterfaceType_t:
    sids: "8.6.2"
    summary: How data is averaged across an interface.
    value: {enum: AverageInterfaceType_t}
    checks:
      - rule: interface/average
        when: text in ["AverageI", "AverageJ", "AverageK"]
        assert: Structured && text in ["AverageI", "AverageJ", "AverageK"][:IndexDimension]
        message: "{text} needs a structured zone with that index"

  # More in follow-on.yaml, library.yaml, bulk/boundaries.yaml
  OversetHoles_t:
    sids: "8.7"
    summary: Points whose solution is to be ignored.
    use: [annotations, location]
    params:
      IndexHigh: IndexLimit(Zone, GridLocation)
    choices:
      - {of: [IndexRange_t, PointList], count: 1}
    children:
      - {label: IndexRange_t, count: 0..N, use: [pointRange, risingRange]}
      - {label: IndexArray_t, name: PointList, count: 0..1, use: [pointList], strict: true}

  # --------------------------------------------------- 9 Boundary conditions
  # More in causes.yaml
  ZoneBC_t:
    sids: "9.2"
    summary: The boundary conditions of a zone.
    use: [annotations, units, state]
    children:
      - {label: BC_t, count: 0..N}

  # More in advice.yaml, follow-on.yaml, legacy.yaml, bulk/boundaries.yaml, bulk/quality.yaml
  BC_t:
    sids: "9.3"
    summary: A boundary condition on one patch.
    use: [annotations, units, state, families, ordinal, location, pointSet, boundaryPatch, dataSets]
    value: {enum: BCType_t}
    reserved: [BCType]
    params:
      OnBoundary: "true"
      # The type that applies: that of the family, if the node defers to it.
      BCType: 'let own = text; own == "FamilySpecified" ? Family?.child("FamilyBC_t")?.text ?? own : own'
      DataSets: children("BCDataSet_t")
    choices:
      - {of: [PointRange, PointList, ElementRange, ElementList], count: 1}
    children:
      - label: '"int[IndexDimension]"'
        name: InwardNormalIndex
        aliases: [InwardNormalIndex_t, "int[IndexDimension]"]
        count: 0..1
        value:
          shape: "Structured ? [IndexDimension] : [N]"
          checks:
            - rule: bc/normal-index-unstructured # note 4
              assert: Structured
              message: InwardNormalIndex names a grid direction, which an unstructured zone does not have{Refusal(dims != [1])}
            - rule: bc/normal-index
              kind: components
              assert: 'count(numbers, # != 0) == 1'
              message: InwardNormalIndex is {numbers}, but must have exactly one component that is not 0
        checks:
          - rule: bc/normal-index # the table of InwardNormalIndex
            kind: direction
            when: Planes != nil && len(Planes) > 0
            with:
              axis: find(Axes(Zone), numbers[#] != 0)
              across: "axis in Planes ? axis : Planes[0]"
              inward: "PointSet.Begin[across] == 1 ? 1 : -1"
              eitherWay: "!(axis in OuterPlanes) || VertexSize[axis] == 1"
            assert: axis in Planes && (eitherWay || numbers[axis] * inward > 0)
            related: "[PointSet]"
            message: >-
              InwardNormalIndex is {numbers}, but the patch {PointSet.Begin} to {PointSet.End}
              needs {inward * UnitVector(Zone, across)}
      - {label: IndexArray_t, name: InwardNormalList, count: 0..1, value: {type: real, shape: "[PhysicalDimension, ListLength]"}}
      - {label: BCDataSet_t, count: 0..N}
      - {label: BCProperty_t, name: BCProperty, count: 0..1}
    checks:
      - rule: bc/undefined # 9.7
        assert: BCType != "FamilySpecified"
        related: "Family == nil ? [] : [Family]"
        message: the type is FamilySpecified, but leads to no other
        causes:
          - {when: Family == nil, say: there is no FamilyName}
          - {when: Family.has("FamilyBC_t"), say: "the family {Family} says the same"}
          - {say: "the family {Family} has no FamilyBC_t"}

  # More in legacy.yaml, bulk/boundaries.yaml
  BCDataSet_t:
    sids: "9.4"
    summary: The data for one set of boundary equations.
    use: [dataSet, location, optionalPointSet, boundaryPatch]
    params:
      OnBoundary: Zone != nil && PointSet != nil # note 4
      GridLocation: child("GridLocation")?.text ?? parent.GridLocation
      ListLength: PointSet?.Length ?? parent.ListLength
    checks:
      - rule: bc/data-set-location # note 3
        when: has("GridLocation")
        assert: GridLocation != "CellCenter" && (PointSet != nil || GridLocation == parent.GridLocation)
        at: child("GridLocation")
        message: the data is at {GridLocation}, and the patch at {parent.GridLocation}
        causes:
          - {when: GridLocation == "CellCenter", say: "boundary data lies at vertices, edges or faces, not at CellCenter"}
          - {say: the data set needs its own PointRange or PointList}
      - rule: bc/data-set-outside # the data is that of the patch, at whatever location
        when: OnBoundary && has("PointRange") && parent.has("PointRange") && (Zone.Structured || GridLocation == parent.GridLocation)
        with:
          patch: parent.PointSet
          # 3.2: the last vertex of a row of faces has the next index.
          beyond: 'GridLocation == "Vertex" && parent.GridLocation != "Vertex" ? 1 : 0'
          low: min(patch.Begin, patch.End)
          high: max(patch.Begin, patch.End) + beyond
        assert: min(PointSet.Begin, PointSet.End) >= low && max(PointSet.Begin, PointSet.End) <= high
        unless: Planes != nil && len(Planes) == 0 # it is no face
        at: PointSet
        related: "[patch]"
        message: the data is for {PointSet.Begin} to {PointSet.End}, which is not within the patch, {patch.Begin} to {patch.End}

  # More in causes.yaml
  BCData_t:
    sids: "9.5"
    summary: Dirichlet or Neumann values, each for the whole patch or for every point.
    generic: true
    use: [annotations, units]
    children:
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {shape: "dims == [1] ? [1] : [ListLength]"}}

  BCProperty_t:
    sids: "9.6"
    summary: Special properties of a boundary condition.
    use: [annotations]
    children:
      - {label: WallFunction_t, name: WallFunction, count: 0..1}
      - {label: Area_t, name: Area, count: 0..1}

  # More in advice.yaml
  WallFunction_t:
    sids: "9.6.1"
    summary: Says that a wall function is used.
    use: [annotations]
    children:
      - {label: WallFunctionType_t, name: WallFunctionType, count: 1}

  WallFunctionType_t: {sids: "9.6.1", summary: The kind of wall function., value: {enum: WallFunctionType_t}}

  Area_t:
    sids: "9.6.2"
    summary: A bleed or capture area.
    use: [annotations]
    children:
      - {label: AreaType_t, name: AreaType, count: 1}
      - label: DataArray_t
        name: SurfaceArea
        count: 1
        strict: true
        value: {type: single, shape: "[1]"}
        checks:
          - rule: bc/area
            assert: '!(number <= 0)'
            message: SurfaceArea is {number}, but the size of a surface is above 0
      - {label: DataArray_t, name: RegionName, count: 1, value: {type: text, shape: "[32]"}}

  AreaType_t: {sids: "9.6.2", summary: The kind of area., value: {enum: AreaType_t}}

  # ------------------------------------------------------------ 10 Equations
  # More in advice.yaml
  FlowEquationSet_t:
    sids: "10.1"
    summary: The flow equations and their models.
    use: [equationSet]
    children:
      - {label: GoverningEquations_t, name: GoverningEquations, count: 0..1}
      - {label: GasModel_t, name: GasModel, count: 0..1}
      - {label: ViscosityModel_t, name: ViscosityModel, count: 0..1}
      - {label: ThermalConductivityModel_t, name: ThermalConductivityModel, count: 0..1}
      - {label: TurbulenceClosure_t, name: TurbulenceClosure, count: 0..1}
      - {label: TurbulenceModel_t, name: TurbulenceModel, count: 0..1}
      - {label: ThermalRelaxationModel_t, name: ThermalRelaxationModel, count: 0..1}
      - {label: ChemicalKineticsModel_t, name: ChemicalKineticsModel, count: 0..1}
      - {label: EMElectricFieldModel_t, name: EMElectricFieldModel, count: 0..1, since: 2.4}
      - {label: EMMagneticFieldModel_t, name: EMMagneticFieldModel, count: 0..1, since: 2.4}
      - {label: EMConductivityModel_t, name: EMConductivityModel, count: 0..1, since: 2.4}

  GoverningEquations_t:
    sids: "10.2"
    summary: The class of flow equations.
    use: [annotations, diffusion]
    value: {enum: GoverningEquationsType_t}
    checks:
      - rule: equations/diffusion-inviscid
        when: text in ["FullPotential", "Euler"] && has("DiffusionModel")
        assert: child("DiffusionModel").numbers <= 0
        at: child("DiffusionModel")
        message: DiffusionModel switches on viscous terms, but the {text} equations have none

  GasModel_t: {sids: "10.4", summary: The equation of state., use: [model], value: {enum: GasModelType_t}}
  ViscosityModel_t: {sids: "10.5", summary: The law of molecular viscosity., use: [model], value: {enum: ViscosityModelType_t}}
  ThermalConductivityModel_t: {sids: "10.6", summary: The law of thermal conductivity., use: [model], value: {enum: ThermalConductivityModelType_t}}
  TurbulenceClosure_t: {sids: "10.7.1", summary: The closure of the Reynolds stresses., use: [model], value: {enum: TurbulenceClosureType_t}}
  TurbulenceModel_t: {sids: "10.7.2", summary: The turbulence model., use: [model, diffusion], value: {enum: TurbulenceModelType_t}}
  ThermalRelaxationModel_t: {sids: "10.8", summary: The model of thermal relaxation., use: [model], value: {enum: ThermalRelaxationModelType_t}}
  ChemicalKineticsModel_t: {sids: "10.9", summary: The model of chemical kinetics., use: [model], value: {enum: ChemicalKineticsModelType_t}}
  EMElectricFieldModel_t: {sids: "10.10.1", summary: The model of the electric field., use: [model], value: {enum: EMElectricFieldModelType_t}}
  EMMagneticFieldModel_t: {sids: "10.10.2", summary: The model of the magnetic field., use: [model], value: {enum: EMMagneticFieldModelType_t}}
  EMConductivityModel_t: {sids: "10.10.3", summary: The model of electric conductivity., use: [model], value: {enum: EMConductivityModelType_t}}

  # ------------------------------------------------- 11 Time-dependent flow
  # More in advice.yaml
  BaseIterativeData_t:
    sids: "11.1.1"
    summary: The recorded steps. The value is NumberOfSteps.
    use: [annotations, units, count]
    children:
      - {label: DataArray_t, count: 0..N}
      - {label: DataArray_t, name: TimeValues, count: 0..1, use: [quantity], value: {type: real, shape: "[NumberOfSteps]"}}
      - {label: DataArray_t, name: IterationValues, count: 0..1, value: {type: int, shape: "[NumberOfSteps]"}}
      - {label: DataArray_t, name: NumberOfZones, count: 0..1, use: [count], value: {shape: "[NumberOfSteps]"}}
      - {label: DataArray_t, name: NumberOfFamilies, count: 0..1, use: [count], value: {shape: "[NumberOfSteps]"}}
      - {label: DataArray_t, name: ZonePointers, count: 0..1, use: [basePointers], params: {Target: '"Zone_t"', Counts: parent.child("NumberOfZones")}}
      - {label: DataArray_t, name: FamilyPointers, count: 0..1, use: [basePointers], params: {Target: '"Family_t"', Counts: parent.child("NumberOfFamilies")}}
    checks:
      - rule: child/missing # note 2
        kind: no-values
        when: NumberOfSteps > 0
        assert: has("TimeValues") || has("IterationValues")
        message: TimeValues or IterationValues is required under BaseIterativeData_t, but none is there{Refused}
      - rule: time/repeated # note 2: the two correspond one to one
        each: concat(children("TimeValues"), children("IterationValues"))
        assert: "!HasRepeats(it.numbers)"
        message: two steps have the same value, so it does not tell them apart

  ZoneIterativeData_t:
    sids: "11.1.2"
    summary: The nodes of a zone that belong to each step.
    use: [steps]
    children:
      - {label: DataArray_t, name: RigidGridMotionPointers, use: [pointers], params: {Target: '"RigidGridMotion_t"'}}
      - {label: DataArray_t, name: ArbitraryGridMotionPointers, use: [pointers], params: {Target: '"ArbitraryGridMotion_t"'}}
      - {label: DataArray_t, name: GridCoordinatesPointers, use: [pointers], params: {Target: '"GridCoordinates_t"'}}
      - {label: DataArray_t, name: FlowSolutionPointers, use: [pointers], params: {Target: '"FlowSolution_t"'}}
      - {label: DataArray_t, name: ZoneGridConnectivityPointers, use: [pointers], params: {Target: '"ZoneGridConnectivity_t"'}}
      - {label: DataArray_t, name: ZoneSubRegionPointers, use: [pointers], params: {Target: '"ZoneSubRegion_t"'}}

  ParticleIterativeData_t:
    sids: "11.1.3"
    summary: The nodes of a particle zone that belong to each step.
    use: [steps]
    children:
      - {label: DataArray_t, name: ParticleCoordinatesPointers, use: [pointers], params: {Target: '"ParticleCoordinates_t"'}}
      - {label: DataArray_t, name: ParticleSolutionPointers, use: [pointers], params: {Target: '"ParticleSolution_t"'}}

  RigidGridMotion_t:
    sids: "11.2"
    summary: A translation and rotation of the whole grid.
    use: [annotations, units]
    value: {enum: RigidGridMotionType_t}
    reserved: [RigidGridMotionType]
    children:
      - {label: DataArray_t, count: 0..N, use: [quantity]}
      - {label: DataArray_t, name: OriginLocation, count: 1, value: {type: real, shape: "[PhysicalDimension, 2]"}}
      - {label: DataArray_t, name: RigidRotationAngle, count: 0..1, value: {type: real, shape: "[PhysicalDimension]"}}
      - {label: DataArray_t, name: RigidVelocity, count: 0..1, value: {type: real, shape: "[PhysicalDimension]"}}
      - {label: DataArray_t, name: RigidRotationRate, count: 0..1, value: {type: real, shape: "[PhysicalDimension]"}}

  ArbitraryGridMotion_t:
    sids: "11.3"
    summary: The velocity of each point of a deforming grid.
    use: [field]
    value: {enum: ArbitraryGridMotionType_t}
    reserved: [ArbitraryGridMotionType]
    children:
      - {label: DataArray_t, value: {type: real}}

  # -------------------------------------------------------- 12 Miscellaneous
  ReferenceState_t:
    sids: "12.1"
    summary: Reference quantities, such as those of the free stream.
    use: [annotations, units, constants]
    children:
      - {label: Descriptor_t, name: ReferenceStateDescription, count: 0..1}

  # More in causes.yaml
  ConvergenceHistory_t:
    sids: "12.3"
    summary: Values at each iteration. The value is the number of iterations.
    use: [annotations, units, count]
    params:
      Iterations: number
    children:
      - {label: Descriptor_t, name: NormDefinitions, count: 0..1}
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {shape: "[Iterations]"}}

  # More in library.yaml
  DiscreteData_t:
    sids: "12.4"
    summary: Fields that are not part of the solution.
    use: [solution]

  IntegralData_t:
    sids: "12.5"
    summary: Values for a whole zone or base.
    use: [annotations, units, constants]

  Family_t:
    sids: "12.6"
    summary: A named group of zones or patches.
    use: [annotations, ordinal]
    params:
      # Notes 7 and 9: a family lies in the one that holds it, and in the one that its FamilyParent names.
      ParentName: Labelled(at("FamilyParent"), "FamilyName_t")
      NamedParents: "ParentName != nil && known(ParentName.Found) ? [ParentName.Found] : []"
      ParentFamilies: 'concat(parent.label == "Family_t" ? [parent] : [], NamedParents)'
    children:
      - {label: FamilyBC_t, count: 0..1, reserves: FamilyBC}
      - {label: GeometryReference_t, count: 0..N}
      - {label: RotatingCoordinates_t, name: RotatingCoordinates, count: 0..1}
      - {label: Family_t, count: 0..N, since: 3.4}
      - {label: FamilyName_t, count: 0..N, since: 3.2}
    checks:
      - rule: family/cycle
        when: len(NamedParents) > 0
        with: {ancestors: reachable(ParentFamilies)}
        assert: "!(self in ancestors)"
        at: ParentName
        related: NamedParents
        message: "{name} is among its own ancestors, which are {ancestors}"
      - rule: family/other-parent
        when: parent.label == "Family_t" && len(NamedParents) > 0
        assert: NamedParents[0] == parent
        at: ParentName
        related: NamedParents
        message: FamilyParent names {NamedParents[0].path}, but the family lies in {parent.path}

  FamilyName_t: {sids: "6.2.1", summary: The family that a node belongs to., use: [familyName]}
  AdditionalFamilyName_t: {sids: "6.2.1", summary: A further family that a node belongs to., use: [familyName]}

  GeometryReference_t:
    sids: "12.7"
    summary: The CAD file that defines a family.
    use: [annotations]
    children:
      - {label: GeometryFormat_t, name: GeometryFormat, count: 1}
      - {label: GeometryFile_t, name: GeometryFile, count: 1}
      - {label: GeometryEntity_t, count: 0..N}

  # More in library.yaml
  GeometryFormat_t:
    sids: "12.7"
    summary: The CAD system. The list of them is open (note 4).
    value: {type: text}
    checks:
      - rule: family/geometry-format
        assert: text in GeometryFormat_t || text in ["GeometryFormatNull", "GeometryFormatUserDefined"]
        message: "{quote(text)} is not one of {GeometryFormat_t}{hint(text, GeometryFormat_t)}"
  GeometryFile_t: {sids: "12.7", summary: The name of the CAD file., value: {type: text}}
  GeometryEntity_t: {sids: "12.7", summary: An entity of the CAD file.}

  # More in advice.yaml, legacy.yaml
  FamilyBC_t:
    sids: "12.8"
    summary: The boundary condition of a family.
    use: [dataSets]
    value: {enum: BCType_t}
    reserved: [BCType]
    params:
      BCType: text
      DataSets: children("FamilyBCDataSet_t")
    children:
      - {label: FamilyBCDataSet_t, count: 0..N}
    checks:
      - rule: bc/undefined # 9.7
        assert: text != "FamilySpecified"
        message: a family must give a type other than FamilySpecified

  FamilyBCDataSet_t:
    sids: "12.9"
    summary: The data, constant over a family, for one set of boundary equations.
    use: [dataSet]

  UserDefinedData_t:
    sids: "12.10"
    summary: Anything that the standard has no other place for.
    harmless: true
    use: [annotations, units, families, ordinal, location, optionalPointSet]
    params:
      IndexDimension: "Zone == nil ? unknown : Zone.IndexDimension"
    children:
      - label: DataArray_t
        count: 0..N
        value: {optional: true}
        checks:
          - rule: value/empty # 5.1 note 2
            assert: dataType != "MT"
            message: the array has no data
    checks:
      - rule: location/outside-zone # note 3
        assert: Zone != nil || PointSet == nil && !has("GridLocation")
        at: PointSet ?? child("GridLocation")
        message: '{PointSet ?? child("GridLocation")} refers to a grid, but this node is not below a Zone_t'

  Gravity_t:
    sids: "12.11"
    summary: The gravity vector.
    use: [annotations, units]
    children:
      - {label: DataArray_t, name: GravityVector, count: 1, use: [vector]}

  # ------------------------------------------------------------ 13 Particles
  # More in advice.yaml
  ParticleZone_t:
    sids: "13.1"
    summary: A set of particles. The value is ParticleSize.
    use: [annotations, units, state, families, count]
    value: {type: size}
    reserved: [FlowEquationSet] # note 1
    params:
      ParticleSize: number
      Grid: at("ParticleCoordinates") ?? child("ParticleCoordinates_t")
      IndexDimension: "1"
      IndexLow: "[1]"
      ParticleEquationSet: child("ParticleEquationSet") ?? parent.ParticleEquationSet
    children:
      - {label: ParticleCoordinates_t, count: 0..N, reserves: ParticleCoordinates}
      - {label: ParticleSolution_t, count: 0..N}
      - {label: IntegralData_t, count: 0..N}
      - {label: ParticleIterativeData_t, count: 0..1, reserves: ParticleIterativeData}
      - {label: ParticleEquationSet_t, name: ParticleEquationSet, count: 0..1}

  ParticleCoordinates_t:
    sids: "13.2"
    summary: The coordinates of the particles' centres.
    use: [coordinates]
    params:
      DataSize: "[ParticleSize]"

  # More in library.yaml
  ParticleSolution_t:
    sids: "13.3"
    summary: Values on particles.
    use: [annotations, units, optionalPointSet]
    params:
      IndexHigh: "[ParticleSize]"
      DataSize: "[ListLength ?? ParticleSize]"
    children:
      - {label: IndexRange_t, name: PointRange, value: {shape: "dims == [2] ? [2] : [1, 2]"}} # the File Mapping has [2]
      - {label: DataArray_t, count: 0..N, use: [quantity], value: {type: number, shape: DataSize}}

  ParticleEquationSet_t:
    sids: "13.4"
    summary: The particle equations and their models.
    use: [equationSet]
    children:
      - {label: ParticleGoverningEquations_t, name: ParticleGoverningEquations, count: 0..1}
      - {label: ParticleCollisionModel_t, name: ParticleCollisionModel, count: 0..1}
      - {label: ParticleBreakupModel_t, name: ParticleBreakupModel, count: 0..1}
      - {label: ParticleForceModel_t, name: ParticleForceModel, count: 0..1}
      - {label: ParticleWallInteractionModel_t, name: ParticleWallInteractionModel, count: 0..1}
      - {label: ParticlePhaseChangeModel_t, name: ParticlePhaseChangeModel, count: 0..1}

  ParticleGoverningEquations_t: {sids: "13.4.1", summary: The class of particle equations., use: [annotations], value: {enum: ParticleGoverningEquationsType_t}}
  ParticleCollisionModel_t: {sids: "13.4.3", summary: The model of collisions between particles., use: [model], value: {enum: ParticleCollisionModelType_t}}
  ParticleBreakupModel_t: {sids: "13.4.4", summary: The model of particle breakup., use: [model], value: {enum: ParticleBreakupModelType_t}}
  ParticleForceModel_t: {sids: "13.4.5", summary: The model of forces on particles., use: [model], value: {enum: ParticleForceModelType_t}}
  ParticleWallInteractionModel_t: {sids: "13.4.6", summary: The model of particles at walls., use: [model], value: {enum: ParticleWallInteractionModelType_t}}
  ParticlePhaseChangeModel_t: {sids: "13.4.7", summary: The model of phase change., use: [model], value: {enum: ParticlePhaseChangeModelType_t}}
