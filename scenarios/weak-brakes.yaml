# How often does a train with failed brakes run past its supervised location, or into the train ahead?
# Three queue for one platform. Each has the chance `fault` of brakes far weaker than its data say.
# As shipped that is far too rare for plain runs: use `estimate --rare`. Every figure is an assumption.
parameters: {fault: 1e-9}
horizon: 300 s

line:
  length: 8 km
  speed_limit: 120 km/h
  balises: {every: 1 km, from: 200 m}
  cell_borders: [3.5 km]
  stops: {Town: 4 km}

train_types:
  unit:
    preset: regional
    true_brakes:
      strength:
        bands:
          - ["${1 - fault}", 0.9, 1.1]
          - ["${fault}", 0.2, 0.6]
trains:
  - {name: first, type: unit, start: 3 km, calls: [{at: Town, dwell: 150 s}]}
  - {name: second, type: unit, start: 1.8 km, calls: [{at: Town, dwell: 60 s}]}
  - {name: third, type: unit, start: 600 m}

national_values: moving-block
radio: gsm-r
position: fused
sensors: typical
