import { html } from "#page/dom.js";
import { inOneCell, rounded, signedCells } from "#page/estimate/figures.js";
import { chance, counted, spaced } from "#page/format.js";

/** @type {Record<string, string>} */
export const GUIDE_WORDS = {
    not_provided: "Not provided",
    provided: "Provided",
    wrong_timing: "Too early, too late or out of order",
    wrong_duration: "Stopped too soon or applied too long",
};

/** @param {number} value */
export const threeDigits = (value) => rounded(value, 3, Math.round);

/** What a fault adds, or its risk. Runs that showed nothing give a bound or no figure, and never zero.
 * @param {Figure} figure */
export function addedWords({ estimate, low, high }) {
    if (!estimate) {
        return high !== null && high > 0 ? `at most ${rounded(high, 3, Math.ceil)}` : "none seen; no bound";
    }
    if (high === null) {
        const bound = low === null ? "" : `at least ${rounded(low, 3, Math.floor)}; `;
        return `${threeDigits(estimate)} (${bound}no upper end)`;
    }
    return low === high ? `${threeDigits(estimate)} (no spread seen)` : inOneCell(signedCells({ estimate, low, high }));
}

/** @param {Figure} loss */
export function lossWords({ estimate, low, high }) {
    const upper = chance(high ?? 1, Math.ceil);
    return estimate ? `${chance(estimate)} (${chance(low ?? 0, Math.floor)} to ${upper})` : `at most ${upper}`;
}

/** Its text, unless that only repeats its identifier. @param {StpaEntry} entry */
export const furtherText = ({ id, text }) => text.toLowerCase() !== spaced(id).toLowerCase() && text;

/** @param {LossScenario} scenario */
export const tagsOf = ({ tags }) => tags.flatMap((tag) => [" ", html("span", { class: "tag" }, tag)]);

/** @param {LossScenario} scenario */
export const absenceWords = ({ notSimulated }) => (notSimulated === null ? "not played" : "not simulated");

/** @param {number} count */
export const lossScenarios = (count) => counted(count, "loss scenario");
