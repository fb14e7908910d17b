# Do trains that follow each other under moving block all cross a line safely, with every disturbance on?
# A train that cannot come in at its time waits outside. Balises, cells and brakes are assumptions: railtoolkit
# files have none.
parameters:
  train: railtoolkit/railcar.yaml
  line: railtoolkit/hill-line.yaml
  trains: 8
  spacing_s: 90

line:
  file: ${line}
  balises: {every: 1 km}
  cell_borders: {every: 7 km}

train_types:
  given: ${train}
trains:
  - repeat: ${trains}
    item:
      name: T${index + 1}
      type:
        preset: given
        true_brakes: {strength: {uniform: [0.9, 1.1]}, build_up_factor: {uniform: [0.8, 1.0]}}
      depart: ${index * spacing_s} s
      ending: leaves

national_values: moving-block
driver: {reaction_time: {uniform: [1 s, 2.5 s]}}
radio: gsm-r
position: fused
sensors: typical
