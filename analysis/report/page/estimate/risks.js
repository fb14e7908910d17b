import { chance } from "#page/format.js";
import { CLASSES } from "#page/hazards.js";

/** @typedef {Chance & {name: string, class: string}} Row */

/** The chance of any safety hazard, then each hazard by class.
 * @template {Chance} Each @param {{anySafetyHazard: Each, hazards: (Each & Row)[]}} facts
 * @returns {(Each & Row)[]} */
export function riskRows(facts) {
    const rank = (/** @type {Row} */ row) => [...CLASSES, row.class].indexOf(row.class);
    return [{ ...facts.anySafetyHazard, name: "any safety hazard", class: "safety" }, ...facts.hazards]
        .sort((one, other) => rank(one) - rank(other));
}

/** @param {Chance} risk */
export function intervalWords({ estimate, low, high }) {
    return `${estimate ? `${chance(low, Math.floor)} to` : "at most"} ${chance(high, Math.ceil)}`;
}

/** @param {SharedFacts} facts */
export const confidenceWords = (facts) => `${Number((100 * facts.confidence).toPrecision(6))}\u00a0%`;

/** @param {SharedFacts} facts */
export const isApproximate = (facts) => facts.interval === "approximate";
