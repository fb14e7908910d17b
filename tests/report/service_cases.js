import assert from "node:assert/strict";

import { ask, pageOf, played, scratch } from "./program.js";
import { assertNear, numberIn } from "./visit.js";

const CROWDED = ["scenarios/capacity.yaml", "--set", "spacing_s=70", "--set", "trains.T1.entry_delay=4 min"];
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));

async function showsDelays(open) {
    const { result: { service }, file } = played(...CROWDED, "--set", "horizon=730 s");
    const visit = await open(file);
    const rows = await visit.rows("#service > .table");
    assert.deepEqual([service.trains[0].lower_bound, service.trains[3].lower_bound], [false, true]);
    for (const train of service.trains) {
        const [delay, , knockOn, punctual] = rows[train.id];
        assertNear(numberIn(delay.replace("at least", "")), train.delay_min, 0.006);
        assertNear(numberIn(knockOn), train.knock_on_min, 0.006);
        assert.deepEqual([delay.startsWith("at least"), punctual], [train.lower_bound, train.punctual ? "yes" : "no"]);
    }
    assert.match(await visit.page.locator("#verdict").innerText(), /Delay in all: at least/);
    const time = await visit.scale("#time-distance", "x");
    const [marks] = await visit.boxes("#time-distance .planned");
    const [start, exit] = service.trains[0].timing_points;
    assertNear(time((marks.left + marks.right) / 2), (start.planned_departure_s + exit.planned_arrival_s) / 2, 2);
}

async function showsMeans(open) {
    const result = ask("estimate", ...CROWDED, "--runs", "20");
    const rows = await (await open(pageFor(result))).rows("#service");
    assertNear(numberIn(rows["All trains"][0]), result.service.delay_min.estimate, 0.006);
    assertNear(numberIn(rows.T2[2]), result.service.trains[1].knock_on_min.estimate, 0.006);
    assertNear(numberIn(rows["over 10 min"][1]), 100 * result.service.missions.over_10_min.estimate, 0.06);
    assert.match(rows["not arrived"][1], /^at most/);
}

async function showsAComparison(open) {
    const result = ask("sweep", ...CROWDED, "--runs", "10", "--versus", "horizon=400 s");
    const rows = await (await open(pageFor(result))).rows("#service");
    assertNear(numberIn(rows.A[0]), result.points[0].service.delay_min.estimate, 0.006);
    assert.match(rows.B[0], /^at least/);
    assert.match(rows["Delay (min)"][2], /\(at least/);
}

export const cases = {
    "a mission shows its delays and its planned times": showsDelays,
    "an estimate shows its mean delays": showsMeans,
    "a comparison shows delays, and a lower bound as one": showsAComparison,
};
