import { figureCells, inOneCell } from "#page/estimate/figures.js";
import { NONE, spaced, whole } from "#page/format.js";

/** @param {number} share */
export const percent = (share) => `${Number((100 * share).toPrecision(6))}\u00a0%`;

/** With no estimate, only the bound. @param {Figure | null} figure */
export const figureWords = (figure) => inOneCell(figureCells(figure));

/** @param {SweepFacts} facts @param {SweepPoint} point */
export const valuesOf = (facts, point) => facts.axes.map((axis, index) => axis.values[point.places[index]]);

/** @param {SweepFacts} facts @param {SweepPoint} point */
export const nameOf = (facts, point) => (facts.difference ? valuesOf(facts, point)[0] : point.settings.join(", "));

/** The hits of plain runs, or else the method. @param {PointRisk} risk @param {SweepPoint} point */
export function basisWords(risk, point) {
    if (risk.hits !== null) {
        return `${whole(risk.hits)} of ${whole(point.runs)}`;
    }
    return risk.doubt ? `in doubt: ${spaced(risk.doubt)}` : spaced(risk.method);
}

/** @param {SweepPoint} point */
export function answerWords({ verdict }) {
    return verdict ? verdict.answer + (verdict.reason ? `: ${spaced(verdict.reason)}` : "") : NONE;
}

/** @param {SweepFacts} facts */
export function targetWords({ target, subjects }) {
    if (!target) {
        return "none";
    }
    const value = target.value < 1e-3 ? target.value.toExponential() : String(target.value);
    return `${subjects.length > 1 ? "each of " : ""}${subjects.join(", ")} below ${value} per ` +
        (target.per === "mission" ? "mission" : "train-hour");
}

/** @param {Difference} difference */
export const directionOf = ({ low, high }) => (low > 0 ? "higher" : high < 0 ? "lower" : "");
