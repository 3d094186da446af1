"""Write trees with libhdf5, through h5py and, for what that lacks, ctypes."""

import ctypes
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from h5py import h5d, h5f, h5g, h5p, h5s, h5t

from nodes import Node, characters

LIBRARY = ctypes.CDLL(h5p.__file__)  # finds the symbols of the libhdf5 that h5py has loaded
BOUNDS = {"earliest": (h5f.LIBVER_EARLIEST, h5f.LIBVER_V18), "v108": (h5f.LIBVER_V18, h5f.LIBVER_V18),
          "latest": (h5f.LIBVER_LATEST, h5f.LIBVER_LATEST)}


def call(function: str, plist: h5p.PropID, *arguments: int) -> None:
    if getattr(LIBRARY, function)(ctypes.c_int64(plist.id), *arguments) < 0:
        raise RuntimeError(function)


def set_text(group: h5py.Group, key: str, text: str) -> None:
    group.attrs.create(key, text.encode(), dtype="S3" if key == "type" else "S33")


@dataclass
class Writer:
    libver: str = "v108"
    ordered: bool = True
    big_endian: bool = False
    reversed: bool = True
    user_block: int = 0
    address_size: int = 8
    chunk_tree_width: int = 0  # any but the default needs superblock 1
    shared_messages: bool = False
    variable_strings: bool = False
    extra_attributes: int = 0  # more than four push all into a heap

    def write(self, path: Path, nodes: list[Node]) -> None:
        creation, access = self.group_properties(h5p.FILE_CREATE), h5p.create(h5p.FILE_ACCESS)
        access.set_libver_bounds(*BOUNDS[self.libver])
        creation.set_userblock(self.user_block)
        creation.set_sizes(self.address_size, self.address_size)
        if self.chunk_tree_width:
            call("H5Pset_istore_k", creation, self.chunk_tree_width)
        if self.shared_messages:
            call("H5Pset_shared_mesg_nindexes", creation, 2)
            call("H5Pset_shared_mesg_index", creation, 0, 1 << 1 | 1 << 3 | 1 << 5 | 1 << 11, 1)
            call("H5Pset_shared_mesg_index", creation, 1, 1 << 12, 1)
        with h5py.File(h5f.create(bytes(path), h5f.ACC_TRUNC, fcpl=creation, fapl=access)) as file:
            for key, text in ("name", "HDF5 MotherNode"), ("label", "Root Node of HDF5 File"), ("type", "MT"):
                set_text(file, key, text)
            self.dataset(file, " format", characters("IEEE_BIG_32\0" if self.big_endian else "IEEE_LITTLE_32\0"))
            self.dataset(file, " hdf5version" if self.reversed else " version", characters("HDF5 Version 1.10".ljust(33, "\0")))
            for node in nodes:
                self.node(file, node)

    def group_properties(self, kind: h5p.PropClassID) -> h5p.PropCreateID:
        properties = h5p.create(kind)
        properties.set_obj_track_times(False)
        if self.ordered:
            properties.set_link_creation_order(h5p.CRT_ORDER_TRACKED | h5p.CRT_ORDER_INDEXED)
        return properties

    def node(self, parent: h5py.Group, node: Node) -> None:
        group = h5py.Group(h5g.create(parent.id, node.name.encode(), gcpl=self.group_properties(h5p.GROUP_CREATE)))
        for i in range(self.extra_attributes if node.value is not None else 0):
            group.attrs[f"extra{i}"] = np.arange(1 if i else 600)  # the first is too large for the heap's blocks
        for key, text in ("name", node.name), ("label", node.label), ("type", node.code):
            if self.variable_strings:
                group.attrs[key] = text
            else:
                set_text(group, key, text)
        group.attrs["flags"] = np.array([1], "i4")
        if node.link:
            file, path = node.link
            group[" link"] = h5py.ExternalLink(file, path) if file else h5py.SoftLink(path)
            self.dataset(group, " path", characters(path + "\0"))
            if file:
                self.dataset(group, " file", characters(file + "\0"))
        elif node.value is not None:
            self.dataset(group, " data", node.value if self.reversed else node.value.reshape(node.value.shape[::-1]), **node.storage)
        for child in node.children:
            self.node(group, child)

    def dataset(self, group: h5py.Group, name: str, value: np.ndarray, *, compact: bool = False, early: bool = False,
                raw_edges: bool = False, checksum_first: bool = False, committed: bool = False,
                written: list[Any] | None = None, **options: Any) -> None:
        """written lists the parts to write; value must hold the fill value elsewhere."""
        properties = h5p.create(h5p.DATASET_CREATE)
        if compact:
            properties.set_layout(h5d.COMPACT)
        if early:
            properties.set_alloc_time(h5d.ALLOC_TIME_EARLY)
        if checksum_first:
            properties.set_fletcher32()
        kind = value.dtype.newbyteorder(">" if self.big_endian else "<")
        if committed:
            group[" type"] = kind
            kind = group[" type"]
        if raw_edges:  # h5py's own call to set the chunks would clear this option
            properties.set_chunk(options["chunks"])
            properties.set_deflate(4)
            properties.set_obj_track_times(False)
            call("H5Pset_chunk_opts", properties, 2)
            data = h5py.Dataset(h5d.create(group.id, name.encode(), h5t.py_create(kind), h5s.create_simple(value.shape), properties))
        else:
            data = group.create_dataset(name, value.shape, kind, dcpl=properties, track_times=False, **options)
        for part in [...] if written is None else written:
            data[part] = value[part]
