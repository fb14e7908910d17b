import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { ask, pageOf, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const STORED = "tests/report/rare-format-1.json";
const stored = JSON.parse(readFileSync(join(ROOT, STORED), "utf8"));
const timeout = stored.hazards.radio_timeout;
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));

async function showsTheStoredResult(open) {
    const visit = await open(pageOf(STORED));
    const rows = await visit.rows("#chances");
    const [estimate, interval, method, rate] = rows.radio_timeout;
    assert.equal(method, "importance sampling with splitting");
    assertNear(numberIn(estimate), timeout.estimate, 0.005 * timeout.estimate);
    assertNear(numberIn(rate), timeout.per_train_hour.estimate, 0.005 * timeout.per_train_hour.estimate);
    assert.ok(numberIn(interval) <= timeout.low && numberIn(interval.split("to")[1]) >= timeout.high);
    assert.match(rows.overlap.join(), /^–,at most .*,plain runs,/);

    const powerOf = (label) => (label.includes("⁻")
        ? -Number([...label.split("⁻")[1]].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit)).join("")) : Math.log10(label));
    const power = await visit.scale("#intervals", "x", powerOf);
    const line = async (name) => (await visit.boxes(`#intervals .${name}`)).find((box) => box.top === box.bottom);
    assertNear(power((await line("range")).left), Math.log10(timeout.low), 0.02);
    assertNear(power((await line("range")).right), Math.log10(timeout.high), 0.02);
    assertNear(power((await line("unreached")).right), Math.log10(timeout.diagnostics.high_with_unreached), 0.02);
    assert.match(await visit.text("#verdict"), /per train-hour\? UNDECIDED[^]*precision[^]*causes that no path found/);
    assert.equal((await visit.rows("#target")).radio_timeout[2], "yes");
}

async function showsStrands(open) {
    const visit = await open(pageOf(STORED), NARROW_AND_DARK);
    const { gain, strands: [, biased] } = timeout.diagnostics;
    const rows = await visit.rows("#finding-radio_timeout");
    assert.equal(rows["With no such fault"][0], "no hit; least score 7.6 s");
    const [adds, score, levels, , runs] = rows["With a biased draw of \"downlink\" that happens"];
    assertNear(numberIn(adds), biased.estimate, 0.005 * biased.estimate);
    assert.deepEqual([score, numberIn(levels), numberIn(runs)], [biased.score, biased.levels.length, biased.runs]);
    const gainWords = (await visit.texts("#finding-radio_timeout dd"))[1];
    assertNear(numberIn(gainWords.replaceAll(",", "")), gain, 0.05 * gain);
}

async function warnsOfWhatWeakensIt(open) {
    const lost = { ...timeout, estimate: null, low: 0, high: 0.004, doubt: "no_progress", witness: null };
    const visit = await open(pageFor({ ...stored, partial: true, target: null,
        failed: { count: 2, first_error: "run 3: out of range" }, plain: { runs: 20, cut_off: 3, stranded: 4 },
        hazards: { lost, wrong: { ...timeout, doubt: "contradicted" }, cut: { ...timeout, high_with_cut_off: 1e-6 } },
    }));
    const verdict = await visit.text("#verdict");
    for (const words of [/lost is IN DOUBT: no progress\. No path met it/, /wrong is IN DOUBT: contradicted/, /partial/,
        /2 runs failed.*out of range/, /chance of cut .*would be 1\.00e-6/,
        /3 of 20 plain runs came/, /4 of 20.*strand/]) {
        assert.match(verdict, words);
    }
    assert.doesNotMatch(verdict, /chance of (lost|wrong)/);
    assert.match((await visit.rows("#chances")).lost.join(), /^–,at most 0\.00400,IN DOUBT: no progress,at most/);
    assert.match(await visit.savedSvg("#intervals"), /IN DOUBT: at most 0\.00400.*IN DOUBT: 1\./);
}

async function showsAFreshResult(open) {
    const words = ["estimate", "scenarios/exact/gnss-drift.yaml", "--set", "horizon=20 s", "--hazard", "adrift",
        "--set", "hazards.adrift.when=position_error > 9 m", "--runs", "20"];
    const result = ask(...words, "--rare", "--keep-logs", scratch("it's here"));
    const visit = await open(pageFor(result));
    assert.match(await visit.text("#verdict"), /adrift is IN DOUBT: few paths/);
    const [replay] = await visit.texts("#finding-adrift code");
    assert.equal(execFileSync("sh", ["-c", replay.replace("headway replay", "printf %s")], { encoding: "utf8" }),
        result.hazards.adrift.witness);
    for (const each of [visit, await open(pageFor(ask(...words)))]) {
        assert.match(await each.text("#declared"), /adrift.*position_error > 9 m/);
    }
}

export const cases = {
    "a rare estimate's intervals and answers are those of the stored result": showsTheStoredResult,
    "each strand has its fault, score and levels": showsStrands,
    "doubts, and partial, failed and cut-off rare runs are told": warnsOfWhatWeakensIt,
    "a declared hazard has its meaning, and a witness its command": showsAFreshResult,
};
