# The example high-speed train of OSRD's tests (github.com/OpenRailAssociation/osrd).
length: 400 m
mass: 900 t
max_speed: 80 m/s
rotating_mass_factor: 1.05
resistance: {constant: 5400 N, linear: 200 N/(m/s), quadratic: 12 N/(m/s)2}
traction_cut_off: 1 s
brakes:
  emergency: [[0 km/h, 1.11 m/s2], [30 km/h, 1.25 m/s2], [60 km/h, 1.34 m/s2], [200 km/h, 1.17 m/s2],
              [220 km/h, 0.94 m/s2]]
  service: [[0 km/h, 0.74 m/s2], [30 km/h, 0.833 m/s2], [60 km/h, 0.983 m/s2], [200 km/h, 0.78 m/s2],
            [220 km/h, 0.627 m/s2]]
  k_dry: [[0 km/h, 0.72], [30 km/h, 0.69], [220 km/h, 0.70]]
  k_wet: 0.89
  emergency_build_up: 2.5 s
  service_build_up: 2 s

# The rest is assumed. The effort is that of about 13 MW.
tractive_effort: [[0 km/h, 450 kN], [110 km/h, 420 kN], [150 km/h, 312 kN], [200 km/h, 234 kN],
                  [250 km/h, 187 kN], [288 km/h, 162 kN]]
driven_share: 0.3
# The on-board unit counts on at most 0.72 of the nominal deceleration, and on the whole build-up time.
true_brakes: {strength: {uniform: [0.9, 1.1]}, build_up_factor: {uniform: [0.8, 1.0]}}
