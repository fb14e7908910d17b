# Do opposing trains show as crossing at a loop, and not as colliding?
tracks:
  - {name: west, length: 3 km, speed_limit: 100 km/h}
  - {name: main, length: 800 m, speed_limit: 100 km/h}
  - {name: loop, length: 900 m, speed_limit: 60 km/h, stops: {Crossing: 200 m}}
  - {name: east, length: 3 km, origin: 40 km, speed_limit: [[40 km, 100 km/h], [42 km, 80 km/h]]}
points:
  - {name: W, toe: west.end, normal: main.begin, reverse: loop.begin}
  - {name: E, toe: east.begin, normal: main.end, reverse: loop.end}
trains:
  - {name: up, type: regional, route: [west, main, east], start: 200 m, depart: 20 s}
  - {name: down, type: regional, route: [east, loop, west], calls: [{at: Crossing, dwell: 20 s}]}
