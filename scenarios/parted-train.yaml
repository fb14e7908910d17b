# How often is a train hit that has parted under moving block, if its integrity monitor can fail unnoticed?
# That takes two rare faults: docs/faults.md says how to estimate it.
parameters: {parting_rate: 1e-4 /h, monitor_fault: 1e-3}
horizon: 600 s
cycle: 0.5 s
line: {length: 12 km, speed_limit: 100 km/h}
trains:
  - {name: freight, type: freight, start: 2 km}
  - {name: follower, type: regional, start: 500 m}
# Both figures are assumptions.
faults:
  - {name: coupling, component: coupling, of: freight, length: 100 m, braking: 0.3 m/s2, rate: "${parting_rate}"}
  - {name: monitor, component: integrity_monitor, of: freight, behaviour: stuck, at: 0 s, chance: "${monitor_fault}"}
