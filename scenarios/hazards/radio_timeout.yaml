# What does an unannounced radio hole do to a train that supervises its link? It trips it.
horizon: 400 s
line: {length: 10 km, speed_limit: 100 km/h, radio_holes: [{from: 3 km, to: 4 km}]}
trains:
  - {name: deaf, type: regional}
national_values: {contact_time: 20 s, contact_reaction: trip}
