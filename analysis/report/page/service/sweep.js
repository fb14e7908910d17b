import { note, section, table } from "#page/dom.js";
import { inOneCell, signedCells } from "#page/estimate/figures.js";
import { fixed, NONE, spaced } from "#page/format.js";
import { LOWER_BOUND_NOTE, minuteWords, percentWords } from "#page/service/estimate.js";
import { valuesOf } from "#page/sweep/words.js";

/** @param {ServiceFacts} service */
function cellsOf({ all, categories }) {
    return [minuteWords(all.delay, all.isLowerBound), minuteWords(all.knockOn, all.isLowerBound),
        percentWords(all.punctuality), ...categories.map(({ missions }) => percentWords(missions))];
}

/** @param {ServiceDifferences} differences */
function differenceTable({ delay, knockOn, punctuality }) {
    const means = { "Delay (min)": delay, "Knock-on (min)": knockOn, "Punctual share": punctuality };
    return table("lrrl", ["Mean", "A", "B", "B less A"], Object.entries(means).flatMap(([name, mean]) =>
        (mean ? [[name, fixed(mean.a, 2), fixed(mean.b, 2), inOneCell(signedCells(mean))]] : [])));
}

/** @param {SweepFacts} facts */
export function sweepServiceSection(facts) {
    const services = facts.points.flatMap(({ service }) => (service ? [service] : []));
    if (services.length === 0) {
        return null;
    }
    const figures = ["Delay (min)", "Knock-on (min)", "Punctual trains (%)",
        ...services[0].categories.map(({ name }) => `Missions ${spaced(name)} (%)`)];
    const headings = [...facts.axes.map((axis) => axis.name), ...figures];
    const rows = facts.points.map((point) =>
        [...valuesOf(facts, point), ...(point.service ? cellsOf(point.service) : figures.map(() => NONE))]);
    return section("service", "Service", table("l".repeat(headings.length), headings, rows),
        facts.difference?.service && differenceTable(facts.difference.service),
        note("Delays are summed over a mission's trains. Their intervals are approximate. ",
            services.some(({ all }) => all.isLowerBound) && LOWER_BOUND_NOTE));
}
