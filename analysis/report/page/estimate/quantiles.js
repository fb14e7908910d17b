import { html, note, section, table } from "#page/dom.js";
import { figureCells, inOneCell, signedCells } from "#page/estimate/figures.js";
import { confidenceWords } from "#page/estimate/risks.js";
import { whole } from "#page/format.js";

/** @param {string} name @param {Spread} spread */
function rowOf(name, spread) {
    const cells = spread.quantiles.map(signedCells).map(([estimate, interval]) =>
        [html("div", {}, estimate), html("small", {}, interval)]);
    return [name, ...cells, whole(spread.runsWithout)];
}

/** @param {EstimateFacts} facts */
export function quantileTable(facts) {
    const { traffic } = facts;
    if (traffic === null) {
        return null;
    }
    const series = [
        ...facts.hazards.map(({ name, unit, spread }) => ({ name: `Least margin of ${name} (${unit})`, spread })),
        { name: "Least headway (s)", spread: traffic.leastHeadway },
        { name: "Mean headway (s)", spread: traffic.meanHeadway },
        ...traffic.trains.map(({ name, spread }) => ({ name: `Running time of ${name} (s)`, spread }))];
    const known = facts.runs - facts.failed.count;
    const rows = series.flatMap(({ name, spread }) =>
        (spread && spread.runsWithout < known ? [rowOf(name, spread)] : []));
    const levels = traffic.leastHeadway.quantiles.map(({ level }) => `${Number((100 * level).toPrecision(6))}\u00a0%`);
    return section("quantiles", "Quantiles",
        table("l".padEnd(levels.length + 2, "r"), ["Of a run", ...levels, "Runs without"], rows),
        note(`Each has its ${confidenceWords(facts)} interval below it, which holds for any distribution. Runs `,
            "without a value rank above all others, and what no run had is left out. A dash lies among them, or ",
            "needs more runs. A headway is the time between two successive trains at one place."),
        note(`Trains an hour, at the mean headway: ${inOneCell(figureCells(traffic.trainsPerHour))}.`,
            traffic.meanRunningTime && ` Mean running time of the ${Number(traffic.arrivalsPerRun.toPrecision(4))} ` +
                `trains a run that arrived, in seconds: ${inOneCell(figureCells(traffic.meanRunningTime))}.`));
}
