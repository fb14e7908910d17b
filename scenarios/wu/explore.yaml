# Can two trains ever share a block under CTCS-3, or block each other? The small form of ctcs3.yaml, for
# `headway explore`: each train runs once, and the control centre fails at most once.
parameters: {tcc_can_fail: true}
cycle: 1 s
line: {length: 8 km, speed_limit: 300 km/h}
train_types:
  unit:
    preset: high-speed
    length: 200 m
    mass: 450 t
    max_speed: 300 km/h
    true_brakes: {strength: 1, build_up_factor: 1}
    resistance: {constant: 2700 N, linear: 100 N/(m/s), quadratic: 6 N/(m/s)2}
    tractive_effort: [[0 km/h, 225 kN], [110 km/h, 210 kN], [150 km/h, 156 kN], [200 km/h, 117 kN],
                      [250 km/h, 94 kN], [300 km/h, 78 kN]]
trains:
  - {name: Train-123, type: unit, enter: 100 s, entry_speed: 300 km/h, driver: {speed_margin: 0 km/h}}
  - name: Train-xxx
    type: {preset: unit, max_speed: 200 km/h}
    fitted: false
    start: 2200 m
    entry_speed: 200 km/h
    entry_delay: {one_of: [{repeat: 11, item: "${20 * index} s"}]}
    driver: {braking: 0.7 m/s2}
signalling: {system: fixed_block, longest_authority: 12 km, detection_latency: 3 s}
detection:
  control_centre: true
  sections:
    - {name: S111, place: {to: 2 km}}
    - {name: S121, place: {from: 2 km, to: 4 km}}
    - {name: S131, place: {from: 4 km, to: 6 km}}
    - {name: S141, place: {from: 6 km}}
radio: {uplink: {loss: 1 %}, downlink: {loss: 1 %}}
faults:
  - name: TCC
    component: control_centre
    behaviour: shows_clear
    at: {one_of: [{repeat: 6, item: "${40 * index} s"}]}
    chance: 50 %
    for: 10 min
clear_wrecks_after: 60 s
explore: {faults: 2}
variants:
  tcc_can_fail:
    true: {}
    false: {faults.TCC.chance: 0}
