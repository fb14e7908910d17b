import { note, section, table } from "#page/dom.js";
import { figureCells, inOneCell } from "#page/estimate/figures.js";
import { confidenceWords } from "#page/estimate/risks.js";
import { counted, fixed, NONE, spaced } from "#page/format.js";

export const LOWER_BOUND_NOTE = "A train that did not arrive counts as not punctual, and with its delay so far. " +
    "A mean that holds one is a lower bound.";

/** With its interval, rounded outwards. @param {Figure | null} figure @param {boolean} isLowerBound */
export function minuteWords(figure, isLowerBound) {
    if (figure === null || figure.estimate === null) {
        return NONE;
    }
    const [mean, low] = [fixed(figure.estimate, 2), fixed(Math.floor(100 * (figure.low ?? 0)) / 100, 2)];
    if (isLowerBound) {
        return `at least ${mean} (from ${low})`;
    }
    return figure.high === null ? mean : `${mean} (${low} to ${fixed(Math.ceil(100 * figure.high) / 100, 2)})`;
}

/** @param {Figure} share */
export const percentWords = (share) => inOneCell(figureCells(share, 0.01));

/** @param {string} name @param {MeanDelays} delays */
function delayRow(name, { delay, primary, knockOn, isLowerBound, punctuality }) {
    return [name, ...[delay, primary, knockOn].map((figure) => minuteWords(figure, isLowerBound)),
        percentWords(punctuality)];
}

/** @param {SharedFacts} facts */
export function serviceSection(facts) {
    const { service } = facts;
    if (service === null) {
        return null;
    }
    return section("service", "Service",
        table("lllll", ["Train", "Delay (min)", "Primary (min)", "Knock-on (min)", "Punctual (%)"],
            [delayRow("All trains", service.all), ...service.trains.map((train) => delayRow(train.name, train))]),
        table("lllr", ["Category", "Trains (%)", "Missions, by their sum (%)", "First run"],
            service.categories.map(({ name, trains, missions, firstRun }) =>
                [spaced(name), percentWords(trains), percentWords(missions), String(firstRun ?? NONE)])),
        note(`Means over ${counted(service.runs, "plain run")}, with ${confidenceWords(facts)} intervals. Those of `,
            "minutes are approximate, and know nothing of delays that no run had. A train is punctual under ",
            `${Number(service.punctualUnder.toPrecision(4))} min. `, service.all.isLowerBound && LOWER_BOUND_NOTE));
}
