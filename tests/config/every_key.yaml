# Does each key reach the value that it names? Every map of the format is here, and no two values are alike.
format: 1
name: every key
horizon: 10 min
cycle: 50 ms
tracks:
  - name: west
    origin: 12.3 km
    length: 3 km
    speed_limit: [[12.3 km, 100 km/h], [13.4 km, 25 m/s]]
    gradient: [[12.3 km, -4 permille], [14.3 km, 0.5 %]]
    begin: buffer_stop
    balises: [12.35 km, {every: 500 m, from: 13 km, to: 14 km}]
    cell_borders: {every: 2 km}
    stops: [{name: Alpha, at: 14 km}]
    tunnels: [[12.5 km, 12.7 km]]
    announced_low_adhesion: [[12.8 km, 12.9 km]]
    radio_holes: [{from: 15 km, to: 15.1 km, announced: true}]
    surroundings: [[12.3 km, open], [14.8 km, canyon]]
    coordinates: [[12.3 km, 50.5, 4.25], [15.3 km, 50.75, -4.5]]
  - {name: main, length: 800 m, speed_limit: 100 km/h}
  - {name: loop, length: 900 m, speed_limit: 60 km/h}
  - {name: east, length: 2 km, speed_limit: 80 km/h, end: boundary}
joints: [[loop.end, east.begin]]
points:
  - {name: P1, toe: west.end, normal: main.begin, reverse: loop.begin, fouling_distance: 41 m, throw_time: 4 s,
     locking_time: 2 s, lie: reverse}
train_types:
  own:
    length: 210 m
    mass: 420 t
    max_speed: 230 km/h
    tractive_effort: [[0 km/h, 300 kN], [100 km/h, 150000 N]]
    brakes: {emergency: [[0 km/h, 1.2 m/s2], [90 km/h, 1.1 m/s²]], service: 0.8 m/s^2, emergency_build_up: 2.2 s,
             service_build_up: 3.3 s, k_dry: 0.81, k_wet: 91 %}
    brake_position: freight_G
    rotating_mass_factor: 1.07
    driven_share: 45 %
    adhesion: 0.21
    traction_rise: 4.4 s
    traction_cut_off: 1.3 s
    resistance: {constant: 4 kN, linear: 10 N/(km/h), quadratic: 1 N/(km/h)2}
    gradient_at: front
    driver_braking: 0.44 m/s2
    true_brakes: {strength: {normal: {mean: 1, deviation: 5 %, min: 0.8, max: 1.2}}, build_up_factor: 0.95,
                  emergency: 1.05 m/s2, service: 0.75 m/s2, emergency_build_up: 2.1 s, service_build_up: 3.1 s}
    train_data: {length: 220 m, max_speed: 220 km/h, traction_cut_off: 1.4 s, rotating_mass: 9 %,
                 service_brake_interface: false, traction_cut_off_interface: false,
                 adhesion_independent_brake: true, slippery_rail: true}
trains:
  - name: A
    type: own
    route: [west, loop, east]
    direction: up
    start: 12.9 km
    enter: 11 s
    depart: 22 s
    entry_speed: 36 km/h
    calls: [{at: Alpha, dwell: 33 s, arrive: 4 min, depart: 5 min, dwell_delay: 7 s}, {at: 1.5 km, track: east}]
    arrive: 9 min
    entry_delay: 8 s
    dwell_delay: 9 s
    ending: leaves
signalling: {margin: 21 m, overlap: 51 m, longest_authority: 7 km, release_speed: 15 km/h, updates: on_request,
             processing_time: 0.6 s, keep_alive: 11 s, link_delay: 0.2 s, areas: [{system: hybrid, place: {track: main, from: 41 m}}],
             release_rule: last_arrived}
detection: {sections: [{point: P1}, {place: main, every: 300 m}]}
faults:
  - {name: power, mttf: 7 h, kinds: {safe: 1}, effects: [{component: rbc, of: R2}]}
  - {name: leaves, at: 9 s, component: track, behaviour: slippery, adhesion: 0.05, place: {track: east, to: 1 km}}
handover: {rbcs: [{name: R1}, {name: R2, place: east}], link_delay: 0.7 s}
dispatcher: {response_time: 16 s, after_trip: OS}
orders: [{order: restrict, at: 17 s, place: {track: east, to: 1 km}, speed: 45 km/h}]
errors: [{who: driver, chance: 0.018}]
national_values: {release_speed: 35 km/h, contact_time: 19 s, contact_reaction: trip, location_accuracy: 3 m,
                  service_brake_for_targets: false, ignore_speed_inaccuracy: true,
                  emergency_release_at_permitted: true, available_adhesion: 0.15,
                  kv_int: [[0 km/h, 0.8], [100 km/h, 0.75]], kr_int: [[0 m, 0.95], [500 m, 0.85]], kt_int: 1.2,
                  reduced_adhesion_1: 0.91 m/s2, reduced_adhesion_2: 0.62 m/s2, reduced_adhesion_3: 0.53 m/s2}
service: {allowance: 7 %, punctual_under: 6 min, knock_on: false, entry_delay: 14 s, dwell_delay: 15 s}
monitors: {overshoot_tolerance: 50 cm, overspeed_tolerance: 9 km/h, deadlock_after: 99 s, stalled_after: 44 s}
onboard: {supervision: false, report_interval: 6 s, request_ahead: 12 s, integrity_interval: 2 s}
driver: {style: flat_out, reaction_time: {lognormal: {median: 1.2 s, deviation_of_log: 0.4}}, speed_margin: 3 km/h,
         distance_margin: 13 m}
radio:
  uplink: {delay: {uniform: [0.1 s, 0.2 s]}, loss: 1 %}
  downlink: {delay: {bands: [[90 %, 0 s, 1 s], [0.1, 1 s, 3 s]]}, loss: 0.02}
  burst_rate: 6 /min
  burst_duration: {exponential: {mean: 0.7 s, min: 0.1 s}}
  handover_break: 0.35 s
  connection_loss_rate: 9 /h
  loss_detection: 1.5 s
  reconnection: {exponential: 4 s}
  reconnection_failure: 3 %
  reconnection_retry: 8 s
position:
  source: fused
  interval: {base: 6 m, growth: 4 %, sigmas: 5, margin: 1 m}
  compensate_latency: false
  filter: {gate: 3.5, lockout_fixes: 7, acceleration_sigma: 0.9 m/s2}
  assumed: {scale_sigma: 0.011, distance_noise: 0.12 m, speed_noise: 0.013, creep: 0.014, max_slip: 0.15,
            balise_sigma: 1.6 m, gnss_speed_sigma: 0.17 m/s, gnss_sigma_factor: 1.8}
sensors:
  odometer: {fitted: true, scale_error: -0.021, scale_sigma: 0.022, distance_noise: 0.23 m, speed_noise: 0.024,
             creep: 0.025, slip_rate: 0.26 /s, slip_onset: 0.27, max_slip: 0.28, max_slide: 0.29, slip_duration: 3 s}
  balises: {fitted: false, miss: 0.031, location_sigma: 3.2 m}
  gnss:
    fitted: true
    interval: 0.4 s
    latency: 0.41 s
    speed_sigma: 0.42 m/s
    reacquisition: 4.3 s
    surroundings:
      canyon: {along_sigma: 5.1 m, across_sigma: 5.2 m, correlation_time: 53 s, white_sigma: 0.54 m,
               outlier_probability: 0.055, outlier_sigma: 56 m, outage_rate: 0.057 /s, outage_duration: 58 s}
      open: {along_sigma: 1 m}
