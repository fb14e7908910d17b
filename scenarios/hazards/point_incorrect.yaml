# What if a train's length is entered far too short? The point is released, and thrown under its last wagons.
horizon: 400 s
tracks:
  - {name: north, length: 2 km, speed_limit: 40 km/h}
  - {name: south, length: 2 km, speed_limit: 40 km/h}
  - {name: trunk, length: 3 km, speed_limit: 40 km/h}
points:
  - {name: junction, toe: trunk.begin, normal: north.end, reverse: south.end}
trains:
  - name: long
    type: {preset: freight, length: 600 m, train_data: {length: 60 m}}
    route: [north, trunk]
    start: 1500 m
  - {name: waiting, type: regional, route: [south, trunk], start: 1500 m, depart: 30 s}
