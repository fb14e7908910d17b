# How long does one train take from the first position of a line to a stop at the last, driven flat out?
# The train is a mass point for gravity, and its traction and brakes act at once, as in TrainRuns.jl.
parameters:
  train: railtoolkit/railcar.yaml
  line: railtoolkit/hill-line.yaml

line: ${line}

train_types:
  given: ${train}
trains:
  - name: train
    type:
      preset: given
      gradient_at: front
      adhesion: 1
      traction_rise: 0 s
      traction_cut_off: 0 s
      true_brakes: {strength: 1, service_build_up: 0 s}
    ending: leaves

signalling: {margin: 0 m, overlap: 0 m, longest_authority: 50 km}
onboard: {supervision: false}
driver: {style: flat_out, reaction_time: 0 s, speed_margin: 0 km/h, distance_margin: 0 m}
