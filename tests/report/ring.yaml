# Can the plan lay out crossovers, sidings, a ring and a reversing loop?
horizon: 200 s
tracks:
  - {name: up1, length: 1500 m, speed_limit: 80 km/h}
  - {name: up2, length: 1400 m, speed_limit: 80 km/h}
  - {name: up3, length: 1000 m, speed_limit: 80 km/h}
  - {name: down1, length: 2200 m, speed_limit: 80 km/h}
  - {name: down2, length: 1700 m, speed_limit: 80 km/h}
  - {name: crossover, length: 200 m, speed_limit: 40 km/h}
  - {name: siding, length: 600 m, speed_limit: 40 km/h, end: buffer_stop}
  - {name: balloon, length: 1200 m, speed_limit: 40 km/h}
  - {name: ring, length: 3000 m, speed_limit: 40 km/h}
joints: [[ring.end, ring.begin]]
points:
  - {name: A, toe: up1.end, normal: up2.begin, reverse: crossover.begin}
  - {name: B, toe: down1.end, normal: down2.begin, reverse: crossover.end}
  - {name: C, toe: up2.end, normal: up3.begin, reverse: siding.begin}
  - {name: D, toe: down1.begin, normal: balloon.begin, reverse: balloon.end}
trains:
  - {name: crossing, type: regional, route: [up1, crossover, down1], start: 500 m}
  - {name: shunting, type: regional, route: [up2, siding], start: 400 m}
  - {name: apart, type: regional, route: [ring], start: 400 m, depart: never}
