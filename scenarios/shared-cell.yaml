# How much later do authorities arrive as more trains share one radio cell?
# A queue of trains sets off from the town. They all report at the same instants, which is the worst case.
# With `--set radio=perfect`, the first authorities take 0.5 s + 0.21 s for each train: see docs/cells.md.
parameters: {trains: 12, bandwidth: 4.8 kbit/s, background: 0 kbit/s, radio: gsm-r}
horizon: 120 s

line:
  length: ${trains / 2 + 12} km
  speed_limit: 120 km/h
  cells: [[0 km, town], [${trains / 2 + 1} km, country]]
trains:
  - repeat: ${trains}
    # A driver starts up 10 s before the departure, so the report at 5 s is the first to ask for an authority.
    item: {name: T${index + 1}, type: regional, start: ${(trains - index) / 2} km, depart: 14.9 s}

national_values: moving-block
radio: ${radio}
# The figures are assumptions: the bandwidth is low, so that a few trains fill it.
cell_capacity:
  bandwidth: ${bandwidth}
  background: ${background}

hazards:
  old_authority: {when: authority_age > 12 s, class: service}
