# An invented diesel railcar with one trailer, in the railtoolkit format. Units: m, t, km/h, N, per mille.
schema: https://railtoolkit.org/schema/rolling-stock.json
schema_version: "2022.05"
trains:
  - {name: Railcar with trailer, id: railcar, formation: [motor, trailer]}
vehicles:
  - name: Motor car
    id: motor
    vehicle_type: multiple unit
    power_type: diesel
    length: 27
    mass: 52
    load_limit: 8
    mass_traction: 36
    speed_limit: 140
    a_braking: -0.5
    rotation_mass: 1.1
    base_resistance: 2.8
    rolling_resistance: 1.5
    air_resistance: 4.5
    tractive_effort: [[0, 90000], [30, 84000], [50, 54000], [80, 34000], [110, 25000], [140, 19000]]
  - name: Trailer
    id: trailer
    vehicle_type: passenger
    length: 25
    mass: 32
    load_limit: 8
    speed_limit: 140
    rotation_mass: 1.05
    base_resistance: 1.8
    rolling_resistance: 0.6
    air_resistance: 3
