import { Chart } from "#page/chart/chart.js";
import { Range } from "#page/chart/range.js";
import { html, note, section } from "#page/dom.js";
import { amount, counted, whole } from "#page/format.js";
import { hazardMark } from "#page/hazards.js";
import { padded, stepped } from "#page/series.js";

/** A margin so near to zero is an exact touch, and no hazard. */
const TOUCH = 1e-6;
const SAMPLE = { class: "filtered" };
const BEYOND_ZERO = { class: "beyond-zero", shape: "box" };

/** @param {EstimateFacts} facts @param {HazardRisk} hazard @param {number[]} margins */
function captionOf(facts, hazard, margins) {
    const without = facts.sampleRuns - margins.length;
    const median = amount(d3.median(margins) ?? null, hazard.unit);
    const sample = without === 0 ? `Median of ${counted(margins.length, "run")}: ${median}.`
        : `It came into question in ${whole(margins.length)} of ${counted(facts.sampleRuns, "run")}` +
            `${margins.length > 0 ? `, with a median of ${median}` : ""}.`;
    const below = margins.filter((margin) => margin < -TOUCH).length;
    return `${sample}${below > 0 ? ` Below zero in ${whole(below)}.` : ""} ` +
        `Least of all ${whole(facts.runs)}: ${amount(hazard.leastMargin, hazard.unit)}, ` +
        `in run\u00a0${hazard.closestRun}.`;
}

/** @param {EstimateFacts} facts @param {HazardRisk} hazard @param {number} least */
function marginChart(facts, hazard, least) {
    const margins = hazard.margins.filter((margin) => margin !== null).sort(d3.ascending);
    const range = new Range(padded([Math.min(least, 0), Math.max(margins.at(-1) ?? least, 0)], 1), 0.01);
    const shares = stepped([range.full[0], ...margins], (count) => 100 * count / facts.sampleRuns, range.full[1]);
    const leastMark = { ...hazardMark(hazard.class), size: 44 };
    return new Chart({
        id: `margin-${hazard.name.replace(/\W/g, "-")}`,
        title: hazard.name,
        caption: captionOf(facts, hazard, margins),
        x: () => range,
        redrawOn: [range],
        left: () => 36,
        anchor: () => [least, NaN],
        draw(frame) {
            const panel = frame.panel("Runs with at most this margin (%)", 130, [-8, 104]);
            panel.shade([{ from: -Infinity, to: 0 }], BEYOND_ZERO);
            panel.vertical(0, { class: "zero" });
            panel.line(shares, SAMPLE);
            panel.symbols([[panel.x(least), panel.y(0)]], leastMark);
            frame.xAxis(`Least margin of a run (${hazard.unit})`);
            frame.legend([["sample", SAMPLE], ["least of all", leastMark], ["hazard", BEYOND_ZERO]]);
        },
    }).element;
}

/** @param {EstimateFacts} facts */
export function marginCharts(facts) {
    const { sampleRuns, runs, hazards } = facts;
    const title = "Spread of the least margins";
    if (sampleRuns === 0) {
        return section("spread", title, note("This result holds no sample of margins."));
    }
    const unasked = hazards.filter((hazard) => hazard.leastMargin === null).map((hazard) => hazard.name);
    const sample = sampleRuns < runs ? `the first ${whole(sampleRuns)} of the ${whole(runs)} runs, an unbiased sample`
        : `all ${counted(runs, "run")}`;
    const charts = hazards.map((hazard) =>
        hazard.leastMargin !== null && marginChart(facts, hazard, hazard.leastMargin));
    return section("spread", title,
        note(`The spread rests on ${sample}. A run's least margin is the least that was left before the hazard. `,
            "The curves say nothing of what is rarer than one run in the sample.",
            unasked.length > 0 && ` Never in question: ${unasked.join(", ")}.`),
        html("div", { class: "multiples" }, charts));
}
