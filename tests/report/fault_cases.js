import assert from "node:assert/strict";

import { ask, pageOf, played, scratch } from "./program.js";
import { assertNear, numberIn } from "./visit.js";

const PARTED = ["scenarios/parted-train.yaml", "--set", "monitor_fault=1", "--set", "parting_rate=60 /h"];

async function showsSectionsAndTheirFault(open) {
    const visit = await open(played("scenarios/hazards/shared_block.yaml").file);
    const rows = await visit.rows("#faults");
    assert.deepEqual(rows["rusty rails"], ["section S2: shows_clear", "fails hazardously at 0.0 s"]);
    assert.match(await visit.page.locator("li.fault").innerText(), /rusty rails/);
    // S2 never shows occupied.
    assert.equal(await visit.page.locator("#time-distance g[clip-path] path.occupied").count(), 2);
}

async function showsAPartedTrainAsItIs(open) {
    const visit = await open(played(...PARTED).file);
    const text = await visit.page.locator("main").innerText();
    assert.match(text, /wagons of freight \(99\sm\)/);
    assert.match(text, /coupling of freight: parts/);
}

async function showsAvailability(open) {
    const result = ask("estimate", ...PARTED, "--runs", "20");
    const rows = await (await open(pageOf(scratch("json", JSON.stringify(result))))).rows("#faults");
    assertNear(numberIn(rows.coupling[2]), result.faults[0].unavailability.estimate, 0.006);
}

export const cases = {
    "a mission shows what its sections showed, and the fault behind a hazard": showsSectionsAndTheirFault,
    "a mission shows parted wagons": showsAPartedTrainAsItIs,
    "an estimate shows how long its faults last": showsAvailability,
};
