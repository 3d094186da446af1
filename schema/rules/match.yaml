# Matching interfaces, against their twins and their coordinates.
rules:
  match/no-twin:
    severity: warning
    sids: "8.2"
    summary: A matching interface is described from one side only.
    why: The standard wants it once for each zone. A solver fills the ghost cells of a zone from that zone's own interfaces.
    fix: Add the interface to the donor zone, with the two point sets swapped.

  match/twin-differs:
    severity: warning
    sids: "8.2"
    summary: The two descriptions of a matching interface pair up different points.
    why: Data then crosses the interface one way in one direction, and another way back.
    fix: Give each side the point sets of the other, swapped, and the inverse Transform.

  match/apart:
    severity: warning
    sids: "8.2"
    summary: The points of a matching interface do not coincide with their donors.
    why: A solver takes them for the same points, and so joins cells that are not neighbours.
    fix: Correct the indices or the coordinates. Add a Periodic if the interface is periodic, or make it Abutting if the grids do not match.

  match/periodic:
    severity: warning
    sids: "8.6.1"
    summary: The rotation and translation of a periodic interface do not take its points to their donors.
    why: A solver turns vectors and places ghost cells by them.
    fix: Give the motion from this interface to its donor, with angles in the unit of DimensionalUnits. The twin has the opposite motion.
