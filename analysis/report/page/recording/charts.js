import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { kmh, KMH_PER_MPS, metres, seconds, signedMetres } from "#page/format.js";
import { FIX_KEYS, VERDICT } from "#page/recording/recording.js";
import { clamp, extentOf, padded, rowsWithin, series } from "#page/series.js";

/** @typedef {import("#page/recording/recording.js").Recording} Recording */
/** @typedef {import("#page/chart/frame.js").Frame} Frame */
/** @typedef {import("#page/chart/frame.js").Key} Key */

const FILTERED = { class: "filtered" };
const RECORDED = { class: "measured" };
const GAP = { class: "gap", shape: "box" };
const INTERVAL = { class: "interval", shape: "box", colour: "var(--train-0)" };
const OFF_SCALE = { class: "off-scale", shape: "square", size: 22 };

/** @param {Recording} recording @param {Frame} frame @param {string} title @param {Pair} domain */
function panelWithGaps(recording, frame, title, domain, unit = 1) {
    const panel = frame.panel(title, 190, domain, { unit });
    panel.shade(recording.gaps, GAP);
    return panel;
}

/** Ends a chart, and returns its readout.
 * @param {Recording} recording @param {Frame} frame @param {(Key | false)[]} keys
 * @param {(row: number) => string} words */
function finish(recording, frame, keys, words) {
    frame.xAxis(TIME_AXIS);
    frame.legend([...keys, recording.gaps.length > 0 && ["gap with no fix", GAP]]);
    return () => `Row at ${seconds(recording.rows.time[recording.row], 2)}: ${words(recording.row)}`;
}

/** @param {Recording} recording */
export function alongChart(recording) {
    const { rows, clock, facts } = recording;
    const filtered = recording.overTime((row) => rows.filtered[row]);
    const [behind, ahead] = [rows.minSafe, rows.maxSafe]
        .map((bound) => recording.overTime((row) => bound[row] - rows.filtered[row]));
    const raw = (/** @type {number} */ row) => rows.along[row];
    const residual = (/** @type {number} */ row) => rows.along[row] - rows.filtered[row];
    const draw = (/** @type {Frame} */ frame) => {
        const [low, high] = padded(extentOf([filtered, series(rows.time, raw)], clock.window.value), 10);
        const unit = high - low > 5000 ? 1000 : 1;
        const title = `Position along the ${facts.hasCentreline ? "line" : "path"} (${unit > 1 ? "km" : "m"})`;
        const whole = panelWithGaps(recording, frame, title, [low, high], unit);
        recording.drawFixes(whole, raw);
        whole.line(filtered, FILTERED);
        const close = panelWithGaps(recording, frame, "Raw position less the filtered one (m)",
            padded(extentOf([behind, ahead, series(rows.time, residual)], clock.window.value), 2));
        close.band(behind, ahead, INTERVAL);
        recording.drawFixes(close, residual);
        return finish(recording, frame,
            [...recording.fixKeys.map(({ key }) => key), ["filtered", FILTERED], ["confidence interval", INTERVAL]],
            (row) => `raw ${metres(raw(row))}${rows.verdict[row] === VERDICT.rejected ? " (rejected)" : ""} · ` +
                `filtered ${metres(rows.filtered[row])} ` +
                `(${metres(rows.minSafe[row])} to ${metres(rows.maxSafe[row])})`);
    };
    return chartOverTime(clock, {
        id: "along",
        title: "Raw and filtered position",
        caption: "The true position is unknown: the lower panel shows how far fixes and filter disagree, not the " +
            "error of either.",
        draw,
    });
}

/** The way along the line from the fix before, over the time between them. @param {Rows} rows */
function speedsBetweenFixes({ time, along }) {
    let last = -1;
    return along.map((position, row) => {
        const speed = (position - along[last]) / (time[row] - time[last]);
        last = Number.isNaN(position) ? last : row;
        return speed;
    });
}

/** @param {Recording} recording */
export function speedChart(recording) {
    const { rows, clock } = recording;
    const between = speedsBetweenFixes(rows);
    const raw = (/** @type {number} */ row) => between[row] * KMH_PER_MPS;
    const [filtered, recorded] = [rows.filteredSpeed, rows.speed]
        .map((column) => recording.overTime((row) => column[row] * KMH_PER_MPS));
    const hasSpeed = rows.speed.some(Number.isFinite);
    const draw = (/** @type {Frame} */ frame) => {
        // A jump makes thousands of km/h, which would flatten all else.
        const [least, most] = extentOf([filtered, recorded], clock.window.value);
        const [low, high] = padded([Math.min(least, 0) * 1.2 - 5, Math.max(most, 0) * 1.2 + 5], 10);
        const panel = panelWithGaps(recording, frame, "Speed (km/h)", [low, high]);
        const beyond = rowsWithin(rows.time, clock.window.value).filter((row) => raw(row) < low || raw(row) > high);
        panel.dots(series(rows.time, raw), FIX_KEYS[0][1]);
        panel.symbols(beyond.map((row) =>
            [panel.x(rows.time[row]), clamp(panel.y(raw(row)), panel.top + 5, panel.bottom - 4)]), OFF_SCALE);
        panel.line(recorded, RECORDED);
        panel.line(filtered, FILTERED);
        const extremes = [...new Set(d3.extent(beyond, (row) => between[row]))].map((end) => kmh(end)).join(" to ");
        return finish(recording, frame,
            [["from fix to fix", FIX_KEYS[0][1]], beyond.length > 0 && [`off the scale: ${extremes}`, OFF_SCALE],
                hasSpeed && ["as recorded", RECORDED], ["filtered", FILTERED]],
            (row) => `from fix to fix ${kmh(between[row])} · ` +
                `${hasSpeed ? `as recorded ${kmh(rows.speed[row])} · ` : ""}filtered ${kmh(rows.filteredSpeed[row])}`);
    };
    return chartOverTime(clock, {
        id: "speed",
        title: "Raw and filtered speed",
        caption: "From fix to fix is the way between two fixes, rejected ones included, over the time between them. " +
            "Below zero is against the direction of the line.",
        draw,
    });
}

/** @param {Recording} recording */
export function crossTrackChart(recording) {
    const { rows, clock } = recording;
    const across = (/** @type {number} */ row) => rows.across[row];
    const draw = (/** @type {Frame} */ frame) => {
        const [low, high] = extentOf([series(rows.time, across)], clock.window.value);
        const panel = panelWithGaps(recording, frame, "Distance to the left of the line (m)",
            padded([Math.min(low, 0), Math.max(high, 0)], 1));
        panel.horizontal(0, { class: "zero" });
        recording.drawFixes(panel, across);
        return finish(recording, frame, recording.fixKeys.map(({ key }) => key), (row) => signedMetres(across(row)));
    };
    return chartOverTime(clock, {
        id: "across",
        title: "Cross-track error",
        caption: "It includes any error of the line itself, and the offset of the antenna from the track's centre.",
        draw,
    });
}
