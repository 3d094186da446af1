# Boundary conditions.
rules:
  bc/undefined:
    severity: warning
    sids: "9.7"
    repeats: true
    summary: A FamilySpecified condition leads to no type.
    why: The solver gets no boundary condition for the patch, unless it takes one from its own input.
    fix: Give the patch a FamilyName, and that family a FamilyBC_t with a type.

  bc/cell-center:
    severity: warning
    sids: "9.3"
    repeats: true
    summary: A boundary patch of faces has the location CellCenter.
    why: Older writers meant the faces by it, and the CGNS library still reads it so; in the standard it means cells.
    fix: Use FaceCenter in three dimensions and EdgeCenter in two.

  bc/normal-index:
    severity: error
    sids: "9.3"
    summary: InwardNormalIndex does not point into the zone across the patch.
    why: Solvers use it to find the cells beside the patch.
    fix: Write +1 at a minimum face or -1 at a maximum face for the constant index, and 0 for the others.

  bc/normal-index-unstructured:
    severity: warning
    sids: "9.3"
    habit: true
    summary: A patch of an unstructured zone has InwardNormalIndex.
    why: It has no meaning there.
    fix: Remove it. InwardNormalList gives normals in space.

  bc/data-set-unused:
    severity: warning
    sids: "9.8"
    repeats: true
    summary: A data set has a type that its boundary condition never selects.
    why: A solver that follows the standard ignores the data.
    fix: Give the data set a type that the message lists, or correct the type of the condition.

  bc/data-set-repeated:
    severity: warning
    sids: "9.8"
    summary: Two data sets of a boundary condition have the same type.
    why: Only one of a type is selected, and nothing says which.
    fix: Merge them.

  bc/data-set-location:
    severity: warning
    sids: "9.4"
    repeats: true
    summary: A data set's location does not fit its patch.
    why: Without its own point set, the data has one value for each point of the patch, wherever those lie.
    fix: Add a PointRange or a PointList to the data set, or use the patch's location.
