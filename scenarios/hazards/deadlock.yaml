# What happens when two trains are sent towards each other on a single track? They stop, and wait for good.
line: {length: 12 km, speed_limit: 100 km/h}
trains:
  - {name: up, type: regional}
  - {name: down, type: regional, direction: down}
