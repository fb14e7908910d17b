# Are the promises of Schaber et al. kept while two trains brake for a stop, and which is broken first if not?
# A sets off in SR and waits on the hill. B takes the point on sight, and follows it to the terminus.
# No message is lost and the sensors keep their bounds. All figures, assessments too, are assumptions.
parameters: {adhesion_factor: 1, report_s: 5, case: sound}
tracks:
  - {name: north, length: 700 m, speed_limit: 100 km/h, balises: [600 m]}
  - {name: south, length: 700 m, speed_limit: 100 km/h, balises: [600 m]}
  - name: main
    length: 5 km
    speed_limit: 100 km/h
    gradient: [[0 m, 0 permille], [1 km, 15 permille], [1.8 km, 0 permille]]
    balises: {every: 400 m}
    stops: {Hill: 1.6 km, Terminus: 4880 m}
    end: buffer_stop
points: [{name: P, toe: main.begin, normal: north.end, reverse: south.end}]
detection: {sections: [{point: P}, {every: 1450 m}]}
train_types:
  unit:
    preset: regional
    brakes: {emergency: 1.2 m/s2, service: 0.9 m/s2, emergency_build_up: 2 s, service_build_up: 3 s,
             k_dry: 0.8}
    true_brakes: {strength: 1, build_up_factor: {uniform: [0.8, 1]}}
trains:
  - {name: A, type: unit, route: [north, main], start: 400 m, mode: SR, ending: stays,
     calls: [{at: Hill, depart: 330 s}, {at: Terminus}]}
  - {name: B, type: unit, route: [south, main], start: 400 m, mode: OS, depart: 20 s, ending: stays,
     calls: [{at: 4600 m, track: main}]}
onboard: {report_interval: "${report_s} s"}
driver: {reaction_time: {uniform: [1 s, 2 s]}}
radio: {uplink: &link {delay: {uniform: [0.1 s, 1 s]}}, downlink: *link}
position: odometer
sensors: {odometer: {scale_sigma: 0.5 %}, balises: {location_sigma: 0.5 m}}
faults:
  # The emergency brake asks 1.2 m/s2 of the rails.
  - {name: rails, component: track, behaviour: slippery, adhesion: "${adhesion_factor * 1.2 / 9.80665}",
     place: {track: main, from: 3 km}, at: 0 s}
  - name: power
    at: never
    effects:
      - {component: onboard_unit, of: A}
      - {component: odometer, of: A, behaviour: stuck}
      - {component: balise_reader, of: A}
  - {name: cable, component: section, of: main-2, behaviour: stuck, at: never}

