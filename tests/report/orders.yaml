# Do orders stand where they were given, on a line that starts at 10 km and is run downwards?
line: {length: 6 km, origin: 10 km, speed_limit: 100 km/h, begin: buffer_stop}
trains: [{name: A, type: regional, direction: down, start: 15.8 km, depart: 60 s, ending: stays}]
handover: {rbcs: [{name: east}, {name: west, place: {to: 12 km}}], link_delay: 2 s}
signalling: {longest_authority: 2 km}
orders:
  - {at: 0 s, until: 5 min, order: restrict, place: {from: 14 km, to: 14.5 km}, speed: 40 km/h, notice: 30 s}
  - {at: 0 s, order: on_sight, train: A, place: {from: 12.6 km, to: 13 km}}
  - {at: 0 s, order: shunt, train: A, place: {from: 10.2 km, to: 10.6 km}}
