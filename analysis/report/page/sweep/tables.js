import { html, note, section, table } from "#page/dom.js";
import { fixed, NONE, whole } from "#page/format.js";
import { answerWords, basisWords, figureWords, nameOf, percent, valuesOf } from "#page/sweep/words.js";

const CAPACITY = ["Trains an hour", "Headway (s)", "Running time (s)"];

/** @param {SweepPoint} point */
const capacityCells = (point) => [point.trainsPerHour, point.headway, point.runningTime].map(figureWords);

/** @param {string[]} headings @param {import("#page/dom.js").Child[][]} rows */
const wordTable = (headings, rows) => table("l".repeat(headings.length), headings, rows);

/** @param {SweepFacts} facts @param {number} hazard */
function pointTable(facts, hazard) {
    const isJudged = facts.target !== null && facts.subjects.includes(facts.hazards[hazard].name);
    const rows = facts.points.map((point) => {
        const risk = point.risks[hazard];
        return [...valuesOf(facts, point), basisWords(risk, point), figureWords(risk.perMission),
            figureWords(risk.perTrainHour), ...(isJudged ? [answerWords(point)] : []), ...capacityCells(point),
            point.arrivals === null ? NONE : fixed(point.arrivals, 2)];
    });
    return wordTable([...facts.axes.map((axis) => axis.name), facts.rare ? "Hits or method" : "Hits", "Per mission",
        "Per train-hour", ...(isJudged ? ["Below target"] : []), ...CAPACITY, "Arrivals"], rows);
}

/** It follows the hazard that the charts show.
 * @param {SweepFacts} facts @param {import("#page/sweep/charts.js").View} view */
export function pointSection(facts, view) {
    const [title, holder] = [html("h3"), html("div")];
    view.watch(() => {
        title.textContent = facts.hazards[view.value.hazard].name;
        holder.replaceChildren(pointTable(facts, view.value.hazard));
    });
    return section("points", "Figures", title, holder,
        note(`Each interval holds at ${percent(facts.confidence)} by itself, not all at once: expect up to one in `,
            `${fixed(1 / (1 - facts.confidence), 0)} to miss. `,
            !facts.rare && "The points share their disturbances, so they tend to miss together. ",
            "The point that looks best may owe it to luck. Intervals of rates",
            facts.rare ? ", means and rare-event methods" : " and means", " are approximate."),
        note("Trains an hour is the flow that this timetable achieved, with 0 for a run in which a train came to ",
            "stay. The headway is the median of the runs' means. The running time is of the trains that arrived, ",
            "so read it beside the arrivals in a run."));
}

/** @param {SweepFacts} facts */
export function stepSection(facts) {
    const rows = facts.points.map((point, index) => [`${index + 1}. ${point.step}`, ...valuesOf(facts, point),
        point.seed, ...(facts.rare ? [] : [whole(point.runs)]), ...(point.verdict?.findings ?? []).map(figureWords),
        answerWords(point), ...capacityCells(point)]);
    return section("steps", "Steps of the search",
        wordTable(["Step", facts.axes[0].name, "Seed", ...(facts.rare ? [] : ["Runs"]), ...facts.subjects,
            "Below target", ...CAPACITY], rows),
        note("The probes only steer. Each confirmation has a seed of its own and a part of the error rate. ",
            "Each interval is the one that its step was judged by, in the target's unit."));
}

/** @param {SweepFacts} facts @param {import("#page/sweep/charts.js").View} view */
export function repeatSection(facts, view) {
    const holder = html("div");
    view.watch(() => {
        const { hazard } = view.value;
        const rows = facts.points.flatMap((point) => [
            [facts.hazards[hazard].name, point.risks[hazard].repeat], ["failed", point.failed.repeat],
            ["cut off", point.cutOff.repeat], ["stranded", point.stranded.repeat],
        ].filter(([, command]) => command).map(([kind, command]) =>
            [nameOf(facts, point), kind, html("code", {}, command)]));
        holder.replaceChildren(rows.length > 0 ? wordTable(["Point", "With", "To repeat the first"], rows)
            : note(`No plain run had ${facts.hazards[hazard].name}.`));
    });
    return section("repeat", "Runs to look at", holder);
}