promises:
  # What the numbered promises name as their conditions.
  ElectricalPower: {from: Train, to: OBU, body: always not failed(power), assessment: 0.999}
  Connection: {from: Radio, to: OBU, body: always connected, given: [ElectricalPower], assessment: 0.8}
  Config: {from: MBS, to: OBU, body: "always session_open implies ${report_s} s <= 5 s", assessment: 0.9999}
  DetectionConnection: {from: Cable, to: TTD, body: always not failed(cable), assessment: 0.999}
  StateChange:
    from: physicalTrain
    to: TTD
    body: always previous(occupied) and not occupied implies previous(occupied for 3 s)
    assessment: 0.999
  MA:
    from: MBS
    to: OBU
    body: (known(distance_to_svl) within 1 min) and
      always front + distance_to_svl >= previous(front + distance_to_svl)
    assessment: 0.999

  reportPosition:  # (2)
    from: OBU
    to: MBS
    body: always session_open implies report_age <= 8 s
    given: [Connection, TrainPosition, Config]
    looks_back: 8 s
    taken: true
    assessment: 0.8
  DistanceTravelled:  # (3)
    from: Odometer
    to: Positioning
    body: always abs(measured_speed - abs(speed)) <= 3 m/s within 0.2 s
    given: [ElectricalPower]
    assessment: 0.999
  BaliseGroup:  # (4). The interval passes this width when a group has gone unread.
    from: BaliseAntenna
    to: Positioning
    body: always confidence_half_width <= 50 m
    given: [ElectricalPower]
    assessment: 0.99
  TrainPosition:  # (5)
    from: Positioning
    to: OBU
    body: always confidence_margin >= 0 m
    given: [DistanceTravelled, BaliseGroup]
    looks_back: 30 s
    assessment: 0.99
  TrackOccupation:  # (6)
    from: TTD
    to: MBS
    body: always (occupied implies shows_occupied within 10 s) and
      ((not occupied) for 10 s implies not shows_occupied)
    given: [DetectionConnection, StateChange]
    looks_back: 10 s
    taken: true
    assessment: 0.999
  trainContained:  # (7)
    from: MA
    to: MBS
    body: always front <= granted_to
    given: [respectMA]
    prevents: [overshoot]
    assessment: 0.99
  respectMA:  # (8). In SR the driver answers for the train.
    from: OBU
    to: MBS
    body: always mode != SR implies distance_to_svl >= 0 m
    given: [MA, sufficientBrakes]
    looks_back: 1 min
    prevents: [overshoot]
    assessment: 0.99
  sufficientBrakes:  # (9)
    from: Braking
    to: OBU
    body: always braking_factor >= 1
    given: [sufficientAdhesion]
    assessment: 0.99
  sufficientAdhesion:  # (10)
    from: TrackState
    to: OBU
    body: always adhesion_factor >= 1
    assessment: 0.99
  runningDirectionEnforced:  # (11)
    from: OBU
    to: MBS
    body: always (speed >= 0 m/s or intervenes) within 10 s
    given: [MA]
    assessment: 0.999
  movingForward:  # (12), whose body is (13)
    from: physicalTrain
    to: MBS
    body: always rear >= previous(rear)
    given: [runningDirectionEnforced]
    assessment: 0.999
  confirmedRear:  # (14)
    from: knownTrainPosition
    to: MBS
    body: always known_rear <= rear
    given: [movingForward, TrainPosition]
    looks_back: 10 s
    assessment: 0.99

  # Section 4.4, which gives these no numbers.
  noTrainPresence:
    from: vacatedMARegion
    to: MBS
    body: always mode = FS implies gap >= granted_to - front
    given: [C-MBS-1]
    given_by_all: [increasing, confirmedRear]
    looks_back: 10 s
    prevents: [unsafe_authority, overlap]
    assessment: 0.99
  increasing:
    from: knownTrainPosition
    to: vacatedMARegion
    body: always vacated_to >= previous(vacated_to)
    given: [rearMoved]
    assessment: 0.99
  rearMoved:
    from: knownTrainPosition
    to: vacatedMARegion
    body: always known_rear >= previous(known_rear)
    given: [forwardMovingRear, forwardMovingOccupation]
    looks_back: 2 s
    assessment: 0.99
  forwardMovingOccupation:
    from: TTD
    to: MBS
    body: always previous(shows_occupied) and not (shows_occupied or occupied) implies
      not shows_occupied until awaited
    given: [MA, movingForward]
    looks_back: 10 s
    assessment: 0.999
  forwardMovingRear:
    from: OBU
    to: MBS
    body: always reported_rear >= previous(reported_rear)
    given: [MA, DistanceTravelled, movingForward]
    looks_back: 7 s
    assessment: 0.99

  # The controller's constraints.
  C-MBS-1:
    from: MBS
    to: OBU
    body: always mode = FS implies clearance >= 0 m
    given_by_all: [increasing]
    looks_back: 1 s
    assessment: 0.99
  C-MBS-2:
    from: MBS
    to: OBU
    body: always mode = OS implies wrong_points = 0
    prevents: [point_incorrect]
    assessment: 0.9999
  C-MBS-3:
    from: MBS
    to: OBU
    body: always mode = SR implies clearance_to_authorities >= 0 m
    prevents: [unsafe_authority]
    assessment: 0.9999

