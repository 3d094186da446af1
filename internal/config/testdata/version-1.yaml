# Frozen: a file of version 1 must keep its meaning. Add new keys in a new fixture.
version: 1
select: [zone, array/shape, family, name]
ignore: [zone/empty]
severity:
  family: note
  family/unknown: error
fail-on: warning
exclude:
  - scratch
  - runs/*/old
exceptions:
  - {rules: [name], files: [vendor/]}
  - nodes: ["/Base/Draft*"]
profiles: [archive]
link-paths: [../grids]
