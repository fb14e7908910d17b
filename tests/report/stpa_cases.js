import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { ask, pageOf, ROOT, scratch } from "./program.js";
import { assertNear, NARROW_AND_DARK, numberIn } from "./visit.js";

const STORED = "tests/report/stpa-format-1.json";
const RECTA = "scenarios/recta/stpa.yaml";
const storedResult = () => JSON.parse(readFileSync(join(ROOT, STORED), "utf8"));
const pageFor = (saved) => pageOf(scratch("json", JSON.stringify(saved)));
const rankedIn = (result) => result.loss_scenarios.filter(({ rank }) => rank !== null).sort((a, b) => a.rank - b.rank);
const namesIn = (result) => rankedIn(result).map(({ rank, id }) => `${rank}. ${id}`);
const powerOf = (label) => (label.includes("⁻")
    ? -Number([...label.split("⁻")[1]].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit)).join("")) : Math.log10(label));

/** Each arrow must stand at a line that runs from its sender to a head at its receiver, and nothing may be covered. */
async function checkStructure(visit, result) {
    const { elements, labels, wires } = await visit.page.$eval(".structure", (root) => {
        const all = (selector) => [...root.querySelectorAll(selector)].map((each) => ({
            ...each.getBoundingClientRect().toJSON(), classes: [...each.classList],
            id: each.querySelector("strong")?.textContent, overflow: each.scrollWidth - each.clientWidth }));
        return { elements: all(".element"), labels: all(".labels > *"), wires: all(".wire") };
    });
    [...elements, ...labels].forEach((one, index, all) => {
        assert.equal(one.overflow, 0, one.id);
        all.slice(index + 1).forEach((other) => assert.ok(one.right <= other.left || other.right <= one.left ||
            one.bottom <= other.top || other.bottom <= one.top, `${one.id} covers ${other.id}`));
    });
    const downwards = [];
    for (const [arrows, kind, side] of [[result.control_actions, "of-actions", "left"],
        [result.feedback, "of-feedback", "right"]]) {
        for (const { id, from, to } of arrows.filter((arrow) => arrow.from !== arrow.to)) {
            const label = labels.find((each) => each.id === id);
            const wire = wires.find((each) => each.classes.includes(kind) && Math.abs(each[side] - label[side]) < 12 &&
                each.top <= label.top && label.bottom <= each.bottom);
            const at = (edge, y) => elements.find((box) =>
                Math.abs(box[edge] - y) < 1 && box.left < wire.left && wire.right < box.right).id;
            const ends = [at("bottom", wire.top), at("top", wire.bottom)];
            const isDown = ends[0] === from;
            assert.deepEqual(ends, isDown ? [from, to] : [to, from]);
            assert.ok(wire.classes.includes(isDown ? "down" : "up"), id);
            downwards.push(...isDown ? [id] : []);
        }
    }
    return downwards;
}

async function ranksWithIntervals(open) {
    const [result, visit] = [storedResult(), await open(pageOf(STORED))];
    assert.deepEqual(await visit.texts("#ranking .name"), namesIn(result));
    const [first] = rankedIn(result);
    const power = await visit.scale("#ranking", "x", powerOf);
    const [line] = await visit.boxes("#ranking .range");
    assertNear(power(line.left), Math.log10(first.risk.low), 0.02);
    assertNear(power(line.right), Math.log10(first.risk.high), 0.02);
    assertNear(power((await visit.boxes("#ranking .estimate"))[0].x), Math.log10(first.risk.estimate), 0.02);

    const rows = await visit.rows("#figures");
    assertNear(numberIn(rows[first.id][1]), first.risk.estimate, 0.005 * first.risk.estimate);
    assert.match(rows["LS-3"][1], /no upper end/);
    assert.equal((await visit.boxes("#ranking .cut-off:not(.cap)")).length, 1);
    assert.deepEqual([rows["LS-4"][1], rows["LS-4"][6]], ["none seen; no bound", "at most 0.460"]);
    assert.match(await visit.savedSvg("#ranking"), /LS-1 .* FMECA same missions as LS-2/);
    assert.deepEqual(Object.values(await visit.rows("#shared")), [["LS-1, LS-2"]]);
    assert.deepEqual(await visit.rows("#not-simulated"),
        { "LS-5": ["The driver is taken ill", "The model has no relief driver"] });
    assert.match(await visit.text("#verdict"), /LS-2 ranks first.*no upper bound for 2.*not arrive.*LS-3.*for 1 of 5/);
    assert.equal((await visit.texts("#gaps > span")).length, result.gaps.length);
    const [, drive] = Object.values(await visit.rows("#guide-words"));
    [/UCA-2/, /No entry: It is supervised/, /No entry/, /Gap/].forEach((words, at) => assert.match(drive[at], words));
}

