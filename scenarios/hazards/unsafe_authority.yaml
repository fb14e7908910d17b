# What if a train's length is entered 50 m too short? The authority of its follower reaches into it.
horizon: 200 s
line: {length: 5 km, speed_limit: 100 km/h}
trains:
  - {name: leader, type: {preset: regional, train_data: {length: 50 m}}, start: 2 km, depart: never}
  - {name: follower, type: regional}
