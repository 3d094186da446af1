# Where the Go rules for bulk data run, and what they need to know.
version: 1

tables:
  UnitSizes: # 4.3, in metres and radians
    - {name: Meter, size: 1}
    - {name: Centimeter, size: 0.01}
    - {name: Millimeter, size: 0.001}
    - {name: Foot, size: 0.3048}
    - {name: Inch, size: 0.0254}
    - {name: Radian, size: 1}
    - {name: Degree, size: 0.017453292519943295}

functions:
  UnitSize(units, i): 'units == nil ? 0 : find(UnitSizes, .name == units[i])?.size ?? 0' # 0 if none is given

groups:
  coordinates:
    rules: [grid]
    params:
      BoundingBox: "numbers[:PhysicalDimension] <= numbers[PhysicalDimension:] ? numbers : unknown"
      # Whether the axes are known to be right-handed in the order of System.
      Oriented: 'System.name == "Cylindrical" || System.axes[:2] == ["CoordinateX", "CoordinateY"]'
      Pole: '"CoordinateX" in System.axes ? 0 : "CoordinateY" in System.axes ? 1 : 2'
  members:
    rules: [members]
    params:
      # That of the elements which a point set of an unstructured zone names. In a
      # surface, writers mean edges or cells by FaceCenter and ElementList.
      MemberDimension: >-
        GridLocation == "Vertex" || name startsWith "Element" && CellDimension < PhysicalDimension ? nil
        : GridLocation == "CellCenter" ? IndexedZone.CellDimension
        : GridLocation == "EdgeCenter" ? 1 : IndexedZone.CellDimension == 3 ? 2 : nil
  pointRange: {use: [members]}
  pointList:
    use: [members]
    rules: [indices]
    params:
      Counted: >-
        (IndexedZone == nil ? "particles" : GridLocation == "Vertex" ? "vertices" : IndexedZone.Structured ? GridLocation + " indices" : "elements")
        + " of " + (IndexedZone ?? parent.parent).name
      # The bounds at the location that is most often meant instead.
      OtherHigh: 'IndexedZone == nil ? unknown : IndexLimit(IndexedZone, GridLocation == "Vertex" ? "FaceCenter" : "Vertex")'
      # A point may have several donor cells, a donor may serve several points, and users know their own lists.
      EachOnce: '!(name endsWith "Donor") && !parent.has("CellListDonor") && parent.label != "UserDefinedData_t"'
  donorList:
    params:
      # The donor's axes may be turned, so IFaceCenter and the like do not name its normal.
      IndexHigh: 'IndexLimit(Donor, FaceAxis(GridLocation) == nil ? GridLocation : "FaceCenter")'
  boundaryPatch:
    params:
      # The point sets that cover faces, and whether they end on grid lines.
      Patches: 'GridLocation == "EdgeCenter" && CellDimension == 3 ? [] : [PointSet ?? unknown]'
      WholeFaces: "true"
  interface:
    params:
      Periodicity: 'child("GridConnectivityProperty")?.children("Periodic") ?? []'

types:
  Root:
    rules: [matches]
    params:
      AllZones: flatten(map(Bases, .Zones))
  Zone_t:
    rules: [elements, sides]
    params:
      FirstCoreVertex: 1 + (Grid?.RindLow[0] ?? 0)
      LastCoreVertex: FirstCoreVertex + VertexSize[0] - 1
      StatedCells: StatedCellSize[0]
      SortedVertices: "VertexSizeBoundary <= VertexSize ? VertexSizeBoundary[0] : 0"
      # Before 3.2, this code plus a count was that of a polygon in MIXED.
      PolygonCode: "Before(3) ? 21 : Before(3.2) ? 22 : 0"
      SeveralConnectivities: len(children("ZoneGridConnectivity_t")) > 1
      InterfacesInTurn: child("ZoneIterativeData_t")?.has("ZoneGridConnectivityPointers") ?? false
      Moves: len(children("GridCoordinates_t")) > 1 || has("RigidGridMotion_t") || has("ArbitraryGridMotion_t")
  Elements_t:
    params:
      FitToRead: CoreSize >= 0 && (ElementDimension ?? 0) <= CellDimension && (ElementType != "NFACE_n" || HasFaces)
      SortedElements: "ElementSizeBoundary <= ElementSize ? max(ElementSizeBoundary, 0) : 0"
      WholeParents: Parents != nil && Parents.dims[0] == ElementSize && (ElementDimension ?? 0) < CellDimension
  GridConnectivity_t:
    params:
      WholeFaces: ConnectivityType == "Abutting1to1"
      MatchingDonors: Donors.children("PointListDonor")
  OversetHoles_t:
    params:
      Patches: concat(children("IndexRange_t"), children("PointList"))
      WholeFaces: "false"
      OnBoundary: "false"
  DataArray_t:
    rules: [finite]
    params:
      Conversion: child("DataConversion")?.numbers ?? [1, 0]
      MetresPerUnit: UnitSize(Units, 1)
      RadiansPerUnit: UnitSize(Units, 4)
  IndexArray_t: {rules: [finite]} # InwardNormalList
  DataConversion_t: {rules: [finite]}
  DimensionalExponents_t: {rules: [finite]}
  AdditionalExponents_t: {rules: [finite]}
