# An invented line of 24 km over a hill, in the railtoolkit format.
schema: https://railtoolkit.org/schema/running-path.json
schema_version: "2022.05"
paths:
  - name: Over the hill
    id: hill-line
    characteristic_sections:
      # [position in m, speed limit in km/h, gradient in per mille]; the last row marks the end
      - [0, 60, 0]
      - [800, 120, 2]
      - [4000, 120, 9]
      - [8500, 90, 11]
      - [10500, 90, 0]
      - [11500, 120, -8]
      - [16000, 140, -4]
      - [21000, 100, 0]
      - [23200, 60, 0]
      - [24000, 60, 0]
