# Labels, which give the types of nodes.
rules:
  label/misspelt:
    severity: warning
    source: File Mapping, The Label
    repeats: true
    summary: A label is one slip away from a standard one.
    why: Readers take the node for another program's and skip it, with all below it.
    fix: Correct the label. Letter case matters.

  label/nonstandard:
    severity: warning
    source: File Mapping, The Label and Integer Arrays
    repeats: true
    summary: An integer array has a label other than the File Mapping's, or a node has none.
    why: Some Python tools write labels such as Transform_t. The CGNS library skips such a node and uses its default.
    fix: Write the label of the node's type. Those of integer arrays include their double quotes.
