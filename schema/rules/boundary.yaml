# How boundary conditions and interfaces cover the outside of a zone.
rules:
  boundary/not-a-face:
    severity: warning
    sids: "9.3"
    summary: The list of a boundary condition or an abutting interface is not a face of its zone.
    why: A solver finds no face to apply it to, or cannot tell the side of a structured block.
    fix: List all the corners of each face, and give each grid plane of a structured zone its own interface.

  boundary/inside:
    severity: warning
    sids: "9.3"
    summary: Entries of a boundary condition or an abutting interface lie inside their zone.
    why: The standard allows inner boundaries, but few solvers do. More often the indices count something other than what GridLocation says.
    fix: List only what is on the outside. In a structured zone, one index of each entry is then 1 or VertexSize.

  boundary/uncovered:
    severity: warning
    sids: "9.2"
    summary: Outer faces of a zone have neither a boundary condition nor an interface.
    why: A solver stops, or leaves the ghost cells there unset.
    fix: Add the missing patch, or extend one. A range of vertices must reach the edge that it shares with the next.

  boundary/overlap:
    severity: warning
    sids: "9.3"
    summary: Two boundary conditions or matching interfaces of a zone cover the same faces.
    why: The standard does not say which applies, so solvers differ.
    fix: Shrink or remove one of them. Patches of vertices may share an edge, but no face.
