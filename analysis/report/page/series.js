/**
 * Points in the order of x, joined by straight lines. A y of NaN breaks the line.
 * @typedef {{count: number, x: (index: number) => number, y: (index: number) => number}} Series
 */

/** Half the microsecond in which times are counted. */
const INSTANT = 5e-7;

/** How many of the first indices pass a test that, once failed, fails for all later ones.
 * @param {number} count @param {(index: number) => boolean} passes */
export function countWhile(count, passes) {
    let low = 0;
    for (let high = count; low < high;) {
        const middle = (low + high) >>> 1;
        if (passes(middle)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/** The last row at or before `time`, or -1. @param {ArrayLike<number>} times @param {number} time */
export function rowAt(times, time) {
    return countWhile(times.length, (row) => times[row] <= time + INSTANT) - 1;
}

/** The rows from one time to another. @param {ArrayLike<number>} times @param {Pair} period */
export function rowsWithin(times, [from, to]) {
    const first = countWhile(times.length, (row) => times[row] < from - INSTANT);
    return Array.from({ length: Math.max(rowAt(times, to) + 1 - first, 0) }, (_, index) => first + index);
}

/** @param {ArrayLike<number>} xs @param {(index: number) => number} y @returns {Series} */
export function series(xs, y) {
    return { count: xs.length, x: (index) => xs[index], y };
}

/** Each value holds up to the next x, and the last up to `end`.
 * @param {ArrayLike<number>} xs @param {(index: number) => number} y @param {number} end @returns {Series} */
export function stepped(xs, y, end) {
    return { count: 2 * xs.length, x: (index) => xs[(index + 1) >> 1] ?? end, y: (index) => y(index >> 1) };
}

/** The first and the last point that it takes to draw a stretch of x.
 * @param {Series} line @param {Pair} shown @returns {Pair} */
export function pointsFor({ count, x }, [from, to]) {
    return [Math.max(countWhile(count, (index) => x(index) < from) - 1, 0),
        Math.min(countWhile(count, (index) => x(index) <= to), count - 1)];
}

/** @param {Series} line @param {number} at */
export function valueAt({ count, x, y }, at) {
    const before = countWhile(count, (index) => x(index) <= at) - 1;
    if (before < 0 || x(before) === at || before + 1 === count) {
        return before >= 0 && x(before) === at ? y(before) : NaN;
    }
    return y(before) + (y(before + 1) - y(before)) * (at - x(before)) / (x(before + 1) - x(before));
}

/** The least and the greatest finite y within a stretch of x; infinite and reversed if there is none.
 * @param {Series[]} lines @param {Pair} shown @returns {Pair} */
export function extentOf(lines, shown) {
    let [low, high] = [Infinity, -Infinity];
    const take = (/** @type {number} */ value) => {
        if (Number.isFinite(value)) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
    };
    for (const line of lines) {
        const [first, last] = pointsFor(line, shown);
        for (let index = first; index <= last; index++) {
            take(line.x(index) >= shown[0] && line.x(index) <= shown[1] ? line.y(index) : NaN);
        }
        shown.forEach((edge) => take(valueAt(line, edge)));
    }
    return [low, high];
}

/** An axis for an extent: at least `least` long, with some air at both ends.
 * @param {Pair} extent @param {number} least @returns {Pair} */
export function padded([low, high], least) {
    const middle = low <= high ? (low + high) / 2 : 0;
    const half = 0.55 * Math.max(high - low, least);
    return [middle - half, middle + half];
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
    return Math.min(Math.max(value, low), high);
}
