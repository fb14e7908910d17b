import { Chart } from "#page/chart/chart.js";
import { polylines } from "#page/chart/marks.js";
import { Range } from "#page/chart/range.js";
import { text } from "#page/chart/text.js";
import { html, note, section, table } from "#page/dom.js";
import { inOneCell, signedCells } from "#page/estimate/figures.js";
import { fixed, NONE, shortened, whole } from "#page/format.js";
import { hazardMark } from "#page/hazards.js";
import { padded } from "#page/series.js";
import { directionOf, figureWords, percent } from "#page/sweep/words.js";

const INTERVAL = { class: "range" };

/** @param {Difference} difference */
function differenceCells(difference) {
    const direction = directionOf(difference);
    return [inOneCell(signedCells(difference)), direction && html("strong", {}, `B ${direction}`)];
}

/** @param {SweepFacts} facts @param {Differences} differences */
function differenceChart(facts, { risks }) {
    const ends = [Math.min(0, ...risks.map(({ low }) => low)), Math.max(0, ...risks.map(({ high }) => high))];
    const range = new Range(padded([ends[0], ends[1]], 1e-12), (ends[1] - ends[0]) / 1000);
    return new Chart({
        id: "differences",
        title: "What B changes",
        caption: `Each interval holds at ${percent(facts.confidence)} for its own row, not for all rows at once. ` +
            "One that holds 0 does not show that the designs are equal.",
        x: () => range,
        redrawOn: [range],
        anchor: () => [0, NaN],
        left: (width) => (width < 560 ? 12 : 140),
        draw(frame) {
            const panel = frame.barePanel((frame.narrow ? 36 : 26) * risks.length, [risks.length, 0]);
            frame.panels.push(panel);
            panel.vertical(0, { class: "zero" });
            risks.forEach((risk, row) => {
                const hazard = facts.hazards[row];
                const y = panel.y(row + 0.5) + (frame.narrow ? 8 : 0);
                const [low, estimate, high] = [risk.low, risk.estimate, risk.high]
                    .map((value) => /** @type {Pair} */ ([panel.x(value), y]));
                panel.path(polylines([[low, high]]), INTERVAL);
                panel.symbols([low, high], { ...INTERVAL, shape: "tick", size: 100 });
                panel.symbols([estimate], { ...hazardMark(hazard.class), size: 44 });
                const style = { class: directionOf(risk) ? "name" : "" };
                frame.root.append(frame.narrow ? text(shortened(hazard.name), frame.left, y - 15, style)
                    : text(shortened(hazard.name, 20), frame.left - 10, y, { ...style, anchor: "end" }));
            });
            frame.xAxis("Chance per mission, B less A (to the left, B is safer)");
        },
    }).element;
}

/** @param {SweepFacts} facts @param {Differences} differences */
function riskSection(facts, { risks }) {
    const rows = facts.hazards.map(({ name }, index) => [name,
        ...facts.points.map((point) => figureWords(point.risks[index].perMission)),
        whole(risks[index].onlyA.count), whole(risks[index].onlyB.count), ...differenceCells(risks[index])]);
    return section("points", "Chance per mission",
        table("lllrrll", ["Hazard", "A", "B", "Only A", "Only B", "B less A", "Shown"], rows),
        note("Both designs played the same runs. The difference rests on those in which only one had the hazard, ",
            "and its interval holds however few they are. \"At most\" is a bound, not zero risk."));
}

/** @param {Differences} differences */
function capacitySection({ trainsPerHour, headway, runningTime }) {
    const means = { "Trains an hour": trainsPerHour, "Headway (s)": headway, "Running time (s)": runningTime };
    const rows = Object.entries(means).map(([name, mean]) =>
        (mean ? [name, fixed(mean.a, 2), fixed(mean.b, 2), whole(mean.runs), ...differenceCells(mean)]
            : [name, NONE, NONE, NONE, NONE, ""]));
    return section("capacity", "Capacity", table("lrrrll", ["Mean", "A", "B", "Runs", "B less A", "Shown"], rows),
        note("Each is over the runs in which both designs have it, and the running time over the trains that ",
            "arrived in both. The intervals are approximate, and know nothing of what these runs did not show."));
}

/** @param {SweepFacts} facts */
function rateSection(facts) {
    const rows = facts.hazards.map(({ name }, index) =>
        [name, ...facts.points.map((point) => figureWords(point.risks[index].perTrainHour))]);
    return section("rates", "Events per train-hour", table("lll", ["Hazard", "A", "B"], rows));
}

/** @param {SweepFacts} facts @param {Differences} differences */
function discordSection(facts, { risks }) {
    const rows = risks.flatMap(({ onlyA, onlyB }, index) => Object.entries({ A: onlyA, B: onlyB })
        .filter(([, runs]) => runs.count > 0)
        .map(([design, runs]) => [facts.hazards[index].name, design, html("code", {}, runs.repeat)]));
    return rows.length > 0 && section("repeat", "Runs in which the designs differ",
        table("lll", ["Hazard", "Only in", "To repeat the first"], rows));
}

/** @param {SweepFacts} facts @param {Differences} differences */
export function comparisonParts(facts, differences) {
    return [differenceChart(facts, differences), riskSection(facts, differences), capacitySection(differences),
        rateSection(facts), discordSection(facts, differences)];
}
