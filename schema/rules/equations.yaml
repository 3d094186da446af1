# Equation sets.
rules:
  equations/diffusion-flags:
    severity: warning
    sids: "10.2"
    summary: DiffusionModel holds a value other than 0 or 1.
    why: Each value says whether one term is modelled.
    fix: Write 0 or 1.

  equations/diffusion-unstructured:
    severity: warning
    sids: "10.2"
    summary: An unstructured zone has a DiffusionModel.
    why: Its terms are those of grid directions.
    fix: Remove it.

  equations/dimension:
    severity: warning
    sids: "10.1"
    summary: EquationDimension is below 1.
    why: It is the number of spatial variables.
    fix: Correct it, or leave the node out.
