import { html, note, section, table } from "#page/dom.js";
import { NONE, whole } from "#page/format.js";
import {
    addedWords, furtherText, GUIDE_WORDS, lossScenarios, lossWords, tagsOf, threeDigits,
} from "#page/stpa/words.js";

/** @typedef {import("#page/stpa/study.js").Study} Study */

/** @param {number | null} hits @param {number | null} without */
const against = (hits, without) => (hits === null ? NONE : `${whole(hits)} / ${whole(without ?? 0)}`);

/** @param {Study} study */
export function figureSection(study) {
    const rowOf = (/** @type {PlayedScenario} */ scenario) => {
        const { id, probability, outcome } = scenario;
        return [[study.link(id), ...tagsOf(scenario)], whole(outcome.rank), addedWords(outcome.risk),
            probability === null ? NONE : threeDigits(probability), addedWords(outcome.added),
            against(outcome.ucaHits, outcome.ucaHitsWithout), against(outcome.hits, outcome.hitsWithout),
            lossWords(outcome.loss)];
    };
    const headings = ["Loss scenario", "Rank", "Risk", "Probability",
        study.isByDelay ? "Minutes added" : "Severity added", "Unsafe action", "Loss", "Chance of a loss"];
    return study.ranked.length > 0 && section("figures", "Figures",
        html("details", study.ranked.length <= 12 ? { open: "" } : {}, html("summary", {}, "The ranking as a table"),
            study.filtered(() => [table("lrlrlrrl", headings, study.chosen(study.ranked).map(rowOf))]),
            note("Two counts are the runs in which it occurred with the fault, and without. A dash means that there ",
                "is no monitor. What is added, and the chance of a loss, are given the fault.")));
}

/** @param {Study} study */
export function sharedSection(study) {
    return study.filtered(() => {
        const groups = new Map(study.chosen(study.ranked).filter(({ sameAs }) => sameAs.length > 0).map((scenario) => {
            const ids = new Set([scenario.id, ...scenario.sameAs]);
            const members = study.facts.lossScenarios.filter(({ id }) => ids.has(id));
            return [members[0], members];
        }));
        const rows = [...groups.values()].map((members) => {
            const mechanisms = [...new Set(members.flatMap(({ mechanism }) => mechanism ?? []))];
            return [mechanisms.length === 0 ? "The same injection" : mechanisms.map((id) =>
                html("div", {}, html("strong", {}, id), " ", study.textOf(id))),
            study.links(members.map(({ id }) => id))];
        });
        return [rows.length > 0 && section("shared", "Shared mechanisms",
            table("ll", ["Mechanism", "Loss scenarios"], rows),
            note("The loss scenarios of a row were played as the same missions. The simulation does not tell them ",
                "apart, so their agreement is no evidence."))];
    });
}

/** @param {Study} study */
export function unplayedSection(study) {
    return study.filtered(() => {
        const unplayed = study.chosen(study.unplayed);
        const rows = unplayed.filter(({ notSimulated }) => notSimulated !== null).map((scenario) =>
            [[study.link(scenario.id), ...tagsOf(scenario)], scenario.text, scenario.notSimulated]);
        const left = unplayed.filter(({ notSimulated }) => notSimulated === null).map(({ id }) => id);
        return [rows.length > 0 && section("not-simulated", "Not simulated",
            table("lll", ["Loss scenario", "What happens", "Why it is not simulated"], rows),
            note("These have no figure and no rank. Their risk is unknown, not zero.")),
        left.length > 0 && section("not-played", "Not played",
            html("p", {}, `This result has no runs of ${lossScenarios(left.length)} that can be simulated: `,
                study.links(left), "."))];
    });
}

/** @param {Study} study @param {ControlAction} action @param {string} word */
function guideCell(study, action, word) {
    const entries = study.facts.unsafeControlActions
        .filter((each) => each.action === action.id && each.guideWords.includes(word));
    const reason = action.notUnsafe[word];
    return [html("div", { class: "guide-word" }, GUIDE_WORDS[word]),
        ...entries.map(({ id, text, hazards }) =>
            html("p", {}, study.link(id), ` ${text} `, html("span", { class: "aside" }, `[${hazards.join(", ")}]`))),
        reason !== undefined && html("p", { class: "aside" }, `No entry: ${reason}`),
        entries.length === 0 && reason === undefined &&
            html("strong", { class: "doubt" }, "Gap: no entry and no reason")];
}

/** @param {Study} study */
export function guideWordSection(study) {
    const rowOf = (/** @type {ControlAction} */ action) => [
        [html("strong", {}, action.id), html("div", {}, furtherText(action)),
            html("div", { class: "aside" }, `${action.from} → ${action.to}`)],
        ...Object.keys(GUIDE_WORDS).map((word) => guideCell(study, action, word))];
    return section("guide-words", "Unsafe control actions", study.filtered(() => [
        table("lllll", ["Control action", ...Object.values(GUIDE_WORDS)],
            study.facts.controlActions.filter(({ id }) => [null, id].includes(study.action.value)).map(rowOf))]));
}
