# The shapes of elements (SIDS 3.3). `sides` are the faces of a solid, the edges
# of a surface or the ends of a line, by their corners, in the order that
# ParentElementsPosition counts. The normal of a face points outward.
version: 1

tables:
  Shapes:
    - {name: NODE, corners: 1}
    - {name: BAR, corners: 2, sides: [[1], [2]]}
    - {name: TRI, corners: 3, sides: [[1, 2], [2, 3], [3, 1]]}
    - {name: QUAD, corners: 4, sides: [[1, 2], [2, 3], [3, 4], [4, 1]]}
    - {name: TETRA, corners: 4, sides: [[1, 3, 2], [1, 2, 4], [2, 3, 4], [3, 1, 4]]}
    - {name: PYRA, corners: 5, sides: [[1, 4, 3, 2], [1, 2, 5], [2, 3, 5], [3, 4, 5], [4, 1, 5]]}
    - {name: PENTA, corners: 6, sides: [[1, 2, 5, 4], [2, 3, 6, 5], [3, 1, 4, 6], [1, 3, 2], [4, 5, 6]]}
    - {name: HEXA, corners: 8, sides: [[1, 4, 3, 2], [1, 2, 6, 5], [2, 3, 7, 6], [3, 4, 8, 7], [1, 5, 8, 4], [5, 6, 7, 8]]}
