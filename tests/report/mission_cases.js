import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { ask, dataOf, eachRow, pageOf, played, PROGRAM, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const THREE_TRAINS = "scenarios/three-trains.yaml";
const CHARTS = ["#plan", "#time-distance", "#speed", "#position", "#radio"];
const collision = played(THREE_TRAINS, "--set", "margins=none", "--run", "3");

/** The value of the key that starts so, whatever its unit. */
const valueOf = (object, start) => Object.entries(object).find(([key]) => key.startsWith(`${start}_`))[1];

async function checkSummary(visit, result) {
    assert.match(await visit.text("header"), new RegExp(`Seed${result.seed}Run${result.run}.*${result.digest}`));
    const [hazards, trains] = [await visit.rows("#margins"), await visit.rows("#trains")];
    for (const [name, count] of Object.entries(result.hazards)) {
        const margin = valueOf(result.least_margins, name);
        assert.equal(numberIn(hazards[name][1]), count);
        if (margin === null) {
            assert.equal(hazards[name][3], "–");
        } else {
            assertNear(numberIn(hazards[name][3]), margin, 0.005);
        }
    }
    for (const train of result.trains) {
        const [outcome, , , distance, speed, , , emergencies, lost] = trains[train.id];
        assert.deepEqual([outcome, numberIn(emergencies), numberIn(lost)],
            [train.outcome.replace("_", " "), train.emergency_interventions, train.messages_lost]);
        assertNear(numberIn(distance), train.distance_m, 0.5);
        assertNear(numberIn(speed), train.max_speed_kmh, 0.05);
    }
    const safety = result.events.filter((event) => event.class === "safety").length;
    assert.match(await visit.text("#verdict"), new RegExp(`${safety || "No"} safety hazard`));
}

async function chooseAndCheck(visit, event, index) {
    await visit.page.locator("#hazards li button").nth(index).click();
    assertNear(await visit.time(), event.time_s, 0.005);
    assert.match(await visit.text("#lead-up h2"), new RegExp(event.hazard));
    const onset = await visit.text("#onset");
    assert.ok(onset.startsWith(event.trains[0]));
    assert.ok(onset.includes(`${event.track} ${event.position_m.toFixed(1)} m, ${event.speed_kmh.toFixed(1)} km/h`));
    assertNear(numberIn(onset.split(", by ")[1]), valueOf(event, "excess"), 0.005);
    assert.ok((await visit.texts("#lead-up .when")).every((time) => numberIn(time) <= 0));
}

const byTime = (events) => [...events].sort((one, other) => one.time_s - other.time_s);

async function summarisesAndExplains(open) {
    const visit = await open(collision.file);
    await checkSummary(visit, collision.result);
    assert.match(await visit.text("footer"), /not a certified tool/);
    for (const [index, event] of byTime(collision.result.events).entries()) {
        await chooseAndCheck(visit, event, index);
        const state = await visit.rows("#state .states > :first-child");
        assertNear(numberIn(state.Front[0]), event.position_m, 0.06);
        assertNear(numberIn(state.Speed[0]), event.speed_kmh, 0.06);
    }
    assert.match(await visit.text("#lead-up"), /is granted EoA[^]*reaches the RBC[^]*accepts EoA[^]*Position error/);
    await visit.playsAndPauses();
}

async function drawsACollisionWhereItWas(open) {
    const visit = await open(collision.file);
    const events = byTime(collision.result.events);
    const event = events.find(({ hazard }) => hazard === "overlap");
    await chooseAndCheck(visit, event, events.indexOf(event));
    const [ring] = await visit.boxes("#time-distance .chosen");
    assertNear((await visit.scale("#time-distance", "x"))(ring.x), event.time_s, 0.1);
    assertNear((await visit.scale("#time-distance", "y"))(ring.y), event.position_m, 6);
    for (const chart of ["#time-distance", "#position", "#radio"]) {
        assertNear((await visit.boxes(`${chart} .cursor`))[0].x, ring.x, 0.2);
    }
    const [onSpeed] = await visit.boxes("#speed .chosen");
    assertNear((await visit.scale("#speed", "x"))(onSpeed.x), event.position_m, 1);
    assertNear((await visit.scale("#speed", "y"))(onSpeed.y), event.speed_kmh, 1);
    const along = await visit.scale("#plan", "x");
    const [rears, noses] = [await visit.boxes("#plan .vehicle:not(.small)"), await visit.boxes("#plan .nose")];
    assert.ok(rears.some((box) => Math.abs(along(box.left) - event.position_m) < 2), "the leader's rear");
    assert.ok(noses.some((box) => Math.abs(along(box.right) - event.position_m) < 2), "the follower's front");
}

async function showsTruthAndBeliefAsLogged(open) {
    const { file, log, result } = played(THREE_TRAINS);
    const visit = await open(file);
    await checkSummary(visit, result);
    await visit.page.selectOption("[aria-label='Followed train']", "express");
    await visit.goTo(60);
    const last = {};
    for (const kind of ["state", "view", "limits"]) {
        await eachRow(log, kind, (cell) => {
            last[kind] = cell("train") === "express" && Number(cell("time_s")) <= 60 ? cell : last[kind];
        });
    }
    const state = await visit.rows("#state");
    for (const [shown, kind, column] of [[state.Front[0], "state", "true_front_m"],
        [state.Front[1], "state", "front_m"],
        [state["Max safe front"][1], "state", "max_safe_front_m"], [state.EoA[1], "state", "end_of_authority_m"],
        [state.Rear[2], "view", "min_safe_rear_m"], [state.SvL[2], "view", "supervised_location_m"]]) {
        assertNear(numberIn(shown), Number(last[kind](column)), 0.052);
    }
    const speeds = await visit.text("#speed .readout");
    assertNear(numberIn(speeds.split("EBI")[1]), 3.6 * last.limits("emergency_brake_mps"), 0.07);
    assertNear(numberIn(speeds.split("measured")[1]), 3.6 * last.state("speed_mps"), 0.06);
}

async function obeysKeysAndPointer(open) {
    const visit = await open(collision.file);
    const { page } = visit;
    const secondsPerPixel = async () => {
        const scale = await visit.scale("#radio", "x");
        return scale(1) - scale(0);
    };
    await visit.goTo(100);
    for (const [key, time] of [["ArrowRight", 106], [".", 106.1], [",", 106], ["ArrowLeft", 100]]) {
        await page.keyboard.press(key);
        assert.equal(await visit.time(), time);
    }
    const whole = await secondsPerPixel();
    await page.keyboard.press("+");
    assertNear(await secondsPerPixel() / whole, 0.5, 0.01);
    const before = (await visit.scale("#radio", "x"))(0);
    await page.locator("#position svg").press("Shift+ArrowRight");
    assert.ok((await visit.scale("#radio", "x"))(0) > before + 30);
    await page.keyboard.press("0");
    await page.locator("#position svg").click({ position: { x: 400, y: 80 } });
    assertNear(await visit.time(), (await visit.scale("#position", "x"))(400), 1.5);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -200);
    await page.keyboard.up("Control");
    assert.ok(await secondsPerPixel() < 0.9 * whole);
    await page.keyboard.press("n");
    const [, second] = collision.result.events.filter((event) => event.class === "safety");
    assertNear(await visit.time(), second.time_s, 0.005);
    await page.keyboard.press("t");
    assert.match(await visit.text("#speed svg"), /Speed of regional \(km\/h\)/);
    await page.selectOption("#speed select", "by time");
    assert.match(await visit.text("#speed svg"), /Time \(s\)/);
}

