# Time-dependent and iterative data.
rules:
  time/pointer:
    severity: error
    sids: "11.1"
    summary: A pointer names no node of the right type.
    why: Readers find no grid or solution for that step.
    fix: Correct the name, or write Null for a step that has none.

  time/blank-pointer:
    severity: warning
    sids: "11.1.2"
    repeats: true
    summary: A pointer of a zone is blank.
    why: The word for a step without a node is Null. A blank more often shows that the array was not filled.
    fix: Write the name of the node, or Null.

  time/count:
    severity: warning
    sids: "11.1.1"
    summary: NumberOfZones or NumberOfFamilies is not the number of names for a step.
    why: Readers that go by the count lose a zone, or take Null for one.
    fix: Correct the count, or the names.

  time/no-base-steps:
    severity: error
    sids: "11.1.2"
    habit: true
    summary: A zone has iterative data, but its base has none.
    why: The number of steps and their times are in BaseIterativeData_t, so readers skip the zone's.
    fix: Add a BaseIterativeData_t to the base.

  time/order:
    severity: warning
    sids: "11.1.1"
    summary: Time or iteration values fall.
    why: Viewers sort or search the steps by them.
    fix: Store the steps in rising order.
