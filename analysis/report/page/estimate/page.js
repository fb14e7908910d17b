import { html, note, section, table } from "#page/dom.js";
import { answerNotices, targetTable } from "#page/estimate/answers.js";
import { availabilitySection } from "#page/estimate/availability.js";
import { declaredHazards } from "#page/estimate/declared.js";
import { intervalChart } from "#page/estimate/intervals.js";
import { marginCharts } from "#page/estimate/margins.js";
import { rateTable } from "#page/estimate/over_time.js";
import { quantileTable } from "#page/estimate/quantiles.js";
import { confidenceWords, intervalWords, riskRows } from "#page/estimate/risks.js";
import { amount, chance, counted, fixed, NONE, spaced, whole } from "#page/format.js";
import { assessmentNotice, dependabilitySection, jointFailureSection } from "#page/promises/estimate.js";
import { serviceSection } from "#page/service/estimate.js";
import { notice, pageFoot, pageHead, settingList } from "#page/shell.js";

/** @type {Record<string, string | undefined>} */
const METHODS = {
    monte_carlo: "plain Monte Carlo",
    clopper_pearson: "Clopper-Pearson",
    confidence_sequence: "confidence sequence",
};

/** @param {EstimateFacts} facts */
function verdict(facts) {
    const { anySafetyHazard: any, runs, failed, cutOff, stranded } = facts;
    const confidence = confidenceWords(facts);
    const share = (/** @type {RunSet} */ set) => `${whole(set.count)} of ${counted(runs, "run")}`;
    const isWhole = !facts.partial && failed.count + cutOff.count + stranded.count === 0;
    return [
        ...answerNotices(facts),
        any.count > 0 && notice("alarm", `${share(any)} had a safety hazard.`,
            `The chance per mission is ${chance(any.estimate)}; its ${confidence} interval is ${intervalWords(any)}.`),
        any.count === 0 && notice(isWhole ? "calm" : "caution", `No safety hazard in ${counted(runs, "run")}.`,
            `The chance per mission is ${intervalWords(any)}, at ${confidence} confidence. `,
            "That is a bound, not zero risk."),
        facts.partial && notice("caution", "This result is partial.",
            "The estimate was interrupted before all its runs were played."),
        failed.count > 0 && notice("alarm", `${share(failed)} failed in the simulator.`,
            `They count as hits in every upper bound, and as misses elsewhere. The first error: ${facts.firstError}`),
        cutOff.count > 0 && notice("caution", `${share(cutOff)} came to a stand and were cut off.`,
            "The rest of their journeys is untested. Had each gone on to a safety hazard, the upper bound would be ",
            `${chance(any.highWithCutOff, Math.ceil)}.`),
        stranded.count > 0 && notice("caution", `${share(stranded)} ended with a stranded train.`,
            "A train that stands meets few hazards, so the figures say little of a railway that moves."),
        assessmentNotice(facts),
        ...facts.warnings.map((warning) => notice("caution", "About the scenario:", warning)),
    ];
}

/** @param {EstimateFacts} facts */
function riskTable(facts) {
    const rows = riskRows(facts).map((risk) => {
        const hazard = facts.hazards.find((each) => each.name === risk.name);
        return [risk.count > 0 ? html("strong", {}, risk.name) : risk.name, risk.class, whole(risk.count),
            risk.count > 0 ? chance(risk.estimate) : NONE, intervalWords(risk),
            risk.eventsPerRun ? String(Number(risk.eventsPerRun.toPrecision(3))) : NONE,
            hazard && amount(hazard.leastMargin, hazard.unit), hazard && String(hazard.closestRun ?? NONE)];
    });
    const headings = ["Hazard", "Class", "Hits", "Estimate", `${confidenceWords(facts)} interval`, "Events per run",
        "Least margin", "In run"];
    return section("risks", "Figures", table("llrrlrrr", headings, rows),
        note("A hit is a mission with at least one event. Chances are per mission of this scenario, not per hour. ",
            "The ends of the intervals are rounded outwards. A margin of zero with no hit is an exact touch."));
}

/** @param {EstimateFacts} facts */
function repeatTable(facts) {
    const sets = [...riskRows(facts), { ...facts.failed, name: "failed" }, { ...facts.cutOff, name: "cut off" },
        { ...facts.stranded, name: "stranded" }].filter((set) => set.count > 0);
    const rows = sets.map(({ name, count, firstRuns, repeat }) => [name,
        firstRuns.join(", ") + (count > firstRuns.length ? ` and ${whole(count - firstRuns.length)} more` : ""),
        html("code", {}, repeat)]);
    return sets.length > 0 && section("repeat", "Runs to look at",
        table("lll", ["With", "Runs", "To repeat the first"], rows),
        note("Add ", html("code", {}, "--log FILE"), " to the command, and give that log to ",
            html("code", {}, "headway report"), "."));
}

/** @param {EstimateFacts} facts */
export function showEstimate(facts) {
    const runs = counted(facts.runs, "run") + (facts.partial ? " (partial)" : "");
    const method = [facts.method, facts.interval].map((word) => METHODS[word] ?? spaced(word)).join(", ");
    document.body.append(
        pageHead(facts, [facts.name, `seed ${facts.seed}`, runs, ...facts.settings].join(", "), [
            ["Scenario", html("code", {}, facts.file)], ["Seed", facts.seed], ["Runs", whole(facts.runs)],
            ["Settings", settingList(facts.settings)], ["Method", method],
            ["Moving trains", `${fixed(facts.trainSeconds / 3600, 1)} h`]], verdict(facts)),
        html("main", {}, targetTable(facts), intervalChart(facts, riskRows(facts)), riskTable(facts),
            declaredHazards(facts.hazards), dependabilitySection(facts), jointFailureSection(facts), rateTable(facts),
            serviceSection(facts), quantileTable(facts), availabilitySection(facts), marginCharts(facts),
            repeatTable(facts)),
        pageFoot(facts, []));
}
