# How often does a fast train run close behind a slow one, or run blind, when radio and sensors are real?
# None of these is a built-in hazard: the scenario declares them.
parameters: {least_time_gap_s: 26, oldest_authority_s: 11}
horizon: 600 s

line:
  length: 16 km
  speed_limit: 160 km/h
  balises: {every: 1 km}
  cell_borders: {every: 4 km}
  tunnels: [[9 km, 11 km]]
  stops: {Alpha: 6 km}
trains:
  - {name: slow, type: regional, start: 2 km, calls: [{at: Alpha, dwell: 60 s}]}
  - {name: fast, type: high-speed, start: 500 m}

national_values: moving-block
radio: gsm-r
position: fused
sensors: typical

hazards:
  close_following:
    when: time_gap < ${least_time_gap_s} s and speed > 60 km/h
    for: 5 s
    trains: [fast]
  running_blind:
    when: authority_age > ${oldest_authority_s} s and speed > 100 km/h
    class: precursor
  adrift_in_tunnel:
    when: position_error > 10 m or confidence_half_width > 60 m
    place: {from: 9 km, to: 11 km}
    class: precursor
  hard_braking:
    when: deceleration > 0.9 m/s2
    class: service
