# How often does radio contact expire under delay and loss, and does that endanger a train?
# Recta et al., tables 3 and 4. docs/recta.md gives the assumptions and the results.
parameters: {margins: none, expiry_s: 12}
horizon: 600 s

# ASSUMED: the trains queue behind the first at a halt, follow it to the points, and stop on three tracks.
tracks:
  - name: line
    length: 6 km
    stops: {Halt: 3 km}
    <<: &track {speed_limit: 300 km/h}
  - {name: link, length: 1 km, <<: *track}
  - {name: A, length: 8 km, end: buffer_stop, <<: *track}
  - {name: B, length: 8 km, end: buffer_stop, <<: *track}
  - {name: C, length: 8 km, end: buffer_stop, <<: *track}
points:
  - {name: west, toe: line.end, normal: link.begin, reverse: A.begin}
  - {name: east, toe: link.end, normal: C.begin, reverse: B.begin}

# ASSUMED: a train with no lag and no resistance, which gains and loses speed at 1 m/s2.
train_types:
  ideal:
    length: 400 m
    mass: 400 t
    rotating_mass_factor: 1
    max_speed: 300 km/h
    tractive_effort: 400 kN
    traction_rise: 0 s
    traction_cut_off: 0 s
    brakes: {service: 1 m/s2, emergency: 1.2 m/s2, service_build_up: 0 s, emergency_build_up: 0 s}
trains:
  - {name: T0, type: ideal, route: [line, A], start: 2.5 km, calls: [{at: Halt, dwell: 120 s}, {at: end}]}
  - {name: T1, type: ideal, route: [line, link, B], start: 1.5 km}
  - {name: T2, type: ideal, route: [line, link, C], start: 500 m}

# ASSUMED: the period that the expiry times of table 3 suggest.
onboard: {report_interval: 6 s}
# One authority answers each report, and nothing else renews the contact.
signalling: {keep_alive: 1 h}
national_values: {contact_time: "${expiry_s} s", contact_reaction: service_brake}
# ASSUMED: delays, bursts and lost connections as in the preset, with no other loss and no cell borders.
radio: {preset: gsm-r, uplink: {loss: 0}, downlink: {loss: 0}, handover_break: 0 s}

# FITTED to table 5, and the same in all six cases.
monitors: {overshoot_tolerance: 3 m}

variants:
  margins:
    # As in the paper, nothing supervises a train, and it brakes at the last moment for what it believes.
    # ASSUMED: an authority still ends the default `signalling.margin` short of the train ahead.
    none:
      signalling.overlap: 0 m
      onboard.supervision: false
      driver: {style: flat_out, braking: 1 m/s2, reaction_time: 0 s}
    # Headway's defaults: a confidence interval, full supervision, an overlap and a careful driver.
    etcs: {}
