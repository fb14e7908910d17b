# A locomotive of about 5.6 MW with loaded wagons. Every figure is an assumption, and describes no real train.
length: 600 m
mass: 1400 t
max_speed: 100 km/h
rotating_mass_factor: 1.04
driven_share: 0.064
tractive_effort: [[0 km/h, 260 kN], [80 km/h, 250 kN], [100 km/h, 200 kN]]
traction_rise: 8 s
resistance: {constant: 20 kN, quadratic: 55 N/(m/s)2}
brakes: {lambda: 80 %}
brake_position: freight_P
driver_braking: 0.3 m/s2
# With the default national values, the on-board unit counts on 0.63 of the nominal deceleration, and on
# 1.1 times the build-up time.
true_brakes: {strength: {uniform: [0.85, 1.1]}, build_up_factor: {uniform: [0.8, 1.0]}}
