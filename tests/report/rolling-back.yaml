# Does the page follow a train that rolls back, and goes on from where it came to stand?
horizon: 200 s
line: {length: 4 km, speed_limit: 72 km/h, gradient: [[0 m, 0 permille], [1 km, 20 permille]]}
trains:
  - {name: A, type: regional, start: 3 km, depart: 150 s}
  - {name: B, type: regional, start: 2500 m}
faults:
  - {name: hold, component: brakes, of: A, behaviour: rolls_back, at: 100 s, distance: 25 m}
  - {name: unit, component: onboard_unit, of: A, behaviour: stuck, at: 0 s, for: 140 s}
