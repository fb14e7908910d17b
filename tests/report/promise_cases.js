import assert from "node:assert/strict";

import { ask, pageOf, played, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const PROMISED = "tests/report/promised.yaml";
const SCHABER = ["scenarios/schaber/promises.yaml", "--set", "adhesion_factor=0.3"];
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));
const byName = (rows) => Object.fromEntries(Object.entries(rows).map(([head, cells]) => [head.split(" ")[0], cells]));

async function checkVerdicts(visit, result) {
    const rows = byName(await visit.rows("#promises"));
    assert.deepEqual(Object.keys(rows).sort(), Object.keys(result.promises).sort());
    for (const [name, { verdict, broken, excused }] of Object.entries(result.promises)) {
        assert.deepEqual([rows[name][0], numberIn(rows[name][1]), numberIn(rows[name][2])], [verdict, broken, excused]);
    }
}

async function explainsAHazard(open) {
    const { file, result } = played(PROMISED);
    const visit = await open(file);
    await checkVerdicts(visit, result);
    assert.match(await visit.text("#explanation"), /The overshoot at .* goes back to grip\./);
    const chain = await visit.texts("#chain > span");
    assert.equal(chain.length, 2);
    assert.match(chain[0], /^excused contained .* failed for A at .*excused by grip/);
    assert.match(chain[1], /^broken grip track → brakes failed for A/);
    assert.match(await visit.text("#injected"), /^Confirmed cause: fault .leaves.\..*no safety hazard.*Not conf.*hiss/);
    assert.deepEqual(await visit.texts("#promises .verdict"), ["broken", "excused", "untested", "kept"]);
    assert.match(await visit.text("#promises"), /<b>dispatcher<\/b>/);

    const [grip, contained] = result.breaches;
    await visit.page.locator("#chain button").last().click();
    assertNear(await visit.time(), grip.time_s, 0.005);
    assert.match(await visit.text("#breach-chart .readout"), /failing: grip$/);
    await visit.page.locator("#breaches li button").last().click();
    assertNear(await visit.time(), contained.time_s, 0.005);
    const time = await visit.scale("#breach-chart", "x");
    assertNear(time((await visit.boxes("#breach-chart .broken"))[0].left), grip.time_s, 0.5);
    assertNear(time((await visit.boxes("#breach-chart .excused"))[0].left), contained.time_s, 0.5);
}

async function saysWhatIsNotCovered(open) {
    const uncovered = await open(played(PROMISED, "--set", "promises.contained.prevents=[overlap]").file);
    assert.match(await uncovered.text("#explanation"), /promises do not cover the overshoot[^]*Confirmed cause/);
    const sound = await open(played(PROMISED, "--set", "faults.leaves.at=never").file);
    assert.match(await sound.text("#verdict"), /None of 4 promises was broken\. Untested.*: idle\./);
    assert.equal(await sound.page.locator("#breach-chart, #breaches, #explanation").count(), 0);
}

async function listsThousandsOfBreaches(open) {
    const { file, result } = played(PROMISED, "--set", "promises.slow.body=always time > previous(time)",
        "--set", "onboard.report_interval=0.2 s", "--set", "horizon=500 s");
    const visit = await open(file, NARROW_AND_DARK);
    assert.ok(result.breaches.length > 1000);
    await checkVerdicts(visit, result);
    assert.equal(await visit.page.locator("#breaches li").count(), 200);
    await visit.page.click("#breaches > button");
    assert.equal(await visit.page.locator("#breaches li").count(), 400);
    await visit.page.selectOption("#breaches select", "contained (1)");
    assert.match(await visit.text("#breaches li"), /^[^\n]*contained A.*excused by grip$/);
}

async function showsDependability(open) {
    const result = ask("estimate", PROMISED, "--set", "faults.leaves.chance=0.5", "--runs", "20");
    const visit = await open(pageFor(result));
    const rows = byName(await visit.rows("#dependability"));
    const { dependability, broken_runs: broken } = result.promises.grip;
    const [estimate, low, high] = rows.grip[0].match(/[\d.]+/g).map(Number);
    assertNear(estimate, dependability.estimate, 0.001);
    assertNear(low, dependability.low - 0.0005, 0.0005);
    assertNear(high, dependability.high + 0.0005, 0.0005);
    assert.deepEqual(rows.grip.slice(1, 5), ["0.99: too high", String(broken), "0", "0"]);
    assert.match(rows.contained[5], new RegExp(`^at least .* in ${20 - broken} runs`));
    assert.deepEqual(rows.slow.slice(0, 2), ["at least 0.831", "0.9: consistent"]);
    assert.deepEqual([rows.idle[0], rows.idle[4]], ["untested", "20"]);
    assert.match(await visit.text("#verdict"), /Less dependable than assessed: grip\. .*no run tested: idle/);
    const [together, ifIndependent] = (await visit.rows("#joint-failures"))["grip and contained"].map(Number);
    assert.equal(together, broken);
    assertNear(ifIndependent, broken * broken / 20, 0.05);
}

async function showsSchaber(open) {
    const { file, result } = played(...SCHABER);
    const visit = await open(file);
    await checkVerdicts(visit, result);
    assert.match(await visit.text("#explanation"), /The overshoot at .* goes back to sufficientAdhesion\./);
    assert.match(await visit.text("#chain"), /^excused .*broken sufficientAdhesion/);
    const estimate = await open(pageFor(ask("estimate", ...SCHABER, "--runs", "4")), NARROW_AND_DARK);
    const rows = byName(await estimate.rows("#dependability"));
    assert.deepEqual(Object.keys(rows).sort(), Object.keys(result.promises).sort());
    assert.match(rows.sufficientAdhesion[0], /^at most/);
    assert.match(await estimate.text("#joint-failures"), /sufficientAdhesion and|and sufficientAdhesion/);
}

export const cases = {
    "a hazard is traced back to a broken promise and a confirmed fault": explainsAHazard,
    "a hazard that no promise covers, and untested promises, are told": saysWhatIsNotCovered,
    "thousands of breaches are listed a batch at a time": listsThousandsOfBreaches,
    "an estimate has each promise's dependability, and joint failures": showsDependability,
    "the study of Schaber et al. has its mission and its estimate": showsSchaber,
};
