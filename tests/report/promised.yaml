# Do the promises trace an overshoot back to slippery rails, past a fault that has no part in it?
horizon: 200 s
line: {length: 3 km, speed_limit: 100 km/h, end: buffer_stop}
trains:
  - {name: A, type: regional}
faults:
  - {name: leaves, component: track, behaviour: slippery, adhesion: 0.02, place: {from: 2 km, to: 3 km}, at: 0 s}
  - {name: hiss, component: radio, of: A, behaviour: silent, at: 20 s, for: 2 s}
promises:
  grip: {from: track, to: brakes, body: always adhesion_factor >= 1, assessment: 0.99}
  contained:
    {from: onboard unit, to: RBC, body: always distance_to_svl >= 0 m, given: [grip], looks_back: 1 min,
     prevents: [overshoot]}
  slow: {from: driver, to: "<b>dispatcher</b>", body: always speed < 200 km/h, taken: true, assessment: 0.9}
  idle: {from: driver, to: RBC, body: always coupled implies speed < 1 km/h, taken: true}