async function tracesAndFilters(open) {
    const [result, visit] = [storedResult(), await open(pageOf(STORED), NARROW_AND_DARK)];
    await visit.page.click("#ranking .name:has-text('LS-1')");
    const action = "[data-id='L-1'] [data-id='H-1'] [data-id='H-1.1'] [data-id='UCA-1']";
    await visit.page.waitForSelector(`${action} [data-id='LS-1'] > summary:focus`);
    assert.match(await visit.text(`${action} > div > dl`), /permitted_speed = 0 km.*C-1 Renew/);
    const { story, command } = result.loss_scenarios[0].witness;
    assert.equal(await visit.text("[data-id='LS-1'] .witness dd code"), command);
    (await visit.texts("[data-id='LS-1'] .story li")).forEach((line, index) => {
        assertNear(numberIn(line.replace(/ s.*/, "")), story[index].time_s, 0.05);
        assert.ok(line.endsWith(story[index].text));
    });
    assert.equal(await visit.page.locator("[data-id='LS-1'] .story li").count(), story.length);

    await visit.page.click(".structure button:has-text('drive')");
    assert.match(await visit.text("#ranking .name"), /^\d\. LS-3$/);
    assert.match(await visit.text("#filter span"), /^2 of 5/);
    assert.equal(Object.keys(await visit.rows("#guide-words")).length, 1);
    assert.deepEqual(await visit.texts("#trace summary > strong"), ["L-1", "H-1", "UCA-2", "LS-3", "LS-5"]);
    await visit.page.selectOption("#filter select", { index: 1 });
    assert.equal(await visit.page.locator("#not-simulated").count(), 0);
    await visit.page.click("#verdict button:has-text('LS-3')");
    await visit.page.waitForSelector("[data-id='LS-3'] > summary:focus");
    assert.match(await visit.text("#filter span"), /^5 of 5/);
}

async function keepsTextAsText(open) {
    const markup = "<img src=x onerror=alert(1)>";
    const result = JSON.parse(JSON.stringify(storedResult(),
        (key, value) => (["text", "basis"].includes(key) ? markup : value)));
    const paths = ["javascript:alert(1)", "kept logs/a#b?.html", "//elsewhere.invalid/a.html"];
    paths.forEach((page, index) => Object.assign(result.loss_scenarios[index].witness, { page, command: markup }));
    const visit = await open(pageFor({ ...result, warnings: [markup] }));
    for (const id of ["LS-3", "LS-1"]) {
        await visit.page.click(`#figures button:has-text('${id}')`);
        await visit.page.waitForSelector(`[data-id='${id}'] > summary:focus`);
    }
    assert.ok((await visit.text("#verdict")).endsWith(markup));
    assert.equal(await visit.page.locator("img").count(), 0);
    const links = await visit.page.$$eval("a", (all) => all.map((link) => link.href));
    assert.deepEqual(links.map((link) => link.replace(new URL(".", visit.page.url()).href, "")).sort(),
        ["javascript%3Aalert(1)", "kept%20logs/a%23b%3F.html"]);
}

