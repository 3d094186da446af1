"""The trees that the fixtures hold, and what a reader must find in them."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

CODES = {"i1": "C1", "u1": "B1", "i4": "I4", "i8": "I8", "u4": "U4", "u8": "U8",
         "f4": "R4", "f8": "R8", "c8": "X4", "c16": "X8"}


@dataclass
class Node:
    """value has HDF5's shape, the reverse of CGNS's. storage goes to the writer."""

    name: str
    label: str
    value: np.ndarray | None = None
    children: list["Node"] = field(default_factory=list)
    storage: dict[str, Any] = field(default_factory=dict)
    link: tuple[str, str] | None = None

    @property
    def code(self) -> str:
        return "LK" if self.link else "MT" if self.value is None else CODES[self.value.dtype.str[1:]]


def characters(text: str) -> np.ndarray:
    return np.frombuffer(text.encode(), dtype="i1")


def numbers(kind: str, *shape: int) -> np.ndarray:
    """Values that differ in every byte, so that no misplaced byte goes unseen."""
    count = np.arange(1, np.prod(shape, dtype=int) + 1, dtype="u8").reshape(shape)
    if kind[0] in "iu":
        return (count * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(3)).astype(kind)
    return (np.sqrt(count + 0.1) * (1 + 0.3j if kind[0] == "c" else 1)).astype(kind)


def array(name: str, value: np.ndarray, **storage: Any) -> Node:
    return Node(name, "DataArray_t", value, storage=storage)


def folder(name: str, *children: Node) -> Node:
    return Node(name, "UserDefinedData_t", children=list(children))


def link(name: str, file: str, path: str) -> Node:
    return Node(name, "", link=(file, path))


def every_type(**storage: Any) -> list[Node]:
    """An array of each type, and some too large for a reader to keep in memory."""
    small = [array(code, numbers(kind, 2, 3), **storage) for kind, code in CODES.items()]
    return small + [array("Large" + CODES[kind], numbers(kind, 3, 5, 9), **storage) for kind in ("i4", "f8", "c8")]


def document(*children: Node) -> list[Node]:
    """The children of the root of a file that holds these nodes under /Base/Data."""
    return [Node("CGNSLibraryVersion", "CGNSLibraryVersion_t", np.array([3.4], "f4")),
            Node("Base", "CGNSBase_t", np.array([3, 3], "i4"), [folder("Data", *children)])]


def listing(nodes: list[Node], by_name: bool = False, path: str = "") -> Iterator[str]:
    """A line for each node: path, label, type, and dimensions and CRC-32 or the link's target."""
    for node in sorted(nodes, key=lambda n: n.name) if by_name else nodes:
        line = f"{path}/{node.name} {node.label} {node.code}"
        if node.link:
            line += " {}>{}".format(*node.link)
        elif node.value is not None:
            little = node.value.astype(node.value.dtype.newbyteorder("<"))
            line += f" [{' '.join(map(str, node.value.shape[::-1]))}] {zlib.crc32(little.tobytes()):08x}"
        yield line
        yield from listing(node.children, by_name, f"{path}/{node.name}")
