# How likely is a radio timeout when each of 120 messages, sent at 5, 10 ... 600 s, is lost independently?
# The timer expires after 3 losses in a row at 17.5 s, after 4 at 22.5 s, and so on: the answer is known exactly.
parameters: {loss: 0.1, contact_time_s: 17.5}
horizon: 603 s

line: {length: 1 km, speed_limit: 100 km/h}
trains:
  - {name: train, type: regional, start: 500 m, depart: never}

# The train asks for nothing, so all that it hears is the keep-alive message.
signalling: {updates: on_request, keep_alive: 5 s, processing_time: 0 s}
national_values:
  contact_time: ${contact_time_s} s
radio:
  downlink:
    loss: ${loss}
