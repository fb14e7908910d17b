# Do the two parts of a split train stand where it stood?
line: {length: 3 km, speed_limit: 80 km/h, stops: {Central: 1500 m}}
train_types: {double: {preset: regional, length: 200 m}}
trains:
  - {name: AB, type: double, start: 500 m, calls: [{at: Central}], ending: stays}
  - {name: A, type: regional, formed_from: AB, part: front, depart: 8 min}
  - {name: B, type: regional, direction: down, formed_from: AB, part: rear, depart: 8 min}
