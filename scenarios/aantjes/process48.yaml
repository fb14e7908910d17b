# What does it cost the trains behind when two trains that combine by ProRail's user process 48 run late?
# Aantjes, section 5.1. stpa.yaml holds the faults, and docs/aantjes.md the results.
# ASSUMED: every figure but the speed on sight. Nothing here fails, and every time that varies has bounds.
horizon: 1 h
cycle: 0.2 s

tracks:
  - {name: west, length: 2 km, speed_limit: [[0 km, 100 km/h], [1.7 km, 60 km/h]], balises: {every: 300 m}}
  - {name: combining, length: 500 m, speed_limit: 60 km/h, balises: {every: 100 m}, stops: {Central: 250 m}}
  - {name: east, length: 3 km, speed_limit: [[0 km, 60 km/h], [300 m, 100 km/h]], balises: {every: 300 m}}
joints: [[west.end, combining.begin], [combining.end, east.begin]]
signalling: {system: fixed_block}
detection: {sections: [{every: 500 m}]}
national_values: {on_sight_speed: 40 km/h, contact_time: 35 s, contact_reaction: service_brake}

train_types:
  double: {preset: regional, length: 200 m, mass: 400 t,
           tractive_effort: [[0 km/h, 340 kN], [55 km/h, 340 kN], [80 km/h, 234 kN], [160 km/h, 116 kN]]}
# The planned times were set a few seconds after the latest of the undisturbed runs.
trains:
  - {name: A, type: regional, route: [west, combining], start: 200 m, depart: 10 s, ending: stays,
     calls: [{at: Central, arrive: 152 s}]}
  - {name: B, type: regional, route: &down [east, combining, west], start: 2.3 km, depart: 50 s, joins: A,
     arrive: 290 s}
  # F1 waits behind B, and F2 comes in later. They run through Central, almost as closely behind AB as the
  # blocks allow. F1 is listed next to B, so a route that the dispatcher misdirects goes to it.
  - {name: F1, type: regional, route: *down, start: 2.7 km, depart: 435 s, arrive: 704 s}
  - {name: F2, type: regional, route: *down, entry_speed: 100 km/h, depart: 515 s, arrive: 781 s}
  - {name: AB, type: double, route: *down, formed_from: [A, B], depart: 495 s, arrive: 614 s}

driver:
  reaction_time: {uniform: [1 s, 2 s]}
  coupling_time: {uniform: [55 s, 65 s]}
  changeover_time: {uniform: [115 s, 125 s]}
dispatcher: {response_time: {uniform: [10 s, 20 s]}}
radio: {preset: gsm-r, uplink: {loss: 0}, downlink: {loss: 0}, burst_rate: 0 /s, connection_loss_rate: 0 /h,
        handover_break: 0 s}
position: odometer
sensors: typical
service: {knock_on: false}
