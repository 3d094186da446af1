# Every key of version 1 of the language. Never change this file: it stands for
# the profiles that users have stored.
version: 1
summary: A site's probes.
dataTypes:
  double: {codes: [R8], tolerated: {R4: site/probe}}
enumerations:
  Kind_t: {sids: "1", prefix: Kind, values: [Pitot, HotWire], spellings: {Hotwire: {means: HotWire, until: 4}}}
  AnyKind_t: {includes: [Kind_t], values: [Laser]}
tables:
  Ranges:
    - {name: Pitot, limits: [0, 300], fragile: false}
    - {name: HotWire, limits: [0, 50], fragile: true}
components: [Axial]
dataNames:
  - {sids: "1", type: real, exponents: [1, 1, -2, 0, 0], names: [Buoyancy], vectors: [Thrust], species: [Seeding]}
functions:
  Limit(kind): find(Ranges, .name == kind)?.limits[1] ?? 1000
groups:
  described:
    children:
      - {label: Descriptor_t, count: 1..N, rule: site/probe}
types:
  Zone_t:
    children:
      - {label: Probe_t, name: Probe, aliases: [Sensor_t], count: 0..1, since: 3.3}
      - {label: Rake_t, reserves: Rake, until: 4, instead: a Probe_t}
  Rake_t: {generic: false, harmless: true, value: {shape: "[32, 2]", enums: [Kind_t, AnyKind_t]}}
  Probe_t:
    sids: "1"
    summary: A point at which the flow is measured.
    use: [described, units]
    reserved: [Position]
    value:
      type: double
      shape: "[PhysicalDimension]"
      cause: '"it is a position"'
      optional: true
      checks:
        - {rule: site/probe, assert: abs(numbers) < 1e6, message: "{numbers} is far away"}
    params:
      Kind: child("Kind")?.text ?? "Null"
    choices:
      - {of: [Kind, Speeds], count: 1..N}
    children:
      - {label: Kind_t, name: Kind, value: {enum: Kind_t}}
      - {label: DataArray_t, name: Speeds, value: {type: real}, params: {Highest: Limit(Kind)}, checks: []}
    checks:
      - rule: site/probe
        when: has("Speeds")
        each: child("Speeds").numbers
        with: {highest: child("Speeds").Highest}
        assert: it <= highest
        at: child("Speeds")
        message: "{it} is above {highest}"
  Kind_t: {}
rules:
  site/probe:
    severity: warning
    sids: "1"
    source: The site's handbook
    habit: false
    repeats: true
    summary: A probe is wrong.
    why: Its values are of no use.
    fix: Mend it.
