"""Write good.cgns and broken.cgns beside this script. Needs h5py; `make samples` runs it."""

import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "bench"))

from cgnstree import Node, chars, save, tree  # noqa: E402
from meshes import base, block, join, lattice  # noqa: E402


def good() -> Node:
    """Two structured blocks that share a face, with walls all round."""
    x, y, z = lattice(5, 4, 3)
    low, high = ([1, 1, 1], [1, 4, 3]), ([5, 1, 1], [5, 4, 3])
    return tree(base(
        block("Left", (x, y, z), {"IMax": join("ToRight", "Right", high, low, [1, 2, 3])}),
        block("Right", (x + 4, y, z), {"IMin": join("ToLeft", "Left", low, high, [1, 2, 3])})))


def broken() -> Node:
    """The same, with three slips that writers of CGNS files often make."""
    root = good()
    x = root["Base/Left/GridCoordinates/CoordinateX"]
    x.value = x.value.T  # written in C's order
    root["Base/Left/ZoneBC/JMin/FamilyName"].value = chars("Wall")
    root["Base/Right/ZoneBC/KMax/PointRange"].value -= 1  # counted from 0
    return root


save(good(), HERE / "good.cgns")
save(broken(), HERE / "broken.cgns")
