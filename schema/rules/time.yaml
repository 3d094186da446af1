# Time-dependent and iterative data.
rules:
  time/pointer:
    severity: error
    sids: "11.1"
    summary: A pointer names no node of the right type.
    why: Readers find no grid or solution for that step.
    fix: Correct the name, or write Null for a step that has none.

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
