import { note, section, table } from "#page/dom.js";
import { figureCells, inOneCell } from "#page/estimate/figures.js";
import { confidenceWords, riskRows } from "#page/estimate/risks.js";

const HOUR_S = 3600;

/** @param {EstimateFacts} facts */
export function rateTable(facts) {
    if (facts.trainHoursPerRun === null) {
        return null;
    }
    const rows = riskRows(facts).map((risk) => [risk.name, inOneCell(figureCells(risk.perTrainHour)),
        inOneCell(figureCells(risk.meanTimeToFirst, HOUR_S)), inOneCell(figureCells(risk.hazardFreeTime))]);
    return section("rates", "Over time",
        table("llll", ["Hazard", "Events per train-hour", "Mean hours to the first", "Seconds free of it"], rows),
        note(`A mission has ${Number(facts.trainHoursPerRun.toPrecision(4))} train-hours, from each train's entry to `,
            "its arrival or the end. The hours to the first event are those of one mission after another; they hold ",
            "for a single long one only if the rate is constant. The seconds are those of one mission, up to its ",
            `first event or its end. Intervals are at ${confidenceWords(facts)}, and approximate for the rates and `,
            "the hours. With no hit, a rate counts a mission once."));
}
