# A mission with one draw: the strength of the first train's brakes. Its driver brakes fully and at the last
# moment for sound ones, so the weaker they are, the longer it takes. With the strength fixed, a
# single run gives the true value at that quantile.
parameters:
  strength: {uniform: [0.5, 0.9]}
horizon: 400 s
cycle: 0.5 s

line: {length: 3 km, speed_limit: 80 km/h}
train_types:
  sound: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}
trains:
  - name: first
    type: {preset: sound, true_brakes: {strength: "${strength}"}}
    start: 600 m
    calls: [{at: 1400 m}]
  - {name: second, type: sound, start: 200 m, depart: 120 s}
driver: {style: flat_out, braking: 2 m/s2}
hazards:
  long_braking: {when: deceleration > 0.1 m/s2, for: 40 s, trains: [first]}
