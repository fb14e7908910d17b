import { svg } from "#page/dom.js";
import { clamp, pointsFor } from "#page/series.js";

/** @typedef {import("#page/series.js").Series} Series */
/** @typedef {import("d3").ScaleLinear<number, number>} Scale */
/**
 * How something is drawn: its classes in chart.css, its colour where that is a train's, and a symbol's shape
 * and area.
 * @typedef {{class: string, colour?: string, shape?: string, size?: number}} Mark
 */

/** Pixels. Browsers drop a path that reaches much further. */
const FAR = 1e7;

/** @param {Mark} mark */
export function symbolPath({ shape, size = 24 }) {
    const arm = Math.sqrt(size) / 2;
    /** @type {Record<string, string>} */
    const corners = {
        triangle: `m0,${-1.7 * arm}l${1.5 * arm},${2.7 * arm}h${-3 * arm}z`,
        diamond: `m0,${-1.4 * arm}l${1.4 * arm},${1.4 * arm}l${-1.4 * arm},${1.4 * arm}l${-1.4 * arm},${-1.4 * arm}z`,
        square: `m${-arm},${-arm}h${2 * arm}v${2 * arm}h${-2 * arm}z`,
        cross: `m${-arm},${-arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`,
        tick: `m0,${-arm}v${2 * arm}`,
        circle: `m${-arm},0a${arm},${arm} 0 1 0 ${2 * arm},0a${arm},${arm} 0 1 0 ${-2 * arm},0z`,
    };
    return corners[shape ?? "circle"].replace(/\d+\.\d+/g, (number) => Number(number).toFixed(2));
}

/** @param {Pair} pixel */
const coordinates = ([x, y]) => `${clamp(x, -FAR, FAR).toFixed(1)},${clamp(y, -FAR, FAR).toFixed(1)}`;

/** @param {Pair[][]} runs */
export function polylines(runs) {
    return runs.map((run) => `M${run.map(coordinates).join("L")}`).join("");
}

/** One symbol for each pixel that has any. @param {Pair[]} pixels @param {Mark} mark */
export function symbols(pixels, mark) {
    const outline = symbolPath(mark);
    const distinct = new Map(pixels.map((pixel) => [Math.round(pixel[0]) * 4096 + Math.round(pixel[1]), pixel]));
    return [...distinct.values()].map((pixel) => `M${coordinates(pixel)}${outline}`).join("");
}

/** @param {string} outline @param {Mark} mark */
export function path(outline, mark) {
    return svg("path", { d: outline, class: mark.class, ...(mark.colour && { style: `color: ${mark.colour}` }) });
}

/**
 * The unbroken runs of a line, in pixels. Each column of pixels keeps its first, lowest, highest and last
 * point, so that no peak is lost.
 * @param {Series} line @param {Scale} x @param {Scale} y @param {Pair} shown
 */
export function runsOf(line, x, y, shown) {
    /** @type {Pair[][]} */
    const runs = [[]];
    const [first, last] = pointsFor(line, shown);
    const [origin, far] = x.domain();
    const columnsPerUnit = (x(far) - x(origin)) / (far - origin);
    const columnOf = (/** @type {number} */ index) => Math.floor((line.x(index) - origin) * columnsPerUnit);
    for (let start = first, end; start <= last; start = end + 1) {
        end = start;
        let [lowest, highest] = [start, start];
        let [low, high] = [line.y(start), line.y(start)];
        if (Number.isNaN(low)) {
            runs.push([]);
            continue;
        }
        for (const column = columnOf(start); end < last && columnOf(end + 1) === column; end++) {
            const value = line.y(end + 1);
            if (Number.isNaN(value)) {
                break;
            } else if (value < low) {
                low = value;
                lowest = end + 1;
            } else if (value > high) {
                high = value;
                highest = end + 1;
            }
        }
        for (const index of new Set([start, Math.min(lowest, highest), Math.max(lowest, highest), end])) {
            runs[runs.length - 1].push([x(line.x(index)), y(clamp(line.y(index), -1e12, 1e12))]);
        }
    }
    return runs.filter((run) => run.length > 0);
}
