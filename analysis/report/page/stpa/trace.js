// The tree from each loss down to its loss scenarios. An entry stands under all that it leads to, so a branch is
// made only when it is opened.
import { html, note, section } from "#page/dom.js";
import { whole } from "#page/format.js";
import { accountOf, lines } from "#page/stpa/account.js";
import { absenceWords, addedWords, GUIDE_WORDS, lossScenarios, tagsOf, threeDigits } from "#page/stpa/words.js";

/** @typedef {import("#page/dom.js").Child} Child */
/** @typedef {import("#page/stpa/study.js").Study} Study */
/**
 * @typedef {object} Branch
 * @property {StpaEntry} entry
 * @property {string} kind
 * @property {Branch[]} children
 * @property {() => Child[]} body
 * @property {LossScenario} [scenario]
 */

/** @param {Study} study @param {string} id @returns {import("#page/stpa/account.js").Line} */
function constraintLine({ facts }, id) {
    return ["Constraints", facts.constraints.filter(({ prevents }) => prevents.includes(id))
        .map((each) => html("p", {}, html("strong", {}, each.id), " ", each.text))];
}

/** @param {Study} study @param {UnsafeAction} entry */
function unsafeActionBody(study, { id, action, guideWords, when, trains }) {
    return [lines([["Control action", [html("strong", {}, action), ` ${study.textOf(action)}`]],
        ["Guide words", guideWords.map((word) => GUIDE_WORDS[word]).join("; ")],
        ["Monitor", when === null ? "none"
            : [html("code", {}, when), trains.length > 0 && ` for ${trains.join(", ")}`]],
        constraintLine(study, id)])];
}

/** @param {Loss} loss */
function lossBody({ monitors, severity, delayOver }) {
    return [lines([["Measured as", delayOver !== null ? `A total delay of over ${threeDigits(delayOver)}\u00a0min`
        : monitors.length > 0 && `${monitors.join(" or ")}, with a severity of ${threeDigits(severity)}`]])];
}

/** The losses, and then whatever leads to none. @param {Study} study @returns {Branch[]} */
function rootsOf(study) {
    const { facts } = study;
    const scenarios = study.chosen([...study.ranked, ...study.unplayed]).map((entry) =>
        ({ entry, kind: "Loss scenario", children: [], body: () => accountOf(study, entry), scenario: entry }));
    const actions = study.chosen(facts.unsafeControlActions).map((entry) => ({ entry, kind: "Unsafe action",
        children: scenarios.filter(({ scenario }) => scenario.uca === entry.id),
        body: () => unsafeActionBody(study, entry) }));
    const causes = [...actions, ...scenarios.filter(({ scenario }) => scenario.uca === null)];
    const matters = (/** @type {Branch} */ branch) => study.action.value === null || branch.children.length > 0;
    /** @param {string | null} whole @returns {(Branch & {entry: SystemHazard})[]} */
    const hazardsIn = (whole) => facts.hazards.filter(({ partOf }) => partOf === whole).map((entry) => ({
        entry, kind: "Hazard", body: () => [lines([constraintLine(study, entry.id)])],
        children: [...hazardsIn(entry.id), ...causes.filter((cause) => cause.entry.hazards.includes(entry.id))],
    })).filter(matters);
    const hazards = hazardsIn(null);
    const losses = facts.losses.map((entry) => ({ entry, kind: "Loss", body: () => lossBody(entry),
        children: hazards.filter((hazard) => hazard.entry.losses.includes(entry.id)) })).filter(matters);
    return [...losses, ...hazards.filter(({ entry }) => entry.losses.length === 0),
        ...causes.filter(({ entry }) => entry.hazards.length === 0)];
}

/** @param {Branch} branch @returns {LossScenario[]} */
const scenariosOf = ({ scenario, children }) => (scenario ? [scenario] : [...new Set(children.flatMap(scenariosOf))]);

/** @param {Branch[]} branches @param {string} id @returns {Branch[]} */
function pathTo(branches, id) {
    for (const branch of branches) {
        const below = pathTo(branch.children, id);
        if (branch.entry.id === id || below.length > 0) {
            return [branch, ...below];
        }
    }
    return [];
}

/** @param {Branch} branch */
function gist(branch) {
    const { scenario } = branch;
    if (scenario) {
        const { outcome } = scenario;
        return outcome ? `rank ${whole(outcome.rank)}, risk ${addedWords(outcome.risk)}` : absenceWords(scenario);
    }
    const below = scenariosOf(branch);
    const best = d3.min(below, ({ outcome }) => outcome?.rank);
    return lossScenarios(below.length) + (best === undefined ? "" : `, from rank ${whole(best)}`);
}

/** `open` unfolds a path that starts below the branch, and returns the heading of its end.
 * @param {Branch} branch @returns {{element: HTMLElement, open: (path: Branch[]) => HTMLElement}} */
function drawBranch(branch) {
    const { entry, kind, scenario } = branch;
    const summary = html("summary", {}, html("span", { class: "aside" }, kind), " ", html("strong", {}, entry.id),
        scenario && tagsOf(scenario), ` ${entry.text} `, html("span", { class: "gist" }, gist(branch)));
    const element = html("details", { "data-id": entry.id }, summary);
    /** @type {ReturnType<typeof drawBranch>[] | undefined} */
    let children;
    const fill = () => {
        if (!children) {
            children = branch.children.map(drawBranch);
            element.append(html("div", { class: "branch" }, branch.body(), children.map((child) => child.element)));
        }
        return children;
    };
    element.addEventListener("toggle", fill);
    return { element, open([next, ...rest]) {
        element.open = true;
        return fill()[branch.children.indexOf(next)]?.open(rest) ?? summary;
    } };
}

/** @param {Study} study */
export function traceSection(study) {
    /** @type {(id: string) => HTMLElement | undefined} */
    let reveal;
    const tree = study.filtered(() => {
        const roots = rootsOf(study);
        const drawn = roots.map(drawBranch);
        reveal = (id) => {
            const [root, ...rest] = pathTo(roots, id);
            return drawn[roots.indexOf(root)]?.open(rest);
        };
        drawn.forEach((root) => root.open([]));
        study.chosen(study.ranked).slice(0, 1).forEach(({ id }) => reveal(id));
        return drawn.map(({ element }) => element);
    });
    study.sought.watch(() => {
        const id = study.sought.value;
        if (id !== null) {
            if (!reveal(id)) {
                study.action.set(null);
            }
            // The ranking above changes its height in the next frame.
            requestAnimationFrame(() => {
                const heading = reveal(id);
                heading?.focus({ preventScroll: true });
                heading?.scrollIntoView();
            });
        }
    });
    return section("trace", "From each loss to a mission",
        note("An entry stands under everything that it leads to, with the same figures.",
            study.ranked.length > 0 && " The way to the highest risk is open."), tree);
}
