import { Chart } from "#page/chart/chart.js";
import { cursorLine, TIME_AXIS } from "#page/chart/over_time.js";
import { Range } from "#page/chart/range.js";
import { choice } from "#page/dom.js";
import { fixed, kmh, KMH_PER_MPS, seconds, shortened } from "#page/format.js";
import { drawRestrictedSpeeds, RESTRICTED_SPEEDS } from "#page/mission/restrictions.js";
import { BODY } from "#page/mission/train.js";
import { interventionWord, MODE } from "#page/mission/words.js";
import { extentOf, padded, rowAt, series, stepped } from "#page/series.js";
import { Signal } from "#page/signal.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {import("#page/chart/frame.js").Key} Key */

/** @type {[keyof Limits, string, string][]} The column, its name in the field, and its words. */
const LIMITS = [["permitted", "P", "permitted"], ["warning", "W", "warning"], ["service", "SBI", "service brake"],
    ["emergency", "EBI", "emergency brake"]];
/** Limits are logged in the first cycle that is so many seconds after the last, while there are any. */
const LIMITS_EVERY = 1;
const INTERVENTIONS = [1, 2, 3];

/** The rows of the limits with their x, and a row of -1 wherever the unit had none.
 * @param {Train} train @param {(time: number) => number} xAt */
function limitRows(train, xAt) {
    const { time } = train.limits;
    const rows = Array.from(time.keys()).flatMap((row) =>
        (time[row + 1] - time[row] > LIMITS_EVERY + train.cycle ? [row, -1] : [row]));
    return { rows, xs: rows.map((row, index) => xAt(time[row < 0 ? rows[index - 1] : row])) };
}

/** Of the followed train. @param {Mission} mission @param {boolean} byTime */
function linesOf(mission, byTime) {
    const train = mission.followed.value;
    const xAt = (/** @type {number} */ time) => (byTime ? time : train.truthAt(time).front);
    const { time, front, speed, speedError, body, intervention } = train.motion;
    const moving = (/** @type {(row: number) => number} */ value) => series(byTime ? time : front,
        (row) => (body[row] === BODY.offTrack ? NaN : value(row) * KMH_PER_MPS));
    const { rows, xs } = limitRows(train, xAt);
    const limit = (/** @type {Float64Array} */ column) => series(xs, (index) => column[rows[index]] * KMH_PER_MPS);
    const posted = train.route.speedLimits();
    const starts = posted.map(({ from }) => from);
    const beyondAll = 2 * Math.max(front.at(-1) ?? 0, ...starts, 1000);
    const postedAt = (/** @type {number} */ row) => posted[Math.max(rowAt(starts, front[row]), 0)]?.speed ?? NaN;
    return {
        xAt,
        truth: moving((row) => speed[row]),
        measured: moving((row) => speed[row] - speedError[row]),
        limits: LIMITS.map(([column]) => limit(train.limits[column])),
        release: limit(train.limits.release.map((value) => value || NaN)),
        posted: byTime ? moving(postedAt)
            : stepped(starts, (index) => posted[index].speed * KMH_PER_MPS, beyondAll),
        restricted: RESTRICTED_SPEEDS.map(([, , timesOf]) =>
            timesOf(mission, train).map((each) => ({ ...each, from: xAt(each.from), to: xAt(each.to) }))),
        interventions: INTERVENTIONS.map((level) => train.periods((row) => intervention[row] === level)
            .map(({ from, to }) => ({ from: xAt(from), to: xAt(to) }))),
    };
}

/** @param {Train} train @param {number} time */
function valuesAt(train, time) {
    const [truth, belief] = [train.truthAt(time), train.beliefAt(time)];
    if (!belief || truth.body === BODY.offTrack) {
        return "not under supervision";
    }
    const row = rowAt(train.limits.time, time);
    const logged = train.limits.time[row];
    const limits = LIMITS.map(([column, name]) => `${name}\u00a0${fixed(train.limits[column][row] * KMH_PER_MPS, 1)}`);
    const areCurrent = time - logged < LIMITS_EVERY + train.cycle && belief.mode !== MODE.IS;
    const reason = belief.mode === MODE.IS ? "the unit is isolated" : "no valid authority";
    return `true ${kmh(truth.speed)} · measured ${kmh(belief.speed)} · ` +
        (areCurrent ? `${limits.join(", ")}\u00a0km/h at ${seconds(logged)}` : `${reason}, so no limits`);
}

/** @param {Mission} mission @param {import("#page/chart/frame.js").Frame} frame
 * @param {ReturnType<typeof linesOf>} lines @param {boolean} byTime */