async function drawsAnyStructure(open) {
    const result = storedResult();
    const arrow = (pair, index) =>
        ({ id: `${pair}-${index}`, text: "Words that say what it is", from: pair[0], to: pair[1], not_unsafe: {} });
    result.elements.push(...[..."abcdefg"].map((id) => ({ id, text: `Element ${id}` })));
    // Two that share two, a ring, a pair that control each other, a loop, and one that stands apart.
    result.control_actions.push(...["ac", "ad", "bc", "bd", "ce", "ea", "df", "fd", "ff", "ac", "ac"].map(arrow));
    result.feedback.push(...["ca", "fa", "ab"].map((pair) => arrow(pair, "f")));
    const visit = await open(pageFor(result), NARROW_AND_DARK);
    const downwards = await checkStructure(visit, result);
    assert.deepEqual(result.control_actions.map(({ id }) => id).filter((id) => !downwards.includes(id)),
        ["ea-5", "fd-7", "ff-8"]);
    assert.match(await visit.text(".element .action"), /^↻ ff-8/);
    assert.equal(await visit.text(".apart strong"), "g");
}

async function showsNoFiguresUnplayed(open) {
    const visit = await open(pageFor(ask("stpa", RECTA, "--check")));
    assert.match(await visit.text("#verdict"), /^!Nothing was played/);
    assert.equal(await visit.page.locator("#ranking, #figures").count(), 0);
    assert.equal((await visit.texts("#not-played button")).length, 4);
}

async function showsStudy(open, file, result) {
    const visit = await open(file, NARROW_AND_DARK);
    for (const viewport of [NARROW_AND_DARK.viewport, { width: 1400, height: 900 }]) {
        await visit.page.setViewportSize(viewport);
        await visit.isSound();
        assert.deepEqual(await checkStructure(visit, result), result.control_actions.map(({ id }) => id));
        assert.deepEqual(await visit.texts("#ranking .name"), namesIn(result));
        assert.deepEqual(new Set(await visit.texts("#guide-words button")),
            new Set(result.unsafe_control_actions.map(({ id }) => id)));
    }
    return visit;
}

async function showsAantjes(open) {
    const result = ask("stpa", "scenarios/aantjes/stpa.yaml", "--runs", "2");
    const visit = await showsStudy(open, pageFor(result), result);
    assert.match(await visit.text("header"), /8 control actions, 27 unsafe, 70 loss scenarios/);
    const tags = await visit.texts("#ranking .tag-name, #not-simulated .tag");
    assert.equal(tags.filter((tag) => tag === "FMECA").length, 4);
    assert.equal(Object.keys(await visit.rows("#not-simulated")).length, 70 - rankedIn(result).length);
}

async function showsRecta(open) {
    const file = scratch("html");
    const result = ask("stpa", RECTA, "--runs", "4", "-o", file, "--keep-logs", scratch("kept logs"));
    const visit = await showsStudy(open, file, result);
    const unhit = rankedIn(result).find(({ hits }) => hits === 0);
    const bound = (await visit.rows("#figures"))[unhit.id][1];
    assert.match(bound, /^at most/);
    assertNear(numberIn(bound), unhit.risk.high + 0.0005, 0.0005);
    assert.ok((await visit.boxes("#ranking .bound")).length > 0);
    await visit.page.locator("#trace .witness a").first().click();
    await visit.page.waitForSelector("body[data-state=ready] #plan");
    assert.match(await visit.text("header"), new RegExp(`Run${rankedIn(result)[0].witness.run}Settings`));
}

export const cases = {
    "an STPA's ranking, gaps and tables are those of the stored result": ranksWithIntervals,
    "a loss is traced down to its mission, and a control action narrows the page": tracesAndFilters,
    "an STPA's texts stay text, and its links stay in its folder": keepsTextAsText,
    "any control structure has its arrows between the right elements": drawsAnyStructure,
    "an analysis that was only checked shows no figure": showsNoFiguresUnplayed,
    "the study of Aantjes has its page": showsAantjes,
    "the study of Recta et al. has its page, which leads to a witness's": showsRecta,
};
