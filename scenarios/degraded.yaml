# How do trains get on when the first one's radio fails for a quarter of an hour, and the last is tripped?
# The first runs by written orders, and the second sweeps the line behind it on sight.
line: {length: 12 km, speed_limit: 120 km/h}
signalling: {longest_authority: 3 km}
trains:
  - {name: T1, type: regional, start: 2500 m}
  - {name: T2, type: regional, start: 1500 m}
  - {name: T3, type: regional, start: 500 m}
faults: [{name: radio, component: radio, of: T1, at: 1 min, for: 15 min}]
dispatcher: {after_trip: OS}
orders:
  - {at: 0 s, order: restrict, place: {from: 10 km, to: 10.5 km}, speed: 60 km/h}
  - {at: 30 s, until: 2 min, order: stop, train: T3}
service: true
