# How likely is it that a drifting GNSS error leaves a fixed confidence interval within 600 fixes?
# The error is a stationary Gauss-Markov process and nothing filters it: the answer is known exactly.
parameters: {sigma_m: 2, correlation_time_s: 30, half_width_m: 6}
# Fixes come at 0, 1 ... 599 s, and nothing happens between them.
horizon: 599.5 s
cycle: 1 s

line: {length: 10 km, speed_limit: 100 km/h}
trains:
  - {name: train, type: regional, start: 5 km, depart: never}

position:
  source: gnss
  interval: ${half_width_m} m
sensors:
  gnss:
    interval: 1 s
    surroundings:
      open:
        along_sigma: ${sigma_m} m
        correlation_time: ${correlation_time_s} s
