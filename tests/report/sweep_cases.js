import assert from "node:assert/strict";
import { join } from "node:path";

import { ask, pageOf, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const TIMEOUTS = ["scenarios/exact/lost-messages.yaml", "--set", "cycle=2.5 s", "--hazard", "radio_timeout"];
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));

async function showsAGrid(open) {
    const result = ask("sweep", ...TIMEOUTS, "--vary", "loss=0..0.2:0.1", "--runs", "400");
    const [none, , high] = result.points.map((point) => point.hazards.radio_timeout);
    const visit = await open(pageFor(result));
    const rows = await visit.rows("#points");
    assert.match(rows["0"][1], /^at most 0\.0091/);
    assertNear(numberIn(rows["0.2"][1]), high.estimate, 0.001);
    const power = await visit.scale("#along-axis", "y", (label) => Math.log10(label));
    const [bound] = await visit.boxes("#along-axis .at-most");
    const whiskers = await visit.boxes("#along-axis .whisker");
    assertNear(power(bound.top), Math.log10(none.high), 0.02);
    assertNear(power(whiskers[1].top), Math.log10(high.high), 0.02);
    assertNear(power(whiskers[1].bottom), Math.log10(high.low), 0.02);
    await visit.page.selectOption("[aria-label=Measure]", "per train-hour");
    assert.match(await visit.savedSvg("#along-axis"), /events per train-hour.*upper bound, not zero/);
    await visit.page.selectOption("[aria-label=Hazard]", "any safety hazard");
    assert.equal((await visit.rows("#points"))["0.2"][0], "0 of 400");
}

async function keepsManyLinesApart(open) {
    const result = ask("sweep", ...TIMEOUTS, "--vary", "name=<b>x</b>,b,c,d,e,f,g", "--vary", "loss=1e-4..0.9:x3",
        "--runs", "2");
    const visit = await open(pageFor(result), NARROW_AND_DARK);
    assert.match(await visit.text("#along-axis .key"), /^name=<b>x<\/b>[^]*name=f\n(?!name)/);
    await visit.page.selectOption("[aria-label=Lines]", { index: 1 });
    assert.match(await visit.text("#along-axis .key"), /^name=g\n/);
    await visit.page.selectOption("[aria-label=Axis]", "along name");
    assert.match(await visit.text("#along-axis .key"), /^loss=0.0001\n/);
}

async function opensFormat1(open) {
    const visit = await open(pageOf(join(ROOT, "tests/report/sweep-format-1.json")));
    assert.match(await visit.text("#verdict"), /met at 1 of 2 points/);
    assert.match(await visit.text("#trade svg"), /0m[^]*6m[^]*Trains an hour/);
}

async function showsAComparison(open) {
    const result = ask("sweep", ...TIMEOUTS, "--versus", "loss=0.15", "--runs", "300");
    const { low, high, only_b: onlyB } = result.difference.hazards.radio_timeout;
    const visit = await open(pageFor(result));
    assert.match(await visit.text("#verdict"), /B has a higher chance of radio_timeout/);
    assert.equal(numberIn((await visit.rows("#points")).radio_timeout[3]), onlyB.count);
    const difference = await visit.scale("#differences", "x");
    const [, range] = (await visit.boxes("#differences .range")).filter((box) => box.top === box.bottom);
    assertNear(difference(range.left), low, 0.002);
    assertNear(difference(range.right), high, 0.002);
}

async function showsASearch(open) {
    const find = (values) => pageFor(ask("sweep", ...TIMEOUTS, "--find", `loss=${values}`, "--target", "0.2"));
    const found = await open(find("0.3,0.2,0.05,0"));
    assert.match(await found.text("#verdict"), /loss=0.05 meets the target.*at most 5 %.*loss=0.2 misses[^]*assumes/);
    assert.match(await found.text("#steps tbody tr:last-child"), /confirmation/);
    assert.match(await (await open(find("0.3"), NARROW_AND_DARK)).text("#verdict"), /met nowhere/);
}

async function marksDoubt(open) {
    const result = ask("sweep", ...TIMEOUTS, "--rare", "--vary", "loss=0.002,0", "--runs", "3000");
    const visit = await open(pageFor(result));
    assert.match(await visit.text("#verdict"), /in doubt.*At: loss=0\./);
    assert.match((await visit.rows("#points"))["0"].join(), /^in doubt: no progress,at most [\d.]+,at most/);
    assert.equal((await visit.boxes("#along-axis .doubt")).length, 1);
}

export const cases = {
    "a grid's intervals and bounds are those of `sweep`": showsAGrid,
    "a grid of many lines shows them six at a time, as text": keepsManyLinesApart,
    "a sweep of format 1 opens": opensFormat1,
    "a comparison's differences are those of `sweep`": showsAComparison,
    "a search tells its outcome and what it assumes": showsASearch,
    "a rare-event point in doubt is marked, and shows only its bound": marksDoubt,
};
