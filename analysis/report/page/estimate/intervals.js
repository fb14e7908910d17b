import { Chart } from "#page/chart/chart.js";
import { logTicks } from "#page/chart/log_ticks.js";
import { polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { text, widthOf } from "#page/chart/text.js";
import { confidenceWords, intervalWords, isApproximate } from "#page/estimate/risks.js";
import { chance, shortened } from "#page/format.js";
import { hazardMark } from "#page/hazards.js";

/** @typedef {import("#page/chart/frame.js").Frame} Frame */
/** @typedef {import("#page/chart/frame.js").Key} Key */
/** @typedef {import("#page/estimate/risks.js").Row} Row */

const INTERVAL = { class: "range" };
const BOUND = { class: "bound" };
const CUT_OFF = { class: "cut-off" };
const DOUBTED = { class: "range doubted" };
const UNREACHED = { class: "unreached" };

/** @param {string} hazardClass */
const estimateMark = (hazardClass) => ({ ...hazardMark(hazardClass), size: 44 });

/** With no hits, the line comes from beyond the axis: zero has no place on it.
 * @param {import("#page/chart/panel.js").Panel} panel @param {Row} risk @param {number} y */
function drawRisk(panel, risk, y) {
    /** @param {number} value @returns {Pair} */
    const at = (value) => [value > 0 ? panel.x(Math.log10(value)) : panel.left, y];
    const cap = { ...INTERVAL, shape: "tick", size: 100 };
    if (risk.highWithUnreached) {
        panel.path(polylines([[at(risk.high), at(risk.highWithUnreached)]]), UNREACHED);
        panel.symbols([at(risk.highWithUnreached)], { ...cap, class: "unreached cap" });
    }
    if (risk.highWithCutOff > risk.high) {
        panel.path(polylines([[at(risk.high), at(risk.highWithCutOff)]]), CUT_OFF);
        panel.symbols([at(risk.highWithCutOff)], { ...cap, class: "cut-off cap" });
    }
    if (risk.estimate) {
        panel.path(polylines([[at(risk.low), at(risk.high)]]), risk.doubt ? DOUBTED : INTERVAL);
        panel.symbols([at(risk.low), at(risk.high)], cap);
        panel.symbols([at(risk.estimate)], estimateMark(risk.class));
    } else if (at(risk.high)[0] > panel.left) {
        panel.path(`${polylines([[at(0), at(risk.high)]])}M${panel.left + 8},${y - 4}l-7,4l7,4`, BOUND);
        panel.symbols([at(risk.high)], cap);
    }
}

/** @param {Frame} frame @param {import("#page/chart/panel.js").Panel} panel @param {Row} risk @param {number} y */
function nameRisk(frame, panel, risk, y) {
    const style = { class: risk.doubt ? "name doubt" : risk.estimate ? "name" : "" };
    const tone = risk.doubt ? style.class : "muted";
    // An estimate in doubt is not to be quoted.
    const words = risk.doubt ? `IN DOUBT: ${intervalWords(risk)}`
        : risk.estimate ? `${chance(risk.estimate)} (${intervalWords(risk)})` : intervalWords(risk);
    if (frame.narrow) {
        frame.root.append(text(shortened(risk.name), frame.left, y - 15, style),
            text(words, frame.right, y - 15, { anchor: "end", class: tone }));
        return;
    }
    const [low, high] = [risk.low || risk.high, Math.max(risk.highWithCutOff, risk.highWithUnreached ?? 0)]
        .map((value) => panel.x(Math.log10(value)));
    const fitsRight = high + 12 + widthOf(words) < panel.right;
    frame.root.append(text(shortened(risk.name, 20), frame.left - 10, y, { ...style, anchor: "end" }));
    panel.label(words, [fitsRight ? [high + 12, y] : [low - 12, y - (risk.estimate ? 0 : 8)]],
        { anchor: fitsRight ? "start" : "end", class: tone });
}

/** @param {SharedFacts} facts @param {Row[]} risks @param {Frame} frame */
function draw(facts, risks, frame) {
    const panel = frame.barePanel((frame.narrow ? 38 : 28) * risks.length, [risks.length, 0]);
    frame.panels.push(panel);
    risks.forEach((risk, row) => {
        const y = panel.y(row + 0.5) + (frame.narrow ? 8 : 0);
        if (row > 0 && risk.class !== risks[row - 1].class) {
            panel.horizontal(row, { class: "divider" });
        }
        drawRisk(panel, risk, y);
        nameRisk(frame, panel, risk, y);
    });
    frame.xAxis("Chance of at least one event (per mission, logarithmic)", logTicks(frame, 0));
    const withHits = [...new Set(risks.filter((risk) => risk.estimate).map((risk) => risk.class))];
    frame.legend([...withHits.map((name) => /** @type {Key} */ ([`estimate (${name})`, estimateMark(name)])),
        withHits.length > 0 && [`${confidenceWords(facts)} interval`, INTERVAL],
        risks.some((risk) => risk.doubt && risk.estimate) && ["in doubt", DOUBTED],
        risks.some((risk) => risk.highWithUnreached) && ["not ruled out: causes that no path found", UNREACHED],
        risks.some((risk) => !risk.estimate) && ["no hits: an upper bound, not zero", BOUND],
        risks.some((risk) => risk.highWithCutOff > risk.high) && ["had all cut-off runs been hits", CUT_OFF]]);
}

/** @param {SharedFacts} facts @param {Row[]} risks */
export function intervalChart(facts, risks) {
    const least = Math.min(...risks.map((risk) => risk.low || risk.high));
    const lowest = Math.floor(Math.log10(least) - 0.5);
    const range = new Range([lowest, -lowest / 40], 0.5);
    return new Chart({
        id: "intervals",
        title: "Chance of each hazard",
        caption: `Each interval holds at ${isApproximate(facts) ? "about " : ""}${confidenceWords(facts)} for its ` +
            "own row, not for all rows at once. It covers sampling error only: the model and the scenario's " +
            "figures are taken as true.",
        x: () => range,
        redrawOn: [range],
        left: (width) => (width < 560 ? 12 : 140),
        draw: (frame) => draw(facts, risks, frame),
    }).element;
}
