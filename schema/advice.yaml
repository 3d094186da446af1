# What the standard allows or leaves open, but is probably not what was meant.
version: 1

groups:
  everyNode:
    checks:
      - rule: name/characters
        assert: name matches "^[!-\\-0-~][ -~]*$" && !(name endsWith " ") || name == "" || name startsWith "/"
        message: >-
          the name {name startsWith "." ? "starts with a dot" : name startsWith " " || name endsWith " "
          ? "starts or ends with a blank" : "has characters other than printable ASCII"}

  quantity:
    checks:
      - rule: data-name/misspelt
        when: Standard == nil
        assert: nearDataName(name) == nil || parent.at(nearDataName(name)) != nil
        message: "{quote(name)} is not a standard data name; did you mean {quote(nearDataName(name))}?"
      - rule: units/no-exponents # 5.2.1
        when: Standard == nil && DataClass == "Dimensional" && dataType in ["R4", "R8"]
        assert: has("DimensionalExponents")
        message: the data is dimensional and {quote(name)} is not a standard name, so its units need DimensionalExponents

  risingRange:
    checks:
      - rule: range/reversed
        assert: Begin <= End
        message: the range runs backwards, from {Begin} to {End}; the CGNS library then miscounts its points

  coordinates:
    checks:
      - rule: grid/missing
        assert: len(Given) > 0 || product(DataSize) == 0
        message: there are no coordinate arrays
      - rule: grid/nonstandard
        assert: Standardized || len(Given) == 0
        message: none of the coordinates, {Given}, has a standard name such as CoordinateX, so the geometry is not checked
      - rule: grid/surplus
        when: System != nil && len(Given) > PhysicalDimension
        with:
          larger: 'find(CoordinateSystems, len(.axes) > PhysicalDimension && all(.axes, # in Given))'
        assert: larger == nil
        message: there are {len(larger.axes)} coordinates, {larger.axes}, but PhysicalDimension is {PhysicalDimension}
      - rule: grid/box-reversed
        when: dims != []
        assert: numbers[:PhysicalDimension] <= numbers[PhysicalDimension:]
        message: the bounding box has the minima {numbers[:PhysicalDimension]} and the maxima {numbers[PhysicalDimension:]}

types:
  Root:
    checks:
      - rule: base/missing
        assert: len(Bases) > 0
        message: the file has no CGNSBase_t, and so no data

  DataConversion_t:
    checks:
      - rule: units/zero-scale
        assert: numbers[0] != 0
        message: ConversionScale is 0, which makes every value the same; the order is scale, offset

  CGNSBase_t:
    params:
      SortedZones: sortBy(Zones, .name)
    checks:
      - rule: zone/order
        each: 1..len(Zones) - 1
        with: {first: "SortedZones[it - 1].name", second: "SortedZones[it].name"}
        assert: len(first) <= len(second) || stem(first) != stem(second) || (serial(first) ?? 0) <= (serial(second) ?? 0)
        message: the CGNS library sorts zones by name, so {first} comes before {second}

  Zone_t:
    checks:
      - rule: zone/empty
        assert: CellSize >= 1 || Miscounted
        message: 'the zone has no cells: VertexSize is {VertexSize} and CellSize {CellSize}'
      - rule: grid/missing
        assert: Grid != nil || 0 in VertexSize
        message: the zone has no GridCoordinates_t
      - rule: grid/name
        assert: Grid == nil || Grid.name == "GridCoordinates"
        at: Grid
        message: no grid of the zone is named GridCoordinates, which is where readers look for the original one
      - rule: zone/no-boundary-conditions
        assert: has("ZoneGridConnectivity_t") || (child("ZoneBC")?.has("BC_t") ?? false)
        message: the zone has no boundary conditions and no interfaces
      - rule: elements/implicit-cells
        when: "!Structured"
        assert: "!ImplicitCells"
        message: the zone has NGON_n faces with their parents but no NFACE_n, so readers must rebuild the cells

  Elements_t:
    checks:
      - rule: elements/empty
        assert: ElementSize > 0
        message: the section has no elements
      - rule: elements/needless-offsets
        assert: Offsets == nil || Element.nodes == nil
        at: Offsets
        message: ElementStartOffset is only for MIXED, NGON_n and NFACE_n, not for {ElementType}

  '"int"':
    checks:
      - rule: equations/dimension
        assert: number >= 1
        message: "{name} is {number}, but equations have at least one dimension"

  BaseIterativeData_t:
    checks:
      - rule: time/order
        each: concat(children("TimeValues"), children("IterationValues"))
        assert: it.numbers[:len(it.numbers) - 1] <= it.numbers[1:]
        message: the steps are not in rising order
