# What the Go rules need to know of lists and ranges of points.
version: 1

functions:
  # For messages: "7" or "[1, 2, 3]", and the first entries of a list with their places in it.
  Entry(index): 'len(index) == 1 ? string(index[0]) : string(index)'
  Entries(entries, positions, total): >-
    listed(concat(map(0..len(entries) - 1, Entry(entries[#]) + " (entry " + string(positions[#]) + ")"),
    filter([string(total - len(entries)) + " more"], total > len(entries))), "and")

groups:
  members:
    rules: [members]
    params:
      # That of the elements which a point set of an unstructured zone names. In a
      # surface, writers mean edges or cells by FaceCenter and ElementList.
      MemberDimension: >-
        GridLocation == "Vertex" || name startsWith "Element" && CellDimension < PhysicalDimension ? nil
        : GridLocation == "CellCenter" ? IndexedZone.CellDimension
        : GridLocation == "EdgeCenter" ? 1 : IndexedZone.CellDimension == 3 ? 2 : nil
      ListsElements: IndexedZone != nil && !IndexedZone.Structured && MemberDimension != nil
      # The donors of an abutting interface may be faces (8.5).
      FacesAllowed: name == "CellListDonor" && parent.ConnectivityType != "Overset"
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

types:
  Root:
    params: {IndexLow: unknown} # of a list outside any zone
