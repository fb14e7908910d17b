# What does the overlap catch? A driver who rolls past the end of authority at the release speed.
horizon: 400 s
line: {length: 2 km, speed_limit: 80 km/h, end: buffer_stop}
trains:
  - {name: careless, type: regional, driver: {style: never_brakes}, start: 1.5 km}
signalling: {overlap: 400 m, release_speed: on_board}
