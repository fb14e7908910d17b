# Can lost messages bring two moving-block trains to harm at a point? `headway explore` tries every way.
cycle: 1 s
tracks:
  - {name: north, length: 1 km, speed_limit: 60 km/h}
  - {name: south, length: 1 km, speed_limit: 60 km/h}
  - {name: trunk, length: 500 m, speed_limit: 60 km/h}
points: [{name: P, toe: trunk.begin, normal: north.end, reverse: south.end}]
train_types: {unit: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}}
trains:
  - {name: A, type: unit, route: [north, trunk], start: 600 m}
  - {name: B, type: unit, route: [south, trunk], start: 600 m, entry_delay: {one_of: [0 s, 20 s, 40 s]}}
national_values: {contact_time: 30 s, contact_reaction: service_brake}
radio: {uplink: {loss: 1 %}, downlink: {loss: 1 %}}
explore: {faults: 3}
