# What if a track circuit shows clear under a train? Its block is freed too soon, and the next train is let in.
horizon: 900 s
line: {length: 6 km, speed_limit: 80 km/h}
trains:
  - {name: ahead, type: freight, start: 1 km, calls: [{at: 4100 m, dwell: 10 min}]}
  - {name: behind, type: regional, depart: 60 s}
signalling: {system: fixed_block}
detection: {sections: [{name: S, every: 2 km}]}
faults:
  - {name: rusty rails, component: section, of: S2, behaviour: shows_clear, at: 0 s}
