# What if a tree falls ahead of a train at speed? The order to stop comes inside the braking distance.
horizon: 300 s
line: {length: 8 km, speed_limit: 160 km/h}
trains:
  - {name: fast, type: regional, entry_speed: 160 km/h}
faults:
  - {name: tree, component: track, behaviour: obstructed, place: {from: 4000 m, to: 4005 m}, at: 75 s, kinds: safe}
