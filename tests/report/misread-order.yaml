# What does the page show when a written order is read out 200 m too far?
horizon: 420 s
line: {length: 3 km, speed_limit: 60 km/h}
signalling: {longest_authority: 300 m}
trains: [{name: A, type: regional, start: 500 m}]
faults: [{name: radio, component: radio, at: 10 s}]
dispatcher: true
errors: [{who: dispatcher, action: written_order, error: wrong, distance: 200 m, at: 0 s, noticed_after: never}]
