# How boundary conditions and interfaces cover the sides of a structured zone.
rules:
  boundary/not-a-face:
    severity: warning
    sids: "9.3"
    summary: The list of a boundary condition or an abutting interface is not a face of its structured zone.
    why: A solver finds no face to apply it to, or cannot tell the side of the block.
    fix: List all the corners of each face, and give each grid plane its own interface.

  boundary/inside:
    severity: warning
    sids: "9.3"
    summary: Entries of a boundary condition or an abutting interface lie inside their structured zone.
    why: The standard allows inner boundaries, but few solvers do. More often the index of the last cell was given for that of the last vertex.
    fix: Put one index of each entry at 1 or at VertexSize.

  boundary/uncovered:
    severity: warning
    sids: "9.2"
    summary: Outer faces of a structured zone have neither a boundary condition nor an interface.
    why: A solver stops, or leaves the ghost cells there unset.
    fix: Add the missing patch, or extend one. A range of vertices must reach the edge that it shares with the next.

  boundary/overlap:
    severity: warning
    sids: "9.3"
    summary: Two boundary conditions or matching interfaces of a structured zone cover the same faces.
    why: The standard does not say which applies, so solvers differ.
    fix: Shrink or remove one of them. Patches of vertices may share an edge, but no face.
