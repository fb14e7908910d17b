export const KMH_PER_MPS = 3.6;
export const NONE = "–";

/** With a true minus sign, and none before zero. @param {number} value @param {number} decimals */
export function fixed(value, decimals) {
    const digits = Math.abs(value).toFixed(decimals);
    return (value < 0 && Number(digits) !== 0 ? "−" : "") + digits;
}

/** @param {number | null | undefined} value @param {number} decimals @param {string} unit */
function quantity(value, decimals, unit) {
    return typeof value === "number" && Number.isFinite(value) ? `${fixed(value, decimals)}\u00a0${unit}` : NONE;
}

/** @param {number | null | undefined} value */
export const seconds = (value, decimals = 1) => quantity(value, decimals, "s");

/** @param {number | null | undefined} value */
export const metres = (value, decimals = 1) => quantity(value, decimals, "m");

/** @param {number | null | undefined} metresPerSecond */
export const kmh = (metresPerSecond, decimals = 1) =>
    quantity((metresPerSecond ?? NaN) * KMH_PER_MPS, decimals, "km/h");

/** @param {number} value */
export const signedMetres = (value) => (value >= 0.005 ? "+" : "") + metres(value, 2);

/** A margin or an excess. A hair's breadth must not read as zero.
 * @param {number | null} value @param {string} unit @returns {string} */
export function amount(value, unit) {
    if (value !== null && unit === "m/s") {
        return amount(value * KMH_PER_MPS, "km/h");
    }
    if (value !== null && value !== 0 && Math.abs(value) < 0.01) {
        return `${value.toPrecision(1).replace(/^-/, "−")}\u00a0${unit}`;
    }
    return quantity(value, 2, unit);
}

/** @param {number} count */
export const whole = (count) => count.toLocaleString("en-GB");

/** @param {number} count @param {string} noun */
export const counted = (count, noun, plural = `${noun}s`) => `${whole(count)} ${count === 1 ? noun : plural}`;

/** Three digits. A bound is rounded outwards, and nothing but certainty reads as 1.
 * @param {number} value @param {(value: number) => number} round */
export function chance(value, round = Math.round) {
    if (value === 0 || value === 1) {
        return String(value);
    }
    const exponent = Math.floor(Math.log10(value));
    const nines = value > 0.99 ? Math.floor(-Math.log10(1 - value)) - 1 : 0;
    const step = 10 ** (exponent - 2 - nines);
    const rounded = round(Number((value / step).toPrecision(13))) * step;
    return exponent < -3 ? rounded.toExponential(2) : rounded.toPrecision(3 + nines);
}

/** For a place that cannot grow. @param {string} name */
export function shortened(name, most = 24) {
    const letters = [...name];
    return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/** @param {string} word */
export const spaced = (word) => word.replaceAll("_", " ");

/** The first few of many names. @param {string[]} names */
export function someOf(names, most = 8) {
    return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