async function savesChartsInEitherTheme(open) {
    const visit = await open(collision.file, NARROW_AND_DARK);
    const background = () => visit.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.ok(numberIn(await background()) < 50);
    for (const chart of CHARTS) {
        assert.match(await visit.savedSvg(chart), new RegExp(`\\((m|s)\\).*${collision.result.digest}`));
    }
    await visit.page.selectOption("[aria-label=Theme]", "Light");
    assert.ok(numberIn(await background()) > 200);
    await visit.playsAndPauses();
}

async function explainsEachHazard(open) {
    const clues = {
        radio_timeout: /is lost/,
        point_incorrect: /starts to move to reverse[^]*is released by long/,
        overshoot: /trip[^]*service brake for ceiling speed/,
        unsafe_authority: /50.0 m ahead of the true rear/,
    };
    for (const name of readdirSync(join(ROOT, "scenarios/hazards")).map((file) => file.replace(".yaml", ""))) {
        const { file, result } = played(`scenarios/hazards/${name}.yaml`);
        const visit = await open(file);
        const events = byTime(result.events);
        const index = events.findIndex((event) => event.hazard === name);
        await checkSummary(visit, result);
        await chooseAndCheck(visit, events[index], index);
        assert.match(await visit.text("#lead-up"), clues[name] ?? /True speed/);
    }
}

async function explainsDeclaredHazards(open) {
    // A name that every JavaScript object has, and a margin of each unit.
    const { file, result } = played("scenarios/own-hazards.yaml", "--set", "least_time_gap_s=45",
        "--set", "hazards.constructor.when=speed > 150 km/h");
    const visit = await open(file);
    await checkSummary(visit, result);
    assert.match(await visit.text("#margins"), /hard_brakingdeceleration > 0.9 m\/s2/);
    const events = byTime(result.events);
    assert.deepEqual([...new Set(events.map((event) => event.hazard))].sort(), ["close_following", "constructor"]);
    for (const [index, event] of events.entries()) {
        await chooseAndCheck(visit, event, index);
        const ending = (await visit.text("#lead-up")).match(/Declared by the scenario: .* It ended at ([\d.]+)/);
        assertNear(Number(ending[1]), event.end_s, 0.06);
    }
}

