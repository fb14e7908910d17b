// The risk of each point on a log scale, wherever a chart puts it sideways.
import { polylines } from "#page/chart/marks.js";

/** @typedef {import("#page/chart/frame.js").Key} Key */
/** @typedef {import("#page/sweep/charts.js").Line} Line */
/** @typedef {import("#page/sweep/charts.js").Shown} Shown */

const SHAPES = ["circle", "square", "diamond", "triangle"];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const TARGET = { class: "target" };
const DOUBT = { class: "doubt", shape: "circle", size: 190 };

/** @param {number} line @param {string} part */
export function lineMark(line, part) {
    return { class: part, colour: `var(--train-${line})`, shape: SHAPES[line % SHAPES.length], size: 46 };
}

/** @param {SweepPoint} point @param {Shown} shown */
const figureOf = (point, { hazard, perHour }) => point.risks[hazard][perHour ? "perTrainHour" : "perMission"];

/** @param {SweepFacts} facts @param {Shown} shown */
function targetOf({ target, subjects, hazards }, { hazard, perHour }) {
    const applies = target && subjects.includes(hazards[hazard].name) && perHour === (target.per === "train_hour");
    return applies ? target.value : null;
}

/** @param {Pair} powers Of ten. */
function logTicks([from, to]) {
    const multiples = to - from < 2.5 ? [1, 2, 5] : [1];
    const stride = Math.ceil((to - from) / 10);
    return d3.range(Math.floor(from), to + 1).filter((power) => power % stride === 0).flatMap((power) =>
        multiples.map((multiple) => {
            const raised = [...String(Math.abs(power))].map((digit) => SUPERSCRIPTS[Number(digit)]).join("");
            const label = power >= -3 ? (multiple * 10 ** power).toFixed(Math.max(-power, 0))
                : `${multiple > 1 ? `${multiple}×` : ""}10⁻${raised}`;
            return { value: power + Math.log10(multiple), label };
        })).filter(({ value }) => value >= from && value <= to);
}

/** With no estimate, an arrow runs from the bound to the edge: zero has no place on the scale.
 * @param {import("#page/chart/frame.js").Frame} frame @param {SweepFacts} facts @param {Shown} shown
 * @param {Line[]} lines @param {(point: SweepPoint, line: number) => number} xOf */
export function drawRisks(frame, facts, shown, lines, xOf) {
    const target = targetOf(facts, shown);
    const figures = lines.flatMap((line) => line.points.map((point) => figureOf(point, shown)));
    const powers = [target, ...figures.flatMap((figure) => [figure?.estimate && figure.low, figure?.high])]
        .flatMap((value) => (value ? [Math.log10(value)] : []));
    /** @type {Pair} */
    const domain = powers.length > 0 ? [Math.min(...powers) - 0.6, Math.max(...powers) + 0.2] : [-3, 0];
    const measure = shown.perHour ? "events per train-hour" : "chance per mission";
    const title = `${facts.hazards[shown.hazard].name}: ${measure} (logarithmic)`;
    const panel = frame.panel(title, 240, domain, { ticks: logTicks(domain) });
    const yOf = (/** @type {number | null} */ value) => (value ? panel.y(Math.log10(value)) : panel.bottom);
    if (target) {
        panel.horizontal(Math.log10(target), TARGET);
    }
    const drawn = lines.flatMap(({ points }, line) => {
        const placed = points.flatMap((point) => {
            const figure = figureOf(point, shown);
            return figure?.high
                ? [{ point, line, figure, x: xOf(point, line), y: yOf(figure.estimate || figure.high) }] : [];
        });
        /** @type {Pair[][]} */
        const trends = [[]];
        for (const { point, figure, x, y } of placed) {
            if (figure.estimate) {
                trends[trends.length - 1].push([x, y]);
                panel.path(polylines([[[x, yOf(figure.low)], [x, yOf(figure.high)]]]), lineMark(line, "whisker"));
                panel.symbols([[x, y]], lineMark(line, "dot"));
            } else {
                trends.push([]);
                panel.path(`M${x - 5},${y}h10m-5,0V${panel.bottom - 1}m-4,-7l4,7l4,-7`, lineMark(line, "at-most"));
            }
            panel.symbols(point.risks[shown.hazard].doubt ? [[x, y]] : [], DOUBT);
        }
        panel.path(polylines(trends.filter((trend) => trend.length > 1)), lineMark(line, "trend"));
        return placed;
    });
    return { panel, drawn };
}

/** @param {SweepFacts} facts @param {Shown} shown @param {Line[]} lines @returns {(Key | false)[]} */
export function riskKeys(facts, shown, lines) {
    const risks = lines.flatMap((line) => line.points.map((point) => point.risks[shown.hazard]));
    return [
        risks.some((risk) => !risk.perMission.estimate) &&
            ["arrow: an upper bound, not zero", { class: "at-most", colour: "var(--rail)" }],
        risks.some((risk) => risk.doubt) && ["in doubt", DOUBT],
        targetOf(facts, shown) !== null && [shown.perHour ? "target, for first events" : "target", TARGET],
    ];
}
