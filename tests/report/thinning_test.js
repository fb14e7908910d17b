// Holds the data of a page against every cycle and message of its log.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";

import { Train } from "#page/mission/train.js";
import { rowAt } from "#page/series.js";

import { dataOf, eachRow, played } from "./program.js";

/** What rounding to the millimetre can add up to in one quantity. */
const ROUNDING = 0.0016;
const EXTREMES = ["speed", "error", "margin"];

function cycleOf(cell) {
    const [time, front, speed, believed, min, max, believedSpeed] = ["time_s", "true_front_m", "true_speed_mps",
        "front_m", "min_safe_front_m", "max_safe_front_m", "speed_mps"].map((name) => Number(cell(name)));
    const margin = Math.min(max - front, front - min);
    return { time, front, speed, believed, min, max, believedSpeed, error: front - believed, margin };
}

function keptCycle({ time, speed, error, behind, ahead }, row) {
    const margin = Math.min(ahead[row] - error[row], error[row] - behind[row]);
    return { time: time[row], speed: speed[row], error: error[row], margin };
}

/** The least and the greatest of each quantity, for each minute. */
function noteExtremes(minutes, cycle) {
    const minute = minutes[Math.floor(cycle.time / 60)] ??= EXTREMES.map(() => [Infinity, -Infinity]);
    EXTREMES.forEach((name, index) => {
        minute[index][0] = Math.min(minute[index][0], cycle[name]);
        minute[index][1] = Math.max(minute[index][1], cycle[name]);
    });
}

/** For each train, the periods that must be there cycle by cycle. */
function periodsInFull(events, trains) {
    const counts = {};
    const periods = new Map(trains.map((train) => [train.name, []]));
    for (const { hazard, time_s: time, trains: names } of events) {
        counts[hazard] = (counts[hazard] ?? 0) + 1;
        const [before, after] = counts[hazard] <= 50 ? [30, 10] : [0.09, 0.09];
        names.forEach((name) => periods.get(name).push([time - before, time + after]));
    }
    return periods;
}

async function compareCycles({ log, result }, facts, trains) {
    const byName = new Map(trains.map((train) => [train.name, train]));
    const periods = periodsInFull(result.events, trains);
    const logged = trains.map(() => []);
    const found = { cycles: 0, inFull: 0, position: 0, speed: 0 };
    await eachRow(log, "state", (cell) => {
        const [train, cycle] = [byName.get(cell("train")), cycleOf(cell)];
        const [truth, belief] = [train.truthAt(cycle.time), train.beliefAt(cycle.time)];
        found.cycles++;
        found.position = Math.max(found.position, Math.abs(truth.front - cycle.front),
            Math.abs(belief.error - cycle.error), Math.abs(belief.front - cycle.believed),
            Math.abs(belief.front + belief.behind - cycle.min), Math.abs(belief.front + belief.ahead - cycle.max));
        found.speed = Math.max(found.speed, Math.abs(truth.speed - cycle.speed),
            Math.abs(belief.speed - cycle.believedSpeed));
        noteExtremes(logged[train.index], cycle);
        const own = periods.get(train.name);
        while (own[0]?.[1] < cycle.time) {
            own.shift();
        }
        if (own[0]?.[0] <= cycle.time) {
            found.inFull++;
            assert.equal(train.motion.time[rowAt(train.motion.time, cycle.time)], cycle.time);
        }
    });
    assert.equal(found.cycles, facts.thinning.cycles);
    assert.ok(found.position <= facts.thinning.position + ROUNDING, `off by ${found.position} m`);
    assert.ok(found.speed <= facts.thinning.speed + ROUNDING, `off by ${found.speed} m/s`);
    return { logged, inFull: found.inFull };
}

async function opened(mission) {
    const { facts, tables } = await dataOf(mission.file);
    return { facts, trains: facts.layout.trains.map((_, index) => new Train(index, facts, tables, null)) };
}

test("twenty trains over two hours fit 10 MB, and lose no hazard and no extreme", async () => {
    // Intervals that are too narrow give hazards throughout.
    const mission = played("scenarios/long-day.yaml", "--set", "position.interval=3 m");
    const { facts, trains } = await opened(mission);
    assert.ok(statSync(mission.file).size < 10e6);
    assert.equal(facts.thinning.cycles, 1_440_000);
    assert.ok(facts.thinning.kept < facts.thinning.cycles / 2);
    assert.ok(mission.result.events.length > 100);
    assert.deepEqual(facts.hazards.map(({ name, time, excess }) => [name, time, excess]),
        mission.result.events.map((event) => [event.hazard, event.time_s, event.excess_m]));

    const { logged, inFull } = await compareCycles(mission, facts, trains);
    assert.ok(inFull > 5000);
    for (const { index, motion } of trains) {
        const kept = [];
        motion.time.forEach((_, row) => noteExtremes(kept, keptCycle(motion, row)));
        const [shown, all] = [kept, logged[index]].map((minutes) => minutes.flat(2));
        assert.equal(shown.length, all.length);
        assert.ok(shown.every((value, at) => Math.abs(value - all[at]) <= ROUNDING));
    }
});

test("a short mission keeps every cycle, and every message with its fate", async () => {
    const mission = played("scenarios/three-trains.yaml", "--set", "radio.uplink.loss=20 %");
    const { facts, trains } = await opened(mission);
    assert.equal(facts.thinning.kept, facts.thinning.cycles);
    assert.equal(facts.thinning.position, 0);
    await compareCycles(mission, facts, trains);

    const logged = [];
    await eachRow(mission.log, "radio", (cell) => logged.push(
        [cell("train"), cell("direction"), cell("fate"), Number(cell("stamp_s")), Number(cell("time_s")).toFixed(6)]));
    const shown = trains.flatMap(({ name, radio }) => Array.from(radio.time, (time, row) => [name,
        radio.uplink[row] ? "uplink" : "downlink", ["sent", "received", "lost"][radio.fate[row]], time,
        (time + radio.delay[row]).toFixed(6)]));
    const settled = (rows) => rows.filter((row) => row[2] !== "sent").map(String).sort();
    assert.equal(shown.length, logged.filter((row) => row[2] === "sent").length);
    assert.ok(shown.filter((row) => row[2] === "lost").length > 20);
    assert.deepEqual(settled(shown), settled(logged));
});
