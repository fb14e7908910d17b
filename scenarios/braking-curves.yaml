# Where do the supervision limits of a 700 m lambda train lie before a stop on level track?
# These are the inputs of a case that was worked out with ERA's braking curves tool v3.0.
#   headway curves scenarios/braking-curves.yaml --speed 100
parameters: {lambda_pct: 100, brake_position: freight_G, kv_int: 0.97}

line: {length: 8 km, speed_limit: 200 km/h, stops: {Target: 7 km}}

trains:
  - name: train
    type:
      preset: freight
      length: 700 m
      max_speed: 200 km/h
      brakes: {lambda: "${lambda_pct} %"}
      brake_position: ${brake_position}
      traction_cut_off: 0 s
      # The case has no safety factor to spare for brakes that vary.
      true_brakes: {strength: 1, build_up_factor: 1}
      train_data: {rotating_mass: unknown, service_brake_interface: false, traction_cut_off_interface: false}
    calls: [{at: Target}]
    ending: stays

national_values:
  kv_int: ${kv_int}
  kr_int: 1
  kt_int: 1
  ignore_speed_inaccuracy: true