variants:
  case:
    sound: {}

    # Each of these breaks the promise of its name, while that one's conditions hold.
    ElectricalPower: {faults.power.at: 100 s}
    Connection: {tracks.main.radio_holes: [{from: 2 km, to: 3 km}]}
    Config: {report_s: 12}
    DetectionConnection: {faults.cable.at: 0 s}
    StateChange: {trains.A.type: {preset: unit, length: 40 m},
                  detection.sections: [{point: P}, {place: main, borders: [3 km, 3020 m]}]}
    MA: {orders: [{order: hold, train: A, at: 340 s, until: 500 s, place: {track: main, from: 4 km}}]}
    reportPosition: {trains.A.onboard.report_interval: 12 s}
    DistanceTravelled:
      faults.+: {name: wheel, component: odometer, of: A, behaviour: stuck, at: 120 s, for: 3 s}
    BaliseGroup: {faults.+: {name: antenna, component: balise_reader, of: A, at: 350 s, for: 60 s}}
    TrainPosition: {position: {source: odometer, interval: 0.01 m}}
    TrackOccupation: {faults.+: {name: rust, component: section, of: main-3, behaviour: shows_clear, at: 0 s}}
    trainContained:
      faults.+: {name: silence, component: radio, of: B, at: 270 s, for: 60 s}
      errors: [{who: driver, train: B, action: change_mode, error: early, at: 280 s}]
    respectMA: {trains.A.onboard.supervision: false, trains.A.driver.style: never_brakes}
    sufficientBrakes:
      faults.+: {name: worn, component: brakes, of: A, behaviour: weak, factor: 0.3, at: 350 s}
    sufficientAdhesion: {adhesion_factor: 0.3}
    runningDirectionEnforced:
      trains.A.onboard.supervision: false
      faults.+: &hold {name: hold, component: brakes, of: A, behaviour: rolls_back, at: 280 s}
    movingForward: {faults.+: *hold}
    confirmedRear: {trains.A.type: {preset: unit, train_data: {length: 60 m}}}
    noTrainPresence:
      faults.+:
        name: parting
        at: 380 s
        effects: [{component: coupling, of: A, length: 50 m, braking: 1 m/s2},
                  {component: integrity_monitor, of: A, behaviour: stuck}]
    increasing:
      signalling.system: hybrid
      faults.+: {name: doubt, component: integrity_monitor, of: A, at: 440 s, for: 10 s}
    rearMoved: {signalling.release_rule: last_arrived, radio.uplink.delay: {uniform: [0.1 s, 8 s]}}
    forwardMovingOccupation: {faults.+: {name: ghost, component: section, of: north-1, at: 200 s, for: 10 s}}
    forwardMovingRear: {position: fused, sensors.gnss.surroundings: {open: {along_sigma: 1.5 m}}}
    C-MBS-1: {faults.+: {name: bug, component: rbc, behaviour: biased, offset: 40 m, at: 120 s}}
    C-MBS-2: {faults.+: {name: blades, component: point, behaviour: stuck, at: 0 s}}
    C-MBS-3: {faults.+: {name: bug, component: rbc, behaviour: biased, offset: 40 m, at: 0 s}}

    # The lessons that those do not show. The trackside announces the low adhesion; the curves use it, or not.
    announced:
      adhesion_factor: 0.3
      tracks.main.announced_low_adhesion: [[3 km, 5 km]]
      national_values.reduced_adhesion_2: 0.35 m/s2
    announced_unused:
      adhesion_factor: 0.3
      tracks.main.announced_low_adhesion: [[3 km, 5 km]]
      national_values.reduced_adhesion_2: none
    # Sections are shorter than a train, and their reports take about as long as the trains' own.
    interleaved:
      detection: {sections: [{point: P}, {every: 50 m}], link_delay: {uniform: [0.2 s, 3.5 s]}}
    # Messages are lost and sensors err, with no bound.
    everyday: {radio: gsm-r, position: fused, sensors: typical, tracks.main.cell_borders: [2.5 km]}
