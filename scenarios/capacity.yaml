# How closely can like trains follow each other over a plain line, and how punctual are they at this spacing?
# `headway capacity` answers the first, and `headway estimate` the second. Every figure is an assumption.
# The brakes are flat tables, so that the headway can be worked out by hand: see docs/service.md.
parameters: {trains: 4, spacing_s: 180, system: moving_block}

line: {length: 12 km, speed_limit: 120 km/h}

train_types:
  unit:
    preset: regional
    length: 200 m
    brakes: {emergency: 1.0 m/s2, service: 0.6 m/s2, emergency_build_up: 2 s, service_build_up: 3 s}

trains:
  - repeat: ${trains}
    item:
      name: T${index + 1}
      type: unit
      depart: ${60 + index * spacing_s} s
      entry_speed: 120 km/h

signalling: {system: "${system}", subsection_length: 500 m}
detection: {sections: [{every: 1500 m}]}

onboard: {report_interval: 2 s}

service:
  entry_delay: {exponential: 90 s}
