# The entries of point, donor and hole lists.
rules:
  index/outside:
    severity: error
    sids: "4.6"
    summary: An entry of a list is outside its zone.
    why: Readers index past the ends of their arrays. Indices start at 1, and count what GridLocation says.
    fix: Correct the list, or its GridLocation.

  index/repeated:
    severity: warning
    sids: "4.6"
    summary: A list has an entry more than once.
    why: A solver then applies a condition or counts a flux twice, and data on the list has two values for one place.
    fix: List each point once.

  index/wrong-kind:
    severity: warning
    sids: "4.5"
    summary: A point set names elements of another dimension than its GridLocation says.
    why: In an unstructured zone the indices are element numbers, counted through all sections. A solver applies the data to the wrong elements, or stops.
    fix: Give the numbers from ElementRange, not those within a section, or correct GridLocation.
