# Ranges of indices.
rules:
  range/outside:
    severity: error
    sids: "4.7"
    summary: A range reaches outside its zone.
    why: Readers index past the ends of their arrays. Cells, and faces along their own plane, count one less than vertices.
    fix: Correct the range, or its GridLocation.

  range/reversed:
    severity: warning
    sids: "4.7"
    summary: A range runs backwards outside a 1-to-1 interface.
    why: The CGNS library then computes a negative or wrong number of points.
    fix: Put the lower indices first.
