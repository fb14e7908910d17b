import { chance, fixed, spaced } from "#page/format.js";
import { notice } from "#page/shell.js";

/** @param {RareRisk} risk */
export const methodWords = ({ method }) => (method === "monte_carlo" ? "plain runs" : spaced(method));

/** The bound with the causes that no path found, where it says more than the interval. @param {RareHazard} hazard */
export function unreachedBound({ estimate, high, diagnostics }) {
    return estimate && diagnostics && diagnostics.highWithUnreached > 2 * high ? diagnostics.highWithUnreached : null;
}

/** @param {string} doubt @param {Diagnostics} diagnostics */
function doubtWords(doubt, { strands, effectiveRuns, extrapolated }) {
    const lackedTime = strands.some(({ pilot }) => pilot !== "stalled" && pilot !== "negligible");
    /** @type {Record<string, string | undefined>} */
    const words = {
        no_progress: "No path met it, so the bound is that of the plain runs. " +
            (lackedTime ? "Give it more time." : "It may be impossible, or have a cause that no score announces."),
        few_paths: `A few paths carry the estimate (${fixed(effectiveRuns, 1)} effective runs), so the interval is ` +
            "one that holds anyway. Give it more time.",
        contradicted: "A pilot or the plain runs found clearly more, so splitting misses a cause.",
        unfinished: "A cause was not followed to its end, or not every fault was tried." +
            (extrapolated > 0 ? ` By a guess, that might add ${chance(Math.min(extrapolated, 1))}.` : ""),
    };
    return words[doubt];
}

/** @param {RareHazard} hazard */
export function doubtNotice({ name, doubt, diagnostics }) {
    return doubt !== null &&
        notice("alarm", `${name} is IN DOUBT: ${spaced(doubt)}.`, diagnostics && doubtWords(doubt, diagnostics));
}

/** One word for a shell, and no flag. @param {string} path */
export function pathWord(path) {
    const word = path.startsWith("-") ? `./${path}` : path;
    return /^[\w+=.,:/@%-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
