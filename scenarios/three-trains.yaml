# How often do three trains that follow each other through a station come to harm, with every disturbance on?
# The two behind catch up with the stopping train at its halt. Each then needs the station's points the other
# way from the train before it.
# `--set margins=none` shows what the ETCS margins are for.
parameters: {margins: etcs}
horizon: 600 s

tracks:
  - name: west
    length: 5 km
    speed_limit: 160 km/h
    gradient: [[0 km, 0 permille], [1.5 km, -6 permille], [3.5 km, 0 permille]]
    balises: {every: 1 km, from: 200 m}
    cell_borders: [2.5 km]
    stops: {Halt: 3 km}
    surroundings: [[0 km, open], [1 km, forest], [4 km, urban]]
  - {name: main, length: 900 m, speed_limit: 160 km/h, balises: [450 m], surroundings: urban}
  - {name: loop, length: 900 m, speed_limit: 80 km/h, balises: [450 m], surroundings: urban, stops: {Town: 600 m}}
  - name: east
    length: 14 km
    speed_limit: [[0 km, 160 km/h], [5 km, 120 km/h], [6.5 km, 160 km/h]]
    gradient: [[0 km, 0 permille], [1 km, 8 permille], [4 km, 0 permille]]
    balises: {every: 1 km, from: 200 m}
    cell_borders: {every: 7 km, from: 3 km}
    tunnels: [[2 km, 3.2 km]]
    surroundings: [[0 km, urban], [1 km, open]]
points:
  - {name: P1, toe: west.end, normal: main.begin, reverse: loop.begin}
  - {name: P2, toe: east.begin, normal: main.end, reverse: loop.end}

trains:
  - name: stopping
    type: regional
    route: [west, loop, east]
    start: 2 km
    calls: [{at: Halt, dwell: 90 s}, {at: Town, dwell: 120 s}]
  - {name: express, type: high-speed, route: [west, main, east], start: 1 km}
  - {name: regional, type: regional, route: [west, loop, east], start: 200 m, calls: [{at: Town, dwell: 30 s}]}

national_values: moving-block
driver: {reaction_time: {uniform: [1 s, 2.5 s]}}
radio: gsm-r
position: fused
sensors: typical

variants:
  margins:
    etcs: {}
    # An authority runs right up to the reported rear of the train ahead, measured position and speed are taken
    # for true, no time is left for the service brake, and drivers use all that they are given.
    none:
      signalling.margin: 0 m
      signalling.overlap: 0 m
      position.interval: none
      national_values.ignore_speed_inaccuracy: true
      national_values.service_brake_for_targets: false
      driver.speed_margin: 0 km/h
      driver.distance_margin: 0 m
