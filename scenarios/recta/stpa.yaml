# Which of the four loss scenarios of Recta et al. truly end in harm, and how often?
# The identifiers are those of the paper's section 3.1. docs/recta.md has the assumptions and the results.
name: "Recta et al.: following trains under moving block"
runs: 1000

losses:
  L-1: {text: People on a train are killed or hurt, monitors: [overlap, overshoot, point_incorrect]}
hazards:
  H-1: {losses: [L-1], text: A train comes too close to another}
  H-1.1: {part_of: H-1, text: A train brakes too little}
  H-1.2: {part_of: H-1, text: A train brakes too late}
  H-1.3: {part_of: H-1, text: A train runs over a point that lies wrong}

elements:
  trackside: {text: Moving block trackside}
  onboard: {text: On-board unit and train controller}
  train: {text: Train and sensors}
  points: {text: Points}
control_actions:
  authority:
    {from: trackside, to: onboard, text: Movement authority,
     not_unsafe: {provided: "The paper lists none, which does not show that there is none",
                  wrong_duration: &instant It is over in an instant}}
  acceleration:
    {from: onboard, to: train, text: Accelerate or brake,
     not_unsafe: {not_provided: &any_order "An order stands at all times, so any fault of it is UCA-2",
                  wrong_timing: *any_order, wrong_duration: *any_order}}
  route:
    {from: trackside, to: points, text: Set a route,
     not_unsafe: {not_provided: The authority then ends before the point, wrong_timing: Too early is UCA-3,
                  wrong_duration: *instant}}
feedback:
  report: {from: onboard, to: trackside, text: Position report}
  readings: {from: train, to: onboard, text: Position and speed}
  lie: {from: points, to: trackside, text: The lie of each point}

unsafe_control_actions:
  UCA-1:
    text: A following train gets its authority late, or not at all
    action: authority
    guide_words: [not_provided, wrong_timing]
    hazards: [H-1.1, H-1.2]
    trains: [T1, T2]
    # One is due every 6 s.
    when: message_age > 9 s
  UCA-2:
    text: A following train is given an acceleration that does not fit its true place
    action: acceleration
    guide_words: [provided]
    hazards: [H-1.1, H-1.2]
    trains: [T1, T2]
    # It has been let run so fast that its full brake leaves it over 1 m beyond its authority.
    when: speed > 0 m/s and speed * speed > 2 * 1 m/s2 * (distance_to_eoa + 1 m)
  UCA-3:
    text: A route is set, and a point thrown, while another train is on it
    action: route
    guide_words: [provided]
    hazards: [H-1.3]
    trains: [T0]
    # The point is at 2 km, and fouled for 50 m more. The RBC throws it as soon as it takes it for free.
    when: known_rear > 2050 m and rear < 2050 m

constraints:
  C-1: {prevents: [UCA-1], text: Renew each authority in time}
  C-2: {prevents: [UCA-2], text: Brake so that the true front stops within the authority}
  C-3: {prevents: [UCA-3], text: Throw no point until the train before has truly cleared it}

causal_factors:
  CF1: {text: "An authority reaches the train late, or never"}
  CF2: {text: Readings reach the unit late}
  CF3: {text: Readings are wrong}

loss_scenarios:
  LS-1:
    text: The radio loses or delays authorities
    uca: UCA-1
    causal_factors: [CF1]
    scenario: radio.yaml
    without: {radio: perfect}
    <<: &drawn {probability: 1, basis: The scenario draws the disturbance itself}
  LS-2:
    text: A position that is up to 50 ms old is taken for fresh, so the train brakes late
    uca: UCA-2
    causal_factors: [CF2]
    scenario: sensor-delay.yaml
    without: {max_delay_ms: 0}
    <<: *drawn
  LS-3:
    text: GNSS misplaces the train, so it brakes for the wrong place
    uca: UCA-2
    causal_factors: [CF3]
    scenario: gnss-only.yaml
    without: &exact {sensors: perfect}
    <<: *drawn
  LS-4:
    text: GNSS has a train clear of a point too soon, and the next route throws it
    uca: UCA-3
    causal_factors: [CF3]
    scenario: early-route.yaml
    # Any phase between the reports and the point, and a second train that keeps asking.
    set: {route_set_s: 60, asks_every_s: 6, horizon: 170 s, trains.T0.entry_delay: {uniform: [0 s, 6 s]}}
    without: *exact
    <<: *drawn
