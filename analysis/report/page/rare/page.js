import { html, note, section, table } from "#page/dom.js";
import { answerNotices, targetTable } from "#page/estimate/answers.js";
import { declaredHazards } from "#page/estimate/declared.js";
import { figureCells, inOneCell } from "#page/estimate/figures.js";
import { intervalChart } from "#page/estimate/intervals.js";
import { confidenceWords, intervalWords, riskRows } from "#page/estimate/risks.js";
import { chance, counted, NONE, spaced, whole } from "#page/format.js";
import { findingSection } from "#page/rare/finding.js";
import { doubtNotice, methodWords, unreachedBound } from "#page/rare/words.js";
import { serviceSection } from "#page/service/estimate.js";
import { notice, pageFoot, pageHead, settingList } from "#page/shell.js";

/** @typedef {RareRisk & {name: string, class: string}} Row */

/** @param {RareFacts} facts @param {RareHazard} hazard */
function findingNotice(facts, hazard) {
    if (!hazard.estimate || hazard.doubt || !hazard.diagnostics) {
        return false;
    }
    const unreached = unreachedBound(hazard);
    const isCutOff = hazard.highWithCutOff > hazard.high;
    return notice(unreached || isCutOff || hazard.class === "safety" ? "caution" : "calm",
        `The chance of ${hazard.name} is about ${chance(hazard.estimate)} per mission.`,
        `Its ${confidenceWords(facts)} interval is ${intervalWords(hazard)}, by ${methodWords(hazard)}.`,
        unreached !== null && " That leaves out causes that no path found; the runs rule those out only above " +
            `${chance(unreached, Math.ceil)}.`,
        isCutOff && " Had all paths that were cut off at a standstill gone on to a hit, the upper bound would be " +
            `${chance(hazard.highWithCutOff, Math.ceil)}.`);
}

/** @param {RareFacts} facts */
function safetyNotice(facts) {
    const { anySafetyHazard: any, plainRuns, hazards } = facts;
    const runs = counted(plainRuns, "plain run");
    if (any.estimate) {
        return notice("alarm", `${whole(any.plainHits)} of ${runs} had a safety hazard.`,
            `The chance per mission is ${chance(any.estimate)}; its ${confidenceWords(facts)} interval is `,
            `${intervalWords(any)}.`);
    }
    const isWhole = !facts.partial && facts.failed + facts.cutOff + facts.stranded === 0;
    const wasMet = hazards.some((hazard) => hazard.class === "safety" && hazard.estimate);
    return notice(isWhole && !wasMet ? "calm" : "caution",
        `The chance of any safety hazard is ${intervalWords(any)} per mission.`,
        `That is the bound of ${runs} with no hit, not zero risk. Splitting and biased draws do not lower it.`);
}

/** @param {RareFacts} facts */
function verdict(facts) {
    const { hazards, failed, cutOff, stranded } = facts;
    const share = (/** @type {number} */ count) => `${whole(count)} of ${counted(facts.plainRuns, "plain run")}`;
    return [
        ...answerNotices(facts),
        ...hazards.map(doubtNotice),
        facts.partial && notice("caution", "This result is partial.",
            "The estimate was interrupted before all its runs were played."),
        failed > 0 && notice("alarm", `${counted(failed, "run")} failed in the simulator.`,
            `They count as hits in the upper bounds. The first was ${facts.firstError}`),
        ...hazards.map((hazard) => findingNotice(facts, hazard)),
        safetyNotice(facts),
        cutOff > 0 && notice("caution", `${share(cutOff)} came to a stand and were cut off.`,
            "The rest of their journeys is untested. An estimate without --rare names these runs."),
        stranded > 0 && notice("caution", `${share(stranded)} ended with a stranded train.`,
            "A train that stands meets few hazards, so the figures say little of a railway that moves."),
        ...facts.warnings.map((warning) => notice("caution", "About the scenario:", warning)),
    ];
}

/** @param {RareFacts} facts @param {Row[]} risks */
function chanceTable(facts, risks) {
    const rows = risks.map((risk) => {
        const { name, estimate, doubt, perTrainHour: rate } = risk;
        return [estimate ? html("strong", doubt ? { class: "doubt" } : {}, name) : name,
            estimate ? chance(estimate) : NONE, intervalWords(risk),
            doubt ? html("strong", { class: "doubt" }, `IN DOUBT: ${spaced(doubt)}`) : methodWords(risk),
            inOneCell(figureCells(rate && doubt ? { estimate: null, low: null, high: rate.high } : rate)),
            whole(risk.plainHits), risk.class];
    });
    const headings = ["Hazard", "Estimate", `${confidenceWords(facts)} interval`, "By", "Per train-hour", "Plain hits",
        "Class"];
    return section("chances", "Figures", table("lrlllrl", headings, rows),
        note("Chances are of at least one event in a mission of this scenario. The intervals of the ",
            `${counted(facts.plainRuns, "plain run")} are exact, and the others approximate. Their ends are rounded `,
            "outwards.", facts.trainHoursPerRun !== null && " A rate is the chance over the " +
                `${Number(facts.trainHoursPerRun.toPrecision(4))} train-hours of a mission, and counts it once.`));
}

/** @param {RareFacts} facts */
export function showRare(facts) {
    const runs = counted(facts.runs, "run") + (facts.partial ? " (partial)" : "");
    const hazards = facts.hazards.map((hazard) => ({ ...hazard, highWithUnreached: unreachedBound(hazard) }));
    const risks = riskRows({ anySafetyHazard: facts.anySafetyHazard, hazards });
    document.body.append(
        pageHead(facts, [facts.name, "rare events", `seed ${facts.seed}`, runs, ...facts.settings].join(", "), [
            ["Scenario", html("code", {}, facts.file)], ["Seed", facts.seed],
            ["Runs", `${whole(facts.runs)}, of which ${whole(facts.plainRuns)} plain`],
            ["Settings", settingList(facts.settings)]], verdict(facts)),
        html("main", {}, targetTable(facts), intervalChart(facts, risks), chanceTable(facts, risks),
            declaredHazards(hazards), hazards.map(findingSection), serviceSection(facts)),
        pageFoot(facts, []));
}
