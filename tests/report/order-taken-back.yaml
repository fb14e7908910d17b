# Which limit does the page show in SR, once a shortening has taken back the track of a written order?
horizon: 800 s
line: {length: 5 km, speed_limit: 60 km/h}
signalling: {longest_authority: 2 km}
trains: [{name: A, type: regional, start: 500 m}]
faults: [{name: radio, component: radio, at: 10 s, for: 400 s}]
dispatcher: {after_trip: SR}
orders:
  - {at: 400 s, order: hold, train: A, place: {from: 3600 m, to: 3700 m}}
  - {at: 430 s, until: 470 s, order: stop, train: A}
