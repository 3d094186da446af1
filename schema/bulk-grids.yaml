# Where the Go rules for values, index lists, blocks and interfaces run, and
# what they need to know.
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
  pointList:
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
    rules: [sides]
    params:
      SeveralConnectivities: len(children("ZoneGridConnectivity_t")) > 1
      InterfacesInTurn: child("ZoneIterativeData_t")?.has("ZoneGridConnectivityPointers") ?? false
      Moves: len(children("GridCoordinates_t")) > 1 || has("RigidGridMotion_t") || has("ArbitraryGridMotion_t")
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
