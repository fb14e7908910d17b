# An electric multiple unit of about 2.6 MW. Every figure is an assumption, and describes no real train.
length: 100 m
mass: 200 t
max_speed: 160 km/h
rotating_mass_factor: 1.08
driven_share: 0.4
tractive_effort: [[0 km/h, 170 kN], [55 km/h, 170 kN], [80 km/h, 117 kN], [120 km/h, 78 kN], [160 km/h, 58 kN]]
resistance: {constant: 2500 N, linear: 30 N/(m/s), quadratic: 5 N/(m/s)2}
brakes: {lambda: 150 %}
driver_braking: 0.6 m/s2
# With the default national values, the on-board unit counts on 0.63 of the nominal deceleration, and on
# 1.1 times the build-up time.
true_brakes: {strength: {uniform: [0.9, 1.1]}, build_up_factor: {uniform: [0.8, 1.0]}}
