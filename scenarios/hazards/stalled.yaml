# Can a heavy train start again on a steep ramp? Not this one.
horizon: 200 s
line: {length: 5 km, speed_limit: 80 km/h, gradient: 25 permille}
trains:
  - {name: heavy, type: {preset: freight, mass: 2500 t}, start: 1 km}
