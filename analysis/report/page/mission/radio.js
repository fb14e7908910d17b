import { polylines } from "#page/chart/marks.js";
import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { counted, seconds, shortened, whole } from "#page/format.js";
import { FATE } from "#page/mission/train.js";
import { extentOf, padded, series, stepped } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/chart/frame.js").Frame} Frame */

const UPLINK = { class: "uplink", shape: "circle", size: 20 };
const DOWNLINK = { class: "downlink", shape: "diamond", size: 20 };
const LOST = { class: "lost", shape: "cross", size: 56 };
const HOLE = { class: "gap", shape: "box" };
const UNDER_WAY = { class: "under-way", shape: "circle", size: 30 };

/** Each message runs from its sender's line to its receiver's, or ends a third of the way.
 * @param {Frame} frame @param {Messages} radio @param {string} name */
function drawMessages(frame, { time, delay, fate, uplink }, name) {
    const panel = frame.panel(`Messages of ${name}, from sending to arrival`, 76, [-0.12, 1.12],
        { ticks: [{ value: 0, label: "Train" }, { value: 1, label: "RBC" }] });
    const [from, to] = panel.shown;
    const rows = Array.from(time.keys()).filter((row) => time[row] <= to && time[row] + (delay[row] || 0) >= from);
    const wayOf = (/** @type {number} */ row) => {
        const arrives = fate[row] === FATE.received;
        const [start, share] = [1 - uplink[row], arrives ? 1 : 0.33];
        return /** @type {Pair[]} */ ([[panel.x(time[row]), panel.y(start)],
            [panel.x(time[row] + (arrives ? delay[row] : 0)), panel.y(uplink[row] ? share : 1 - share)]]);
    };
    const crowded = rows.length > (panel.right - panel.left) / 3 ? " crowded" : "";
    for (const mark of [UPLINK, DOWNLINK]) {
        const ways = rows.filter((row) => Boolean(uplink[row]) === (mark === UPLINK)).map(wayOf);
        const distinct = new Map(ways.map((way) => [way.flat().map(Math.round).join(), way]));
        panel.path(polylines([...distinct.values()]), { class: `message ${mark.class}${crowded}` });
        panel.symbols(crowded ? [] : ways.map(([start]) => start), mark);
    }
    const endsOf = (/** @type {number} */ which) =>
        rows.filter((row) => fate[row] === which).map((row) => wayOf(row)[1]);
    panel.symbols(endsOf(FATE.underWay), UNDER_WAY);
    panel.symbols(endsOf(FATE.lost), LOST);
}

/** @param {Frame} frame @param {Messages} radio */
function drawDelays(frame, { time, delay, fate, uplink }) {
    const lines = [1, 0].map((way) =>
        series(time, (row) => (uplink[row] === way && fate[row] === FATE.received ? delay[row] : NaN)));
    const top = Math.max(extentOf(lines, /** @type {Pair} */ (frame.x.domain()))[1], 0.1);
    const panel = frame.panel("Delay of each message that arrived (s)", 90, [-0.06 * top, 1.1 * top]);
    const size = time.length * (panel.shown[1] - panel.shown[0]) / (time[time.length - 1] - time[0]) > 600 ? 6 : 20;
    panel.dots(lines[0], { ...UPLINK, size });
    panel.dots(lines[1], { ...DOWNLINK, size });
}

/** @param {Mission} mission @param {Frame} frame */
function drawContact(mission, frame) {
    const train = mission.followed.value;
    const deadline = stepped(train.contact.time, (row) => train.contact.deadline[row], train.end);
    const left = { ...deadline, y: (/** @type {number} */ index) => deadline.y(index) - deadline.x(index) };
    const [low, high] = extentOf([left], mission.clock.window.value);
    if (!train.contact.deadline.some(Number.isFinite)) {
        return [];
    }
    const panel = frame.panel("Time left to the contact deadline (s)", 90,
        padded([Math.min(low, 0), Math.max(high, 0)], 1));
    panel.horizontal(0, { class: "zero" });
    panel.line(left, { class: "timer" });
    // Any other hazard would read as a timeout here.
    return mission.markHazards(panel, (hazard) =>
        (hazard.name === "radio_timeout" && hazard.trains.includes(train) ? [panel.x(hazard.time), panel.y(0)] : null));
}

/** @param {Mission} mission @param {Frame} frame */
function draw(mission, frame) {
    const train = mission.followed.value;
    const { radio } = train;
    drawMessages(frame, radio, shortened(train.name));
    drawDelays(frame, radio);
    const hazardKeys = drawContact(mission, frame);
    const holes = train.route.radioHoles().map(({ from, to }) =>
        ({ from: train.timeOfPassing(from), to: train.timeOfPassing(to) })).filter(({ from, to }) => from < to);
    frame.panels.forEach((panel) => panel.shade(holes, HOLE));
    frame.xAxis(TIME_AXIS);
    frame.legend([["train to RBC", UPLINK], ["RBC to train", DOWNLINK], ["lost", LOST],
        radio.fate.includes(FATE.underWay) && ["under way when the log ends", UNDER_WAY],
        holes.length > 0 && ["in a radio hole", HOLE], ...hazardKeys]);
    const lost = radio.fate.filter((fate) => fate === FATE.lost).length;
    return (/** @type {number} */ time) => {
        const left = (train.beliefAt(time)?.deadline ?? NaN) - time;
        const timer = left < 0 ? `contact timer expired ${seconds(-left)} ago`
            : `${seconds(left)} to the contact deadline`;
        return `At ${seconds(time, 2)}: ${Number.isFinite(left) ? timer : "no contact timer runs"} · ` +
            `${whole(lost)} of ${counted(radio.time.length, "message")} lost in all`;
    };
}

/** @param {Mission} mission */
export function radioChart(mission) {
    return chartOverTime(mission.clock, {
        id: "radio",
        title: "Radio",
        caption: "A lost message and a delay stand at the time of sending. The contact timer runs from the time " +
            "stamp of the RBC's newest message, not from its arrival.",
        redrawOn: [mission.followed, mission.chosen],
        draw: (frame) => draw(mission, frame),
    });
}
