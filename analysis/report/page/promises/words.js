import { html } from "#page/dom.js";
import { seconds } from "#page/format.js";

/** @param {Breach} breach */
export const isBroken = (breach) => breach.excusedBy.length === 0;

/** @param {Breach} breach */
export function lastingWords({ time, end }) {
    return end === null ? "to the end" : end > time ? `for ${seconds(end - time, end - time < 0.1 ? 3 : 1)}`
        : "for an instant";
}

/** @param {PromiseTerms} promise */
export const parties = ({ from, to }) => html("span", { class: "aside" }, `${from} → ${to}`);

/** @param {string} verdict */
export function verdictTag(verdict) {
    const isStyled = ["broken", "excused", "kept"].includes(verdict);
    return html("span", { class: `verdict ${isStyled ? verdict : ""}` }, verdict);
}
