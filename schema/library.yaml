# What the standard allows, but the CGNS library refuses: it then cannot open the
# file at all. The conditions are those of its reader, src/cgns_internals.c.
# More are in enumerations.yaml (`spellings`) and in the data type `single`.
version: 1

groups:
  unitNames:
    checks:
      - rule: library/padding
        assert: '!(raw contains "\x00")'
        message: the unit names are padded with NULs, but the CGNS library needs blanks

  solution:
    checks:
      - rule: library/location
        when: PointSet != nil
        assert: GridLocation != "EdgeCenter" && (GridLocation != "FaceCenter" || CellDimension == 2)
        at: child("GridLocation")
        message: the CGNS library refuses a {label} at {GridLocation}; a ZoneSubRegion_t can hold the same data

  basePointers:
    checks:
      - rule: library/pointers
        assert: dims == [] || dims[0] == 32
        message: the names are 65 characters wide, but the CGNS library reads only 32
      - rule: library/pointers
        assert: Counts != nil
        message: 'the CGNS library refuses {name} without {Target == "Zone_t" ? "NumberOfZones" : "NumberOfFamilies"}'

  pointList:
    checks:
      - rule: library/empty
        assert: Length > 0
        message: the list is empty, which the CGNS library refuses

types:
  DimensionalUnits_t: {use: [unitNames]}
  AdditionalUnits_t: {use: [unitNames]}

  AdditionalExponents_t:
    checks:
      - rule: library/data-type
        assert: dataType == parent.dataType
        message: the data type is {dataType}, but the CGNS library needs that of DimensionalExponents, {parent.dataType}

  DataArray_t:
    children:
      # The library's own record of a partly written array.
      - {label: IndexRange_t, name: ArrayDataRange, value: {shape: "[2]"}}

  CGNSBase_t:
    checks:
      - rule: library/dimension
        assert: CellDimension > 0
        message: CellDimension 0 is right for a base of particles, but the CGNS library needs at least 1

  Elements_t:
    children:
      - label: IndexRange_t
        name: ElementRange
        checks:
          - rule: library/shape
            assert: dims == [2]
            message: shape is 1x2, like every other range, but here the CGNS library needs one dimension of 2

  Axisymmetry_t:
    checks:
      - rule: library/dimension
        assert: PhysicalDimension == 2 || CellDimension > 2
        message: the CGNS library refuses Axisymmetry unless PhysicalDimension is 2, and it is {PhysicalDimension}

  ZoneSubRegion_t:
    checks:
      - rule: library/empty
        assert: dims != []
        message: RegionCellDimension is left to its default, but the CGNS library needs it written

  OversetHoles_t:
    checks:
      - rule: library/location
        assert: GridLocation in ["Vertex", "CellCenter"]
        at: child("GridLocation")
        message: the CGNS library refuses holes at {GridLocation}; it takes Vertex and CellCenter

  DiscreteData_t:
    children:
      - label: DataArray_t
        checks:
          - rule: library/data-type
            assert: '!(dataType in ["X4", "X8"])'
            message: the CGNS library takes complex data in a FlowSolution_t, but not in a DiscreteData_t

  GridConnectivity_t:
    checks:
      - rule: library/name-length
        assert: len(text) <= 32
        message: the donor's name has {len(text)} characters, but under a {label} the CGNS library takes at most 32

  ParticleSolution_t:
    children:
      - label: IndexRange_t
        name: PointRange
        checks:
          - rule: library/shape
            assert: dims != [2]
            message: shape is 2, as in the File Mapping, but the CGNS library needs 1x2

  GeometryFormat_t:
    checks:
      - rule: library/name-length
        assert: len(text) <= 32
        message: the format has {len(text)} characters, but the CGNS library takes at most 32
