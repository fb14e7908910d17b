# Can trains overlap in the trackside's view alone? Yes, when they stand closer than their intervals are wide.
horizon: 60 s
line: {length: 2 km, speed_limit: 100 km/h, balises: {every: 500 m}}
trains:
  - {name: first, type: regional, start: 1000 m, depart: never}
  - {name: second, type: regional, start: 890 m, depart: never}
position: {source: odometer, interval: 25 m}
