import { html } from "#page/dom.js";
import { counted, whole } from "#page/format.js";
import { sweepServiceSection } from "#page/service/sweep.js";
import { pageFoot, pageHead, settingList } from "#page/shell.js";
import { axisChart, tradeChart, viewOf } from "#page/sweep/charts.js";
import { comparisonParts } from "#page/sweep/comparison.js";
import { pointSection, repeatSection, stepSection } from "#page/sweep/tables.js";
import { verdict } from "#page/sweep/verdict.js";
import { targetWords } from "#page/sweep/words.js";

/** @typedef {[string, import("#page/dom.js").Child | import("#page/dom.js").Child[]]} Entry */

/** @param {SweepFacts} facts @returns {Entry[]} */
function entries(facts) {
    const runs = facts.points.map((point) => point.runs);
    const [least, most] = [Math.min(...runs), Math.max(...runs)];
    const axes = facts.axes.map((axis) => `${axis.name} (${counted(axis.values.length, "value")})`).join(" × ");
    return [["Scenario", html("code", {}, facts.file)], ["Seed", facts.seed],
        [facts.rare ? "Plain runs" : "Runs", `${least < most ? `${whole(least)} to ` : ""}${whole(most)} each`],
        ["Method", facts.rare ? "rare events" : "plain Monte Carlo"],
        [facts.difference ? "Settings of A" : "Settings", settingList(facts.settings)],
        facts.difference ? ["B adds", settingList(facts.points[1].settings)]
            : [facts.search ? "Searched" : "Grid", axes],
        ...(facts.target ? [/** @type {Entry} */ (["Target", targetWords(facts)])] : [])];
}

/** @param {SweepFacts} facts */
function pointParts(facts) {
    const view = viewOf(facts);
    return [facts.search && stepSection(facts), axisChart(facts, view), pointSection(facts, view),
        tradeChart(facts, view), repeatSection(facts, view)];
}

/** @param {SweepFacts} facts */
export function showSweep(facts) {
    const versus = facts.difference ? [`B with ${facts.points[1].settings.join(", ")}`] : [];
    const provenance = [facts.name, `seed ${facts.seed}`, ...facts.settings, ...versus].join(", ");
    document.body.append(
        pageHead(facts, provenance + (facts.partial ? " (partial)" : ""), entries(facts), verdict(facts)),
        html("main", { class: "sweep" },
            facts.difference ? comparisonParts(facts, facts.difference) : pointParts(facts),
            sweepServiceSection(facts)),
        pageFoot(facts, []));
}
