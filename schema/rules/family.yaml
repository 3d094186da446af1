# Families.
rules:
  family/unknown:
    severity: warning
    sids: "6.2.1"
    repeats: true
    summary: A family name refers to no family.
    why: Readers can still group by the name, but find no boundary condition or geometry for it.
    fix: Add the Family_t to the base, or correct the name. A family inside another is named by its whole path, as /Base/Parent/Child.

  family/empty-name:
    severity: warning
    sids: "6.2.1"
    habit: true
    summary: A family name is empty.
    why: It refers to nothing.
    fix: Remove the node.

  family/geometry-format:
    severity: warning
    sids: "12.7"
    repeats: true
    summary: A CAD format is not one that the standard lists.
    why: Other programs cannot tell how to read the geometry.
    fix: Use a listed format, or UserDefined with a Descriptor_t.
