# What the Go rules need to know of boundary patches and interfaces.
version: 1

tables:
  # 8.4: the weight of each vertex of a donor is the product of these factors. For the
  # second of PENTA_6 the text has r(1-s), with which the weights do not add up to 1.
  Interpolation:
    - {name: BAR_2, corners: [[1-r], [r]]}
    - {name: TRI_3, corners: [[1-r-s], [r], [s]]}
    - {name: QUAD_4, corners: [[1-r, 1-s], [r, 1-s], [r, s], [1-r, s]]}
    - {name: TETRA_4, corners: [[1-r-s-t], [r], [s], [t]]}
    - {name: PYRA_5, corners: [[1-r, 1-s, 1-t], [r, 1-s, 1-t], [r, s, 1-t], [1-r, s, 1-t], [t]]}
    - {name: PENTA_6, corners: [[1-r-s, 1-t], [r, 1-t], [s, 1-t], [1-r-s, t], [r, t], [s, t]]}
    - name: HEXA_8
      corners: [[1-r, 1-s, 1-t], [r, 1-s, 1-t], [r, s, 1-t], [1-r, s, 1-t], [1-r, 1-s, t], [r, 1-s, t], [r, s, t], [1-r, s, t]]

functions:
  # At an unstructured zone, the outer faces that are in no section.
  UnlistedFaces: measure("unlisted-faces")
  # The standard has no type of condition for an overset fringe, so solvers go by a name.
  SaysOverset(words): 'lower(words) matches "overset|overlap|chimera|fringe"'

groups:
  boundaryPatch:
    params:
      # The point sets that cover faces.
      Patches: 'GridLocation == "EdgeCenter" && CellDimension == 3 ? [] : [PointSet ?? unknown]'
  interface:
    params:
      Periodicity: 'child("GridConnectivityProperty")?.children("Periodic") ?? []'

types:
  Root:
    rules: [matches]
    params:
      AllZones: flatten(map(Bases, .Zones))
  CGNSBase_t:
    rules: [contacts, doubled, regions]
    params:
      StepPointers: child("BaseIterativeData_t")?.child("ZonePointers")
      ZonesOfSteps: StepPointers?.words ?? []
      ZonesPerStep: 'len(ZonesOfSteps) == 0 ? 0 : StepPointers.dims[1]'
  Zone_t:
    rules: [coverage, patch-shapes, data-sets, abutments]
    params:
      SeveralConnectivities: len(children("ZoneGridConnectivity_t")) > 1
      InterfacesInTurn: child("ZoneIterativeData_t")?.has("ZoneGridConnectivityPointers") ?? false
      MovesRigidly: has("RigidGridMotion_t")
      Moves: len(children("GridCoordinates_t")) > 1 || MovesRigidly || has("ArbitraryGridMotion_t")
      IsSurfaceBlock: Structured && CellDimension == 2 && PhysicalDimension == 3
      Overset: >-
        any(children("ZoneGridConnectivity_t"), .has("OversetHoles_t") || any(.children("GridConnectivity_t"), .PatchRole == "overset"))
        || any(child("ZoneBC")?.children("BC_t") ?? [], .IsFringe)
  BC_t:
    params:
      PatchRole: '"condition"'
      # 9.7. Writers also put BCAxisymmetricWedge on the sides of a wedge, so it says nothing.
      PatchShape: >-
        BCType == "BCSymmetryPlane" ? "plane" : BCType == "BCDegeneratePoint" ? "point"
        : BCType in ["BCDegenerateLine", "BCSymmetryPolar"] ? "line" : ""
      IsFringe: >-
        BCType endsWith "UserDefined" && (SaysOverset(name) || SaysOverset(Family?.name ?? "")
        || any(children("Descriptor_t"), SaysOverset(.text)))
    children:
      - {label: IndexArray_t, name: InwardNormalList, rules: [normals]}
  BCDataSet_t:
    params:
      PatchRole: '"data set"'
  GridConnectivity1to1_t:
    params:
      PatchRole: '"matching"'
  GridConnectivity_t:
    rules: [donors]
    params:
      PatchRole: 'ConnectivityType == "Abutting1to1" ? "matching" : ConnectivityType == "Abutting" ? "sliding" : "overset"'
      MatchingDonors: Donors.children("PointListDonor")
      CellDonors: Donors.child("CellListDonor")
      Interpolants: Donors.child("InterpolantsDonor")
      Averaged: child("GridConnectivityProperty")?.has("AverageInterface") ?? false
  OversetHoles_t:
    params:
      Patches: concat(children("IndexRange_t"), children("PointList"))
      PatchRole: '"overset"'
