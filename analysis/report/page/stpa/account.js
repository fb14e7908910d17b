// All that is known of one loss scenario, down to the mission that shows it.
import { definitions, html, note } from "#page/dom.js";
import { counted, fixed, seconds, whole } from "#page/format.js";
import { hazardIcon } from "#page/hazards.js";
import { addedWords, lossWords, threeDigits } from "#page/stpa/words.js";

/** @typedef {import("#page/dom.js").Child} Child */
/** @typedef {import("#page/stpa/study.js").Study} Study */
/** @typedef {[string, Child | Child[]]} Line */

/** @type {Record<string, string | undefined>} */
const KINDS = { fault: "Fault", error: "Error", uca: "Unsafe action", hazard: "Hazard", delay: "Delay" };

/** Each step of the path is escaped, so that it can name no scheme, host or query. @param {string} path */
function pageLink(path) {
    const href = `./${path.split("/").map(encodeURIComponent).join("/")}`;
    return path.startsWith("/") ? html("code", {}, path) : html("a", { href }, path);
}

/** @param {Witness["story"]} story */
function timeLine(story) {
    const end = Math.max(d3.max(story, ({ time }) => time) ?? 0, 1);
    return html("ol", { class: "story" }, story.map(({ time, kind, text }) =>
        html("li", { class: kind in KINDS ? `is-${kind}` : "" }, html("span", { class: "when" }, seconds(time)),
            html("span", { class: "time-line" }, html("span", { style: `left: ${100 * Math.max(time, 0) / end}%` })),
            html("span", {}, html("strong", {}, `${KINDS[kind] ?? kind}:`), " ", text))));
}

/** @param {Witness} witness */
function witnessPart({ run, command, log, page, story }) {
    return html("div", { class: "witness" }, html("h3", {}, `A mission that shows it: run ${run}`), timeLine(story),
        lines([["To repeat it", html("code", {}, command)], ["Its page", page !== null && pageLink(page)],
            ["Its log", log !== null && html("code", {}, log)]]),
        page === null && note("With ", html("code", {}, "--keep-logs FOLDER"), ", the mission gets its own page."));
}

/** Leaves out the lines that have nothing to say. @param {Line[]} entries */
export function lines(entries) {
    return definitions(entries.filter(([, value]) => [value].flat().some(Boolean)));
}

/** @param {Study} study @param {Outcome} outcome @returns {Line[]} */
function outcomeLines(study, outcome) {
    const { ucaHits, delay, delayWithout } = outcome;
    const notArrivedRuns = outcome.notArrivedRuns ?? 0;
    const both = (/** @type {number} */ runs, /** @type {number | null} */ without) =>
        `in ${counted(runs, "run")} with the fault, and ${whole(without ?? 0)} without`;
    return [
        ["Risk", `${addedWords(outcome.risk)}, in ${study.unit}`],
        ["The fault adds", `${addedWords(outcome.added)}, in ${study.isByDelay ? "minutes" : "severity"}. ` +
            `It changed ${counted(outcome.changedRuns, "run")}.`],
        ["Unsafe action", ucaHits !== null && `Occurred ${both(ucaHits, outcome.ucaHitsWithout)}.`],
        ["Loss", `Occurred ${both(outcome.hits, outcome.hitsWithout)}. ` +
            `Given the fault, its chance is ${lossWords(outcome.loss)}.`],
        ["Mean delay", delay !== null && `${notArrivedRuns > 0 ? "At least " : ""}${fixed(delay, 2)}\u00a0min with ` +
            `the fault${delayWithout === null ? "" : `, and ${fixed(delayWithout, 2)}\u00a0min without`}.`],
        ["Not arrived", notArrivedRuns > 0 && `A train did not arrive in ${counted(notArrivedRuns, "run")}.`],
        ["What followed", outcome.followed.map((each) => html("p", {}, hazardIcon(each.class),
            ` ${each.hazard} (${each.class}) ${both(each.runs, each.runsWithout)}`))],
    ];
}

/** @param {Study} study @param {LossScenario} scenario */
export function accountOf(study, scenario) {
    const { probability, basis, mechanism, sameAs, outcome } = scenario;
    const named = (/** @type {string} */ id) => html("p", {}, html("strong", {}, id), " ", study.textOf(id));
    return [lines([
        ["Control action", scenario.uca === null && named(scenario.action)],
        ["Causal factors", scenario.causalFactors.map(named)],
        ["Not simulated", scenario.notSimulated],
        ["Probability", probability !== null && `${threeDigits(probability)} per mission. Basis: ${basis ?? "none"}`],
        ["Mechanism", mechanism !== null && named(mechanism)],
        ["Scenario", scenario.scenario !== null && html("code", {}, scenario.scenario)],
        ["Same missions", study.links(sameAs)],
        ["No effect", scenario.noEffect],
        ...outcome ? outcomeLines(study, outcome) : [],
    ]), outcome && (outcome.witness ? witnessPart(outcome.witness) : note("No mission of these runs shows it."))];
}
