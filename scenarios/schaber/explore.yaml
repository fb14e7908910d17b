# Can lost and reordered reports break the trackside's promises of Schaber et al.? For `headway explore`.
# B follows A over three sections. No promise has a condition here, so nothing can excuse a breach.
parameters: {release_rule: furthest_rear, detection_latency_s: 12}
cycle: 1 s
line: {length: 1200 m, speed_limit: 72 km/h}
detection:
  sections: [{borders: [700 m, 750 m]}]
  link_delay: {one_of: [0.2 s, 4.9 s]}
train_types: {unit: {preset: regional, true_brakes: {strength: 1, build_up_factor: 1}}}
trains:
  - {name: A, type: unit, start: 400 m, radio: {uplink: {loss: 1 %, delay: {one_of: [0.2 s, 6.2 s]}}}}
  - {name: B, type: unit, start: 150 m, radio: {uplink: {loss: 1 %, delay: 0.5 s}, downlink: {loss: 1 %}}}
signalling: {release_rule: "${release_rule}", detection_latency: "${detection_latency_s} s"}
explore: {faults: 2}
promises:
  trainContained: {from: MA, to: MBS, body: always front <= granted_to, prevents: [overshoot]}
  movingForward: {from: physicalTrain, to: MBS, body: always rear >= previous(rear), taken: true}
  confirmedRear: {from: knownTrainPosition, to: MBS, body: always known_rear <= rear, taken: true}
  noTrainPresence:
    from: vacatedMARegion
    to: MBS
    body: always mode = FS implies gap >= granted_to - front
    prevents: [unsafe_authority, overlap]
  increasing:
    from: knownTrainPosition
    to: vacatedMARegion
    body: always vacated_to >= previous(vacated_to)
    taken: true
  rearMoved:
    from: knownTrainPosition
    to: vacatedMARegion
    body: always known_rear >= previous(known_rear)
    taken: true
  forwardMovingOccupation:
    from: TTD
    to: MBS
    body: always previous(shows_occupied) and not (shows_occupied or occupied) implies
      not shows_occupied until awaited
    taken: true
  forwardMovingRear: {from: OBU, to: MBS, body: always reported_rear >= previous(reported_rear), taken: true}
  C-MBS-1: {from: MBS, to: OBU, body: always mode = FS implies clearance >= 0 m, taken: true}
