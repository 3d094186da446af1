# Which children a node has, and how many.
rules:
  child/missing:
    severity: error
    summary: A required child is missing.
    why: Readers refuse the parent, or must guess what the child would say.
    fix: Add the child. `cgnscheck explain` with the parent's label lists what it needs.

  child/count:
    severity: error
    summary: A node has more children of one type than it may.
    why: Readers refuse the file, or take one of them and ignore the rest.
    fix: Merge the nodes, or remove the surplus.

  child/choice:
    severity: error
    summary: A node has children that exclude each other.
    why: They describe the same thing in two ways, and readers refuse the node.
    fix: Keep one of them.

  child/misplaced:
    severity: error
    repeats: true
    summary: A standard node stands where the standard has no place for it.
    why: Readers do not look there, so what it says is lost.
    fix: Move it to where its type belongs, or into a UserDefinedData_t.

  child/unexpected:
    severity: warning
    repeats: true
    summary: A description, a qualifier or an array with another name stands where none is foreseen.
    why: Readers skip it, and tools that copy a file through the CGNS library drop it. The library may refuse the file over a surplus range or list.
    fix: Move it to a node that takes it, such as a UserDefinedData_t, or correct its name.
