# Grid locations.
rules:
  location/unspecified:
    severity: warning
    sids: "4.5"
    repeats: true
    summary: GridLocation is Null or UserDefined.
    why: Nobody can tell how large the data is, or what the indices count.
    fix: Use a standard location.

  location/not-allowed:
    severity: error
    sids: "4.5"
    repeats: true
    summary: A location names an index direction that the zone does not have.
    why: IFaceCenter, JFaceCenter and KFaceCenter are for structured zones.
    fix: Use FaceCenter in an unstructured zone.

  location/dimension:
    severity: warning
    sids: "7.7"
    repeats: true
    summary: A location is not one for the zone's CellDimension.
    why: Faces exist in three dimensions, and edges in two and three. Readers differ in what they make of the others.
    fix: Use the location in the message.

  location/needs-point-set:
    severity: error
    sids: "7.7"
    summary: Data on faces or edges has no point set.
    why: Nothing says which faces or edges the values are for, nor how many there are.
    fix: Add a PointRange or a PointList.

  location/outside-zone:
    severity: warning
    sids: "12.10"
    habit: true
    summary: User-defined data outside a zone has a location or a point set.
    why: There is no grid for it to refer to.
    fix: Move the node below its zone, or store the indices in a DataArray_t.
