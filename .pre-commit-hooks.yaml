- id: cgnscheck
  name: cgnscheck
  description: Check CGNS files against the standard.
  entry: cgnscheck
  language: golang
  files: '(?i)\.(cgns|cgn|adf|hdf|cgns\.h5|cgns\.hdf5)(\.[0-9]+)*$'
  # One process already uses all cores, and shares one memory budget among them.
  require_serial: true
