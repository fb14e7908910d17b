import { note, section, table } from "#page/dom.js";
import { figureCells } from "#page/estimate/figures.js";
import { confidenceWords, isApproximate } from "#page/estimate/risks.js";
import { notice } from "#page/shell.js";

/** @type {Record<string, string | undefined>} */
const REASONS = {
    too_few_runs: "The runs ended first.",
    too_close: "It lies too close to the target to tell.",
    untested_runs: "Too many runs failed or were cut off.",
    doubt: "The estimate is in doubt.",
};

/** @param {string | null} reason */
const reasonWords = (reason) => (reason === null ? "" : REASONS[reason] ?? reason);

/** @param {number} share */
const percent = (share) => `${Number((100 * share).toPrecision(6))}\u00a0%`;

/** @param {number} value */
const asTyped = (value) => (value < 1e-3 ? value.toExponential() : String(value));

/** @param {TargetFacts} target */
const limitWords = (target) => `${asTyped(target.value)} per ${target.per.replace("_", "-")}`;

/** @param {SharedFacts} facts @param {TargetFacts} target */
function targetNotice(facts, target) {
    const names = target.hazards.map((hazard) => hazard.name).join(", ");
    const figure = target.per === "mission" ? "chance" : "rate";
    const subject = `the ${figure} of ${target.hazards.length > 1 ? "each of " : ""}${names}`;
    const tone = target.answer === "yes" ? "calm" : target.answer === "no" ? "alarm" : "caution";
    return notice(tone, `Is ${subject} below ${limitWords(target)}? ${target.answer.toUpperCase()}.`,
        `${reasonWords(target.reason)} Where it is not below, at most ${percent(target.wrongYes)} of seeds say yes; `,
        `where it is, at most ${percent(target.wrongNo)} say no.`,
        isApproximate(facts) && " That is approximate, and holds only if the paths found every cause.");
}

/** @param {PrecisionFacts} precision */
function precisionNotice({ absolute, relative, hazards, reached, reason }) {
    const asked = [absolute && asTyped(absolute), relative && `${percent(relative)} of the estimate`];
    return notice(reached ? "calm" : "caution", `The precision was ${reached ? "" : "not "}reached.`,
        `It was to be ${asked.filter(Boolean).join(" or ")}, for ${hazards.join(", ")}. ${reasonWords(reason)}`);
}

/** @param {SharedFacts} facts */
export function answerNotices(facts) {
    const { target, precision } = facts;
    return [target !== null && targetNotice(facts, target), precision !== null && precisionNotice(precision)];
}

/** @param {SharedFacts} facts */
export function targetTable(facts) {
    const { target } = facts;
    const isRare = isApproximate(facts);
    const rate = isRare ? " This rate counts a mission once."
        : " This rate counts a mission's first event, over the train-hours before it.";
    return target && section("target", `Against the target of ${limitWords(target)}`,
        table("lrll", ["Hazard", "Estimate", isRare ? "Judged by" : `${confidenceWords(facts)} interval`, "Below"],
            target.hazards.map((hazard) => [hazard.name, ...figureCells(hazard), hazard.answer])),
        note("Each upper end takes the runs that failed or were cut off for hits.",
            isRare && " These intervals can be wider than those below, to allow for stopping once the answer is clear.",
            target.per !== "mission" && rate));
}
