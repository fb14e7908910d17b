# What if the odometer reads a fifth too little? The driver and the unit both take a high speed for the limit.
horizon: 200 s
line: {length: 10 km, speed_limit: 100 km/h, balises: {every: 500 m}}
trains:
  - {name: deceived, type: regional}
position: odometer
sensors: {odometer: {scale_error: -20 %}}
