# What was not checked.
rules:
  check/skipped:
    severity: note
    source: docs/schema.md
    summary: Some checks could not be made.
    why: They need a value that is reported as missing or wrong. Skipping them keeps one defect from giving many findings.
    fix: Mend the other findings, and check again.

  check/quick:
    severity: note
    source: docs/usage.md
    summary: Bulk data was not read.
    why: With --quick, only the tree and the small values are checked.
    fix: Check without --quick before relying on the mesh.

  check/too-costly:
    severity: error
    source: docs/limits.md
    summary: Evaluating the schema takes more steps than the file's size allows.
    why: A profile has an expression that loops over too much. The file is not checked.
    fix: Move the repeated work into a parameter, which is evaluated once for a node.

  check/too-large:
    severity: warning
    source: docs/limits.md
    summary: A zone, or one of its elements, is too large for the connectivity to be checked.
    why: The checks of elements count in 32 bits, which halves their memory, and hold each element whole. The rest of the zone is checked.
    fix: Split the zone or the element, or ignore this rule.
