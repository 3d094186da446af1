# The shapes of the cells of an unstructured zone, by their corners.
rules:
  cell/inverted:
    severity: warning
    sids: "3.3"
    summary: Cells have a negative volume or area.
    why: Most solvers stop at one, and the others diverge.
    fix: If the finding is on the connectivity, order the vertices as section 3.3 does, or reverse the signs of a polyhedron's faces. If it is on a grid, a vertex has moved through a face; smooth the mesh there.

  cell/flat:
    severity: warning
    sids: "3.3"
    summary: Cells have no length, area or volume.
    why: Solvers divide by it.
    fix: Remove or remesh them, or store the coordinates in double precision if the cells are only very thin.

  cell/folded:
    severity: warning
    sids: "3.3"
    summary: Cells are twisted, so that parts of them are inside out.
    why: Their Jacobian changes sign, and their faces cross.
    fix: Order the vertices as section 3.3 does, going round each face, or smooth the mesh there.

  cell/clockwise:
    severity: note
    sids: "3.3"
    habit: true
    summary: The cells of a plane mesh run clockwise.
    why: The standard allows it, but solvers that do not expect it find negative areas.
    fix: Reverse the order of the vertices of each cell.
