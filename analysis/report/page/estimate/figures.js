import { NONE } from "#page/format.js";

/** @param {number} value @param {number} digits @param {(value: number) => number} round */
export function rounded(value, digits, round) {
    if (value === 0) {
        return "0";
    }
    const step = 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
    const near = Number((round(Number((value / step).toPrecision(13))) * step).toPrecision(digits));
    const isPlain = Math.abs(near) >= 1e-3 && Math.abs(near) < 1e7;
    return (isPlain ? String(near) : near.toExponential()).replace(/^-/, "−");
}

/** Enough to show the interval's width with two. @param {Figure} figure */
function digitsFor({ low, high }) {
    if (low === null || high === null || high <= low) {
        return 4;
    }
    const size = Math.max(Math.abs(low), Math.abs(high));
    return Math.min(Math.max(3, 2 + Math.ceil(Math.log10(size / (high - low)))), 10);
}

/** The estimate and its interval, rounded outwards. An end that is null is open.
 * @param {Figure} figure @returns {[string, string]} */
export function signedCells(figure) {
    const digits = digitsFor(figure);
    const low = figure.low !== null && rounded(figure.low, digits, Math.floor);
    const high = figure.high !== null && rounded(figure.high, digits, Math.ceil);
    const bound = low ? `at least ${low}` : high ? `at most ${high}` : NONE;
    return [figure.estimate === null ? NONE : rounded(figure.estimate, digits, Math.round),
        low && high ? `${low} to ${high}` : bound];
}

/** The same for what cannot be negative, where an estimate of zero is only a bound.
 * @param {Figure | null} figure @param {number} unit @returns {[string, string]} */
export function figureCells(figure, unit = 1) {
    if (figure === null) {
        return [NONE, NONE];
    }
    const [estimate, low, high] = [figure.estimate || null, figure.low || null, figure.high]
        .map((value) => (value === null ? null : value / unit));
    return signedCells({ estimate, low, high });
}

/** @param {[string, string]} cells */
export const inOneCell = ([estimate, interval]) => (estimate === NONE ? interval : `${estimate} (${interval})`);
