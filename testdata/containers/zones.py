"""Small, valid meshes of each kind, and meshes that claim to be huge."""

import sys
import zlib
from pathlib import Path

import h5py
import numpy as np

from nodes import Node
from write_hdf5 import set_text

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
import cgnstree  # noqa: E402
import meshes  # noqa: E402

TRI_3, QUAD_4, TETRA_4, PYRA_5, PENTA_6, HEXA_8, MIXED = 5, 7, 10, 12, 14, 17, 20


def converted(root: cgnstree.Node) -> list[Node]:
    return [Node(n.name, n.label, None if n.value is None else n.value.T, converted(n), {"compact": True}) for n in root.children]


def mixed_section(name: str, first: int, *elements: list[int]) -> cgnstree.Node:
    i4, array = cgnstree.i4, cgnstree.array
    return cgnstree.Node(
        name, "Elements_t", i4([MIXED, 0]), cgnstree.Node("ElementRange", "IndexRange_t", i4([first, first + len(elements) - 1])),
        array("ElementConnectivity", i4(np.concatenate(elements))), array("ElementStartOffset", i4(np.cumsum([0, *map(len, elements)]))))


def mixed() -> cgnstree.Node:
    """A cube with a prism at its side, a pyramid on top, and a tetrahedron on the pyramid."""
    points = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1),
              (2, 0.5, 0), (2, 0.5, 1), (0.5, 0.5, 2), (0.5, -0.5, 2)]
    cells = mixed_section("Cells", 1, [HEXA_8, *range(1, 9)], [PENTA_6, 2, 9, 3, 6, 10, 7], [PYRA_5, 5, 6, 7, 8, 11], [TETRA_4, 5, 6, 11, 12])
    outer = [(1, 4, 3, 2), (1, 2, 6, 5), (3, 4, 8, 7), (1, 5, 8, 4), (2, 9, 10, 6), (9, 3, 7, 10), (2, 3, 9), (6, 10, 7),
             (6, 7, 11), (7, 8, 11), (8, 5, 11), (5, 6, 12), (6, 11, 12), (11, 5, 12)]
    faces = mixed_section("Faces", 5, *([TRI_3 if len(face) == 3 else QUAD_4, *face] for face in outer))
    faces.add(cgnstree.array("ParentElements", cgnstree.i4([[1] * 4 + [2] * 4 + [3] * 3 + [4] * 3, [0] * len(outer)]).T))
    return meshes.volume(list(np.array(points).T), 4, meshes.index_list("PointList", range(5, 5 + len(outer))), cells, faces)


def sound() -> dict[str, list[Node]]:
    trees = {"fixed": meshes.tets(1), "mixed": mixed(), "polyhedra": meshes.polyhedra(2), "blocks": meshes.chain(2, 3, ["Density"])}
    return {name: converted(root) for name, root in trees.items()}


def set_sizes(node: h5py.Group, values: list) -> None:
    del node[" data"]
    node.create_dataset(" data", data=np.array(values, "i8"), track_times=False)
    set_text(node, "type", "I8")


def claim(node: h5py.Group, shape: tuple[int, ...], how: str) -> None:
    """Give the array that shape, and leave it unwritten, filled with ones, or deflated."""
    kind, rows = node[" data"].dtype, 1 << 20
    del node[" data"]
    options = {"unwritten": {}, "filled": {"fillvalue": 1}, "deflated": {"chunks": (rows,), "compression": "gzip"}}[how]
    data = node.create_dataset(" data", shape, kind, track_times=False, **options)
    if how == "deflated":
        chunk = zlib.compress(np.ones(rows, kind).tobytes(), 9)
        for start in range(0, shape[0], rows):
            data.id.write_direct_chunk((start,), chunk)


def enlarge_tets(base: h5py.Group, vertices: int, cells: int, how: str) -> None:
    """Make all the sizes of the mesh "fixed" agree on those counts."""
    zone, faces = base["Zone"], [cells + 1, cells + 12]
    del zone["Flow"], zone["Faces/ParentElements"], zone["Faces/ParentElementsPosition"]
    set_sizes(zone, [[vertices], [cells], [0]])
    set_sizes(zone["Cells/ElementRange"], [1, cells])
    set_sizes(zone["Faces/ElementRange"], faces)
    set_sizes(zone["ZoneBC/Skin/PointRange"], [[end] for end in faces])
    claim(zone["Cells/ElementConnectivity"], (4 * cells,), how)
    for axis in zone["GridCoordinates"].values():
        if len(axis[" data"]) != vertices:
            claim(axis, (vertices,), how)


def enlarge_blocks(base: h5py.Group, size: int, how: str) -> None:
    """Make all the sizes of the mesh "blocks" agree on size vertices each way."""
    for zone in (node for name, node in base.items() if name.startswith("Block")):
        del zone["Flow"]
        set_sizes(zone, [[size] * 3, [size - 1] * 3, [0] * 3])
        for axis in zone["GridCoordinates"].values():
            claim(axis, (size,) * 3, how)
        for patch in [*zone["ZoneBC"].values(), *zone["ZoneGridConnectivity"].values()]:
            for ends in (node[" data"] for name, node in patch.items() if name.startswith("PointRange")):
                ends[...] = np.where(ends[...] == 1, 1, size)