async function neverClearsALogThatIsCutShort(open) {
    const { log } = played(THREE_TRAINS);
    const bytes = readFileSync(log);
    for (const share of [0.02, 0.6]) {
        const visit = await open(pageOf(scratch("hwlog", bytes.subarray(0, share * bytes.length))));
        assert.match(await visit.text("#verdict"), /cut short at .* no verdict/);
        assert.doesNotMatch(await visit.text("header, main"), /No safety hazard/);
        assert.deepEqual((await visit.rows("#margins")).overlap, ["safety", "0 so far", "unknown", "unknown"]);
    }
    const whole = readFileSync(collision.log);
    const visit = await open(pageOf(scratch("hwlog", whole.subarray(0, whole.length - 1))));
    assert.match(await visit.text("#verdict"), /cut short[^]*At least \d safety hazard/);
    assert.match(await visit.text("#onset"), /at the onset/);
}

async function neverClearsAnInterruptedMission(open) {
    const log = scratch("hwlog");
    const hopeless = ["--realtime", "1e6", "--when-late", "fail", "--late-after", "2"];
    assert.equal(spawnSync(PROGRAM, ["run", THREE_TRAINS, ...hopeless, "--log", log], { cwd: ROOT }).status, 1);
    const visit = await open(pageOf(log));
    assert.match(await visit.text("#verdict"), /interrupted at .* the rest is untested/);
    assert.doesNotMatch(await visit.text("header, main"), /No safety hazard/);
}

async function tellsWhatTheVerdictWouldHide(open) {
    const scenario = scratch("yaml", JSON.stringify({
        horizon: "500 s",
        line: { length: "2 km", speed_limit: "80 km/h" },
        trains: [{ name: "parked", type: "regional", start: "1 km", depart: "never" },
            { name: "behind", type: "regional", start: "500 m" }],
        radio: "gsm-r",
    }));
    const visit = await open(played(scenario).file);
    assert.match(await visit.text("#verdict"), /No safety hazard[^]*Stranded: behind\.[^]*no route has 'cell_borders'/);
}

async function keepsNamesAsText(open) {
    const names = ["</script>", "<!--", "<img src=x onerror=alert(1)>", "=1+1"];
    const scenario = scratch("yaml", JSON.stringify({
        name: "</title><script>alert(1)</script> {data} &amp;",
        horizon: "20 s",
        tracks: [{ name: names[2], length: "2 km", speed_limit: "80 km/h", stops: { [names[0]]: "1500 m" } }],
        trains: names.map((name, index) => ({ name, type: "regional", start: `${1000 - 110 * index} m` })),
        position: { source: "odometer", interval: "25 m" },
    }));
    const { file, result } = played(scenario, "--seed", "18446744073709551615");
    const visit = await open(file);
    assert.deepEqual(Object.keys(await visit.rows("#trains")), names);
    assert.match(await visit.text("header"), /Seed18446744073709551615/);
    assert.ok((await visit.page.title()).startsWith(result.scenario));
    assert.ok((await visit.text("#onset")).includes(names[2]));
    assert.ok((await visit.savedSvg("#plan")).includes(names[0]));
    assert.equal(await visit.page.locator("img, main script, header script").count(), 0);

    const estimate = { ...ask("estimate", scenario, "--runs", "2"), warnings: ["bytes: \u0001\u202e#"] };
    const saved = await open(pageOf(scratch("json", JSON.stringify(estimate))));
    assert.match(await saved.text("header"), /<script>alert[^]*bytes: \ufffd\ufffd#/);
    await saved.savedSvg("#intervals");
}

async function opensTheLongDay(open) {
    const { file, result } = played("scenarios/long-day.yaml");
    const visit = await open(file);
    assert.ok(readFileSync(file).length < 10e6);
    await checkSummary(visit, result);
    assert.match(await visit.text("#source"), /of the log's 1,440,000 cycles/);
    const { tables } = await dataOf(file);
    const { time } = tables.get("motion/0");
    const row = time.findIndex((each, index) => time[index + 1] - each > 0.5);
    await visit.goTo(time[row]);
    assert.doesNotMatch(await visit.text("#state"), /interpolated/);
    await visit.page.keyboard.press(".");
    assert.match(await visit.text("#state"), /interpolated, to 0\.\d+ m/);
    await visit.playsAndPauses();
}

export const cases = {
    "a mission's summary and hazards are those of `run`, and it plays": summarisesAndExplains,
    "the charts put a collision at its time, place and speed": drawsACollisionWhereItWas,
    "truth and beliefs at the cursor are those of the log": showsTruthAndBeliefAsLogged,
    "keys, clicks and the wheel move the cursor and zoom all charts": obeysKeysAndPointer,
    "charts save as SVG, narrow and dark too": savesChartsInEitherTheme,
    "each shipped hazard can be chosen, and lists its lead-up": explainsEachHazard,
    "a declared hazard shows its declaration and its end": explainsDeclaredHazards,
    "a log that is cut short never reads as free of hazards": neverClearsALogThatIsCutShort,
    "nor does a mission that was interrupted": neverClearsAnInterruptedMission,
    "a stranded train and the scenario's warnings stand beside the verdict": tellsWhatTheVerdictWouldHide,
    "names stay text": keepsNamesAsText,
    "twenty trains over two hours open and play": opensTheLongDay,
};
