"""A CGNS tree in memory, and its HDF5 form. Arrays have CGNS's dimensions, first index fastest."""

from pathlib import Path

import h5py
import numpy as np
from numpy.typing import ArrayLike

TYPE_CODES = {"i4": "I4", "f4": "R4", "f8": "R8", "i1": "C1"}
# The newest version that Debian's cgnscheck opens. 3.4.0 has element offsets already.
VERSION = 3.4


def i4(values: ArrayLike) -> np.ndarray:
    return np.array(values, dtype="i4", ndmin=1)


def r4(values: ArrayLike) -> np.ndarray:
    return np.array(values, dtype="f4", ndmin=1)


def r8(values: ArrayLike) -> np.ndarray:
    return np.array(values, dtype="f8", ndmin=1)


def chars(text: str) -> np.ndarray:
    return np.frombuffer(text.encode(), dtype="i1")


def names(*words: str) -> np.ndarray:
    """Words padded with blanks, as a character array of 32 by len(words)."""
    return np.stack([chars(word.ljust(32)) for word in words], axis=1)


class Node:
    def __init__(self, name: str, label: str, value: np.ndarray | str | None = None, *children: "Node") -> None:
        self.name, self.label, self.children = name, label, list(children)
        self.value = chars(value) if isinstance(value, str) else value

    def __getitem__(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            node = next(child for child in node.children if child.name == name)
        return node

    def add(self, *children: "Node") -> "Node":
        self.children += children
        return self

    def remove(self, path: str) -> None:
        self[path.rpartition("/")[0]].children.remove(self[path])


def array(name: str, value: np.ndarray | str) -> Node:
    return Node(name, "DataArray_t", value)


def tree(base: Node) -> Node:
    return Node("HDF5 MotherNode", "Root Node of HDF5 File", None,
                Node("CGNSLibraryVersion", "CGNSLibraryVersion_t", r4(VERSION)), base)


def set_text(group: h5py.Group, key: str, text: str, size: int) -> None:
    """A fixed string that ends in NUL, as the CGNS library writes it."""
    kind = h5py.h5t.C_S1.copy()
    kind.set_size(size)
    attribute = h5py.h5a.create(group.id, key.encode(), kind, h5py.h5s.create(h5py.h5s.SCALAR))
    attribute.write(np.array(text.encode(), dtype=f"S{size}"), mtype=kind)


def write(group: h5py.Group, node: Node) -> None:
    set_text(group, "name", node.name, 33)
    set_text(group, "label", node.label, 33)
    set_text(group, "type", "MT" if node.value is None else TYPE_CODES[node.value.dtype.str[1:]], 3)
    if group.name != "/":
        group.attrs["flags"] = i4(1)
    if node.value is not None:
        group.create_dataset(" data", data=np.ascontiguousarray(node.value.T))
    for child in node.children:
        write(group.create_group(child.name, track_order=True), child)


def save(root: Node, path: Path) -> None:
    with h5py.File(path, "w", libver=("v108", "v108"), track_order=True) as file:
        file[" format"] = chars("IEEE_LITTLE_32\0")
        file[" hdf5version"] = chars(f"HDF5 Version {h5py.version.hdf5_version}".ljust(33, "\0"))
        write(file["/"], root)
