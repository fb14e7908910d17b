# How often do two trains share a block under CTCS-3, when the train control centre fails hazardously?
# The case of Wu et al.; docs/wu.md says what is assumed.
parameters: {mttf_s: 1800, show_up_s: 600}
horizon: 1000000 s
cycle: 1 s
line: {length: 8 km, speed_limit: 300 km/h}
train_types:
  # Half of the preset, with the power to hold 300 km/h.
  unit:
    preset: high-speed
    length: 200 m
    mass: 450 t
    max_speed: 300 km/h
    resistance: {constant: 2700 N, linear: 100 N/(m/s), quadratic: 6 N/(m/s)2}
    tractive_effort: [[0 km/h, 225 kN], [110 km/h, 210 kN], [150 km/h, 156 kN], [200 km/h, 117 kN],
                      [250 km/h, 94 kN], [300 km/h, 78 kN]]
trains:
  - {name: Train-123, type: unit, entry_speed: 300 km/h, again_after: 0 s, driver: {speed_margin: 0 km/h}}
  - name: Train-xxx
    type: {preset: unit, max_speed: 200 km/h}
    fitted: false
    start: 2200 m    # wholly in the second block
    entry_speed: 200 km/h
    entry_delay: {exponential: ${show_up_s} s}
    again_after: {exponential: ${show_up_s} s}
    driver: {braking: 0.7 m/s2}
# An authority must be this long to permit 300 km/h. A report takes at most 2.6 s from the rails to the RBC.
signalling: {system: fixed_block, longest_authority: 12 km, detection_latency: 3 s}
detection:
  control_centre: true
  sections:
    - {name: S111, place: {to: 2 km}}
    - {name: S121, place: {from: 2 km, to: 4 km}}
    - {name: S131, place: {from: 4 km, to: 6 km}}
    - {name: S141, place: {from: 6 km}}
faults:
  - name: TCC
    component: control_centre
    behaviour: shows_clear
    mttf: ${mttf_s} s
    for: {uniform: [10 min, 15 min]}
clear_wrecks_after: 60 s
