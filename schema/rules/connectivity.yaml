# The values of ElementConnectivity and ElementStartOffset.
rules:
  connectivity/vertex:
    severity: error
    sids: "7.3"
    summary: An element names a vertex that its zone does not have.
    why: Readers index past the ends of the coordinates.
    fix: Number the vertices from 1, in the order of GridCoordinates.

  connectivity/face:
    severity: error
    sids: "7.3"
    summary: An NFACE_n element names something that is not a face element.
    why: Readers cannot build the cell.
    fix: Give the element numbers of the faces, as their ElementRange has them, each with a sign.

  connectivity/offsets:
    severity: error
    sids: "7.3"
    summary: ElementStartOffset does not fit the connectivity.
    why: Readers cut the connectivity into elements by it.
    fix: Start at 0, add the length of each element (in MIXED with its type code), and so end at the length of ElementConnectivity.

  connectivity/type-code:
    severity: error
    sids: "7.3"
    summary: An element of a MIXED section does not start with the code of a fixed type.
    why: Readers cannot tell how many vertices follow.
    fix: Put the code of its type before each element. MIXED cannot hold NGON_n, NFACE_n or MIXED.

  connectivity/length:
    severity: error
    sids: "7.3"
    summary: Connectivity without offsets does not hold exactly the elements of ElementRange.
    why: Readers step from one element to the next by its count or type code, and lose their place.
    fix: Correct ElementRange or the array. If the elements do not start with their counts, add ElementStartOffset and stamp the file 4.0.

  connectivity/polygon:
    severity: error
    sids: "7.3"
    summary: A polygon has too few vertices to be one.
    why: It has no area and no normal.
    fix: Remove the element, or correct ElementStartOffset.
