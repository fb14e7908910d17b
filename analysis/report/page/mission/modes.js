import { chartOverTime, TIME_AXIS } from "#page/chart/over_time.js";
import { widthOf } from "#page/chart/text.js";
import { counted, shortened } from "#page/format.js";
import { MODE, modeLabel, modeWord } from "#page/mission/words.js";
import { clamp } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/train.js").Train} Train */

const MOST_TRAINS = 24;
/** Pixels: a train's name, and the bar below it. */
const ROW = { name: 18, bar: 17 };
const MOST_CHANGES = 3;

/** @param {number} mode */
const markOf = (mode) => ({ class: `mode mode-${mode}`, shape: "box" });

/** @param {Mission} mission */
const withUnits = ({ trains }) => trains.filter((train) => train.fitted && train.modes.length > 0);

/** @param {import("#page/chart/panel.js").Panel} panel @param {Train} train @param {number} top In pixels. */
function drawRow(panel, train, top) {
    const bar = top + ROW.name;
    panel.label(shortened(train.name), [[panel.left, top + ROW.name / 2 + 1]], { class: "name" });
    for (const mode of new Set(train.modes.map((period) => period.mode))) {
        panel.shade(train.modes.filter((period) => period.mode === mode), markOf(mode), bar, bar + ROW.bar);
    }
    for (const { from, to, mode } of train.modes) {
        const [left, right] = [from, to].map((time) => clamp(panel.x(time), panel.left, panel.right));
        if (right - left > widthOf(modeLabel(mode)) + 2) {
            panel.label(modeLabel(mode), [[(left + right) / 2, bar + ROW.bar / 2]], { anchor: "middle" });
        }
    }
}

/** @param {Mission} mission @param {import("#page/chart/frame.js").Frame} frame */
function draw(mission, frame) {
    const all = withUnits(mission);
    const ranked = new Set([...mission.featured, ...all.filter((train) => train.hasOtherModes), ...all]);
    const chosen = [...ranked].filter((train) => all.includes(train)).slice(0, MOST_TRAINS);
    const shown = all.filter((train) => chosen.includes(train));
    const panel = frame.barePanel(shown.length * (ROW.name + ROW.bar) + 6, [0, 1]);
    frame.panels.push(panel);
    shown.forEach((train, index) => drawRow(panel, train, panel.top + index * (ROW.name + ROW.bar)));
    frame.xAxis(TIME_AXIS);
    const met = new Set(shown.flatMap(({ modes }) => modes.map(({ mode }) => mode)));
    frame.legend(Object.values(MODE).map((mode) => met.has(mode) &&
        [`${modeLabel(mode)}: ${modeWord(mode)}`, markOf(mode)]));
    return (/** @type {number} */ time) => {
        const states = mission.featured.map((train) => {
            const belief = train.beliefAt(time);
            return `${shortened(train.name)}: ${belief ? modeWord(belief.mode) : "unit off"}`;
        });
        const hidden = all.length > shown.length && `not shown: ${counted(all.length - shown.length, "train")}`;
        return [mission.instant(time), ...states, hidden].filter(Boolean).join(" · ");
    };
}

/** Null where all trains only stand by, run in full supervision and trip. @param {Mission} mission */
export function modeChart(mission) {
    return mission.trains.some((train) => train.hasOtherModes) ? chartOverTime(mission.clock, {
        id: "modes",
        title: "Modes",
        caption: "The mode of each train's unit, for as long as that runs. In OS, SR, SH and IS it is for the driver " +
            "to see that the track is free.",
        redrawOn: [mission.followed, mission.chosen],
        draw: (frame) => draw(mission, frame),
    }) : null;
}

/** For the lead-up to a hazard. @param {Train} train @param {number} onset */
export function lastModeChanges(train, onset) {
    const changes = train.hasOtherModes ? train.modes.slice(1).filter(({ from }) => from <= onset) : [];
    return changes.slice(-MOST_CHANGES).map(({ from, mode }) =>
        ({ time: from, kind: "mode", who: train.name, what: `changes to ${modeLabel(mode)}, ${modeWord(mode)}` }));
}
