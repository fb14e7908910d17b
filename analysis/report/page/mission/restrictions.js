// Temporary speed restrictions, from when the RBC takes the order until it takes the lifting.
import { polylines } from "#page/chart/marks.js";
import { kmh, KMH_PER_MPS } from "#page/format.js";
import { rowAt } from "#page/series.js";

/** @typedef {import("#page/mission/mission.js").Mission} Mission */
/** @typedef {import("#page/mission/train.js").Train} Train */
/** @typedef {import("#page/chart/panel.js").Panel} Panel */
/** @typedef {Stretch & {speed: number}} Restricted */

/** In m/s. An overspeed is logged with the speed at the start of the cycle in which it begins. */
const A_CYCLES_GAIN = 1;

export const RESTRICTION_WORDS = "temporary restriction";
export const RESTRICTED_TRACK = { class: "restricted", shape: "box" };
export const RESTRICTED_RAILS = { class: "restricted-rails" };
/** In the speed chart. @type {[string, {class: string}, typeof restrictedTimes][]} */
export const RESTRICTED_SPEEDS = [[RESTRICTION_WORDS, { class: "restriction" }, restrictedTimes],
    ["restriction that the RBC did not hold", { class: "restriction unknown" }, unknownRestrictions]];

/** @param {Mission} mission @param {number} index */
function periodsOf({ orders: { time, restriction, lifted }, facts }, index) {
    /** @type {Stretch[]} */
    const periods = [];
    let isInForce = false;
    for (const row of d3.range(time.length).filter((each) => restriction[each] === index)) {
        if (!lifted[row] && !isInForce) {
            periods.push({ from: time[row], to: facts.duration });
        } else if (lifted[row] && isInForce) {
            periods[periods.length - 1].to = time[row];
        }
        isInForce = !lifted[row];
    }
    return periods;
}

/** Those of the scenario that lie on its route, with their places along that.
 * @param {Mission} mission @param {Train} train @returns {(Restricted & {index: number, periods: Stretch[]})[]} */
export function restrictionsOn(mission, { route }) {
    const all = mission.layout.restrictions.map((each, index) => ({ ...each, index }));
    return route.features((_, at, leg) => all.filter(({ track }) => track === leg.track)
        .map(({ from, to, speed, index }) => ({
            index, speed, from: Math.min(at(from), at(to)), to: Math.max(at(from), at(to)),
            periods: periodsOf(mission, index),
        })));
}

/** @param {Stretch[]} periods @param {number} time */
const holdsAt = (periods, time) => periods.some(({ from, to }) => time >= from && time < to);

/** In the track plan. @param {Mission} mission @param {import("#page/mission/plan_view.js").PlanView} view */
export function drawRestrictedRails(mission, view) {
    const inForce = mission.layout.restrictions
        .filter((_, index) => holdsAt(periodsOf(mission, index), mission.clock.time));
    view.panel.path(polylines(inForce.map(({ track, from, to }) => view.alongTrack(track, from, to))),
        RESTRICTED_RAILS);
}

/** Whether the RBC ever took one. @param {Mission} mission */
export const hasRestrictions = ({ orders }) => orders.restriction.some(Number.isFinite);

/** In the time-distance chart. Whether the followed train's route has any.
 * @param {Mission} mission @param {Panel} panel */
export function drawRestrictedTrack(mission, panel) {
    const restrictions = restrictionsOn(mission, mission.followed.value).filter(({ periods }) => periods.length > 0);
    for (const { from, to, speed, periods } of restrictions) {
        const [top, bottom] = [Math.max(panel.y(to), panel.top - 2), Math.min(panel.y(from), panel.bottom + 2)];
        if (top < bottom) {
            panel.shade(periods, RESTRICTED_TRACK, top, bottom);
            const shown = periods.filter((period) => period.to > panel.shown[0]);
            panel.label(kmh(speed, 0), shown.map((period) =>
                [Math.max(panel.x(period.from), panel.left) + 4, (top + bottom) / 2]), { class: "muted" });
        }
    }
    return restrictions.length > 0;
}

/** The times in which some of the train was in one that was in force.
 * @param {Mission} mission @param {Train} train @returns {Restricted[]} */
export function restrictedTimes(mission, train) {
    return restrictionsOn(mission, train).flatMap(({ from, to, speed, periods }) => {
        const [enters, leaves] = [from, to + train.length].map((position) => train.timeOfPassing(position));
        return periods.map((period) =>
            ({ from: Math.max(period.from, enters), to: Math.min(period.to, leaves), speed }));
    }).filter(({ from, to }) => from < to);
}

/**
 * A restriction is a true limit whether or not the RBC has it, and the log does not say from when. So without these,
 * the overspeed that follows a forgotten order would stand below every limit of the chart.
 * @param {Mission} mission @param {Train} train @returns {Restricted[]} The times in which its front was in them.
 */
export function unknownRestrictions(mission, train) {
    const limits = train.route.speedLimits();
    const starts = limits.map(({ from }) => from);
    const overspeeds = mission.hazards.filter(({ name, trains, time, speed }) => name === "overspeed" &&
        trains[0] === train && speed <= limits[Math.max(rowAt(starts, train.truthAt(time).front), 0)].speed);
    return restrictionsOn(mission, train).flatMap(({ from, to, speed, periods }) => {
        const [enters, leaves] = [from, to].map((position) => train.timeOfPassing(position));
        const isBroken = overspeeds.some((hazard) => hazard.time >= enters - 1.5 * train.cycle &&
            hazard.time <= leaves && hazard.speed > speed - A_CYCLES_GAIN && !holdsAt(periods, hazard.time));
        return isBroken ? [{ from: enters, to: leaves, speed }] : [];
    });
}

/** In the speed chart. @param {Panel} panel @param {Restricted[]} stretches Along its x axis.
 * @param {import("#page/chart/marks.js").Mark} mark */
export function drawRestrictedSpeeds(panel, stretches, mark) {
    panel.path(polylines(stretches.map(({ from, to, speed }) =>
        [from, to].map((x) => [panel.x(x), panel.y(speed * KMH_PER_MPS)]))), mark);
}
