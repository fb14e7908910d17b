# How far does a fixed interval of 10 m carry an odometer that counts 2 % too much? For 500 m from each balise.
line: {length: 2.9 km, speed_limit: 100 km/h, balises: {every: 1 km}}
trains:
  - {name: worn, type: regional}
position: {source: odometer, interval: 10 m}
sensors: {odometer: {scale_error: 2 %}}
