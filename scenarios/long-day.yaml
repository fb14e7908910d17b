# How do twenty trains fare that follow each other for two hours, with every disturbance on?
# They all run throughout, so its log and its page are as large as such a mission can make them.
parameters: {trains: 20, hours: 2}
horizon: ${hours * 3600} s

line:
  length: ${trains * 3 + hours * 160} km
  speed_limit: 160 km/h
  balises: {every: 1 km}
  cell_borders: {every: 7 km}
  stops:
    - {repeat: "${hours * 8}", item: {name: "S${index + 1}", at: "${trains * 3 + 1 + index * 20} km"}}

trains:
  - repeat: ${trains}
    item:
      name: T${index + 1}
      type: regional
      start: ${(trains - index) * 3} km
      calls:
        - {repeat: "${hours * 8}", index: stop, item: {at: "S${stop + 1}", dwell: 45 s}}

national_values: moving-block
driver: {reaction_time: {uniform: [1 s, 2.5 s]}}
radio: gsm-r
position: fused
sensors: typical
