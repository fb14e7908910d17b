import { Chart } from "#page/chart/chart.js";
import { logTicks } from "#page/chart/log_ticks.js";
import { path, polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { text, widthOf } from "#page/chart/text.js";
import { svg } from "#page/dom.js";
import { shortened, someOf } from "#page/format.js";
import { addedWords } from "#page/stpa/words.js";

/** @typedef {import("#page/chart/frame.js").Frame} Frame */
/** @typedef {import("#page/chart/panel.js").Panel} Panel */
/** @typedef {import("#page/stpa/study.js").Study} Study */

const INTERVAL = { class: "range" };
const BOUND = { class: "bound" };
const OPEN = { class: "cut-off" };
const CAP = { ...INTERVAL, shape: "tick", size: 80 };
const ESTIMATE = { class: "estimate", shape: "circle", size: 64 };
const TAGGED = { class: "hazard precursor", shape: "diamond", size: 80 };
/** Pixels. Below this width the words stand above their interval, and not beside it. */
const BESIDE_FROM = 820;
const ROW = { beside: 36, above: 52 };
/** How much wider a name is than plain text. */
const BOLD = 1.15;

/** @param {number | null} value @returns {value is number} */
const isPositive = (value) => value !== null && value > 0;

/** @param {string} words @param {number} width */
function fitted(words, width) {
    let most = Math.min([...words].length, Math.floor(width / 4));
    while (most > 1 && widthOf(shortened(words, most)) > width) {
        most--;
    }
    return shortened(words, Math.max(most, 1));
}

/** Zero has no place on the axis, so an interval that reaches it comes from beyond the edge.
 * @param {Panel} panel @param {PlayedScenario} scenario @param {number} y */
function drawRisk(panel, { tags, outcome: { risk: { estimate, low, high } } }, y) {
    /** @param {number | null} value @returns {Pair} */
    const at = (value) => [isPositive(value) ? panel.x(Math.log10(value)) : panel.left, y];
    const end = high ?? estimate;
    if (isPositive(end) && at(end)[0] > panel.left) {
        const head = isPositive(low) ? "" : `M${panel.left + 8},${y - 4}l-7,4l7,4`;
        panel.path(polylines([[at(low), at(end)]]) + head, isPositive(estimate) ? INTERVAL : BOUND);
    }
    if (high === null && estimate && at(estimate)[0] < panel.right) {
        panel.path(polylines([[at(estimate), [panel.right, y]]]), OPEN);
        panel.path(`M${panel.right - 8},${y - 4}l7,4l-7,4`, { class: "cut-off cap" });
    }
    panel.symbols([low, high].filter(isPositive).map(at), CAP);
    panel.symbols([estimate].filter(isPositive).map(at), tags.length > 0 ? TAGGED : ESTIMATE);
}

/** Two lines: the rank, name and tags; then the text. The figure ends the first of them that has room.
 * @param {PlayedScenario} scenario @param {number} top @param {number} width */
function nameRow({ id, text: words, tags, sameAs, outcome }, top, width) {
    const figure = addedWords(outcome.risk);
    const rest = width - widthOf(figure) - 8;
    const name = fitted(`${outcome.rank}. ${id}`, width / BOLD);
    const needed = d3.sum([...tags, sameAs.length > 0 ? "shared" : ""], (tag) => widthOf(tag) + 14);
    const isCrowded = BOLD * widthOf(name) + needed > rest;
    const room = isCrowded ? width : rest;
    const row = svg("g", { class: "row" }, svg("title", {}, `${id}: ${words}`),
        text(name, 0, top + 11, { class: "name" }),
        text(fitted(words, isCrowded ? rest : width), 0, top + 26, { class: "muted" }),
        text(figure, width, top + (isCrowded ? 26 : 11), { anchor: "end" }));
    let x = BOLD * widthOf(name) + 6;
    for (const tag of tags.map((each) => shortened(each, 16))) {
        if (x + widthOf(tag) + 8 < room) {
            row.append(path(`M${x},${top + 4}h${widthOf(tag) + 8}v14H${x}z`, { class: "tag" }),
                text(tag, x + 4, top + 11, { class: "tag-name" }));
            x += widthOf(tag) + 14;
        }
    }
    const shared = [`same missions as ${someOf(sameAs, 3)}`, "shared"]
        .find((each) => x + widthOf(each) < room);
    if (sameAs.length > 0 && shared) {
        row.append(text(shared, x, top + 11, { class: "muted track" }));
    }
    return row;
}

/** @param {Study} study @param {Frame} frame */
function draw(study, frame) {
    const rows = study.chosen(study.ranked);
    const isBeside = frame.width >= BESIDE_FROM;
    const ticks = logTicks(frame);
    // The axis below a long list is out of sight.
    frame.root.append(...ticks.map(({ value, label }) =>
        text(label, frame.x(value), 14, { anchor: "middle", class: "muted above" })));
    frame.height += 24;
    const panel = frame.barePanel(ROW[isBeside ? "beside" : "above"] * Math.max(rows.length, 1), [rows.length, 0]);
    // Lines of the grid would run through the words.
    frame.panels.push(...isBeside ? [panel] : []);
    rows.forEach((scenario, row) => {
        const top = panel.y(row);
        frame.grid.append(path(`M0,${top}H${frame.right}`, { class: "grid" }));
        drawRisk(panel, scenario, top + (isBeside ? ROW.beside / 2 : ROW.above - 10));
        const name = nameRow(scenario, top, isBeside ? frame.left - 14 : frame.right);
        name.addEventListener("click", () => study.sought.set(scenario.id));
        frame.root.append(name);
    });
    if (rows.length === 0) {
        panel.remark("None of its loss scenarios was played.");
    }
    frame.xAxis(`Risk (${study.unit}, logarithmic)`, ticks);
    const risks = rows.map(({ outcome }) => outcome.risk);
    const drawn = rows.filter(({ outcome }) => isPositive(outcome.risk.estimate));
    frame.legend([drawn.some(({ tags }) => tags.length === 0) && ["estimate", ESTIMATE],
        drawn.some(({ tags }) => tags.length > 0) && ["estimate, with a tag", TAGGED],
        drawn.length > 0 && ["95\u00a0% interval", INTERVAL],
        risks.some(({ estimate, high }) => !isPositive(estimate) && isPositive(high)) &&
            ["nothing added: an upper bound, not zero", BOUND],
        risks.some(({ estimate, high }) => estimate && high === null) && ["no upper end", OPEN]]);
}

/** @param {Study} study */
function captionOf({ isByDelay, ranked }) {
    const risks = ranked.map(({ outcome }) => outcome.risk);
    return [`Risk is the probability of the fault times the ${isByDelay ? "delay" : "severity"} that it adds,`,
        "against the same runs without it. The intervals cover sampling error only, and leave out the doubt in that",
        "probability, which is an input. Where they overlap, the order is not settled.",
        isByDelay && "They are approximate, and know nothing of an outcome too rare for these runs.",
        risks.some(({ low, high }) => !isPositive(low) && isPositive(high)) && "An arrow to the left reaches zero.",
        ranked.some(({ outcome }) => outcome.notArrivedRuns && outcome.risk.high === null) &&
            "Where a train did not arrive, its delay is only what it had come to, so there is no upper end.",
        risks.some(({ estimate, high }) => !estimate && !isPositive(high)) &&
            "Runs with no delay say nothing of the size of a rare one, so they give no bound and no mark.",
        "Click a name for its trace."].filter(Boolean).join(" ");
}

/** @param {Study} study */
export function rankingChart(study) {
    if (study.ranked.length === 0) {
        return null;
    }
    const powers = study.ranked.flatMap(({ outcome: { risk } }) => [risk.low, risk.estimate, risk.high])
        .filter(isPositive).map(Math.log10);
    const range = new Range([Math.floor((d3.min(powers) ?? 0) - 0.3), (d3.max(powers) ?? 0) + 0.4], 0.5);
    return new Chart({
        id: "ranking",
        title: "Loss scenarios by risk",
        caption: captionOf(study),
        x: () => range,
        redrawOn: [range, study.action],
        left: (width) => (width < BESIDE_FROM ? 14 : Math.round(0.52 * width)),
        draw: (frame) => draw(study, frame),
    }).element;
}
