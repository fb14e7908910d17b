import assert from "node:assert/strict";

import { eachRow, played } from "./program.js";
import { assertNear, numberIn } from "./visit.js";

/** How many solid bodies, and how many hollow ones, the time-distance diagram shows at a pixel. */
function bodiesAt(visit, pixel) {
    return visit.page.$eval("#time-distance svg", (chart, [x, y]) => {
        const isUnclipped = (body) => {
            const id = body.parentElement.getAttribute("clip-path").slice("url(#".length, -1);
            return document.getElementById(id).firstChild.isPointInFill(new DOMPoint(x, y));
        };
        const there = [...chart.querySelectorAll("g:not(.key) > .body")]
            .filter((body) => body.isPointInFill(new DOMPoint(x, y)) && isUnclipped(body));
        return [false, true].map((aside) => there.filter((body) => body.matches(".aside") === aside).length);
    }, pixel);
}

async function crossesAtALoop(open) {
    const { file, log, result } = played("tests/report/passing-loop.yaml");
    const visit = await open(file);
    assert.deepEqual(result.events, []);
    const fronts = new Map();
    await eachRow(log, "state", (cell) =>
        fronts.set(cell("time_s"), { ...fronts.get(cell("time_s")), [cell("train")]: Number(cell("true_front_m")) }));
    // On the route of `up`, which is 800 m between the points where that of `down` is 900 m.
    const middleOfDown = ({ down }) => 3800 - (down - 50 - 3000) * 800 / 900;
    const [time, abreast] = [...fronts].find(([, at]) => at.up - 50 >= middleOfDown(at));
    const pixelOf = async (axis, value) => {
        const scale = await visit.scale("#time-distance", axis);
        return (value - scale(0)) / (scale(1) - scale(0));
    };
    const at = async (seconds, metres) => [await pixelOf("x", seconds), await pixelOf("y", metres / 1000)];
    assert.deepEqual(await bodiesAt(visit, await at(Number(time), abreast.up - 50)), [1, 1]);
    assert.deepEqual(await bodiesAt(visit, await at(100, 6800 - (fronts.get("100").down - 50))), [1, 0]);

    await visit.goTo(time);
    const bodies = await visit.boxes("#plan .vehicle:not(.small)");
    assertNear(bodies[0].x, bodies[1].x, 12);
    assert.ok(Math.abs(bodies[0].y - bodies[1].y) > 50);
    assert.deepEqual(await visit.texts("#plan text.point"), ["W reverse, locked for down", "E normal, locked for up"]);

    await visit.goTo(100);
    await visit.page.keyboard.press("t");
    assertNear(numberIn((await visit.rows("#state")).Front[0]), 43_000 - fronts.get("100").down, 0.051);
}

async function showsPointsMoving(open) {
    const { file, log } = played("scenarios/hazards/point_incorrect.yaml");
    const visit = await open(file);
    const moves = [];
    await eachRow(log, "point", (cell) => moves.push(Number(cell("time_s"))));
    for (const [time, words] of [[moves[0] - 1, "junction normal, locked for long"],
        [moves[0] + 1, "junction moving to reverse"], [moves[1] + 1, "junction reverse, locked for waiting"]]) {
        await visit.goTo(time);
        assert.equal(await visit.text("#plan text.point"), words);
    }
}

async function laysOutAnyNetwork(open) {
    const { file } = played("tests/report/ring.yaml");
    const visit = await open(file);
    assert.match(await visit.text("#time-distance .readout"), /not shown: 2 trains with no track on this route/);
    assert.match(await visit.text("#plan svg"), /to ring\.begin/);
    const rails = await visit.boxes("#plan g:has(> .viewport) .rail.faint");
    assert.equal(rails.length, 9);
    rails.forEach((one, index) => rails.slice(index + 1).forEach((other) => {
        const isLevel = one.top === one.bottom && other.top === other.bottom && one.top === other.top;
        const inCommon = Math.min(one.right, other.right) - Math.max(one.left, other.left);
        assert.ok(!isLevel || inCommon < 0.1, "two tracks lie on each other");
    }));
    await visit.goTo(85);
    await visit.playsAndPauses();
}

export const cases = {
    "trains that cross at a loop are not drawn as colliding": crossesAtALoop,
    "the plan shows each point's lie and lock": showsPointsMoving,
    "the plan lays out crossovers, sidings and rings": laysOutAnyNetwork,
};
