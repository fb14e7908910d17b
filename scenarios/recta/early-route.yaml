# When does setting a second train's route throw a point under the first, whose GNSS has it clear too soon?
# Recta et al., table 8. docs/recta.md gives the assumptions and the results.
# ASSUMED: the second train is silent once it is under way. With `asks_every_s=6`, the window has no start.
parameters: {margins: none, route_set_s: 135, asks_every_s: 600, detection: none, surroundings: urban}
horizon: 150 s

# ASSUMED: the first train turns off at 40 km/h, and the second needs the point the other way.
tracks:
  - {name: line, length: 2 km, <<: &track {speed_limit: 40 km/h, surroundings: "${surroundings}"}}
  - {name: A, length: 2 km, <<: *track}
  - {name: B, length: 2 km, <<: *track}
points:
  - {name: west, toe: line.end, normal: B.begin, reverse: A.begin}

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
  - {name: T0, type: ideal, route: [line, A], start: 1 km}
  - name: T1
    type: ideal
    route: [line, B]
    start: 500 m
    # The RBC tries to set its route whenever it hears from it: as it departs, and then at each report.
    depart: ${route_set_s} s
    onboard: {request_ahead: 0 s, report_interval: "${asks_every_s} s"}

# ASSUMED: the period that the expiry times of table 3 suggest.
onboard: {report_interval: 6 s}
# ASSUMED: the sensors of gnss-only.yaml.
position: gnss
sensors:
  preset: typical
  balises: {fitted: false}
  odometer: {scale_sigma: 0, distance_noise: 0 m, speed_noise: 0, creep: 0, slip_rate: 0 /s}

# FITTED to table 5, and the same in all six cases.
monitors: {overshoot_tolerance: 3 m}

variants:
  margins:
    # As in the paper, nothing supervises a train, and it brakes at the last moment for what it believes.
    # ASSUMED: an authority still ends the default `signalling.margin` short of the train ahead.
    none:
      signalling.overlap: 0 m
      position.interval: none
      onboard.supervision: false
      driver: {style: flat_out, braking: 1 m/s2, reaction_time: 0 s}
    # Headway's defaults: a confidence interval, full supervision, an overlap and a careful driver.
    etcs: {}
  detection:
    none: {}
    points: {detection.sections: [{point: all}]}