function draw(mission, frame, lines, byTime) {
    const train = mission.followed.value;
    const shown = /** @type {Pair} */ (frame.x.domain());
    const [, top] = extentOf([lines.truth, lines.measured, lines.posted, lines.release, ...lines.limits], shown);
    const ceiling = Math.max(top, 10);
    const panel = frame.panel(`Speed of ${shortened(train.name)} (km/h)`, frame.narrow ? 220 : 270,
        [-0.07 * ceiling, 1.06 * ceiling]);
    /** @type {Key[]} */
    const keys = [["true", { class: "truth" }], ["measured", { class: "measured" }],
        ["line limit", { class: "posted" }]];
    panel.line(lines.posted, keys[2][1]);
    RESTRICTED_SPEEDS.forEach(([words, mark], index) => {
        if (lines.restricted[index].length > 0) {
            keys.push([words, mark]);
            drawRestrictedSpeeds(panel, lines.restricted[index], mark);
        }
    });
    LIMITS.forEach(([column, name, words], index) => {
        keys.push([`${name}: ${words}`, { class: `limit ${column}` }]);
        panel.line(lines.limits[index], { class: `limit ${column}` });
    });
    if (Number.isFinite(extentOf([lines.release], shown)[0])) {
        keys.push(["release speed", { class: "limit release" }]);
        panel.line(lines.release, { class: "limit release" });
    }
    INTERVENTIONS.forEach((level, index) => {
        const mark = { class: `intervention level-${level}`, shape: "box", size: 4 * level };
        if (lines.interventions[index].some(({ from, to }) => from <= shown[1] && to >= shown[0])) {
            keys.push([`${interventionWord(level)} commanded`, mark]);
            panel.shade(lines.interventions[index], mark, panel.bottom - mark.size, panel.bottom);
        }
    });
    panel.line(lines.truth, keys[0][1]);
    panel.line(lines.measured, keys[1][1]);
    keys.push(...mission.markHazards(panel, (hazard) => (hazard.trains[0] === train
        ? [panel.x(lines.xAt(hazard.time)), panel.y(hazard.speed * KMH_PER_MPS)] : null)));
    if (!byTime && extentOf([lines.truth], shown)[1] === 0) {
        panel.remark("It only stands here: choose “by time”.");
    }
    const unit = shown[1] - shown[0] > 5000 && !byTime ? 1000 : 1;
    frame.xAxis(byTime ? TIME_AXIS : `True front along its route (${unit > 1 ? "km" : "m"})`, frame.xTicks(unit));
    frame.legend(keys);
    const drawCursor = cursorLine(frame);
    return () => {
        drawCursor(lines.xAt(mission.clock.time));
        return `${mission.instant(mission.clock.time)}: ${valuesAt(train, mission.clock.time)}`;
    };
}

/** Keeps `distance` on the ground that the followed train covers in the time shown.
 * @param {Mission} mission @param {Range} distance */
function followWindow({ followed, clock }, distance) {
    const fit = () => {
        const front = followed.value.whileOnTrack((row) => followed.value.motion.front[row]);
        const covered = extentOf([front], clock.window.value);
        distance.full = padded(extentOf([front], clock.window.full), 50);
        distance.show(...clock.window.isFull || covered[0] > covered[1] ? distance.full : padded(covered, 50));
    };
    followed.watch(fit);
    clock.window.watch(fit);
}

/** @param {Mission} mission */
export function speedChart(mission) {
    const { clock, followed } = mission;
    const byTime = new Signal(false);
    const distance = new Range([0, 1], 5);
    let lines = linesOf(mission, false);
    [followed, byTime].forEach((input) => input.watch(() => {
        lines = linesOf(mission, byTime.value);
    }));
    followWindow(mission, distance);
    return new Chart({
        id: "speed",
        title: "Speed and supervision",
        caption: "The unit holds the measured speed against its limits. Each limit is drawn as it stood when the " +
            "train was there, and is logged once a second. Bars along the bottom are the unit's interventions.",
        tools: [choice("Axis of the speed chart", ["by distance", "by time"], (index) => byTime.set(index === 1))],
        x: () => (byTime.value ? clock.window : distance),
        redrawOn: [distance, byTime, mission.chosen],
        cursor: clock.cursor,
        anchor: () => [lines.xAt(clock.time), NaN],
        pick: (x) => clock.moveNear(byTime.value ? x : followed.value.timeOfPassing(x)),
        draw: (frame) => draw(mission, frame, lines, byTime.value),
    }).element;
}
