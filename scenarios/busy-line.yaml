# Does a long and busy double-track line keep flowing for an hour, with every disturbance on?
# It is an invented line that grows by one section of 24 km for every ten `trains`. Each way, a section is:
#
#   join ─╮                ╭─ loop ─╮                ╭─ branch
#   ──────┴─── approach ───┴─ main ─┴─── onward ─────┴─ through ── to the next section
#
# Junctions are grade separated, and sections are numbered from 1 in the direction of travel. Regional and
# high-speed trains take turns, and call at every station. Each runs over four sections and leaves by a branch,
# and as many come in as leave, so that about `trains` are on the line at any time.
parameters:
  trains: 10
  duration_s: 3600
  sections: ${ceil(trains / 10)}
  # A train takes about 740 s for a section.
  headway_s: ${740 * 2 * sections / trains}
  departures: ${ceil(duration_s / headway_s)}
  bounds: [east, west]
  types: [regional, high-speed]
  platforms: [loop, main]
  exits: [through, branch]
horizon: ${duration_s} s

tracks:
  - repeat: 2
    index: way
    let: {bound: ${bounds[way]}, rise: ${5 - 10 * way}}
    items:
      - {name: ${bound}0-through, length: 1 km, speed_limit: 160 km/h, balises: [200 m]}
      - repeat: ${sections}
        let: {here: ${bound}${index + 1}, station: S${index + 1 + way * (sections - 1 - 2 * index)}}
        items:
          - {name: ${here}-join, length: 1200 m, speed_limit: 100 km/h, balises: [200 m]}
          - name: ${here}-approach
            length: 11 km
            speed_limit: [[0 km, 160 km/h], [4 km, 130 km/h], [5.5 km, 160 km/h]]
            gradient: [[0 km, 0 permille], [2 km, ${rise} permille], [8 km, 0 permille]]
            balises: {every: 1 km, from: 500 m}
            cell_borders: [1 km, 8 km]
            surroundings: [[0 km, open], [3 km, forest], [6 km, open], [10 km, urban]]
          - {name: ${here}-main, speed_limit: 160 km/h, <<: &platform {length: 700 m, balises: [350 m],
                                                                       surroundings: urban, stops: {${station}: 520 m}}}
          - {name: ${here}-loop, speed_limit: 80 km/h, <<: *platform}
          - name: ${here}-onward
            length: 11 km
            speed_limit: [[0 km, 160 km/h], [5.5 km, 130 km/h], [7 km, 160 km/h]]
            gradient: [[0 km, 0 permille], [3 km, ${rise} permille], [9 km, 0 permille]]
            balises: {every: 1 km, from: 500 m}
            cell_borders: [3 km, 10 km]
            surroundings: [[0 km, urban], [1 km, open], [5 km, forest], [8 km, open]]
          - {name: ${here}-through, length: 1300 m, speed_limit: 160 km/h, balises: [600 m]}
          - {name: ${here}-branch, length: 1200 m, speed_limit: 100 km/h, balises: [600 m]}

points:
  - repeat: ${2 * sections}
    let: {bound: ${bounds[index % 2]}, before: ${floor(index / 2)}, here: ${bound}${before + 1}}
    items:
      - {name: ${here}-A, toe: ${here}-approach.begin, normal: ${bound}${before}-through.end, reverse: ${here}-join.end}
      - {name: ${here}-B, toe: ${here}-approach.end, normal: ${here}-main.begin, reverse: ${here}-loop.begin}
      - {name: ${here}-C, toe: ${here}-onward.begin, normal: ${here}-main.end, reverse: ${here}-loop.end}
      - {name: ${here}-D, toe: ${here}-onward.end, normal: ${here}-through.begin, reverse: ${here}-branch.begin}

trains:
  # Those that stand along the line at 0 s, evenly spaced. `spot` counts half sections.
  - repeat: ${trains}
    let:
      way: ${index % 2}
      rank: ${floor(index / 2)}
      spot: ${(rank + 0.25) * 2 * sections / ceil((trains - way) / 2)}
      bound: ${bounds[way]}
      section: ${1 + floor(spot / 2)}
      past_station: ${floor(spot) % 2}
      to_run: ${1 + rank % 4}
      kind: ${rank % 2}
      enters: 0
    item:
      name: ${bound}-${rank + 1}
      start: ${600 + 10000 * (spot % 1)} m
      <<: &service
        type: ${types[kind]}
        route:
          - {repeat: ${enters}, item: ${entry}}
          - repeat: &run ${min(to_run, sections + 1 - section)}
            let: {here: ${bound}${section + index}}
            items:
              - {repeat: &calls ${min(1, index + 1 - past_station)}, items: [${here}-approach, ${here}-${platforms[kind]}]}
              - ${here}-onward
              - ${here}-${exits[floor((index + 1) / to_run)]}
        calls:
          - repeat: *run
            let: {platform: ${bound}${section + index}-${platforms[kind]}}
            item: {repeat: *calls, item: {track: ${platform}, at: 520 m, dwell: 45 s}}
  # Every fourth departure of a section comes from its branch.
  - repeat: ${2 * sections}
    index: junction
    let: {bound: ${bounds[junction % 2]}, section: ${1 + floor(junction / 2)}, first: ${(section - 1) % 4}}
    item:
      repeat: ${max(0, ceil((departures - first) / 4))}
      let: {enters: 1, entry: ${bound}${section}-join, past_station: 0, to_run: 4, kind: ${(section + index) % 2}}
      item:
        name: ${bound}-branch${section}-${index + 1}
        depart: ${(first + 4 * index) * headway_s} s
        entry_speed: 80 km/h
        <<: *service
  # The other three of the first section come along the main line.
  - repeat: ${2 * (departures - ceil(departures / 4))}
    let:
      rank: ${floor(index / 2)}
      bound: ${bounds[index % 2]}
      section: 1
      enters: 1
      entry: ${bound}0-through
      past_station: 0
      to_run: ${1 + rank % 3}
      kind: ${rank % 2}
    item:
      name: ${bound}-main-${rank + 1}
      depart: ${(1 + rank + floor(rank / 3)) * headway_s} s
      entry_speed: 120 km/h
      <<: *service

signalling: {longest_authority: 5 km}
national_values: moving-block
driver: {reaction_time: {uniform: [1 s, 2.5 s]}}
radio: gsm-r
position: fused
sensors: typical
