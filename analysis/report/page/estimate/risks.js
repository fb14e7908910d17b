import { chance } from "#page/format.js";
import { CLASSES } from "#page/hazards.js";

/** @typedef {Risk & {name: string, class: string}} Row */

/** The chance of any safety hazard, then each hazard by class. @param {EstimateFacts} facts @returns {Row[]} */
export function riskRows(facts) {
    const rank = (/** @type {Row} */ row) => [...CLASSES, row.class].indexOf(row.class);
    return [{ ...facts.anySafetyHazard, name: "any safety hazard", class: "safety" }, ...facts.hazards]
        .sort((one, other) => rank(one) - rank(other));
}

/** @param {Risk} risk */
export function intervalWords({ count, low, high }) {
    return `${count > 0 ? `${chance(low, Math.floor)} to` : "at most"} ${chance(high, Math.ceil)}`;
}

/** @param {EstimateFacts} facts */
export const confidenceWords = (facts) => `${Number((100 * facts.confidence).toPrecision(6))}\u00a0%`;
