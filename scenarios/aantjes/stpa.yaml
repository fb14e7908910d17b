# Which of Aantjes' 70 loss scenarios for combining two trains cost the most delay minutes?
# The identifiers are the thesis's (sections 5.2 to 5.5, appendices F and G). docs/aantjes.md has the results.
name: "Aantjes: combining two trains (user process 48)"
scenario: process48.yaml
runs: 150

parameters:
  # Table 8 of the thesis at optimum stress: the chance of an error in one action.
  skill: 0.001
  rule: 0.01
  # ASSUMED: every time to notice an error or to end a fault. `recovery` scales them all.
  recovery: 1
  seconds: {lognormal: {median: "${20 * recovery} s", deviation_of_log: 0.5}}
  a_minute: {lognormal: {median: "${60 * recovery} s", deviation_of_log: 0.5}}
  a_call: {lognormal: {median: "${120 * recovery} s", deviation_of_log: 0.5}}
  a_reset: {lognormal: {median: "${300 * recovery} s", deviation_of_log: 0.5}}
  open_desk_noticed: ${a_call}
  remedy: none
  # Parts of the monitors, whose thresholds are ours: the thesis leaves them open.
  a_stands: A.speed = 0 km/h and A.distance_to_stop < 250 m
  slow: >-
    permitted_speed - speed > 12 km/h and mode = FS and ever(speed > 0 km/h) and not arrived and
    (not known(distance_to_stop) or distance_to_stop > 400 m or speed = 0 km/h and distance_to_stop > 20 m)
  fast: speed > permitted_speed + 1 km/h and mode = FS
variants:
  remedy:
    none: {}
    # An alarm calls the driver back to a desk that is still open 20 s after the coupling.
    desk_alarm: {open_desk_noticed: 20 s}
    # A third driver waits in the cab that will lead, so nobody has to walk there.
    third_driver: {set: {driver.changeover_time: {uniform: [25 s, 35 s]}}}

losses:
  L-1: {text: "Transport falls short of its goal: trains run late", delay_over: 0 min}
hazards:
  H-1: {losses: [L-1], text: "A train stands, or runs at another speed than the best that it may"}
  H-2: {losses: [L-1], text: "The authority that a train needs is not given, or not kept to"}

elements:
  dispatcher: {text: Dispatcher}
  trackside: {text: "Trackside: traffic control, interlocking and RBC"}
  driver: {text: Drivers 1 and 2}
  train: {text: "Trains 1 and 2, with their on-board units"}
control_actions:
  set_route: {from: dispatcher, to: trackside, text: Set the on-sight (ROZ) route,
    not_unsafe: {wrong_duration: &instant It is over in an instant}}
  accelerate: {from: driver, to: train, text: Accelerate}
  brake: {from: driver, to: train, text: Brake}
  confirm: {from: driver, to: train, text: Acknowledge the authority on sight,
    not_unsafe: {provided: The unit takes it only when it has asked for it, wrong_duration: *instant,
                 wrong_timing: "Until a late one comes, it is UCA-17"}}
  switch_off: {from: driver, to: train, text: Switch the control current off,
    not_unsafe: {wrong_timing: "Too soon is UCA-19, and too late is UCA-18", wrong_duration: *instant}}
  combine: {from: driver, to: train, text: Couple the trains}
  authorise: {from: trackside, to: train, text: Give the authority on sight,
    not_unsafe: {wrong_timing: "Until a late one comes, it is UCA-24", wrong_duration: *instant}}
  disconnect: {from: trackside, to: train, text: End the session,
    not_unsafe: {wrong_timing: "Too soon is UCA-27, and too late is UCA-26", wrong_duration: *instant}}
