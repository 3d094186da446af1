# The values of real and complex arrays.
rules:
  field/not-finite:
    severity: warning
    sids: "5.1"
    summary: An array holds NaN or infinity.
    why: The standard gives them no meaning. They come from a solver that diverged or from memory that was never set, and spread to whatever is computed from them.
    fix: Write the array again from sound data. Give unused ghost values a number, too.

  field/bounding-box:
    severity: warning
    sids: "7.1"
    summary: Points lie outside the bounding box of their grid.
    why: Readers use the box to find or skip a zone without reading its coordinates.
    fix: Compute the box again, all minima and then all maxima, or remove it.
