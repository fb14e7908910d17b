# What if the rails are far more slippery than the on-board unit assumes? The train runs into the one ahead.
horizon: 400 s
line: {length: 8 km, speed_limit: 160 km/h}
trains:
  - {name: standing, type: regional, start: 6 km, depart: never}
  - {name: sliding, type: {preset: regional, adhesion: 0.03}, entry_speed: 160 km/h}
