import assert from "node:assert/strict";

import { chance } from "#page/format.js";

import { ask, pageOf, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const result = ask("estimate", "scenarios/three-trains.yaml", "--set", "margins=none", "--runs", "240");
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));

async function showsIntervals(open) {
    const visit = await open(pageFor(result));
    const [rows, repeats] = [await visit.rows("#risks"), await visit.rows("#repeat")];
    const risks = { "any safety hazard": result.any_safety_hazard, ...result.hazards };
    for (const [name, { hits, estimate, low, high, repeat }] of Object.entries(risks)) {
        const [, shownHits, shownEstimate, interval] = rows[name];
        const shownHigh = numberIn(interval.split(/to|most/)[1]);
        assert.equal(numberIn(shownHits), hits);
        assert.ok(shownHigh >= high && shownHigh < 1.01 * high);
        if (hits > 0) {
            assertNear(numberIn(shownEstimate), estimate, 0.005 * estimate);
            assert.ok(numberIn(interval) <= low && numberIn(interval) > 0.99 * low);
            assert.equal(repeats[name][1], repeat);
        } else {
            assert.deepEqual([shownEstimate, interval.slice(0, 7)], ["–", "at most"]);
        }
    }
    const power = await visit.scale("#intervals", "x", (label) => Math.log10(label));
    const [bound] = await visit.boxes("#intervals .bound");
    const ranges = (await visit.boxes("#intervals .range")).filter((box) => box.top === box.bottom);
    assertNear(power(bound.right), Math.log10(result.hazards.point_incorrect.high), 0.01);
    assertNear(power(ranges[1].left), Math.log10(result.hazards.overlap.low), 0.01);
    assertNear(power(ranges[1].right), Math.log10(result.hazards.overlap.high), 0.01);
    await visit.page.locator("#intervals svg").press("+");
    assert.match(await visit.savedSvg("#intervals"), /upper bound, not zero.*240 runs, margins=none/);
}

async function showsTheSpread(open) {
    const visit = await open(pageFor(result), NARROW_AND_DARK);
    const { margin_sample_m: sample, least_margin_m: least } = result.hazards.overshoot;
    assert.match(await visit.text("#spread > .note"), new RegExp(`first ${result.margin_sample_runs} of the 240 runs`));
    const caption = await visit.text("#margin-overshoot figcaption");
    assertNear(numberIn(caption.split("240:")[1]), least, 0.005);
    const [margin, share] = [await visit.scale("#margin-overshoot", "x"), await visit.scale("#margin-overshoot", "y")];
    const outline = await visit.page.getAttribute("#margin-overshoot g:not(.key) > .filtered", "d");
    const corners = outline.slice(1).split("L").map((corner) => corner.split(",").map(Number));
    assert.ok(corners.length > 50);
    const shareUpTo = (limit) => 100 * sample.filter((each) => each <= limit).length / sample.length;
    for (const [x, y] of corners) {
        assert.ok(share(y) > shareUpTo(margin(x - 1)) - 2 && share(y) < shareUpTo(margin(x + 1)) + 2);
    }
}

async function warnsOfWhatWeakensIt(open) {
    const stuck = ask("estimate", "scenarios/hazards/deadlock.yaml", "--runs", "20");
    const failed = { count: 2, first_runs: [3, 4], repeat: "headway run --run 3", first_error: "out of range" };
    const visit = await open(pageFor({ ...stuck, partial: true, failed, stranded: result.stranded }));
    assert.match(await visit.text("#verdict"),
        /at most[^]*partial[^]*2 of 20 runs failed.*out of range[^]*20 of 20 runs came to a stand.*be 1\.[^]*stranded/);
    assert.ok((await visit.boxes("#intervals .cut-off")).length > 0);
    assert.equal((await visit.rows("#repeat")).failed[1], failed.repeat);
}

function assertShows(cell, { estimate, low, high }, unit = 1) {
    const [shown, shownLow, shownHigh] = cell.match(/-?[\d.]+(e-\d+)?/g).map((word) => unit * Number(word));
    assertNear(shown, estimate, 0.005 * Math.abs(estimate));
    assert.ok(shownLow <= low && shownHigh >= high && shownHigh - shownLow < 1.3 * (high - low));
}

async function showsRatesAndTimes(open) {
    const rows = await (await open(pageFor(result))).rows("#rates");
    const { overlap, overspeed } = result.hazards;
    assertShows(rows.overlap[0], overlap.per_train_hour);
    assertShows(rows.overlap[1], overlap.mean_time_to_first_s, 3600);
    assertShows(rows.overlap[2], overlap.hazard_free_time_s);
    assert.match(rows.overspeed.join(), /^at most .*,at least /);
    assertNear(numberIn(rows.overspeed[0]), overspeed.per_train_hour.high, 0.001 * overspeed.per_train_hour.high);
}

async function showsAnswersAndQuantiles(open) {
    const asked = ask("estimate", "tools/calibration/one-draw.yaml", "--quantiles", "--runs", "100",
        "--hazard", "overlap", "--hazard", "overshoot", "--target", "2/h", "--precision", "0.02");
    const visit = await open(pageFor(asked), NARROW_AND_DARK);
    assert.match(await visit.text("#verdict"),
        /each of overlap, overshoot below 2 per train-hour\? YES[^]*not reached[^]*0\.02.*runs ended first/);
    const [, interval, answer] = (await visit.rows("#target")).overlap;
    assertNear(numberIn(interval), asked.target.hazards[0].high, 0.001);
    assert.equal(answer, "yes");
    const row = "#quantiles tr:has(th:text('Running time of first')) td:nth-of-type(4) > *";
    assertShows((await visit.texts(row)).join(" "), asked.traffic.trains[0].running_time_s.quantiles[3]);
}

async function opensTheFirstFormat(open) {
    const visit = await open(pageOf("tests/report/estimate-format-1.json"));
    assert.ok("any safety hazard" in await visit.rows("#risks"));
    assert.deepEqual(await visit.texts("#rates, #quantiles, #target"), []);
}

function roundsChances() {
    const words = [chance(0.99996), chance(3.6821e-9, Math.ceil), chance(0.2069, Math.floor), chance(0.25, Math.ceil)];
    assert.deepEqual(words, ["0.999960", "3.69e-9", "0.206", "0.250"]);
}

export const cases = {
    "an estimate's intervals are those of `estimate`, on a log scale": showsIntervals,
    "the spread of the margins is that of the sample": showsTheSpread,
    "partial, failed, cut-off and stranded runs are told": warnsOfWhatWeakensIt,
    "rates and times to the first hazard are those of `estimate`": showsRatesAndTimes,
    "a target, a precision and quantiles are shown": showsAnswersAndQuantiles,
    "a result without them still opens": opensTheFirstFormat,
    "bounds round outwards, and only certainty reads as 1": roundsChances,
};
