# Data classes, units, exponents and conversions.
rules:
  units/missing:
    severity: warning
    sids: "5.2.1"
    habit: true
    summary: Dimensional data has no units.
    why: Nobody can tell metres from millimetres.
    fix: Add DimensionalUnits to the base.

  units/no-exponents:
    severity: note
    sids: "5.2.1"
    habit: true
    summary: Dimensional data has neither a standard name nor exponents.
    why: It cannot be converted to other units.
    fix: Use the standard name, or add DimensionalExponents.

  units/unused:
    severity: warning
    sids: "5.2"
    summary: A conversion or exponents are given for a class of data that takes none.
    why: Readers ignore them, so either they or the DataClass that applies here is wrong.
    fix: Correct DataClass, which may be inherited from above, or remove the node.

  units/zero-scale:
    severity: warning
    sids: "5.1.1"
    summary: ConversionScale is 0.
    why: All raw values would be the same.
    fix: Store the scale first, and then the offset.
