# How late does a joined train leave, when drivers and the dispatcher err as often as Aantjes' table 8 says?
# Two trains come from opposite ends, couple on sight at Central, and leave as one.
parameters: {stress: optimum}
line: {length: 12 km, speed_limit: 120 km/h, stops: {Central: 6 km}, balises: {every: 1 km},
       cell_borders: {every: 5 km}}
train_types:
  double: {preset: regional, length: 200 m, mass: 400 t,
           tractive_effort: [[0 km/h, 340 kN], [55 km/h, 340 kN], [80 km/h, 234 kN], [160 km/h, 116 kN]]}
trains:
  - {name: A, type: regional, depart: 30 s, calls: [{at: Central}], ending: stays}
  - {name: B, type: regional, direction: down, depart: 90 s, joins: A}
  - {name: AB, type: double, direction: down, formed_from: [A, B], depart: 12 min}
radio: gsm-r
position: fused
sensors: typical
service: {punctual_under: 1 min}
dispatcher: {response_time: {lognormal: {median: 15 s, deviation_of_log: 0.5}}}
errors:
  - {who: driver, stress: "${stress}"}
  - {who: dispatcher, stress: "${stress}"}
