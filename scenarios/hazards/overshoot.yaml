# Does a fixed release speed protect the supervised location? Not with a short overlap and a careless driver.
horizon: 400 s
line: {length: 2 km, speed_limit: 25 km/h, end: buffer_stop}
trains:
  - {name: careless, type: regional, driver: {style: never_brakes}}
signalling: {margin: 40 m, overlap: 10 m, release_speed: 40 km/h}
