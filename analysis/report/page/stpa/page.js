import { choice, html } from "#page/dom.js";
import { counted, shortened, someOf, spaced, whole } from "#page/format.js";
import { notice, pageFoot, pageHead, settingList } from "#page/shell.js";
import { rankingChart } from "#page/stpa/ranking.js";
import { structureSection } from "#page/stpa/structure.js";
import { Study } from "#page/stpa/study.js";
import { figureSection, guideWordSection, sharedSection, unplayedSection } from "#page/stpa/tables.js";
import { traceSection } from "#page/stpa/trace.js";
import { addedWords, lossScenarios } from "#page/stpa/words.js";

/** @param {Study} study */
function riskNotice(study) {
    const { facts, ranked: [first], ranked } = study;
    if (!first) {
        return notice("caution", "Nothing was played.", "This page shows the analysis, with no figures.");
    }
    if ((first.outcome.risk.estimate ?? 0) <= 0) {
        return notice("caution", "No fault was seen to add to the risk.", "That is not zero risk.");
    }
    const low = first.outcome.risk.low ?? -Infinity;
    const tied = ranked.filter(({ outcome }) => outcome.rank === first.outcome.rank).map(({ id }) => id);
    const leaders = tied.length > 1 ? `${someOf(tied, 4)} share the first rank` : `${first.id} ranks first`;
    const highs = ranked.slice(tied.length).map(({ outcome }) => outcome.risk.high);
    const rivals = highs.filter((high) => high !== null && high >= low).length;
    const unbounded = highs.filter((high) => high === null).length;
    const total = facts.total?.estimate ? facts.total : null;
    const sum = total && (total.low === null && total.high === null ? Number(total.estimate?.toPrecision(3))
        : addedWords(total));
    return notice(study.isByDelay ? "calm" : "alarm",
        `${leaders}, in ${study.unit}: ${addedWords(first.outcome.risk)}.`,
        rivals > 0 && `By their intervals, ${counted(rivals, "other")} may be as high. `,
        unbounded > 0 && `There is no upper bound for ${whole(unbounded)} of lower rank. `,
        ranked.length > 1 && total && `The ${whole(ranked.length)} that were played add up to ${sum}. `,
        "Each figure rests on a probability that the analysis gives as an input.");
}

/** @param {StpaFacts} facts */
function gapNotice({ gaps }) {
    return gaps.length > 0 && notice("caution", `The analysis has ${counted(gaps.length, "gap")}.`,
        html("span", { id: "gaps", class: "lines", role: "list" }, gaps.map(({ kind, id, text }) =>
            html("span", { role: "listitem" }, html("strong", {}, id), ` (${spaced(kind)}): ${text}`))));
}

/** @param {Study} study */
function verdict(study) {
    const { facts, ranked, unplayed } = study;
    const unsimulated = unplayed.filter(({ notSimulated }) => notSimulated !== null).length;
    const unsafe = ranked.filter(({ outcome }) =>
        outcome.followed.some((each) => each.class === "safety" && each.runs > each.runsWithout));
    const stuck = ranked.filter(({ outcome }) => outcome.notArrivedRuns);
    const links = (/** @type {LossScenario[]} */ scenarios) => study.links(scenarios.map(({ id }) => id));
    return [
        riskNotice(study),
        study.isByDelay && unsafe.length > 0 && notice("alarm",
            `A safety hazard followed the fault of ${lossScenarios(unsafe.length)}.`,
            "A ranking by delay does not weigh that: ", ...links(unsafe), "."),
        study.isByDelay && stuck.length > 0 && notice("caution",
            `A train did not arrive in ${lossScenarios(stuck.length)}.`,
            "The true risk and rank may be higher: ", ...links(stuck), "."),
        ranked.length > 0 && unplayed.length > 0 && notice("caution",
            `No figure for ${whole(unplayed.length)} of ${lossScenarios(facts.lossScenarios.length)}.`,
            unsimulated < unplayed.length && `${whole(unplayed.length - unsimulated)} of those can be simulated. `,
            "Their risk is unknown, and in no rank or sum."),
        gapNotice(facts),
        ...facts.warnings.map((warning) => notice("caution", "Warning:", warning)),
    ];
}

/** Stays in view, so that a narrowed page is not taken for the whole. @param {Study} study */
function filterBar(study) {
    const actions = study.facts.controlActions;
    const select = choice("Control action", ["All control actions",
        ...actions.map(({ id, text }) => shortened(`${id}: ${text}`, 70))],
    (index) => study.action.set(actions[index - 1]?.id ?? null));
    const count = html("span", { class: "aside", role: "status" });
    study.action.watch(() => {
        const all = study.facts.lossScenarios;
        select.selectedIndex = actions.findIndex(({ id }) => id === study.action.value) + 1;
        count.textContent = `${whole(study.chosen(all).length)} of ${lossScenarios(all.length)}`;
    });
    return html("div", { id: "filter" }, select, count);
}

/** @param {StpaFacts} facts */
export function showStpa(facts) {
    const study = new Study(facts);
    const runs = counted(facts.runs, "run");
    const size = [counted(facts.controlActions.length, "control action"),
        `${whole(facts.unsafeControlActions.length)} unsafe`, lossScenarios(facts.lossScenarios.length)];
    document.body.append(
        pageHead(facts, [facts.name, `seed ${facts.seed}`, runs, ...facts.settings].join(", "), [
            ["Analysis", html("code", {}, facts.file)], ["Holds", size.join(", ")], ["Seed", facts.seed],
            ["Runs of each", whole(facts.runs)], ["Settings", settingList(facts.settings)]], verdict(study)),
        filterBar(study),
        html("main", { class: "stpa" }, structureSection(study), rankingChart(study), figureSection(study),
            sharedSection(study), unplayedSection(study), guideWordSection(study), traceSection(study)),
        pageFoot(facts, []));
}
