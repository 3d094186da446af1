# The shape of the cells of a structured zone.
rules:
  block/folded:
    severity: warning
    sids: "3.2"
    summary: Some cells of a structured grid are inside out or twisted.
    why: Grid lines cross there. Most solvers stop at a negative volume, and the others diverge.
    fix: Smooth or regenerate the grid near the cells that are named.

  block/left-handed:
    severity: warning
    sids: "3.2"
    habit: true
    summary: The index directions of a structured grid are left-handed.
    why: The standard allows it, but every cell then has a negative volume for a solver that does not expect it.
    fix: Reverse one index direction, with the ranges and transforms that use it.

  block/flat:
    severity: warning
    sids: "3.2"
    repeats: true
    summary: Some cells of a structured grid have no length, area or volume.
    why: Solvers divide by it. A cell may have collapsed edges, as at a singular axis, but must keep some size.
    fix: Remove the doubled grid plane, or store the coordinates in double precision if the cells are only very thin.
