// Modes, orders and people, held against what the scenarios ask for and against the monitors' events.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { causeWord, messageWord, modeLabel, modeWord } from "#page/mission/words.js";

import { eachRow, played, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const ORDERS = "tests/report/orders.yaml";
const MISREAD = "tests/report/misread-order.yaml";
const JOINING = "scenarios/joining.yaml";
const FOLLOW = "[aria-label='Followed train']";

const withError = (keys) => ["--set", `errors=[{${keys}, at: 0 s}]`];
const eventOf = (result, name) => result.events.find(({ hazard }) => hazard === name);

/** Each change of each train's mode, from the rows of the log. */
async function modeChanges(log) {
    const changes = [];
    const last = {};
    await eachRow(log, "state", (cell) => {
        if (last[cell("train")] !== cell("mode")) {
            changes.push({ train: cell("train"), time: Number(cell("time_s")), mode: cell("mode") });
        }
        last[cell("train")] = cell("mode");
    });
    return changes;
}

async function showsEachMode(open) {
    const { file, log } = played("scenarios/degraded.yaml");
    const visit = await open(file);
    const changes = await modeChanges(log);
    const timeAt = await visit.scale("#modes", "x", numberIn);
    for (const [mode, number] of [["staff_responsible", 2], ["trip", 7], ["post_trip", 8]]) {
        const begins = (await visit.boxes(`#modes .mode-${number}`)).map(({ left }) => timeAt(left));
        const first = changes.find((change) => change.mode === mode);
        assertNear(Math.min(...begins), first.time, 1);
    }
    for (const { train, time, mode } of changes) {
        await visit.page.selectOption(FOLLOW, train);
        await visit.goTo(time);
        const readout = (await visit.text("#modes .readout")).replace("-", " ");
        assert.ok(readout.endsWith(`${train}: ${mode.replace("_", " ")}`), readout);
    }
    assert.match(await visit.text("#people"), /order for T3: emergency stop[^]*driver of T1 presses the override/);
    assert.match(await visit.savedSvg("#modes"), /SR: staff responsible/);
    await open(file, NARROW_AND_DARK);
}

async function drawsOrdersWhereTheyWereGiven(open) {
    const visit = await open(played(ORDERS).file);
    const timeAt = await visit.scale("#time-distance", "x", numberIn);
    const kmAt = await visit.scale("#time-distance", "y");
    // The route begins at 16 km and runs downwards. An order takes the dispatcher 20 s.
    const [restriction] = await visit.boxes("#time-distance .restricted");
    assertNear(timeAt(restriction.left), 20, 1);
    assertNear(timeAt(restriction.right), 320, 1);
    assertNear(kmAt(restriction.bottom), 1.5, 0.03);
    assertNear(kmAt(restriction.top), 2, 0.03);
    assertNear(kmAt((await visit.boxes("#time-distance .on-sight"))[0].bottom), 3, 0.03);
    const [limit] = await visit.boxes("#speed .restriction");
    const along = await visit.scale("#speed", "x", numberIn);
    assertNear((await visit.scale("#speed", "y"))(limit.y), 40, 1);
    // Until the rear of its 100 m is out.
    assertNear(along(limit.left), 1.5, 0.01);
    assertNear(along(limit.right), 2.1, 0.01);
    await visit.goTo(200);
    assert.equal((await visit.rows("#state"))["Other than FS"][1], "on sight from line 13000.0 m to line 12600.0 m");
    assert.equal((await visit.boxes("#plan .restricted-rails")).length, 2);
    await visit.goTo(330);
    assert.equal((await visit.boxes("#plan .restricted-rails")).length, 0);
    assert.match(await visit.text("#people"), /at most 40.0 km\/h from line 14000.0 m to 14500.0 m/);
}

async function dropsAnAreaThatIsPassed(open) {
    // With no radio from then on, no later authority replaces the one with the area.
    const { file, log } = played(ORDERS, "--set", "horizon=400s",
        "--set", "faults=[{name: radio, component: radio, at: 270 s}]");
    const left = (await modeChanges(log)).at(-1);
    assert.equal(left.mode, "full_supervision");
    const visit = await open(file);
    await visit.goTo(left.time - 1);
    assert.match((await visit.rows("#state"))["Other than FS"][1], /^on sight/);
    await visit.goTo(left.time);
    assert.equal((await visit.rows("#state"))["Other than FS"][1], "–");
}

async function explainsAMisreadOrder(open) {
    const { file, result } = played(MISREAD);
    const event = eventOf(result, "overshoot");
    const visit = await open(file);
    assertNear(await visit.time(), event.time_s, 0.005);
    const story = await visit.text("#lead-up");
    assert.match(story, /presses the override[^]*dictates a written order[^]*errs in a written order for A: wrong/);
    assert.doesNotMatch(story, /puts right/);
    const state = await visit.rows("#state");
    assert.deepEqual(state.EoA.slice(0, 2), ["–", "none"]);
    assertNear(numberIn(state["Limit in SR, SH or IS"][2]), event.position_m, 1.2);
    await visit.page.locator("#hazards li button").nth(result.events.indexOf(event)).click();
    const [ring] = await visit.boxes("#time-distance .chosen");
    const [limit] = await visit.boxes("#time-distance .order-limit");
    assertNear(limit.y, ring.y, 1.5);
    assert.equal((await visit.boxes("#time-distance .granted")).filter(({ right }) => right > ring.x).length, 0);
}

async function forgetsAnOrderThatWasTakenBack(open) {
    const { file, log } = played("tests/report/order-taken-back.yaml");
    const visit = await open(file);
    const limits = [];
    for (const { time } of (await modeChanges(log)).filter(({ mode }) => mode === "staff_responsible")) {
        await visit.goTo(time + 1);
        limits.push(numberIn((await visit.rows("#state"))["Limit in SR, SH or IS"][2]));
    }
    // The hold begins at 3600 m.
    assert.deepEqual(limits.map((limit) => limit > 3600), [true, false], limits.join());
}

async function explainsAForgottenRestriction(open) {
    const { file, result } = played(ORDERS,
        ...withError("who: dispatcher, action: order, error: omitted, noticed_after: never"));
    const visit = await open(file);
    assert.match(await visit.text("#lead-up"), /overspeed[^]*dispatcher errs in giving an order: omitted/);
    assert.equal((await visit.boxes("#time-distance .restricted")).length, 0);
    const [limit] = await visit.boxes("#speed .restriction.unknown");
    assertNear((await visit.scale("#speed", "y"))(limit.y), 40, 1);
    const along = await visit.scale("#speed", "x", numberIn);
    assertNear(along(limit.left), 16 - eventOf(result, "overspeed").position_m / 1000, 0.01);
}

async function tellsWhenAnErrorWasNoticed(open) {
    const { file, result } = played(JOINING,
        ...withError("who: driver, train: B, action: couple, error: omitted, noticed_after: 5 min"));
    const visit = await open(file);
    await visit.page.selectOption("#people select", "errors (1)");
    const [made, mended] = [result.errors[0].time_s, result.errors[0].time_s + 300].map((time) => time.toFixed(1));
    assert.deepEqual(await visit.texts("#people li"), [
        `${made} sdriver of B errs in coupling or uncoupling: omitted; put right at ${mended} s`,
        `${mended} sdriver of B puts right the error in coupling or uncoupling: omitted`]);
    await visit.page.locator("#people li button").last().click();
    assertNear(await visit.time(), Number(mended), 0.05);
}

/** Their middles in the plan's close-up, along the followed train's route. */
async function bodiesAt(visit, time) {
    await visit.goTo(time);
    const along = await visit.scale("#plan", "x", numberIn);
    const parts = await visit.boxes("#plan .vehicle:not(.small)");
    return parts.map(({ x }) => along(x)).sort((one, other) => one - other);
}

async function showsAFormedTrainInPlaceOfItsParts(open) {
    const { file, log } = played(JOINING, "--set", "errors=[]");
    const visit = await open(file);
    const formed = (await modeChanges(log)).find(({ train }) => train === "AB").time;
    const names = Object.keys(await visit.rows("#trains"));
    assert.ok(names.includes(`AB (formed from A and B at ${formed.toFixed(1)} s)`), names.join());
    // Each is 100 m long, and A's front stands at 6 km.
    const [before, after] = [await bodiesAt(visit, formed - 1), await bodiesAt(visit, formed + 1)];
    assert.deepEqual([before.length, after.length], [2, 1]);
    [5950, 6050, 6000].forEach((middle, index) => assertNear([...before, ...after][index], middle, 15));
}

async function showsThePartsOfASplitTrain(open) {
    const { file, log } = played("tests/report/splitting.yaml");
    const visit = await open(file);
    const split = (await modeChanges(log)).find(({ train }) => train === "A").time;
    const at = `at ${split.toFixed(1)} s`;
    assert.deepEqual(Object.keys(await visit.rows("#trains")),
        [`AB (became A and B ${at})`, `A (formed from AB ${at})`, `B (formed from AB ${at})`]);
    // The whole is 200 m long, and its front stands at 1500 m.
    const [before, after] = [await bodiesAt(visit, split - 1), await bodiesAt(visit, split + 1)];
    assert.deepEqual([before.length, after.length], [1, 2]);
    [1400, 1350, 1450].forEach((middle, index) => assertNear([...before, ...after][index], middle, 15));
}

/** Of one block of a .proto file, from its opening words to its first closing brace. */
function numbersIn(file, opening) {
    const block = readFileSync(join(ROOT, file), "utf8").split(opening).slice(1).map((rest) => rest.split("}")[0]);
    const numbers = [...block.join().matchAll(/= (\d+);/g)].map(([, number]) => Number(number));
    assert.ok(numbers.length > 0, opening);
    return numbers;
}

function hasAWordForEachCode() {
    const lists = [[modeWord, "comms/etcs.proto", "enum Mode"], [modeLabel, "comms/etcs.proto", "enum Mode"],
        [messageWord, "comms/etcs.proto", "oneof body"], [causeWord, "mission/log/log.proto", "enum Cause"]];
    for (const [word, file, opening] of lists) {
        assert.deepEqual(numbersIn(file, opening).map(word).filter((each) => each.startsWith("code")), []);
    }
}

async function keepsNamesAsText(open) {
    const name = "<b>$&</b>";
    const scenario = readFileSync(join(ROOT, MISREAD), "utf8").replace("name: A", () => `name: "${name}"`);
    const visit = await open(played(scratch("yaml", scenario)).file);
    for (const part of ["#people", "#lead-up", "#modes"]) {
        assert.ok((await visit.text(part)).includes(name));
    }
    assert.equal(await visit.page.locator("main b").count(), 0);
}

export const cases = {
    "a mission shows each train's modes as logged": showsEachMode,
    "restrictions and areas lie where they were ordered": drawsOrdersWhereTheyWereGiven,
    "an area is gone once the train has left it": dropsAnAreaThatIsPassed,
    "a misread order leads up to an overshoot at its limit": explainsAMisreadOrder,
    "a written order that was taken back is no limit": forgetsAnOrderThatWasTakenBack,
    "a forgotten restriction stands beside its overspeed": explainsAForgottenRestriction,
    "an error is listed with the time when it was put right": tellsWhenAnErrorWasNoticed,
    "a formed train takes the place of its parts": showsAFormedTrainInPlaceOfItsParts,
    "the parts of a split train take its place": showsThePartsOfASplitTrain,
    "each mode, message and cause of the log has a word": hasAWordForEachCode,
    "people's trains keep their names as text": keepsNamesAsText,
};
