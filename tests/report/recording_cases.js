import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { logged, pageOf, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const METRES_PER_DEGREE = { north: 111_229, east: 71_696 };

/** North from 50° N at 20 m/s, 2 m to the left of the line, with a jump at 40 s and no rows from 60 s to 80 s. */
function inventedRecording() {
    const rows = Array.from({ length: 120 }, (_, time) => time).filter((time) => time <= 60 || time >= 80).map((time) =>
        [new Date(Date.UTC(2024, 0, 1, 12, 0, time)).toISOString(),
            50 + (20 * time + (time === 40 ? 300 : 0)) / METRES_PER_DEGREE.north, 8 - 2 / METRES_PER_DEGREE.east]);
    return [scratch("csv", `time,latitude,longitude\n${rows.join("\n")}\n`),
        scratch("geojson", JSON.stringify({ type: "LineString", coordinates: [[8, 50], [8, 50.025]] }))];
}

async function checkFigures(visit, result) {
    assert.match((await visit.text("#verdict")).replace(/(\d),(\d)/g, "$1$2"),
        new RegExp(`${result.fixes} fixes, ${result.rejected} rejected.*no truth`));
    const [distance, , speed, crossTrack] = (await visit.texts("#findings dd")).map(numberIn);
    assertNear(distance, result.distance_m, 0.05);
    assertNear(speed, result.max_speed_kmh, 0.05);
    if (result.cross_track_m?.median) {
        assertNear(crossTrack, result.cross_track_m.median, 0.005);
    }
}

async function showsFixesAndFilter(open) {
    const [recording, line] = inventedRecording();
    const { file, result } = logged("replay", recording, "--line", line);
    const visit = await open(file);
    await checkFigures(visit, result);
    await visit.page.keyboard.press("n");
    assert.equal(await visit.time(), 40);
    const words = await visit.text("#along .readout");
    assert.match(words, /rejected/);
    assertNear(numberIn(words.split("raw")[1]), 1100, 1);
    assertNear(numberIn(words.split("filtered")[1]), 800, 5);
    assertNear(numberIn((await visit.text("#speed .readout")).split("filtered")[1]), 72, 1);
    assert.match(await visit.text("#across .readout"), /\+2\.00 m/);
    assert.match(await visit.text("#speed svg"), /off the scale/);

    const north = await visit.scale("#map", "y");
    const [[jump], [filtered]] = [await visit.boxes("#map .lost"), await visit.boxes("#map .estimate")];
    assertNear(north(jump.y) - north(filtered.y), 300, 10);
    const [[gap], time] = [await visit.boxes("#speed .gap"), await visit.scale("#speed", "x")];
    assertNear(time(gap.left), 60, 0.2);
    assertNear(time(gap.right), 80, 0.2);
    await visit.page.click(".gaps button");
    assert.equal(await visit.time(), 60);
    await visit.page.locator("#map svg").press("+");
    await visit.playsAndPauses();
    assert.match(await visit.savedSvg("#map"), /North \(m\)/);
}

async function doesWithoutALineOrAnEnd(open) {
    const { file, log, result } = logged("replay", inventedRecording()[0]);
    const visit = await open(file, NARROW_AND_DARK);
    await checkFigures(visit, result);
    assert.match(await visit.text("#findings"), /unknown with no line/);
    assert.equal(await visit.page.locator("#across").count(), 0);
    const cut = await open(pageOf(scratch("hwlog", readFileSync(log).subarray(0, -1))));
    assert.match(await cut.text("#verdict"), /cut short/);
}

async function showsARealRecording(open) {
    const stem = join(ROOT, "../shared/data/infrabel/29083");
    if (!existsSync(`${stem}.csv`)) {
        console.log("SKIPPED: ../shared/data/infrabel is absent");
        return;
    }
    const { file, result } = logged("replay", `${stem}.csv`, "--line", `${stem}-line.geojson`);
    await checkFigures(await open(file), result);
}

export const cases = {
    "a recording shows its jump, its gap and the filter": showsFixesAndFilter,
    "a recording opens with no line, and cut short": doesWithoutALineOrAnEnd,
    "a real recording shows the figures of `replay`": showsARealRecording,
};
