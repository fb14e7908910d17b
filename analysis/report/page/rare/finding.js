// How one hazard was estimated: its diagnostics, its strands and its witness.
import { definitions, html, note, section, table } from "#page/dom.js";
import { chance, counted, fixed, NONE, spaced, whole } from "#page/format.js";
import { doubtNotice, methodWords, pathWord } from "#page/rare/words.js";

/** @typedef {import("#page/dom.js").Child} Child */

/** @type {Record<string, string | undefined>} */
const FAULTS = { trial: "that happens", wait: "that comes", band: "from a rare band", tail: "far in its tail" };

/** @type {Record<string, string | undefined>} */
const PILOTS = {
    climbing: "was interrupted",
    arrived: "met the hazard",
    erratic: "met it with no warning",
    stalled: "got no nearer",
    negligible: "found it negligible",
    out_of_time: "ran out of time",
};

/** @param {number} value @param {number} digits */
const near = (value, digits) => Number(value.toPrecision(digits));

/** @param {number} score @param {string} unit */
const scoreWords = (score, unit) => `${near(score, 4)}\u00a0${unit}`.replace(/^-/, "−").trim();

/** @param {Strand} strand */
function levelList({ levels, unit }) {
    const words = levels.map((level) => scoreWords(level, unit));
    const span = words[0] === words.at(-1) ? `at ${words[0]}` : `from ${words[0]} to ${words.at(-1)}`;
    return levels.length === 0 ? "none"
        : html("details", {}, html("summary", {}, `${whole(levels.length)}, ${span}`), words.join(", "));
}

/** @param {Strand[]} strands */
function strandTable(strands) {
    const faultless = strands.some((strand) => strand.fault) ? "With no such fault" : "All missions";
    const rows = strands.map((strand) => {
        const { fault, leastScore, estimate } = strand;
        const least = leastScore === null ? "never in question" : `least score ${scoreWords(leastScore, strand.unit)}`;
        return [fault ? `With a biased draw of "${fault.source}" ${FAULTS[fault.form] ?? fault.form}` : faultless,
            estimate ? chance(Math.min(estimate, 1)) : `no hit; ${least}`, strand.score, levelList(strand),
            PILOTS[strand.pilot] ?? spaced(strand.pilot), whole(strand.runs), whole(strand.runsWithHits),
            estimate ? fixed(strand.effectiveRuns, 1) : NONE];
    });
    return table("lllllrrr",
        ["Strand", "Adds", "Score", "Levels", "Its pilot", "Runs", "With hits", "Effective"], rows);
}

/** @param {RareHazard} hazard @param {Diagnostics} diagnostics @returns {[string, Child | Child[]][]} */
function entriesOf(hazard, { gain, effort, pilotEffort, faultsTried, runs, effectiveRuns, largestShare }) {
    const gainWords = gain && near(gain, 2).toLocaleString("en-GB", { maximumSignificantDigits: 2 });
    const file = hazard.witness && pathWord(hazard.witness);
    return [
        ["Method", methodWords(hazard)],
        ["Gain", gainWords ? `Plain sampling would take ${gainWords} times the effort.` : NONE],
        ["Effort", `That of ${counted(Math.round(effort), "mission")}, ${whole(Math.round(pilotEffort))} of them in ` +
            `the pilot, which tried ${counted(faultsTried, "fault")}.`],
        ["Runs", largestShare === null ? `${whole(runs)} after the pilot, with no hit.`
            : `${whole(runs)} after the pilot, ${fixed(effectiveRuns, 1)} effective. The heaviest has ` +
                `${near(100 * largestShare, 2)}\u00a0% of the estimate.`],
        ["Witness", file ? [html("code", {}, `headway replay ${file}`), html("br"),
            html("code", {}, `headway report ${file} -o witness.html`)] : "none"],
    ];
}

/** @param {RareHazard} hazard */
export function findingSection(hazard) {
    const { name, diagnostics, witness } = hazard;
    if (diagnostics === null) {
        return null;
    }
    const element = section(`finding-${name.replace(/\W/g, "-")}`, name, doubtNotice(hazard),
        definitions(entriesOf(hazard, diagnostics)), diagnostics.strands.length > 0 && strandTable(diagnostics.strands),
        note("A strand is the missions with one kind of fault, or with none, and the strands add up. A path is ",
            "copied at each level that its score falls to, and a run is a mission with all its copies. The effective ",
            "runs are how many of equal weight would be as precise.",
            witness && " The witness is the log of one mission with the hazard, and no part of this page: run the " +
                "commands in the folder where the estimate ran."));
    element.classList.add("finding");
    return element;
}
