import { html, note, section, table } from "#page/dom.js";
import { confidenceWords } from "#page/estimate/risks.js";
import { chance, counted, NONE, someOf, spaced, whole } from "#page/format.js";
import { parties } from "#page/promises/words.js";
import { notice } from "#page/shell.js";

/** More pairs than this are folded away. */
const FIRST_PAIRS = 12;

/** Runs that all went one way give a bound, and never certainty. @param {Dependability | null} share */
function shareWords(share) {
    if (!share?.runs || share.estimate === null) {
        return NONE;
    }
    const [low, high] = [chance(share.low ?? 0, Math.floor), chance(share.high ?? 1, Math.ceil)];
    return share.estimate === 1 ? `at least ${low}` : share.estimate === 0 ? `at most ${high}`
        : `${chance(share.estimate)} (${low} to ${high})`;
}

/** @param {MeasuredPromise} promise */
const isUntested = ({ untestedRuns, dependability }) => untestedRuns >= (dependability?.runs ?? 0);

/** @param {MeasuredPromise} promise */
function assessmentCell(promise) {
    const { assessment, assessmentIs } = promise;
    const finding = assessmentIs !== null && !isUntested(promise) &&
        html(assessmentIs === "consistent" ? "span" : "strong", { class: assessmentIs === "too_high" ? "doubt" : "" },
            `: ${spaced(assessmentIs)}`);
    return assessment === null ? NONE : [String(assessment), finding];
}

/** @param {MeasuredPromise} promise */
function rowOf(promise) {
    const { name, body, brokenRuns, firstBroken, givenConditions } = promise;
    const terms = html("details", {}, html("summary", {}, html("strong", {}, name)), " ", parties(promise), " ",
        html("code", {}, body));
    const among = html("span", { class: "aside" }, ` in ${counted(givenConditions?.runs ?? 0, "run")}`);
    return [terms, isUntested(promise) ? "untested" : shareWords(promise.dependability), assessmentCell(promise),
        whole(brokenRuns), whole(promise.excusedRuns), whole(promise.untestedRuns),
        isUntested(promise) ? NONE : [Boolean(givenConditions?.runs) && shareWords(givenConditions), among],
        firstBroken.slice(0, 3).join(", ") + (brokenRuns > 3 ? " …" : "") || NONE];
}

/** @param {EstimateFacts} facts */
export function assessmentNotice({ promises }) {
    const names = (/** @type {(promise: MeasuredPromise) => boolean} */ test) =>
        someOf((promises ?? []).filter(test).map(({ name }) => name));
    const findings = [["Promises broken in some run", names(({ brokenRuns }) => brokenRuns > 0)],
        ["Less dependable than assessed", names(({ assessmentIs }) => assessmentIs === "too_high")],
        ["Promises that no run tested", names(isUntested)]].filter(([, found]) => found);
    const [first, ...rest] = findings.map(([what, found]) => `${what}: ${found}.`);
    return first !== undefined && notice("caution", first, rest.join(" "));
}

/** @param {EstimateFacts} facts */
export function dependabilitySection(facts) {
    const failed = (/** @type {MeasuredPromise} */ promise) => promise.brokenRuns + promise.excusedRuns;
    const promises = [...facts.promises ?? []]
        .sort((one, other) => other.brokenRuns - one.brokenRuns || failed(other) - failed(one));
    return promises.length > 0 && section("dependability", "Dependability of the promises",
        table("lllrrrll", ["Promise", "Dependability", "Assessment", "Broken", "Excused", "Untested",
            "Where its conditions held", "Broken in run"], promises.map(rowOf)),
        note("Dependability is the share of missions in which the body held throughout, with its ",
            `${confidenceWords(facts)} interval. The counts are of runs. An untested run counts as one in which it `,
            "held, so many of them flatter the figure. An assessment is an input; it is consistent if it lies in the ",
            "interval, which does not confirm it.",
            facts.cutOff.count > 0 && " A run that was cut off counts as far as it went."));
}

/** @param {JointFailure[]} pairs */
function pairTable(pairs) {
    const near = (/** @type {number} */ value) => value.toLocaleString("en-GB", { maximumSignificantDigits: 3 });
    return table("lrrr", ["Promises", "Runs in which both failed", "If independent", "Ratio"],
        pairs.map(({ promises, runs, ifIndependent }) => [promises.join(" and "), whole(runs), near(ifIndependent),
            ifIndependent > 0 ? near(runs / ifIndependent) : NONE]));
}

/** @param {EstimateFacts} facts */
export function jointFailureSection({ promises, jointFailures: pairs }) {
    if (!promises?.length || pairs === null) {
        return null;
    }
    const rest = pairs.slice(FIRST_PAIRS);
    return section("joint-failures", "Promises that failed together",
        pairs.length === 0 ? note("No two failed in the same run. That does not show them to be independent.") : [
            pairTable(pairs.slice(0, FIRST_PAIRS)),
            rest.length > 0 && html("details", {}, html("summary", {}, counted(rest.length, "more pair")),
                pairTable(rest)),
            note("Excused breaches count too. With a ratio above 1, multiplying the two chances would understate ",
                "that of both. The ratio has no interval, and says little where the runs are few, or where a ",
                "promise failed in nearly all of them.")]);
}
