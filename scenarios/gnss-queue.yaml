# How wide a margin must trains on GNSS alone allow for its drift, so that none passes its supervised location?
# Three of them queue for one platform.
# As shipped that is far too rare for plain runs: use `estimate --rare`. Every figure is an assumption.
parameters: {margin_m: 18}
horizon: 600 s

line:
  length: 12 km
  speed_limit: 120 km/h
  gradient: [[0 km, 0 permille], [2 km, -5 permille], [5 km, 0 permille]]
  cell_borders: [3 km, 9 km]
  stops: {Town: 4 km}

trains:
  - {name: first, type: regional, start: 3 km, calls: [{at: Town, dwell: 150 s}]}
  - {name: second, type: regional, start: 1.8 km, calls: [{at: Town, dwell: 60 s}]}
  - {name: third, type: high-speed, start: 600 m}

# With no overlap, the confidence interval is all that protects the supervised location.
signalling: {overlap: 0 m}
national_values: moving-block
driver: {reaction_time: {uniform: [1 s, 2.5 s]}, distance_margin: 0 m}
radio: gsm-r
position:
  source: gnss
  interval: ${margin_m} m
sensors:
  preset: typical
  gnss:
    surroundings:
      # The receiver's own integrity check is taken to catch every outlier.
      open: {along_sigma: 4 m, correlation_time: 40 s, white_sigma: 0.3 m, outlier_probability: 0}
