# The element types (SIDS 3.3 and 7.3). `code` is the first value of an
# Elements_t, and `code30` what it was in version 3.0. `shape` is a row of
# shapes.yaml; the corners come first among the `nodes`.
version: 1

tables:
  ElementTypes:
    - {name: NODE, code: 2, shape: NODE, dimension: 0, nodes: 1}
    - {name: BAR_2, code: 3, shape: BAR, dimension: 1, nodes: 2}
    - {name: BAR_3, code: 4, shape: BAR, dimension: 1, nodes: 3}
    - {name: TRI_3, code: 5, shape: TRI, dimension: 2, nodes: 3}
    - {name: TRI_6, code: 6, shape: TRI, dimension: 2, nodes: 6}
    - {name: QUAD_4, code: 7, shape: QUAD, dimension: 2, nodes: 4}
    - {name: QUAD_8, code: 8, shape: QUAD, dimension: 2, nodes: 8}
    - {name: QUAD_9, code: 9, shape: QUAD, dimension: 2, nodes: 9}
    - {name: TETRA_4, code: 10, shape: TETRA, dimension: 3, nodes: 4}
    - {name: TETRA_10, code: 11, shape: TETRA, dimension: 3, nodes: 10}
    - {name: PYRA_5, code: 12, shape: PYRA, dimension: 3, nodes: 5}
    - {name: PYRA_14, code: 13, shape: PYRA, dimension: 3, nodes: 14, code30: 14}
    - {name: PENTA_6, code: 14, shape: PENTA, dimension: 3, nodes: 6, code30: 15}
    - {name: PENTA_15, code: 15, shape: PENTA, dimension: 3, nodes: 15, code30: 16}
    - {name: PENTA_18, code: 16, shape: PENTA, dimension: 3, nodes: 18, code30: 17}
    - {name: HEXA_8, code: 17, shape: HEXA, dimension: 3, nodes: 8, code30: 18}
    - {name: HEXA_20, code: 18, shape: HEXA, dimension: 3, nodes: 20, code30: 19}
    - {name: HEXA_27, code: 19, shape: HEXA, dimension: 3, nodes: 27, code30: 20}
    - {name: MIXED, code: 20, code30: 21}
    - {name: PYRA_13, code: 21, shape: PYRA, dimension: 3, nodes: 13, code30: 13}
    - {name: NGON_n, code: 22, dimension: 2}
    - {name: NFACE_n, code: 23, dimension: 3}
    - {name: BAR_4, code: 24, shape: BAR, dimension: 1, nodes: 4}
    - {name: TRI_9, code: 25, shape: TRI, dimension: 2, nodes: 9}
    - {name: TRI_10, code: 26, shape: TRI, dimension: 2, nodes: 10}
    - {name: QUAD_12, code: 27, shape: QUAD, dimension: 2, nodes: 12}
    - {name: QUAD_16, code: 28, shape: QUAD, dimension: 2, nodes: 16}
    - {name: TETRA_16, code: 29, shape: TETRA, dimension: 3, nodes: 16}
    - {name: TETRA_20, code: 30, shape: TETRA, dimension: 3, nodes: 20}
    - {name: PYRA_21, code: 31, shape: PYRA, dimension: 3, nodes: 21}
    - {name: PYRA_29, code: 32, shape: PYRA, dimension: 3, nodes: 29}
    - {name: PYRA_30, code: 33, shape: PYRA, dimension: 3, nodes: 30}
    - {name: PENTA_24, code: 34, shape: PENTA, dimension: 3, nodes: 24}
    - {name: PENTA_38, code: 35, shape: PENTA, dimension: 3, nodes: 38}
    - {name: PENTA_40, code: 36, shape: PENTA, dimension: 3, nodes: 40}
    - {name: HEXA_32, code: 37, shape: HEXA, dimension: 3, nodes: 32}
    - {name: HEXA_56, code: 38, shape: HEXA, dimension: 3, nodes: 56}
    - {name: HEXA_64, code: 39, shape: HEXA, dimension: 3, nodes: 64}
    - {name: BAR_5, code: 40, shape: BAR, dimension: 1, nodes: 5}
    - {name: TRI_12, code: 41, shape: TRI, dimension: 2, nodes: 12}
    - {name: TRI_15, code: 42, shape: TRI, dimension: 2, nodes: 15}
    - {name: QUAD_P4_16, code: 43, shape: QUAD, dimension: 2, nodes: 16}
    - {name: QUAD_25, code: 44, shape: QUAD, dimension: 2, nodes: 25}
    - {name: TETRA_22, code: 45, shape: TETRA, dimension: 3, nodes: 22}
    - {name: TETRA_34, code: 46, shape: TETRA, dimension: 3, nodes: 34}
    - {name: TETRA_35, code: 47, shape: TETRA, dimension: 3, nodes: 35}
    - {name: PYRA_P4_29, code: 48, shape: PYRA, dimension: 3, nodes: 29}
    - {name: PYRA_50, code: 49, shape: PYRA, dimension: 3, nodes: 50}
    - {name: PYRA_55, code: 50, shape: PYRA, dimension: 3, nodes: 55}
    - {name: PENTA_33, code: 51, shape: PENTA, dimension: 3, nodes: 33}
    - {name: PENTA_66, code: 52, shape: PENTA, dimension: 3, nodes: 66}
    - {name: PENTA_75, code: 53, shape: PENTA, dimension: 3, nodes: 75}
    - {name: HEXA_44, code: 54, shape: HEXA, dimension: 3, nodes: 44}
    - {name: HEXA_98, code: 55, shape: HEXA, dimension: 3, nodes: 98}
    - {name: HEXA_125, code: 56, shape: HEXA, dimension: 3, nodes: 125}