feedback:
  standstill: {from: trackside, to: dispatcher, text: Train 1 stands}
  in_track: {from: trackside, to: dispatcher, text: Train 1's front is in the combining track}
  speeds: {from: train, to: driver, text: Speed and permitted speed}
  request: {from: train, to: driver, text: Request to acknowledge}
  stand_by: {from: train, to: driver, text: The unit is in stand-by}
  position: {from: train, to: trackside, text: Position report}
  end_of_mission: {from: train, to: trackside, text: End of mission}

unsafe_control_actions:
  UCA-1: {<<: &set {action: set_route, hazards: [H-2], trains: [B]}, guide_words: [not_provided],
    text: "Train 2 could come in, and gets no route",
    when: "(${a_stands} and not ever(ordered(join))) for 40 s"}
  UCA-2: {<<: *set, guide_words: [not_provided], text: Another route is entered in place of the one on sight,
    when: (ever(did(on_sight_route)) and not ever(ordered(join))) for 2 s}
  UCA-3: {<<: *set, guide_words: [provided], text: The route on sight is set on other track than train 2's,
    trains: [A, F1, F2], when: ordered(join)}
  UCA-4: {<<: *set, guide_words: [wrong_timing], text: The route is set while train 1 still moves,
    when: ordered(join) and A.speed > 0 km/h}
  UCA-5: {<<: &pull {action: accelerate, hazards: [H-1], trains: [A, AB]}, guide_words: [not_provided],
    text: "No power, though the train could go faster", when: "(${slow} and demand < 0.05 m/s2) for 5 s"}
  UCA-6: {<<: *pull, guide_words: [provided], text: "Power, though the train is too fast",
    when: "${fast} and demand > 0.05 m/s2"}
  UCA-7: {<<: *pull, guide_words: [provided], text: "Too little power, though the train could go faster",
    when: "(${slow} and demand > 0.05 m/s2 and demand < 0.3 m/s2) for 2 s"}
  UCA-8: {<<: *pull, guide_words: [wrong_timing], text: Power comes over 5 s after the train could go faster,
    when: "previous((${slow} and demand < 0.05 m/s2) for 5 s) and demand > 0.15 m/s2"}
  UCA-9: {<<: *pull, guide_words: [wrong_duration], text: Power is shut off short of the permitted speed,
    when: "${slow} and previous(demand >= 0.05 m/s2) and demand < 0.05 m/s2"}
  UCA-10: {<<: *pull, guide_words: [wrong_duration], text: Power stays on once the permitted speed is reached,
    when: "${fast} and (demand > 0.05 m/s2) for 5 s"}
  UCA-11: {<<: &brake {action: brake, hazards: [H-1], trains: [A, AB]}, guide_words: [not_provided],
    text: "No brake, though the train is too fast", when: "(${fast} and demand > -0.05 m/s2) for 1 s"}
  UCA-12: {<<: *brake, guide_words: [provided], text: "The brake, though the train is not too fast",
    when: "(${slow} and speed > 0 km/h and demand < -0.15 m/s2) for 3 s"}
  UCA-13: {<<: *brake, guide_words: [provided], text: "Too little brake, though the train is too fast",
    when: "(${fast} and speed > permitted_speed + 2 km/h and demand < -0.05 m/s2 and demand > -0.3 m/s2)
      for 0.4 s"}
  UCA-14: {<<: *brake, guide_words: [provided], text: The train is stopped short in the combining track,
    trains: [A, B], when: "(speed = 0 km/h and permitted_speed > 20 km/h and (mode = OS and gap > 20 m or
      mode = FS and distance_to_stop > 20 m and distance_to_stop < 250 m)) for 3 s"}
  UCA-15: {<<: *brake, guide_words: [wrong_timing], text: The brake comes late after the train is too fast,
    when: "previous((${fast} and demand > -0.05 m/s2) for 1 s) and demand < -0.15 m/s2"}
  UCA-16: {<<: *brake, guide_words: [wrong_duration], text: The brake is released before the train is at rest,
    when: distance_to_stop < 150 m and speed > 3 km/h and previous(demand < -0.15 m/s2) and demand >= 0 m/s2}
  UCA-17: {action: confirm, hazards: [H-2], guide_words: [not_provided], trains: [A, B],
    text: The request to go on sight stays unanswered, when: asks_to_acknowledge for 5 s}
  UCA-18: {<<: &desk {action: switch_off, hazards: [H-1], trains: [A, B]}, guide_words: [not_provided],
    text: The cab is left with its desk open, when: (coupled and not desk_closed) for 20 s}
  UCA-19: {<<: *desk, guide_words: [provided], text: The desk is closed while it is still needed,
    when: desk_closed and not coupled}
  UCA-20: {<<: &couple {action: combine, hazards: [H-1], trains: [B]}, guide_words: [not_provided],
    text: "Both trains are ready, and nobody couples them",
    when: (gap < 0.1 m and speed = 0 km/h and not ever(doing(couple))) for 10 s}
  UCA-21: {<<: *couple, guide_words: [provided], text: "The trains are coupled, but not by the procedure",
    when: (ever(did(couple)) and not coupled) for 2 s}
  UCA-22: {<<: *couple, guide_words: [wrong_timing], text: Coupling begins before all is ready,
    when: doing(couple) and gap > 1 m}
  UCA-23: {<<: *couple, guide_words: [wrong_duration], text: Coupling is broken off before its last step,
    when: (ever(doing(couple)) and not doing(couple) and not ever(did(couple))) for 2 s}
  UCA-24: {action: authorise, hazards: [H-2], guide_words: [not_provided], trains: [B],
    text: "Train 2 could come in, and gets no authority on sight",
    when: "(${a_stands} and not ever(granted_on_sight)) for 50 s"}
  UCA-25: {action: authorise, hazards: [H-2], guide_words: [provided], trains: [B],
    text: The authority on sight leads onto other track, when: granted_on_sight and wrong_points > 0}
  UCA-26: {action: disconnect, hazards: [H-2], guide_words: [not_provided], trains: [A, B],
    text: "The desk is closed, and the RBC still has the train on its mission",
    when: (desk_closed and known(granted_to)) for 10 s}
  UCA-27: {action: disconnect, hazards: [H-2], guide_words: [provided], trains: [A, B, AB],
    text: A train that is being driven is cut off, when: message_age > 35 s and not desk_closed}

constraints:
  SC-1: {prevents: [H-1], text: A train that stands or is slow without need is noticed and got going}
  SC-2: {prevents: [H-2], text: No train passes the end of its authority by mistake}
  SC-3: {prevents: [H-2], text: A train that overruns an authority on sight is noticed and dealt with}
  SC-4: {prevents: [H-2], text: The right authority is given once its conditions hold}
  C-1: {prevents: [UCA-1], text: Set the route as soon as train 2 can come in}
  C-2: {prevents: [UCA-2], text: Set the kind of route that the move needs}
  C-3: {prevents: [UCA-3], text: Set the route on the track where the trains combine}
  C-4: {prevents: [UCA-4], text: Wait with the route until train 1 stands}
  C-5: {prevents: [UCA-5], text: Apply power where the train could go faster}
  C-6: {prevents: [UCA-6], text: Apply no power above the permitted speed}
  C-7: {prevents: [UCA-7], text: Apply enough power to reach the permitted speed}
  C-8: {prevents: [UCA-8], text: Apply power promptly}
  C-9: {prevents: [UCA-9], text: Keep power on up to the permitted speed}
  C-10: {prevents: [UCA-10], text: Shut power off at the permitted speed}
  C-11: {prevents: [UCA-11], text: Brake above the permitted speed}
  C-12: {prevents: [UCA-12], text: Do not brake without need}
  C-13: {prevents: [UCA-13], text: Brake hard enough to get back under the permitted speed}
  C-14: {prevents: [UCA-14], text: Draw right up to the place for combining}
  C-15: {prevents: [UCA-15], text: Brake promptly on a warning}
  C-16: {prevents: [UCA-16], text: Keep the brake on until the train stands}
  C-17: {prevents: [UCA-17], text: Answer the request to go on sight}
  C-18: {prevents: [UCA-18], text: Close the desk before leaving the cab}
  C-19: {prevents: [UCA-19], text: Keep the desk open while it is needed}
  C-20: {prevents: [UCA-20], text: Couple once both trains are ready}
  C-21: {prevents: [UCA-21], text: Couple by the procedure for this type of train}
  C-22: {prevents: [UCA-22], text: Finish the preparations before coupling}
  C-23: {prevents: [UCA-23], text: Carry the coupling through to its last step}
  C-24: {prevents: [UCA-24], text: Give the authority on sight once train 2 can come in}
  C-25: {prevents: [UCA-25], text: Give it for the combining track alone}
  C-26: {prevents: [UCA-26], text: End the session of a train whose desk is closed}
  C-27: {prevents: [UCA-27], text: Keep the session of a train that is being driven}

causal_factors:
  habit: {text: "Habit from other trains, tracks or procedures"}
  attention: {text: "Haste, distraction or a slip"}
  not_told: {text: Feedback or information that the process does not provide}
  data: {text: Plans or configurations that are wrong or disagree}
  odometry: {text: An error of the odometer}
  link: {text: A link that fails}
  equipment: {text: Equipment that fails}
  surroundings: {text: The rails and the lie of the land}

# ASSUMED: every size, and the train and moment at which each strikes.
mechanisms:
  route_after_call: {text: The dispatcher first talks to driver 1,
    errors: [{<<: &route {who: dispatcher, train: B, action: on_sight_route, at: 60 s}, error: late,
              by: "${a_minute}"}]}
  route_withheld: {text: The dispatcher holds the route back until it is missed,
    errors: [{<<: *route, error: omitted, noticed_after: "${a_minute}"}]}
  route_unplanned: {text: No route is set until a driver asks for it,
    errors: [{<<: *route, error: omitted, noticed_after: "${a_call}"}]}
  route_wrong: {text: "What is entered is not B's route, and is taken back when noticed",
    errors: [{<<: *route, error: wrong, noticed_after: "${a_minute}"}]}
  route_hasty: {text: "The route is entered as A rolls to its stop, is refused, and is taken for set",
    errors: [{<<: *route, error: early, at: 132 s, noticed_after: "${a_minute}"}]}
  route_unchecked: {text: "The route is entered as A runs in, is refused, and is taken for set",
    errors: [{<<: *route, error: early, at: 115 s, noticed_after: "${a_minute}"}]}
  screen_frozen: {text: The dispatcher's screen freezes before A stops,
    faults: [{component: workstation, behaviour: stuck, at: 130 s, for: "${a_reset}"}]}
  screen_misplaces: {text: The screen shows the trains 500 m from where they are,
    faults: [{component: workstation, behaviour: biased, offset: -500 m, at: 130 s, for: "${a_reset}"}]}
  entry_misdirected: {text: The workstation sends each entry to another train's track,
    faults: [{component: workstation, behaviour: misdirects, at: 130 s, for: "${a_reset}"}]}
  workstation_dead: {text: The workstation takes no entry,
    faults: [{component: workstation, at: 130 s, repair: "${a_reset}"}]}
  reads_high: {text: A's odometer reads 25 % high,
    faults: [{component: odometer, of: A, behaviour: biased, factor: 1.25, at: 0 s}]}
  reads_low: {text: A's odometer reads 15 % low,
    faults: [{component: odometer, of: A, behaviour: biased, factor: 0.85, at: 0 s}]}
  reads_zero: {text: A's odometer shows a standstill below 20 km/h as A comes to its stop,
    faults: [{component: odometer, of: A, behaviour: shows_standstill, below: 20 km/h, at: 110 s,
              for: 1 min}]}
  reads_motion: {text: A's odometer shows motion while A stands,
    faults: [{component: odometer, of: A, behaviour: creeps, at: 140 s, for: "${a_reset}"}]}
  a_stops_short: {text: "A stops 100 m short, and moves up when that is noticed",
    errors: [{who: driver, train: A, action: stop, error: early, at: 0 s, distance: 100 m,
              noticed_after: "${a_minute}"}]}
  b_stops_short: {text: "B stops 50 m short of A, and moves up when that is noticed",
    errors: [{who: driver, train: B, action: stop, error: early, at: 0 s, noticed_after: "${a_minute}"}]}
  a_runs_through: {text: "A's driver does not brake for the stop, and runs to the end of the authority",
    errors: [{who: driver, train: A, action: stop, error: omitted, at: 0 s},
             {<<: &a_brake {who: driver, train: A, action: brake, at: 0 s},
              error: omitted, at: 110 s, noticed_after: "${seconds}"}]}
  power_late: {text: AB keeps to 60 km/h for a while after the limit has ended,
    errors: [{<<: &power {who: driver, train: AB, action: accelerate, at: 0 s},
              error: late, at: 540 s, by: "${seconds}"}]}
  power_omitted: {text: AB keeps to 60 km/h until its driver sees the mistake,
    errors: [{<<: *power, error: omitted, at: 540 s, noticed_after: "${a_minute}"}]}
  power_low: {text: AB sets off with half the usual acceleration,
    errors: [{<<: *power, error: wrong, factor: 0.5, noticed_after: "${a_minute}"}]}
  power_short: {text: AB's power is shut off after 10 s,
    errors: [{<<: *power, error: too_short, by: 10 s, noticed_after: "${seconds}"}]}
  power_long: {text: AB's power stays on until the unit brakes, errors: [{<<: *power, error: too_long}]}
  engine_fails: {text: AB has no traction when it is to leave,
    faults: [{component: traction, of: AB, at: 490 s, repair: "${a_reset}"}]}
  power_lever_sticks: {text: AB gets 30 % of its effort,
    faults: [{component: traction, of: AB, behaviour: weak, factor: 0.3, at: 490 s, for: "${a_minute}"}]}
  slips: {text: The adhesion is 0.05 where AB gathers speed,
    faults: [{component: track, behaviour: slippery, adhesion: 0.05, place: [combining, west], at: 490 s}]}
  brake_omitted: {text: A's driver does not brake for the limit of 60 km/h,
    errors: [{<<: *a_brake, error: omitted, noticed_after: "${seconds}"}]}
  brake_late: {text: A's driver brakes 10 s late for the limit of 60 km/h,
    errors: [{<<: *a_brake, error: late, by: 10 s}]}
  brake_low: {text: A's driver brakes for the limit of 60 km/h with 40 % of the usual,
    errors: [{<<: *a_brake, error: wrong, factor: 0.4, noticed_after: "${seconds}"}]}
  brake_short: {text: A's driver releases the brake 15 s into the stop,
    errors: [{<<: *a_brake, error: too_short, at: 110 s, by: 15 s, noticed_after: "${seconds}"}]}
  brake_weak: {text: "A has lost its electric brake, taken as 40 % of the whole",
    faults: [{component: brakes, of: A, behaviour: weak, factor: 0.6, at: 0 s}]}
  brake_lever_sticks: {text: A's brake stays on after the train has slowed to 60 km/h,
    errors: [{<<: *a_brake, error: too_long, by: "${a_minute}"}]}
  slides: {text: The adhesion is 0.04 while A brakes,
    faults: [{component: track, behaviour: slippery, adhesion: 0.04, place: [west, combining],
              at: 55 s, for: 2 min}]}
  b_answers_late: {text: B's driver puts off the acknowledgement,
    errors: [{<<: &answer {who: driver, train: B, action: acknowledge, at: 0 s},
              error: late, by: "${seconds}"}]}
  b_does_not_answer: {text: B's driver misses the request,
    errors: [{<<: *answer, error: omitted, noticed_after: "${a_minute}"}]}
  a_does_not_answer: {text: "A's driver misses the request, so B gets no authority",
    errors: [{<<: *answer, train: A, error: omitted, noticed_after: "${a_minute}"}]}
  display_dead: {text: B's display takes no touch,
    faults: [{component: display, of: B, at: 160 s, repair: "${a_reset}"}]}
  desk_unfamiliar: {text: B's desk stays open until its driver has asked how to close it,
    errors: [{<<: &close {who: driver, train: B, action: close_desk, at: 0 s}, error: omitted,
              noticed_after: "${a_call}"}]}
  desk_forgotten: {text: B's desk stays open until its driver comes back,
    errors: [{<<: *close, error: omitted, noticed_after: "${open_desk_noticed}"}]}
  desk_closed_running: {text: B's desk is closed as B runs in,
    errors: [{<<: *close, error: early, at: 200 s, noticed_after: "${a_minute}"}]}
  both_desks_closed: {text: "A's desk is closed on arrival, and nobody couples until the drivers have talked",
    errors: [{<<: *close, train: A, error: early, at: 200 s, noticed_after: "${a_call}"},
             {<<: &join {who: driver, train: B, action: couple, chance: 1},
              error: omitted, noticed_after: "${a_call}"}]}
  desk_switch_broken: {text: B's desk cannot be closed,
    faults: [{component: desk_switch, of: B, at: 320 s, repair: "${a_reset}"}]}
  nobody_couples: {text: Nobody couples until the drivers have talked,
    errors: [{<<: *join, error: omitted, noticed_after: "${a_call}"}]}
  couples_late: {text: The driver waits before coupling,
    errors: [{<<: *join, error: late, by: "${a_minute}"}]}
  couples_wrongly: {text: "The coupling does not hold, and is made again",
    errors: [{<<: *join, error: wrong, noticed_after: "${a_minute}"}]}
  couples_early: {text: "Coupling begins as A comes in sight, and is done again if it ends before they touch",
    errors: [{<<: *join, error: early, noticed_after: "${a_minute}"}]}
  couples_partly: {text: "Coupling ends halfway, and is done again",
    errors: [{<<: *join, error: too_short, noticed_after: "${a_minute}"}]}
  coupler_stuck: {text: B's coupler does not engage,
    faults: [{component: coupling, of: B, behaviour: stuck, at: 300 s, for: "${a_reset}"}]}
  rbc_silent: {text: The RBC falls silent once A has reported its standstill,
    faults: [{component: rbc, at: 156 s, repair: "${a_reset}"}]}
  authority_lost: {text: B's radio fails just before its authority on sight,
    faults: [{component: radio, of: B, at: 160 s, repair: "${a_call}"}]}
  farewell_lost: {text: A's radio fails just before its end of mission,
    faults: [{component: radio, of: A, at: 335 s, repair: "${a_call}"}]}
  cut_off: {text: B's radio fails as B runs in on sight,
    faults: [{component: radio, of: B, at: 200 s, repair: "${a_call}"}]}

loss_scenarios:
  LS-1: {uca: UCA-1, causal_factors: [habit], mechanism: route_after_call,
    <<: &of_route {probability: "${rule / 8}",
    basis: "Table 8, rule-based: one route, whose rate 8 loss scenarios share evenly"},
    text: "Trained on the old rules, the dispatcher first phones to hear that train 1 stands"}
  LS-2: {uca: UCA-1, causal_factors: [habit], mechanism: route_withheld, <<: *of_route,
    text: "Having once seen a train crawl, the dispatcher doubts the standstill"}
  LS-3: {uca: UCA-1, causal_factors: [not_told], mechanism: route_withheld, <<: *of_route,
    text: "The dispatcher expects train 1 to move up, and no driver says otherwise"}
  LS-4: {uca: UCA-1, causal_factors: [link], mechanism: screen_frozen, <<: &of_part {probability: 0.0001,
    basis: "Assumed: a given part fails in 1 process of 10,000"},
    text: Position reports do not reach the dispatcher}
  LS-5: {uca: UCA-1, causal_factors: [data], mechanism: route_unplanned,
    <<: &now_and_then {probability: 0.001, basis: "Assumed: 1 process in 1,000"},
    text: The plan does not show that these trains combine}
  LS-6: {uca: UCA-1, causal_factors: [data], mechanism: screen_misplaces,
    <<: &of_data {probability: "${0.0001 / 5}",
    basis: "Assumed: 1 process in 10,000, which 5 loss scenarios share"},
    text: Two systems disagree on where train 1 is}
  LS-7: {uca: UCA-2, causal_factors: [not_told], mechanism: route_wrong, <<: *of_route,
    text: "Nothing marks a combining track on the screen, so an ordinary route is entered", tags: [FMECA]}
  LS-8: {uca: UCA-2, causal_factors: [equipment],
    text: "A failed point bars the route, so train 2 is sent past its marker by order",
    not_simulated: "No train can be ordered over a point that has failed, and this line has none"}
  LS-9: {uca: UCA-2, causal_factors: [data], mechanism: entry_misdirected, <<: *of_data,
    text: Systems that disagree turn the entry into another route}
  LS-10: {uca: UCA-3, causal_factors: [habit],
    text: The dispatcher overrules the plan for the track where trains usually combine,
    not_simulated: "A train's route is fixed, so it cannot run onto another track and set back"}
  LS-11: {uca: UCA-3, causal_factors: [attention], mechanism: route_wrong, <<: *of_route,
    text: The route is given to another train}
  LS-12: {uca: UCA-3, causal_factors: [data], mechanism: entry_misdirected, <<: *of_data,
    text: Systems that disagree put the route on other track}
  LS-13: {uca: UCA-4, causal_factors: [attention], mechanism: route_hasty, <<: *of_route,
    text: "In haste, the dispatcher takes nearly stopped for stopped"}
  LS-14: {uca: UCA-4, causal_factors: [attention], mechanism: route_unchecked, <<: *of_route,
    text: The dispatcher does not look whether train 1 stands}
  LS-15: {uca: UCA-4, causal_factors: [odometry], mechanism: reads_zero,
    <<: &of_odometer {probability: "${0.001 / 11}",
    basis: "Assumed: a gross error in 1 process of 1,000, which 11 loss scenarios share"},
    text: Train 1 reports a standstill while it rolls}
  LS-16: {action: set_route, hazards: [H-2], causal_factors: [equipment], mechanism: workstation_dead,
    <<: *of_part, text: The mouse or the software will not enter the route}
  LS-17: {action: set_route, hazards: [H-2], causal_factors: [data], mechanism: entry_misdirected,
    <<: *of_data, text: Bad or tampered configuration data spoil the entry}
  LS-18: {uca: UCA-5, causal_factors: [odometry], mechanism: reads_high, <<: *of_odometer,
    text: "The speed reads high, so no power seems needed"}
  LS-19: {uca: UCA-5, causal_factors: [habit], mechanism: a_stops_short,
    <<: &of_power {probability: "${4 * skill / 8}",
    basis: "Table 8, skill-based: 4 accelerations, whose rate 8 loss scenarios share evenly"},
    text: "Expecting train 2 from behind, driver 1 stays at the wrong place"}
  LS-20: {uca: UCA-5, causal_factors: [habit], mechanism: power_late, <<: *of_power,
    text: "Used to another length of train, the driver holds back"}
  LS-21: {uca: UCA-5, causal_factors: [attention], mechanism: power_omitted, <<: *of_power,
    text: "The driver misreads a sign, and stays slow"}
  LS-22: {uca: UCA-6, causal_factors: [odometry], mechanism: reads_low, <<: *of_odometer,
    text: "The speed reads low, so the driver adds power above the limit"}
  LS-23: {uca: UCA-7, causal_factors: [habit], mechanism: power_low, <<: *of_power,
    text: "Used to a lighter train, the driver gives too little power"}
  LS-24: {uca: UCA-7, causal_factors: [odometry], mechanism: reads_high, <<: *of_odometer,
    text: "The speed reads high, so a little power seems enough"}
  LS-25: {uca: UCA-8, causal_factors: [attention, not_told], mechanism: power_late, <<: *of_power,
    text: No sound tells a distracted driver that the train is slow}
  LS-26: {uca: UCA-9, causal_factors: [habit], mechanism: power_short, <<: *of_power,
    text: "Used to a lighter train, the driver shuts off too soon"}
  LS-27: {uca: UCA-9, causal_factors: [odometry], mechanism: reads_high, <<: *of_odometer,
    text: "The speed reads high, so the driver shuts off too soon"}
  LS-28: {uca: UCA-10, causal_factors: [habit], mechanism: power_long, <<: *of_power,
    text: "Used to a heavier train, the driver keeps power on"}
  LS-29: {uca: UCA-10, causal_factors: [odometry], mechanism: reads_low, <<: *of_odometer,
    text: "The speed reads low, so the driver keeps power on"}
  LS-30: {uca: UCA-10, causal_factors: [attention], mechanism: power_long, <<: *of_power,
    text: "A distracted driver keeps power on, and hears no warning"}
  LS-31: {action: accelerate, hazards: [H-1], causal_factors: [equipment], mechanism: engine_fails,
    <<: *of_part, text: The traction fails}
  LS-32: {action: accelerate, hazards: [H-1], causal_factors: [equipment], mechanism: power_lever_sticks,
    <<: *of_part, text: The power lever sticks}
  LS-33: {action: accelerate, hazards: [H-1], causal_factors: [surroundings],
    text: A slope speeds the train up with no power on,
    not_simulated: "Drivers here ask for a net acceleration, and so cancel any slope without fail"}
  LS-34: {action: accelerate, hazards: [H-1], causal_factors: [surroundings], mechanism: slips,
    <<: &of_rails {probability: 0.002, basis: "Assumed: rails this poor in 1 process of 500"},
    text: The wheels slip}
  LS-35: {uca: UCA-11, causal_factors: [odometry], mechanism: reads_low, <<: *of_odometer,
    text: "The speed reads low, so no brake seems needed"}
  LS-36: {uca: UCA-11, causal_factors: [habit], mechanism: a_runs_through,
    <<: &of_brake {probability: "${4 * skill / 7}",
    basis: "Table 8, skill-based: 4 brakings, whose rate 7 loss scenarios share evenly"},
    text: "Expecting train 2 from behind, driver 1 runs on to the far end", tags: [FMECA]}
  LS-37: {uca: UCA-11, causal_factors: [habit], mechanism: brake_late, <<: *of_brake,
    text: "Used to another length of train, the driver does not brake yet",
    no_effect: &caught "The unit brakes in time, and a train that was too fast is not late"}
  LS-38: {uca: UCA-11, causal_factors: [attention], mechanism: brake_omitted, <<: *of_brake,
    text: "The driver misreads a sign, and does not brake", no_effect: *caught}
  LS-39: {uca: UCA-12, causal_factors: [odometry], mechanism: reads_high, <<: *of_odometer,
    text: "The speed reads high, so the driver brakes without need"}
  LS-40: {uca: UCA-13, causal_factors: [habit], mechanism: brake_low, <<: *of_brake,
    text: "Used to a lighter train, the driver brakes too gently", no_effect: *caught}
  LS-41: {uca: UCA-13, causal_factors: [odometry], mechanism: reads_low, <<: *of_odometer,
    text: "The speed reads low, so a little brake seems enough"}
  LS-42: {uca: UCA-14, causal_factors: [not_told, habit], mechanism: b_stops_short, <<: *of_brake,
    text: Nothing shows the driver just where to stop, tags: [FMECA]}
  LS-43: {uca: UCA-15, causal_factors: [attention], mechanism: brake_late, <<: *of_brake,
    text: "A distracted driver hears no warning, and brakes late", no_effect: *caught}
  LS-44: {uca: UCA-16, causal_factors: [habit], mechanism: brake_short, <<: *of_brake,
    text: "Used to a lighter train, the driver releases too soon"}
  LS-45: {uca: UCA-16, causal_factors: [odometry], mechanism: reads_zero, <<: *of_odometer,
    text: "The speed reads zero, so the driver releases while the train rolls"}
  LS-46: {action: brake, hazards: [H-1], causal_factors: [equipment], mechanism: brake_weak, <<: *of_part,
    text: A failure of the traction weakens the brake,
    no_effect: What is left is all that this driver asks for}
  LS-47: {action: brake, hazards: [H-1], causal_factors: [equipment], mechanism: brake_lever_sticks,
    <<: *of_part, text: The brake lever sticks}
  LS-48: {action: brake, hazards: [H-1], causal_factors: [surroundings], mechanism: slides, <<: *of_rails,
    text: The wheels slide}
  LS-49: {uca: UCA-17, causal_factors: [habit], mechanism: b_answers_late,
    <<: &of_answer {probability: "${2 * skill / 3}",
    basis: "Table 8, skill-based: 2 answers, whose rate 3 loss scenarios share evenly"},
    text: "From other stations, the driver thinks the combining track further off"}
  LS-50: {uca: UCA-17, causal_factors: [attention], mechanism: b_does_not_answer, <<: *of_answer,
    text: "The driver misses the chime, or takes it for another", tags: [FMECA]}
  LS-51: {uca: UCA-17, causal_factors: [attention], mechanism: a_does_not_answer, <<: *of_answer,
    text: "Busy with other things, the driver forgets to answer"}
  LS-52: {action: confirm, hazards: [H-2], causal_factors: [equipment], mechanism: display_dead, <<: *of_part,
    text: "The screen is broken, or does not feel a wet finger"}
  LS-53: {uca: UCA-18, causal_factors: [habit], mechanism: desk_unfamiliar,
    <<: &of_desk {probability: "${2 * rule / 4}",
    basis: "Table 8, rule-based: 2 desks, whose rate 4 loss scenarios share evenly"},
    text: The driver does not know how to close the desk of this type}
  LS-54: {uca: UCA-18, causal_factors: [attention, not_told], mechanism: desk_forgotten, <<: *of_desk,
    text: "The driver hurries off, and nothing warns of the open desk"}
  LS-55: {uca: UCA-19, causal_factors: [attention], mechanism: desk_closed_running, <<: *of_desk,
    text: The driver hits the switch by mistake}
  LS-56: {uca: UCA-19, causal_factors: [habit, not_told], mechanism: both_desks_closed, <<: *of_desk,
    text: "Driver 1 follows process 50, for a train from behind, and closes first"}
  LS-57: {action: switch_off, hazards: [H-1], causal_factors: [equipment], mechanism: desk_switch_broken,
    <<: *of_part, text: The switch is broken}
  LS-58: {uca: UCA-20, causal_factors: [habit], mechanism: nobody_couples,
    <<: &of_coupling {probability: "${rule / 6}",
    basis: "Table 8, rule-based: one coupling, whose rate 6 loss scenarios share evenly"},
    text: "Mixing up processes 48 and 50, each driver waits for the other"}
  LS-59: {uca: UCA-20, causal_factors: [not_told], mechanism: couples_late, <<: *of_coupling,
    text: "One driver cannot tell whether the other is ready, and waits"}
  LS-60: {uca: UCA-21, causal_factors: [habit], mechanism: couples_wrongly, <<: *of_coupling,
    text: The driver couples as for another type of train}
  LS-61: {uca: UCA-22, causal_factors: [not_told], mechanism: couples_early, <<: *of_coupling,
    text: "One driver cannot tell whether the other is ready, and begins"}
  LS-62: {uca: UCA-23, causal_factors: [habit], mechanism: couples_partly, <<: *of_coupling,
    text: The driver stops where the procedure for another type ends}
  LS-63: {uca: UCA-23, causal_factors: [not_told], mechanism: couples_partly, <<: *of_coupling,
    text: "The coupler looks closed, and nothing says that steps remain"}
  LS-64: {action: combine, hazards: [H-1], causal_factors: [equipment], mechanism: coupler_stuck,
    <<: *now_and_then, text: The coupler does not connect as it should}
  LS-65: {uca: UCA-24, causal_factors: [equipment], mechanism: rbc_silent, <<: *of_part,
    text: "The RBC, the interlocking or the radio network is down"}
  LS-66: {uca: UCA-24, causal_factors: [odometry], mechanism: reads_motion, <<: *of_odometer,
    text: Train 1 reports motion while it stands}
  LS-67: {uca: UCA-25, causal_factors: [data],
    text: Systems that disagree lead the authority onto other track,
    not_simulated: "An authority follows its train's fixed route, and cannot lead onto other track"}
  LS-68: {action: authorise, hazards: [H-2], causal_factors: [link], mechanism: authority_lost,
    <<: *now_and_then, text: The radio loses the authority}
  LS-69: {uca: UCA-26, causal_factors: [link], mechanism: farewell_lost, <<: *now_and_then,
    text: The end of mission does not reach the RBC,
    no_effect: The RBC drops the old trains when the new one starts its mission}
  LS-70: {uca: UCA-27, causal_factors: [link], mechanism: cut_off, <<: *now_and_then,
    text: The radio is down for longer than the contact time}
