import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { shortened, signedMetres } from "#page/format.js";
import { BODY } from "#page/mission/train.js";
import { extentOf, padded, series } from "#page/series.js";

/** @typedef {import("#page/mission/train.js").Train} Train */

/** @param {Train} train @param {number} time */
export function errorAt(train, time) {
    const belief = train.beliefAt(time);
    if (!belief || train.truthAt(time).body !== BODY.onTrack) {
        return null;
    }
    const { error, behind, ahead } = belief;
    const margin = Math.min(ahead - error, error - behind);
    if (ahead === behind) {
        return `${signedMetres(error)}, with an interval of no width`;
    }
    const verdict = Math.abs(margin) < 0.005 ? "at the edge of" : margin < 0 ? "outside" : "inside";
    const interval = `${signedMetres(behind)} to ${signedMetres(ahead)}`;
    return `${signedMetres(error)}, ${verdict} its interval of ${interval}`;
}

/** The times of fixes, joined where they follow each other at their usual pace. @param {Float64Array} times */
function periodsWithFixes(times) {
    const pace = d3.median(d3.pairs(times, (one, next) => next - one)) ?? 0;
    /** @type {Stretch[]} */
    const periods = [];
    for (const time of times) {
        const last = periods.at(-1);
        if (last && time - last.to < 1.5 * pace) {
            last.to = time;
        } else {
            periods.push({ from: time, to: time });
        }
    }
    return periods;
}

/** @param {import("#page/mission/mission.js").Mission} mission @param {import("#page/chart/frame.js").Frame} frame */
function draw(mission, frame) {
    const train = mission.followed.value;
    const { colour, motion } = train;
    // A wreck's position is not judged.
    const [error, behind, ahead] = [motion.error, motion.behind, motion.ahead].map((column) =>
        series(motion.time, (row) => (motion.body[row] === BODY.onTrack ? column[row] : NaN)));
    const [low, high] = padded(extentOf([error, behind, ahead], mission.clock.window.value), 1);
    const panel = frame.panel(`True front of ${shortened(train.name)}, less the believed front (m)`, 190,
        [low - 0.08 * (high - low), high]);
    const marks = {
        interval: { class: "interval", shape: "box", colour },
        error: { class: "error" },
        fixes: { class: "coverage", shape: "box" },
        balise: { class: "balise", shape: "triangle", size: 20 },
    };
    panel.band(behind, ahead, marks.interval);
    panel.line(error, marks.error);
    panel.shade(periodsWithFixes(train.fixes.time), marks.fixes, panel.bottom - 4, panel.bottom);
    panel.dots(series(train.balises.time, () => panel.y.invert(panel.bottom - 9)), marks.balise);
    const hazardKeys = mission.markHazards(panel, (hazard) => (hazard.trains.includes(train)
        ? [panel.x(hazard.time), panel.y(train.beliefAt(hazard.time)?.error ?? NaN)] : null));
    frame.xAxis(TIME_AXIS);
    frame.legend([["position error", marks.error], ["confidence interval", marks.interval],
        train.balises.time.length > 0 && ["balise read", marks.balise],
        train.fixes.time.length > 0 && ["GNSS fixes arrive", marks.fixes], ...hazardKeys]);
    return (/** @type {number} */ time) => `${mission.instant(time)}: ${errorAt(train, time) ?? "not judged"}`;
}

/** @param {import("#page/mission/mission.js").Mission} mission */
export function positionChart(mission) {
    return chartOverTime(mission.clock, {
        id: "position",
        title: "Position error",
        caption: "Above zero, the train is further on than it believes. The interval runs from the min safe front " +
            "to the max safe front, and the error should never leave it.",
        redrawOn: [mission.followed, mission.chosen],
        draw: (frame) => draw(mission, frame),
    });
}
