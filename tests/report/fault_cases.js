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

async function showsATrainRollingBack(open) {
    const visit = await open(played("tests/report/rolling-back.yaml").file);
    assert.match(await visit.text("header"), /Trains2End/);
    assert.equal((await visit.rows("#trains"))["A rolling back"][0], "runaway");
    assert.match(await visit.text("#onset"), /^B with A rolling back/);
    assert.deepEqual((await visit.rows("#state")).State, ["moving", "no unit", "not registered"]);
    for (const name of ["A rolling back", "A"]) {
        await visit.page.selectOption("[aria-label='Followed train']", name);
        await visit.isSound();
    }
    assert.equal((await visit.rows("#state")).State[0], "not on the track");
    await visit.goTo(130);
    assert.equal((await visit.rows("#state")).State[0], "standing");
}

async function showsAvailability(open) {
    const result = ask("estimate", ...PARTED, "--runs", "20");
    const rows = await (await open(pageOf(scratch("json", JSON.stringify(result))))).rows("#faults");
    assertNear(numberIn(rows.coupling[2]), result.faults[0].unavailability.estimate, 0.006);
}

async function showsEachLapAsATrain(open) {
    const { file, result } = played("scenarios/wu/ctcs3.yaml", "--set", "horizon=900 s", "--set", "mttf_s=10",
        "--set", "show_up_s=60", "--run", "9");
    assert.ok(result.hazards.overlap > 0);
    const text = await (await open(file)).page.locator("main").innerText();
    assert.match(text, new RegExp(`${result.trains[0].laps} laps`));
    assert.match(text, /no on-board unit/);
    assert.match(text, /Train-123 \(lap \d+\)[^\n]*Train-xxx \(lap \d+\)/);
}

export const cases = {
    "a mission shows each lap as a train": showsEachLapAsATrain,
    "a mission shows what its sections showed, and the fault behind a hazard": showsSectionsAndTheirFault,
    "a mission shows parted wagons": showsAPartedTrainAsItIs,
    "a mission shows a train that rolls back as a body with no unit": showsATrainRollingBack,
    "an estimate shows how long its faults last": showsAvailability,
};
